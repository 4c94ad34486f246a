import type { Rule } from '../../../check/rule.js';
import { NS } from '../../../wave/time.js';
import { GENERATORS } from '../fast-clocks.js';
import type { Ad9920aBench } from '../pins.js';
import type { Settings } from '../register-bank.js';
import { POSITIONS } from '../timing-core.js';
import { registerPins } from './serial.js';

/** Table 4, note 4: the generators whose edges have inhibited regions, in each mode. */
const GUARDED: Readonly<Record<number, readonly number[]>> = { 1: [0], 2: [0, 1], 4: [0, 1], 16: [0, 1, 3] };

const wrap = (position: number): number => (position + POSITIONS) % POSITIONS;

/** How far a position is from the nearest end of a region: at least 1 outside it, 0 or less inside. */
export function clearance(position: number, first: number, last: number): number {
  const [afterFirst, beforeLast] = [wrap(position - first), wrap(last - position)];
  if (afterFirst <= wrap(last - first)) return 0 - Math.min(afterFirst, beforeLast);
  return Math.min(wrap(first - position), wrap(position - last));
}

/** Where the edges lie. That takes several writes to set, so it is judged when the settings are used. */
export class InhibitRules {
  readonly #bench: Ad9920aBench;
  readonly #shp: Rule;
  readonly #shd: Rule;
  readonly #data: Rule;
  readonly #toShp: Rule;
  readonly #outputPhase: Rule;
  readonly #sampleGaps: readonly [Rule, Rule];
  #remark = '';

  constructor(bench: Ad9920aBench) {
    this.#bench = bench;
    const inhibit = (symbol: string, description: string): Rule =>
      bench.rule({
        symbol,
        description,
        source: 'Table 4, Figure 23',
        min: 1,
        unit: 'edges',
        remark: (edges) => `${this.#remark}: its clearance is ${edges}`,
        needs: registerPins(bench),
      });
    this.#shp = inhibit('tSHPINH', 'SHP clear of 50 to 62 in slave mode, and of 14 to 2 edges before a retimed H edge');
    this.#shd = inhibit('tSHDINH', 'SHD clear of 14 to 2 edges before the H edge that goes to the mask level');
    this.#data = inhibit('tDOUTINH', 'DOUTPHASEP clear of 1 to 12 edges after SHD');
    this.#toShp = bench.rule({
      symbol: 'tCLISHP',
      description: 'CLI rising to SHPLOC in slave mode, 3 ns to tCONV - 2 ns',
      source: 'Table 4',
      min: 3 * NS,
      remark: (time) => `SHP samples ${time} after CLI rises`,
      evidence: 'assumed',
      advice: 'This rests on the typical tCLIDLY; tSHPINH is the limit that the datasheet guarantees',
      warning: true,
      needs: [...new Set([bench.pins.cli, ...registerPins(bench)])],
    });
    this.#outputPhase = bench.rule({
      symbol: 'DOUTPHASEN',
      description: 'DOUTPHASEN is DOUTPHASEP plus 32 edges, taken modulo 64',
      source: 'Digital Data Outputs',
      evidence: 'assumed',
      needs: registerPins(bench),
    });
    const gap = (symbol: string, from: string, to: string): Rule =>
      bench.rule({
        symbol,
        description: `${from}LOC sample edge to ${to}LOC sample edge`,
        source: 'Table 4: 0.8 x tCONV / 2',
        min: 25.6,
        unit: 'edges',
        remark: (edges) => `${to} samples ${edges} after ${from}`,
        needs: registerPins(bench),
      });
    this.#sampleGaps = [gap('tS1', 'SHP', 'SHD'), gap('tS2', 'SHD', 'SHP')];
  }

  /** `maskLevels` has an entry for each sequence in use. `cliPeriodPs` may be NaN. */
  check(settings: Settings, maskLevels: readonly number[], cliPeriodPs: number): void {
    const { SHPLOC, SHDLOC, DOUTPHASEP, DOUTPHASEN } = settings;
    this.#sampleGaps[0].measure(wrap(SHDLOC - SHPLOC));
    this.#sampleGaps[1].measure(POSITIONS - wrap(SHDLOC - SHPLOC));
    const wanted = wrap(DOUTPHASEP + POSITIONS / 2);
    this.#bench.relyOn('outputPhase');
    this.#outputPhase.require(
      DOUTPHASEN === wanted,
      () => `DOUTPHASEN is ${DOUTPHASEN}; with DOUTPHASEP at ${DOUTPHASEP} it must be ${wanted}`,
    );
    this.#keepOut(this.#data, 'DOUTPHASEP', DOUTPHASEP, SHDLOC + 1, SHDLOC + 12, `after SHDLOC ${SHDLOC}`);
    if (!settings.MASTER) {
      this.#keepOut(this.#shp, 'SHPLOC', SHPLOC, 50, 62, 'of slave mode');
      const periodPs = cliPeriodPs * (settings.CLIDIVIDE + 1);
      const afterCliPs = (this.#bench.parameters.CLI_DELAY_PS + Math.floor((SHPLOC * periodPs) / POSITIONS)) % periodPs;
      if (!Number.isNaN(periodPs)) this.#bench.relyOn('edgePlacement');
      this.#toShp.measure(afterCliPs, 3 * NS, periodPs - 2 * NS);
    }
    if (maskLevels.length === 0) this.#checkWithoutMasks(settings);
    for (const levels of maskLevels) {
      for (const generator of GUARDED[settings.HCLKMODE] ?? []) {
        const level = (levels >> generator) & 1;
        const edgeName = `${GENERATORS[generator]}${level ? 'POS' : 'NEG'}LOC` as const;
        const edge = settings[edgeName];
        const [rule, name] =
          (settings.HBLKRETIME >> generator) & 1 ? [this.#shp, 'SHPLOC' as const] : [this.#shd, 'SHDLOC' as const];
        this.#keepOut(
          rule,
          name,
          settings[name],
          edge - 14,
          edge - 2,
          `before ${edgeName} ${edge} (mask bit ${level})`,
        );
      }
    }
  }

  /** Which edge counts depends on a sequence that the waveform does not show. */
  #checkWithoutMasks(settings: Settings): void {
    for (const generator of GUARDED[settings.HCLKMODE] ?? []) {
      const retimed = (settings.HBLKRETIME >> generator) & 1;
      const edges = [settings[`${GENERATORS[generator]}POSLOC`], settings[`${GENERATORS[generator]}NEGLOC`]];
      const sample = retimed ? settings.SHPLOC : settings.SHDLOC;
      if (edges.some((edge) => clearance(sample, wrap(edge - 14), wrap(edge - 2)) < 1)) {
        (retimed ? this.#shp : this.#shd).cannotTell();
      }
    }
  }

  #keepOut(rule: Rule, name: string, position: number, first: number, last: number, cause: string): void {
    this.#remark = `${name} ${position} is in the inhibited region ${wrap(first)} to ${wrap(last)} ${cause}`;
    rule.measure(clearance(position, wrap(first), wrap(last)));
  }
}
