import type { z } from 'zod';
import { resolveParameters } from '../../check/parameters.js';
import type { Word } from '../common/register-map.js';
import { ad9920a } from './chip.js';
import { WORDS_OF } from './memory.js';
import { MEMORY_BASE, MEMORY_END, memoryMaps, UNUSED } from './memory-map.js';
import type { Parameters } from './parameters.js';
import { registers } from './registers.js';
import {
  bitsOf,
  listOf,
  numberedValues,
  patternValues,
  refuse,
  sequenceValues,
  type Values,
} from './sequence-values.js';
import { fieldSchema, type VField, type VSequence, XV_NAMES } from './timing-schema.js';

export type { Hblk, VField, VGroup, VPattern, VRegion, VSequence, XvName } from './timing-schema.js';

/** The counts in 0x28 and the field numbers have five bits. */
const MOST = { pattern: 31, sequence: 31, field: 32 };
const LONGEST_CYCLE = 7;

export interface LayoutOptions {
  /** Which fields play, by index, and in what order. All of them in turn, unless given. */
  readonly cycle?: readonly number[];
  /** The chip's parameters, where they move a field. */
  readonly parameters?: Readonly<Record<string, number>>;
}

/** Blocks in memory order. Equal runs of blocks are stored once. */
class Shelf {
  readonly blocks: Values[] = [];
  readonly #numbers = new Map<string, number>();

  numberOf(...run: Values[]): number {
    const key = JSON.stringify(run);
    const number = this.#numbers.get(key) ?? this.blocks.push(...run) - run.length;
    this.#numbers.set(key, number);
    return number;
  }
}

/**
 * The words that give the chip this timing: the counts, every word of the memory in use, and the field cycle.
 * Field n of the list is field n in memory.
 */
export function layOutMemory(fields: readonly VField[], { cycle, parameters: given }: LayoutOptions = {}): Word[] {
  const parameters = resolveParameters(ad9920a, given) as Parameters;
  if (!Array.isArray(fields) || fields.length === 0) refuse('fields', 'give a list of at least one field');
  const patterns = new Shelf();
  const sequences = new Shelf();
  const valuesOf = (sequence: VSequence, where: string): Values => {
    const values = sequenceValues(sequence, where, parameters.HBLK_COUNT_BITS, (pattern) =>
      patterns.numberOf(patternValues(pattern)),
    );
    return { ...values, HBLKMASK: (values.HBLKMASK ?? 0) ^ (parameters.HBLK_MASK_INVERTED * 0b1111) };
  };
  const placeRun = (run: readonly VSequence[], where: string): number =>
    sequences.numberOf(
      ...run.map((sequence, index) => ({
        ...valuesOf(sequence, run.length > 1 ? `${where}[${index}]` : where),
        SEQ_ALT_INC: index < run.length - 1 ? 1 : 0,
        SEQ_ALT_RST: index > 0 && index === run.length - 1 ? 1 : 0,
      })),
    );
  const blocks = {
    pattern: patterns.blocks,
    sequence: sequences.blocks,
    field: fields.map((field, index) => fieldValues(checked(field, `fields[${index}]`), `fields[${index}]`, placeRun)),
  };

  const kinds = ['pattern', 'sequence', 'field'] as const;
  const tooMany = kinds.find((kind) => blocks[kind].length > MOST[kind]);
  if (tooMany) refuse('memory', `it needs ${blocks[tooMany].length} ${tooMany}s, and the chip holds ${MOST[tooMany]}`);
  const maps = memoryMaps(parameters);
  const memory = kinds.flatMap((kind) =>
    blocks[kind].flatMap((values) => {
      const image = new Uint32Array(WORDS_OF[kind]);
      maps[kind].set(image, values);
      return [...image];
    }),
  );
  const room = MEMORY_END - MEMORY_BASE;
  if (memory.length > room) refuse('memory', `it needs ${memory.length} words, and the chip has ${room}`);
  return [
    ...registers.set(registers.resetImage(), { VPATNUM: blocks.pattern.length, SEQNUM: blocks.sequence.length }),
    ...memory.map((value, index) => ({ address: MEMORY_BASE + index, value })),
    ...cycleWords(cycle ?? [...fields.keys()], fields.length),
  ];
}

