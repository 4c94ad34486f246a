import type { EdgePlacer } from '../common/edge-placement.js';
import type { Counters } from './counters.js';
import type { Ad9849Bench } from './pins.js';
import type { Pulse } from './pulse.js';
import { HABIT } from './pulse-rules.js';
import type { Settings } from './settings.js';
import { addSampledWidth } from './sync-timing.js';

/** So many lines without HBLK are a picture, and no longer a short test. */
const UNBLANKED_LINES = 16;

interface Context {
  readonly counters: Counters;
  readonly placer: EdgePlacer;
  settings(): Settings;
}

/** The HBLK and PBLK pins have no runts, and HBLK keeps step with HD. */
export function addBlankingRules(bench: Ad9849Bench, hblk: Pulse, pblk: Pulse, context: Context): void {
  const { counters, placer, settings } = context;
  const inUse = (pulse: Pulse): boolean => pulse.external === 1 && settings().enabled === 1;
  const edgesOf = (pulse: Pulse) => {
    const { pin } = pulse;
    const edges = pin.rises.or(pin.falls).when(() => inUse(pulse));
    return {
      pin,
      starts: edges.when(() => pin.value === pulse.polarity),
      ends: edges.when(() => pin.value !== pulse.polarity),
    };
  };
  for (const pulse of [hblk, pblk]) addSampledWidth(bench, edgesOf(pulse), placer, 'externalPulses');

  const seen = { lines: 0, blanked: 0, doubled: 0, skipped: 0 };
  // A pulse is counted where it ends, since its start is often as near to HD as can be.
  let [pulses, before, beforeThat] = [0, 0, 0];
  edgesOf(hblk).ends.listen(() => pulses++);
  counters.onLine(() => {
    if (inUse(hblk) && settings().driven.h1) {
      seen.lines++;
      if (pulses > 0 || hblk.active !== 0) seen.blanked++;
      if (pulses > 1) seen.doubled++;
      if (pulses > 0 && before === 0 && beforeThat > 0) seen.skipped++;
    }
    [pulses, before, beforeThat] = [0, pulses, before];
  });
  const fault = (): string | undefined => {
    const { lines, blanked, doubled, skipped } = seen;
    if (blanked === 0 && lines >= UNBLANKED_LINES) return `HBLK never stopped the H clocks in ${lines} lines`;
    if (skipped >= HABIT && skipped > lines / 3) return 'HBLK came in only every other line';
    if (doubled >= HABIT && doubled > 0.75 * lines) return 'HD came only once for two or more pulses of HBLK';
    return undefined;
  };
  bench.need({
    symbol: 'hblkLines',
    description: 'HBLK stops the H clocks once in a line, for the vertical shift',
    source: 'horizontal clamping and blanking',
    evidence: 'assumed',
    advice: 'If the chip clocks no sensor, write 0 to h1drv to h4drv and rgdrv',
    warning: true,
    needs: [bench.pins.cli, bench.pins.hd, hblk.pin],
    due: () => seen.lines >= HABIT,
    met: () => fault() === undefined,
    complaint: () => {
      bench.relyOn('blankedShift');
      return String(fault());
    },
  });
}
