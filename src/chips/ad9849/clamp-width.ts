import { pulseJitterPs } from '../../check/corners/path.js';
import type { Rule } from '../../check/rule.js';
import { isKnown } from '../../wave/stream.js';
import { formatTime } from '../../wave/time.js';
import type { EdgePlacer } from '../common/edge-placement.js';
import type { Counters } from './counters.js';
import type { Ad9849Bench } from './pins.js';
import type { Pulse } from './pulse.js';

const ROWS = { clpdm: { symbol: 'tCDM', min: 4 }, clpob: { symbol: 'tCOB', min: 2 } };

/** tCOB or tCDM. A pulse on the pin is timed, since one that spans two edges of CLI can be little over a pixel long. */
export class ClampWidth {
  private readonly rule: Rule;
  /** Cycles of the internal pulse so far; NaN unless its start was seen. */
  private pixels = Number.NaN;

  constructor(
    bench: Ad9849Bench,
    private readonly pulse: Pulse,
    placer: EdgePlacer,
    counters: Counters,
    private readonly inUse: () => boolean,
  ) {
    const { cli, hd } = bench.pins;
    const { pin, name } = pulse;
    const row = {
      ...ROWS[name as keyof typeof ROWS],
      unit: 'pixels',
      description: `${name.toUpperCase()} pulse width`,
      remark: (width: string) =>
        `${name.toUpperCase()} was active for ${width.replace(/^1 pixels/, '1 pixel')}, at a CLI period of ${formatTime(placer.periodPs)}`,
      source: 'timing specifications',
    };
    if (!pin.present && hd.present) {
      // An internal pulse is timed from HD.
      this.rule = bench.rule({ ...row, needs: [cli, hd] });
      return;
    }
    const edges = pin.rises.or(pin.falls).when(() => pulse.external === 1 && isKnown(pulse.polarity));
    const jitterPs = pulseJitterPs(pin);
    let [startCycle, startPeriodPs] = [0, 0];
    const judge = (widthPs: number, rule: Rule): void => {
      if (!(placer.periodPs > 0) || !inUse()) return;
      // If CLI slowed down meanwhile, some of the pulse's pixels were the shorter ones.
      const periodPs = startPeriodPs > 0 ? Math.min(startPeriodPs, placer.periodPs) : placer.periodPs;
      // To a thousandth, which hides the rounding of edges to picoseconds.
      const periods = Math.round((1000 * (widthPs + jitterPs)) / periodPs) / 1000;
      // The whole cycles that it spans count even if CLI changed its rate meanwhile.
      const pixels = Math.max(periods, counters.cycles - startCycle - 1);
      const doubt = (bench.resolutionPs + pixels * placer.errorPs) / periodPs;
      if (Math.abs(pixels - row.min) < doubt) rule.tooCoarse();
      else rule.measure(pixels);
    };
    const [from, to] = [edges.when(() => pin.value === pulse.polarity), edges.when(() => pin.value !== pulse.polarity)];
    from.listen(() => {
      startCycle = counters.cycles;
      startPeriodPs = placer.periodPs;
    });
    this.rule = bench.interval({ ...row, from, to, needs: [cli], judge }).rule;
  }

  /** After the pulse has stepped. */
  step(): void {
    const { external, active } = this.pulse;
    if (external !== 0 || !isKnown(active)) this.pixels = Number.NaN;
    else if (active === 1) this.pixels++;
    else {
      if (this.pixels > 0 && this.inUse()) this.rule.measure(this.pixels);
      this.pixels = 0;
    }
  }
}
