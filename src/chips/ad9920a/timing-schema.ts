import { z } from 'zod';
import { UNUSED, XV_NUMBERS } from './memory-map.js';

type Digit = 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
export type XvName = `xv${Digit | `1${0 | Digit}` | 20 | 21 | 22 | 23 | 24}`;
export const XV_NAMES = XV_NUMBERS.map((number) => `xv${number}` as XvName);
export const MASKED_CLOCKS = ['H1', 'H2', 'HL', 'H3P1'] as const;

const whole = (min: number, max: number): z.ZodInt => z.int().min(min).max(max);
const list = <Item extends z.ZodType>(item: Item, min: number, max: number): z.ZodReadonly<z.ZodArray<Item>> =>
  z.array(item).min(min).max(max).readonly();

const position = whole(0, UNUSED - 1);
const amount = whole(0, UNUSED);
const lineLength = whole(1, 16383);
const signals = list(z.enum(XV_NAMES), 0, 24);
const span = z
  .tuple([position, amount])
  .readonly()
  .refine(([from, to]) => from < to, 'The end must come after the start');
const hblkToggles = list(position, 0, 6);
const burstCounts = list(whole(0, 15), 1, 3);

const pattern = z.partialRecord(z.enum(XV_NAMES), list(whole(1, UNUSED - 1), 0, 4));

const group = z.strictObject({
  /** The signals that it names belong to this group. */
  pattern,
  /** Added to each toggle; 0 unless given. */
  start: amount.optional(),
  /** From one repeat to the next, or the factor in a multiplier region. The largest toggle unless given. */
  length: whole(1, UNUSED).optional(),
  /** 1 unless given. A list alternates by line: up to four counts for the first group, even and odd for the others. */
  repeats: z.union([amount, list(amount, 1, 4)]).optional(),
  lastLength: amount.optional(),
});

const hblk = z.strictObject({
  /** The levels of the blanked clocks: those named are high, the others low. */
  high: list(z.enum(MASKED_CLOCKS), 0, 4).optional(),
  /** Blanking starts at the first and ends at the second. With `repeat`, they open pulses in each repeat. */
  toggles: hblkToggles.optional(),
  /** For odd lines, where they differ. */
  oddToggles: hblkToggles.optional(),
  /** Bounds the repeats and the slow clocks of HCLK_WIDTH. Alone, it is the blanking. */
  interval: span.optional(),
  repeat: z.strictObject({ length: whole(1, UNUSED), count: whole(1, 255) }).optional(),
  /** HBLK mode 1: areas that share up to three start positions, each with its pulse counts. */
  bursts: z
    .strictObject({
      areaLength: whole(1, UNUSED),
      starts: list(position, 1, 3),
      areas: list(z.strictObject({ h1: burstCounts, h2: burstCounts.optional() }), 1, 6),
      /** Which area odd lines play in each place; the same as even lines unless given. */
      oddOrder: list(whole(0, 5), 1, 6).optional(),
    })
    .optional(),
});

const sequence = z.strictObject({
  /** Pixels in a line, or in even and odd lines. Master mode needs it. */
  lineLength: z.union([lineLength, z.tuple([lineLength, lineLength]).readonly()]).optional(),
  /** The signals that start the line high. The V-driver inverts. */
  high: signals.optional(),
  /** Groups A to D. */
  groups: list(group, 0, 4).optional(),
  /** Merges the toggles of all groups, with the timing of the first. */
  concatenate: z.boolean().optional(),
  /** Sensor gates that use toggles 3 and 4. */
  secondGatePair: signals.optional(),
  /** Low from the first pixel up to the second. */
  clpob: span.optional(),
  pblk: span.optional(),
  hblk: hblk.optional(),
});

const region = z.strictObject({
  /** Its first line; 0 for the first region. */
  line: position,
  /** A list alternates from line to line. */
  sequence: z.union([sequence, list(sequence, 1, 31)]),
  mode: z.enum(['sweep', 'multiplier']).optional(),
});

export const fieldSchema = z.strictObject({
  /** Master mode needs it. */
  lines: whole(1, UNUSED).optional(),
  /** The length that the last line's sequence gives it, unless given. */
  lastLineLength: lineLength.optional(),
  regions: list(region, 1, 9),
  gateLines: list(position, 0, 2).optional(),
  maskedGates: signals.optional(),
  /** Each from its first line up to, but not including, its second. */
  clpobMasks: list(span, 0, 3).optional(),
  pblkMasks: list(span, 0, 3).optional(),
});

/** Up to four toggle positions, from 1, for each XV signal. */
export type VPattern = z.input<typeof pattern>;
/** A group of XV signals, and the pattern that they play. docs/models/ad9920a-programming.md has its keys. */
export type VGroup = z.input<typeof group>;
export type Hblk = z.input<typeof hblk>;
/** What one kind of line does. docs/models/ad9920a-programming.md has its keys. */
export type VSequence = z.input<typeof sequence>;
/** The lines of a field that play one sequence. docs/models/ad9920a-programming.md has its keys. */
export type VRegion = z.input<typeof region>;
/** One field of the timing. docs/models/ad9920a-programming.md has its keys. */
export type VField = z.input<typeof fieldSchema>;