/** The words that choose another cycle among `fieldCount` fields that are already in memory. */
export function cycleWords(cycle: readonly number[], fieldCount: number): Word[] {
  if (cycle.length < 1 || cycle.length > LONGEST_CYCLE) {
    refuse('cycle', `it has ${cycle.length} fields, and the chip takes 1 to ${LONGEST_CYCLE}`);
  }
  for (const index of cycle) {
    if (!Number.isInteger(index) || index < 0 || index >= fieldCount) refuse('cycle', `there is no field ${index}`);
  }
  const order = numberedValues('FIELD', LONGEST_CYCLE, cycle, 0);
  return registers.set(registers.resetImage(), { FIELDNUM: cycle.length, ...order });
}

function checked(field: VField, where: string): VField {
  const result = fieldSchema.safeParse(field);
  return result.success ? result.data : refuseIssue(result.error.issues[0], where);
}

function refuseIssue(issue: z.core.$ZodIssue, within: string): never {
  const where = within + issue.path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`)).join('');
  // Of the forms that a value may take, the one of the right type says what is wrong.
  const forms = issue.code === 'invalid_union' ? issue.errors.map(([first]) => first) : [];
  const nearest = forms.find(({ code, path }) => code !== 'invalid_type' || path.length > 0);
  return nearest ? refuseIssue(nearest, where) : refuse(where, issue.message);
}

function fieldValues(
  field: VField,
  where: string,
  placeRun: (run: readonly VSequence[], where: string) => number,
): Values {
  const values: Values = {
    VDLEN: field.lines ?? 0,
    SGMASK: bitsOf(XV_NAMES, field.maskedGates),
    ...numberedValues('SCP', 8),
    ...numberedValues('SGACTLINE', 2, field.gateLines),
  };
  const lines = field.lines ?? UNUSED;
  for (const line of field.gateLines ?? []) {
    if (line >= lines) refuse(`${where}.gateLines`, `line ${line} is past the ${lines} lines of the field`);
  }
  for (const [index, { line, sequence, mode }] of field.regions.entries()) {
    const here = `${where}.regions[${index}]`;
    if (index === 0 && line !== 0) refuse(here, 'the first region starts at line 0');
    if (index > 0 && line <= field.regions[index - 1].line) refuse(here, `line ${line} is not after the last region's`);
    if (line >= lines) refuse(here, `line ${line} is past the ${lines} lines of the field`);
    values[`SCP${index}`] = line;
    values[`SEQ${index}`] = placeRun(listOf(sequence), `${here}.sequence`);
    values[`MULT_SWEEP${index}`] = mode === 'sweep' ? 1 : mode === 'multiplier' ? 2 : 0;
  }
  for (const [name, masks = []] of [
    ['CLPMASK', field.clpobMasks],
    ['PBLKMASK', field.pblkMasks],
  ] as const) {
    Object.assign(
      values,
      numberedValues(
        `${name}START`,
        3,
        masks.map(([start]) => start),
      ),
    );
    Object.assign(
      values,
      numberedValues(
        `${name}END`,
        3,
        masks.map(([, end]) => end),
        0,
      ),
    );
  }
  return { ...values, HDLASTLEN: field.lastLineLength ?? lastLineLength(field) };
}

function lastLineLength({ lines, regions }: VField): number {
  if (lines === undefined) return 0;
  const { line, sequence } = regions[regions.length - 1];
  const run = listOf(sequence);
  const lengths = listOf(run[(lines - 1 - line) % run.length].lineLength ?? 0);
  return lengths[(lines - 1) % lengths.length];
}
