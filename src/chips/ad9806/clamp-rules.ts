import type { Pin } from '../../check/pin.js';
import { X } from '../../wave/stream.js';
import { measureCycles } from '../common/clock-rules.js';
import type { Ad9806Bench } from './pins.js';
import { polarityRule } from './polarity-rule.js';
import { InputMode } from './registers.js';
import type { Conversion } from './signal-path.js';

/** Warns of clamp pulses that are inverted, or would not do on sibling parts. Call the result with each conversion. */
export function addClampRules(bench: Ad9806Bench): (conversion: Conversion) => void {
  const { adcclk, clpob, clpdm, pblk } = bench.pins;
  const clpobWidth = widthRule(bench, clpob, 'clpob', 2);
  const clpdmWidth = widthRule(bench, clpdm, 'clpdm', 4);
  const overlap = bench.rule({
    symbol: 'clpobInPblk',
    description: 'CLPOB is not active during PBLK',
    source: 'AD9979 datasheet, Horizontal Timing Sequence Example',
    evidence: 'sibling',
    warning: true,
    needs: [clpob, pblk, adcclk],
  });
  const blanked = (): string => 'PBLK was active under CLPOB, so the black clamp measured no black pixels';
  let overlapped = false;
  let lastClampActive = X;

  return ({ settings, poweredDown, clpob: black, clpdm: dummy, pblk: blank }) => {
    // What looked like a pulse before the polarity was set is no fault.
    const inUse = settings.inputMode === InputMode.ccd && poweredDown === 0 && settings.clampActive === lastClampActive;
    lastClampActive = settings.clampActive;
    if (clpobWidth(inUse ? black : X, lastClampActive)) overlap.require(!overlapped, blanked);
    clpdmWidth(inUse ? dummy : X, lastClampActive);
    overlapped = black === 1 && (overlapped || blank === 1);
  };
}

/** Returns what to call with the pulse's state in each cycle. That says whether a whole pulse has just ended. */
function widthRule(
  bench: Ad9806Bench,
  pin: Pin,
  name: string,
  min: number,
): (active: number, activeLevel: number) => boolean {
  const { adcclk } = bench.pins;
  const rule = bench.rule({
    symbol: `${name}Width`,
    description: `${name.toUpperCase()} pulse width`,
    remark: (pixels) => `${name.toUpperCase()} covered ${pixels}`,
    min,
    unit: 'pixels',
    source: 'AD9849 datasheet, Timing Specifications',
    evidence: 'sibling',
    warning: true,
    needs: [pin, adcclk],
  });
  // Edges of the pulse that a capture shows beside an ADCCLK edge may lie on either side of it.
  let doubtful = 0;
  let lastClockPs = Number.NaN;
  const besideClock = (): number => {
    const { capture, now } = bench;
    return capture?.unordered(now, pin.changedAt) || capture?.unordered(pin.changedAt, lastClockPs) ? 1 : 0;
  };
  /** X until the pin has been seen idle. */
  let pixels = X;
  let sinceLastPulse = 0;
  const polarity = polarityRule(bench, pin, name);

  return (active, activeLevel) => {
    const ended = active === 0 && pixels > 0 && pixels !== X;
    if (active === 1 && pixels === 0) doubtful = besideClock();
    if (ended) {
      doubtful += besideClock();
      measureCycles(rule, pixels, min, doubtful);
      polarity(activeLevel, pixels, sinceLastPulse);
      sinceLastPulse = 0;
    }
    sinceLastPulse++;
    pixels = active === 0 ? 0 : pixels + active;
    lastClockPs = bench.now;
    return ended;
  };
}
