import type { Bench } from '../../check/model.js';
import { labelOf, type Pin } from '../../check/pin.js';
import { X } from '../../wave/stream.js';

const FEWEST_PULSES = 3;

interface PolaritySpec {
  readonly symbol: string;
  readonly source: string;
  /** What decides the active level, for the message: 'C makes it'. */
  readonly setBy: string;
  /** The entry of the model's `assumptions` that a complaint rests on. */
  readonly assumption: string;
}

/** Whether a pulse of this width in this period looks like the gap between two pulses. */
export function looksInverted(width: number, period: number): boolean {
  return 3 * width > 2 * period;
}

/**
 * An inverted pulse breaks no timing limit, yet spoils the picture. It shows as a pin that is active most of the time.
 * Returns what to call at the end of each pulse, with its width and the length since the last one ended, in one unit.
 */
export function polarityRule(
  bench: Bench,
  pin: Pin,
  { setBy, assumption, ...wording }: PolaritySpec,
): (activeLevel: number, width: number, period: number) => void {
  const name = labelOf(pin);
  let level = X;
  let pulses = 0;
  let longPulses = 0;
  bench.need({
    ...wording,
    description: `Most ${name} pulses are active for no more than 2/3 of their period`,
    evidence: 'assumed',
    warning: true,
    needs: [pin],
    due: () => pulses >= FEWEST_PULSES,
    met: () => 2 * longPulses <= pulses,
    complaint: () => {
      bench.relyOn(assumption);
      const [set, other] = level === 1 ? ['high', 'low'] : ['low', 'high'];
      return `${name} looks active ${other}, but ${setBy} active ${set}`;
    },
  });
  return (activeLevel, width, period) => {
    // What came before the polarity was set is no fault.
    if (activeLevel !== level) {
      level = activeLevel;
      pulses = 0;
      longPulses = 0;
    }
    if (!Number.isFinite(width + period)) return;
    pulses++;
    if (looksInverted(width, period)) longPulses++;
  };
}
