import { NS } from '../../../wave/time.js';
import { type Ad9920aBench, relying } from '../pins.js';

/** The V-driver's shortest delay. No output can follow a shorter pulse. */
const DRIVER_DELAY_PS = 40 * NS;

/** The V-driver's control pins act at once, so a glitch on them goes to the CCD. */
export function addControlRules(bench: Ad9920aBench, areOutputsActive: () => boolean): void {
  for (const [symbol, name] of [
    ['vdrEnablePulse', 'vdr_en'],
    ['xsubcntPulse', 'xsubcnt'],
    ['legenPulse', 'legen'],
  ] as const) {
    const edge = bench.pins[name].changes.when(areOutputsActive);
    bench.interval({
      symbol,
      description: `Each level of ${name.toUpperCase()} outlasts the V-driver's delay`,
      source: 'Table 5',
      evidence: 'assumed',
      from: edge,
      to: edge,
      min: DRIVER_DELAY_PS,
      remark: (time) => relying(bench, 'glitches', `${name.toUpperCase()} had a glitch of ${time}`),
      warning: true,
    });
  }
}
