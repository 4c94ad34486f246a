import type { Pin } from '../../check/pin.js';
import { X } from '../../wave/stream.js';
import type { Ad9806Bench } from './pins.js';

const FEWEST_PULSES = 3;

/**
 * An inverted pulse breaks no timing limit, yet spoils the picture. It shows as a pin that is active most of the time.
 * Returns what to call at the end of each pulse, with its width and the length since the last one ended, in one unit.
 */
export function polarityRule(
  bench: Ad9806Bench,
  pin: Pin,
  name: string,
): (activeLevel: number, width: number, period: number) => void {
  const NAME = name.toUpperCase();
  const rule = bench.rule({
    symbol: `${name}Polarity`,
    description: `Most ${NAME} pulses are active for no more than 2/3 of their period`,
    source: 'Register Description, C register',
    evidence: 'assumed',
    warning: true,
    needs: [pin],
  });
  let level = X;
  let pulses = 0;
  let longPulses = 0;
  bench.onEnd(() => {
    if (pulses < FEWEST_PULSES) return;
    const [set, other] = level === 1 ? ['high', 'low'] : ['low', 'high'];
    rule.require(2 * longPulses <= pulses, () => `${NAME} looks active ${other}, but C makes it active ${set}`);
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
    if (3 * width > 2 * period) longPulses++;
  };
}
