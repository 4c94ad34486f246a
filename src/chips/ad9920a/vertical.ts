import type { Horizon } from './horizon.js';
import { type Block, groupOf, numbered, type Sequence } from './memory.js';
import { GROUPS, UNUSED } from './memory-map.js';
import type { MemoryBench } from './pins.js';

export const XV_BITS = Array.from({ length: 24 }, (_, bit) => bit);
/** The bit of MULT_SWEEP. */
export const MULTIPLIER = 2;

/** One toggle position of one group, and the XV signals that it inverts. */
interface Toggle {
  readonly group: number;
  readonly position: number;
  signals: number;
}

interface GroupTiming {
  readonly start: number;
  readonly length: number;
  readonly lastLength: number;
  /** Line v uses entry v modulo their number. */
  readonly repeats: readonly number[];
}

function timingOf(sequence: Sequence, group: number): GroupTiming {
  const { values } = sequence;
  const letter = GROUPS[group];
  const [even, odd] = [values[`VREP${letter}_EVEN`], values[`VREP${letter}_ODD`]];
  const repeats =
    group === 0
      ? numbered(sequence, 'VREPA_', values.VREP_MODE + 1)
      : [[even], [even, odd], [even, odd, odd], [even, odd]][values.VREP_MODE];
  const length = values[`VLEN${letter}`];
  const lastLength = (values.LASTREPLEN_EN >> group) & 1 ? values[`LASTREPLEN_${letter}`] : length;
  return { start: values[`VSTART${letter}`], length, lastLength, repeats };
}

function addToggles(toggles: Toggle[], group: number, bit: number, positions: number[]): void {
  for (const position of positions) {
    if (position === 0 || position === UNUSED) continue;
    const same = toggles.find((toggle) => toggle.group === group && toggle.position === position);
    if (same) same.signals ^= 1 << bit;
    else toggles.push({ group, position, signals: 1 << bit });
  }
}

/** The XV signals of one sequence, as functions of time. Each signal has both forms: transfer clock and gate. */
export class VerticalPattern {
  readonly startLevels: number;
  readonly groups: readonly GroupTiming[];
  readonly clockToggles: Toggle[] = [];
  readonly gateToggles: Toggle[] = [];

  constructor(bench: MemoryBench, sequence: Sequence) {
    const { values, patterns } = sequence;
    this.startLevels = values.VPOL;
    this.groups = GROUPS.map((_, group) => timingOf(sequence, group));
    for (const bit of XV_BITS) {
      const group = groupOf(sequence, bit);
      const togglesIn = (pattern: Block): number[] => numbered(pattern, `XV${bit + 1}TOG`, 4);
      const own = togglesIn(patterns[group]);
      if (values.CONCAT_GRP === 1) addToggles(this.clockToggles, 0, bit, patterns.flatMap(togglesIn));
      else addToggles(this.clockToggles, group, bit, own);
      addToggles(this.gateToggles, group, bit, (values.VSGPATSEL >> bit) & 1 ? own.slice(2) : own.slice(0, 2));
      if (group > 0) bench.cover('groupsBToD');
      if (group > 1 || own.slice(2).some((toggle) => toggle % UNUSED > 0)) bench.relyOn('memoryPlaces');
    }
    if (this.clockToggles.length > 0) bench.relyOn('patternTiming');
    if (values.CONCAT_GRP === 1) bench.cover('concatenation');
    if (values.LASTREPLEN_EN) bench.cover('lastRepeatLength');
    if (values.VREP_MODE) {
      bench.cover(`vrepMode${values.VREP_MODE as 1 | 2 | 3}`);
      bench.relyOn('sequenceModeBits');
    }
  }

  /** The signals that an odd number of toggles have inverted, `ticks` after the start of `line`. */
  clocksAt(line: number, ticks: number, multiplier: boolean, horizon: Horizon): number {
    let inverted = 0;
    for (const { group, position, signals } of this.clockToggles) {
      const { start, length, lastLength, repeats } = this.groups[group];
      const count = repeats[line % repeats.length];
      if (length === 0 || count === 0) continue;
      if (multiplier) {
        if (position <= count && horizon.reached(start + position * length, ticks)) inverted ^= signals;
        continue;
      }
      // The toggle fires in the repeats from `first` up to `end`.
      const first = position <= length ? 0 : count - 1;
      const end = position <= lastLength ? count : count - 1;
      const next = Math.min(end, Math.max(first, Math.floor((ticks - start - position) / length) + 1));
      if ((next - first) & 1) inverted ^= signals;
      if (next < end) horizon.reached(start + next * length + position, ticks);
    }
    return inverted;
  }

  gatesAt(pixel: number, horizon: Horizon): number {
    let inverted = 0;
    for (const { group, position, signals } of this.gateToggles) {
      if (horizon.reached(this.groups[group].start + position, pixel)) inverted ^= signals;
    }
    return inverted;
  }
}
