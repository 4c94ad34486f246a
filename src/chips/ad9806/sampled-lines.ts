import type { ModelEvent } from '../../check/events.js';
import { NEVER } from '../../check/pin.js';
import type { Ad9806Bench } from './pins.js';
import type { Pulses } from './pulses.js';

const PATIENCE_LINES = 4;

/** Warns when the last lines had no sample where one is needed: in the picture, or under a clamp. */
export function needSampledLines(bench: Ad9806Bench, { shp, clpob, clpdm, pblk }: Pulses): void {
  let checks = 0;
  /** `mayRest`: a line with no SHP at all does not count, as in vertical blanking. */
  const watch = (ends: ModelEvent, beganPs: () => number, mayRest: boolean, where: string, harm: string) => {
    const part = { missed: 0, endedPs: NEVER, where, harm };
    ends.listen(() => {
      if (beganPs() === NEVER) return;
      checks++;
      if (shp.endedPs >= beganPs()) part.missed = 0;
      else if (!mayRest || shp.endedPs > part.endedPs) part.missed++;
      part.endedPs = bench.now;
    });
    return part;
  };
  const parts = [
    watch(pblk.begins, () => pblk.endedPs, true, 'outside PBLK', 'no picture was sampled'),
    watch(clpob.ends, () => clpob.beganPs, false, 'under CLPOB', 'the black clamp got no sample'),
    watch(clpdm.ends, () => clpdm.beganPs, true, 'under CLPDM', 'the input clamp got no sample'),
  ];
  const starved = () => parts.filter(({ missed }) => missed >= PATIENCE_LINES);
  bench.need({
    symbol: 'linesSampled',
    description: 'SHP runs outside PBLK, and under CLPOB and CLPDM',
    source: 'assumed from Figure 3',
    evidence: 'assumed',
    advice: 'Check what gates SHP and SHD',
    warning: true,
    needs: [shp.pin, clpob.pin],
    due: () => checks > 0 && (shp.endedPs !== NEVER || starved().length > 0),
    met: () => starved().length === 0,
    complaint: () => {
      bench.relyOn('clampsNeeded');
      const [{ where, missed, harm }] = starved();
      return `SHP did not pulse ${where} in the last ${missed} lines, so ${harm}`;
    },
  });
}
