import { pulseJitterPs } from '../../check/corners/path.js';
import { NEVER } from '../../check/pin.js';
import type { RuleSpec } from '../../check/rule.js';
import { CCD_LIMITS } from './limits.js';
import type { Ad9806Bench } from './pins.js';
import type { Pulse, Pulses } from './pulses.js';

const SIBLING = { source: 'AD9849 datasheet, Timing Specifications', evidence: 'sibling' } as const;
const GLITCH = { source: 'a shorter pulse is taken for a glitch', evidence: 'assumed' } as const;

/** Warns of clamp, blanking and standby pulses that are too short. */
export function addClampRules(bench: Ad9806Bench, { clpob, clpdm, pblk }: Pulses): void {
  const { adcclk, stby } = bench.pins;
  // The pixel's period is the shorter of the last two, so that a rest does not count.
  const clock = { rises: 0, risePs: NEVER, lastPs: Number.POSITIVE_INFINITY, pixelPs: Number.POSITIVE_INFINITY };
  adcclk.onRise(() => {
    const periodPs = bench.now - clock.risePs;
    clock.pixelPs = Math.min(periodPs, clock.lastPs);
    clock.lastPs = periodPs;
    clock.risePs = bench.now;
    clock.rises++;
  });

  const addWidthRule = (pulse: Pulse, pixels: number, basis: Pick<RuleSpec, 'source' | 'evidence'>): void => {
    const { name, begins, ends, restarts } = pulse;
    const periods = `${pixels} ADCCLK period${pixels > 1 ? 's' : ''}`;
    const jitterPs = pulseJitterPs(pulse.pin);
    let risesAtStart = 0;
    begins.listen(() => {
      risesAtStart = clock.rises;
    });
    bench.interval({
      symbol: `${name.toLowerCase()}Width`,
      from: begins,
      to: ends,
      cancel: restarts,
      judge: (widthPs, rule) => {
        if (!Number.isFinite(clock.pixelPs)) return;
        if (pulse !== pblk) bench.relyOn('clampWidths');
        // The period is rounded to 1 ps, or to a sample. Time in which ADCCLK rests clamps no pixel.
        const [minPs, covered] = [pixels * (clock.pixelPs - 1) - jitterPs, clock.rises - risesAtStart];
        const rested = covered > 0 && covered < pixels && widthPs > (pixels + 1) * clock.pixelPs;
        const measuredPs = rested ? covered * clock.pixelPs : widthPs;
        if (pulse === pblk && measuredPs < minPs) bench.relyOn('glitches');
        rule.measureWithin((pixels + 1) * bench.resolutionPs, measuredPs, minPs);
      },
      description: `${name} pulse width, at least ${periods}`,
      remark: (time) => `${name} was active for ${time}, less than ${periods}`,
      warning: true,
      needs: [adcclk],
      ...basis,
    });
  };
  addWidthRule(clpob, 2, SIBLING);
  addWidthRule(clpdm, 4, SIBLING);
  addWidthRule(pblk, 1, GLITCH);
  bench.interval({
    symbol: 'stbyWidth',
    from: stby.rises,
    to: stby.falls,
    min: CCD_LIMITS.adcclkWidthPs,
    description: 'STBY pulse width',
    remark: (time) => {
      bench.relyOn('glitches');
      return `STBY was high for only ${time}`;
    },
    warning: true,
    ...GLITCH,
  });
}
