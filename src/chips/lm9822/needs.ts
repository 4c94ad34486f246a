import { NEVER } from '../../check/pin.js';
import { needClock, needSteadyClock } from '../common/needed-clock.js';
import type { Lm9822Bench } from './pins.js';
import type { Configuration } from './settings.js';

/** How much may go by without a clock before it counts as dead. */
const PATIENCE = { pixels: 4, lines: 4 };
/** With this many VSMP pulses, the host has meant to scan. */
const DUE_PIXELS = 32;

/** What must happen for the chip to convert a line. Add it before the serial port. */
export function addNeeds(bench: Lm9822Bench, configuration: Configuration): void {
  const { mclk, vsmp, clmp } = bench.pins;
  const needed = (): boolean => !configuration.settings.powerDown;
  needClock(bench, {
    symbol: 'mclkRuns',
    clock: mclk,
    witness: vsmp.rises,
    needed,
    patience: PATIENCE.pixels,
    source: 'section 10.0',
    advice: 'The chip takes VSMP only as MCLK rises',
  });
  needClock(bench, {
    symbol: 'vsmpRuns',
    clock: vsmp,
    witness: clmp.rises,
    needed,
    patience: PATIENCE.lines,
    mayRest: true,
    source: 'section 10.0',
    advice: 'Without VSMP nothing is converted or clamped',
    warning: true,
  });
  needSteadyClock(bench, {
    symbol: 'mclkSteady',
    clock: mclk,
    jitter: 0.25,
    source: 'assumed from the duty cycle of the AC table',
    evidence: 'assumed',
    assumption: 'clockShape',
    warning: true,
    stateless: true,
  });

  const seen = bench.rule({
    symbol: 'vsmpSeen',
    description: 'Each VSMP pulse spans a rising edge of MCLK',
    source: 'VSMP pin description',
    advice: 'The chip does not see such a pulse, and takes no sample',
    warning: true,
    needs: [mclk, vsmp],
  });
  const unseen = (): string => 'VSMP pulsed between two rising edges of MCLK';
  let [awake, asleep] = [0, 0];
  vsmp.onFall(() => {
    if (vsmp.roseAt === NEVER) return;
    if (!needed()) {
      asleep++;
      return;
    }
    awake++;
    // An edge of MCLK beside one of VSMP is a matter of setup and hold.
    const { capture } = bench;
    const spans = mclk.roseAt >= vsmp.roseAt;
    if (
      !spans &&
      capture &&
      (capture.unordered(mclk.roseAt, vsmp.roseAt) || capture.uncertaintyPs > bench.resolutionPs)
    )
      seen.tooCoarse();
    else seen.require(spans, unseen);
  });
  bench.need({
    symbol: 'awake',
    description: 'While VSMP runs, the chip is at some time out of power-down',
    source: 'section 9.7',
    advice: 'PD is B0 of register 0',
    warning: true,
    needs: [vsmp],
    due: () => awake + asleep >= DUE_PIXELS,
    met: () => awake > 0,
    complaint: () => `All ${asleep} VSMP pulses came while a word on SDI had the chip powered down`,
  });
}
