import { InputError } from '../../support/errors.js';
import { GROUPS, UNUSED } from './memory-map.js';
import {
  type Hblk,
  MASKED_CLOCKS,
  type VGroup,
  type VPattern,
  type VSequence,
  XV_NAMES,
  type XvName,
} from './timing-schema.js';

/** Fields of one block of memory, by their names in memory-map.ts. */
export type Values = Record<string, number>;

export function refuse(where: string, cause: string): never {
  throw new InputError(`ad9920a timing, ${where}: ${cause}`);
}

export function bitsOf<Name>(all: readonly Name[], chosen: readonly Name[] = []): number {
  return all.reduce((bits, name, bit) => (chosen.includes(name) ? bits | (1 << bit) : bits), 0);
}

/** Fills `name1` to `name<count>`, with `rest` where the list ends. */
export function numberedValues(name: string, count: number, list: readonly number[] = [], rest = UNUSED): Values {
  return Object.fromEntries(Array.from({ length: count }, (_, index) => [name + (index + 1), list[index] ?? rest]));
}

export function listOf<Item>(value: Item | readonly Item[]): readonly Item[] {
  return Array.isArray(value) ? value : [value as Item];
}

export function patternValues(pattern: VPattern): Values {
  return Object.assign({}, ...XV_NAMES.map((name) => numberedValues(`${name.toUpperCase()}TOG`, 4, pattern[name])));
}

/** `numberOf` gives a pattern its place in memory. */
export function sequenceValues(
  sequence: VSequence,
  where: string,
  countBits: number,
  numberOf: (pattern: VPattern) => number,
): Values {
  const lengths = listOf(sequence.lineLength ?? 0);
  const { groups = [], concatenate } = sequence;
  // Unused groups get the first group's pattern. Not so when groups are merged: equal toggles would cancel.
  const spare = concatenate ? {} : (groups[0]?.pattern ?? {});
  return {
    HDLENE: lengths[0],
    HDLENO: lengths[1] ?? lengths[0],
    VPOL: bitsOf(XV_NAMES, sequence.high),
    VSGPATSEL: bitsOf(XV_NAMES, sequence.secondGatePair),
    CONCAT_GRP: concatenate ? 1 : 0,
    ...Object.fromEntries(
      GROUPS.map((letter, index) => [`VPATSEL${letter}`, numberOf(groups[index]?.pattern ?? spare)]),
    ),
    ...(concatenate ? {} : membership(groups, where)),
    ...groupTiming(groups, concatenate === true, where),
    CLPOBPOL: 1,
    PBLKPOL: 1,
    ...numberedValues('CLPOBTOG', 2, sequence.clpob),
    ...numberedValues('PBLKTOG', 2, sequence.pblk),
    ...hblkValues(sequence.hblk ?? {}, `${where}.hblk`, countBits),
  };
}

function membership(groups: readonly VGroup[], where: string): Values {
  const words = [0, 0];
  const taken = new Set<string>();
  for (const [index, { pattern }] of groups.entries()) {
    for (const name of Object.keys(pattern) as XvName[]) {
      if (taken.has(name))
        refuse(`${where}.groups[${index}]`, `${name} is in an earlier group too; set 'concatenate' to merge them`);
      taken.add(name);
      const bit = XV_NAMES.indexOf(name);
      words[Math.floor(bit / 12)] |= index << (2 * (bit % 12));
    }
  }
  return { GROUPSEL_0: words[0], GROUPSEL_1: words[1] };
}

function groupTiming(groups: readonly VGroup[], merged: boolean, where: string): Values {
  const values: Values = { VREP_MODE: 0, LASTREPLEN_EN: 0 };
  for (const [index, { pattern, ...timing }] of groups.entries()) {
    const here = `${where}.groups[${index}]`;
    const letter = GROUPS[index];
    const counts = listOf(timing.repeats ?? 1);
    if (index > 0 && merged && Object.values(timing).some((value) => value !== undefined)) {
      refuse(here, 'a concatenated sequence takes its timing from the first group alone');
    }
    if (index > 0 && counts.length > 2) refuse(here, 'only the first group can have more than two repeat counts');
    const toggles = (merged ? groups.map((group) => group.pattern) : [pattern]).flatMap((one) =>
      Object.values(one).flat(),
    );
    values[`VSTART${letter}`] = timing.start ?? 0;
    values[`VLEN${letter}`] = timing.length ?? Math.max(1, ...toggles);
    values[`LASTREPLEN_${letter}`] = timing.lastLength ?? 0;
    if (timing.lastLength !== undefined) values.LASTREPLEN_EN |= 1 << index;
    values.VREP_MODE = Math.max(values.VREP_MODE, counts.length - 1);
    if (index === 0) Object.assign(values, numberedValues('VREPA_', 4, counts, counts[0]));
    else Object.assign(values, { [`VREP${letter}_EVEN`]: counts[0], [`VREP${letter}_ODD`]: counts[1] ?? counts[0] });
  }
  return values;
}

function hblkValues(
  { high, toggles, oddToggles = toggles, interval, repeat, bursts }: Hblk,
  where: string,
  countBits: number,
): Values {
  if ((repeat || bursts) && !interval) refuse(where, "'repeat' and 'bursts' need an 'interval'");
  if (bursts && (oddToggles || repeat)) refuse(where, "'bursts' cannot go with toggles or 'repeat'");
  const common = { HBLKMASK: bitsOf(MASKED_CLOCKS, high), HBLKSTART: interval?.[0] ?? 0, HBLKEND: interval?.[1] ?? 0 };
  if (!bursts) {
    if (!repeat && [toggles, oddToggles].some((list) => list?.length && list.every((toggle) => toggle === 0))) {
      refuse(where, 'toggles that are all 0 count as unused; to blank a whole line, give an interval');
    }
    return {
      ...common,
      HBLKLEN: repeat?.length ?? 0,
      HBLKREP: repeat?.count ?? 0,
      ...numberedValues('HBLKTOGE', 6, toggles),
      ...numberedValues('HBLKTOGO', 6, oddToggles),
    };
  }
  const { areaLength, starts, areas, oddOrder } = bursts;
  const pack = (counts: readonly number[]): number => {
    if (counts.length > starts.length) refuse(where, `an area has ${counts.length} counts for ${starts.length} starts`);
    if (counts.some((count) => count >> countBits)) refuse(where, `a count does not fit ${countBits} bits`);
    return counts.reduce((word, count, index) => word | (count << (index * countBits)), 0);
  };
  if (oddOrder && (oddOrder.length !== areas.length || oddOrder.some((area) => area >= areas.length))) {
    refuse(where, `'oddOrder' must name one of the ${areas.length} areas for each place`);
  }
  return {
    ...common,
    HBLK_MODE: 1,
    HBLKLEN: areaLength,
    HBLKREP: areas.length,
    HBLKSTARTA: starts[0],
    HBLKSTARTB: starts[1] ?? UNUSED,
    HBLKSTARTC: starts[2] ?? UNUSED,
    ...numberedValues(
      'HBLKTOGE',
      6,
      areas.map(({ h1 }) => pack(h1)),
      0,
    ),
    ...numberedValues(
      'HBLKTOGO',
      6,
      areas.map(({ h1, h2 }) => pack(h2 ?? h1)),
      0,
    ),
    ...numberedValues('HBLKALT_PAT', 6, oddOrder ?? [...areas.keys()], 0),
  };
}
