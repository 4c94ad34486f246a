import { z } from 'zod';
import { formatVersion, section, whole } from '../support/json-values.js';
import { FLAW_GRADES, GRADING } from './quality-schema.js';

const MOST_PINS = 256;
const MOST_ENTRIES = 1024;

const text = z.string().trim().min(1, 'give some text').max(1000, 'the text is too long');
const identifier = z
  .string()
  .regex(/^[A-Za-z_]\w{0,63}$/, 'give a name of letters, digits and _ that does not start with a digit')
  .refine((name) => !(name in Object.prototype), 'that name is taken');
const symbol = z.string().regex(/^[\w-]{1,64}$/, 'give a symbol of letters, digits, _ and -, such as "tCLK"');
const evidence = z
  .enum(['datasheet', 'sibling', 'assumed'])
  .describe("From the part's datasheet (the default), from a related part's, or a guess");
const source = text.describe('The table or page that it comes from, shown with each failure');
const event = text.describe('PIN rises, PIN falls, PIN changes, PIN enters N or PIN leaves N');
const conditions = z
  .union([text, z.array(text).min(1).max(8)], 'give a condition such as "hold is 0", or a list of them')
  .describe('PIN is N or FIELD is N; all of a list must hold');
const limit = z
  .union([z.string().max(64), z.number()], 'give a time such as "100 ns"')
  .describe('A time such as "100 ns", a rate such as "4 MHz" for a period, or a number for a count');

function table<Value extends z.ZodType>(key: z.ZodString, value: Value, most: number): z.ZodRecord<z.ZodString, Value> {
  return z
    .record(key, value)
    .refine((all) => Object.keys(all).length <= most, `there are more than the limit of ${most}`);
}

const pin = section({
  direction: z.enum(['input', 'output', 'inout']).default('input'),
  width: whole(1, 32).optional().describe('Bits; a clock with three levels has 2'),
  analog: z.boolean().optional().describe('Signed microvolts'),
  aliases: z.array(identifier).max(16).optional().describe('Other names that a waveform may have for it'),
  mayFloat: z.boolean().optional().describe('X or Z on it is no fault'),
  mayRest: z.boolean().optional().describe('A design may leave it still, as it may a reset or a shutter'),
});

const rule = section({
  symbol: symbol.describe('The rule is named PART.SYMBOL'),
  from: event.optional(),
  to: event.optional(),
  min: limit.optional(),
  max: limit.optional(),
  count: event.optional().describe('Counts this event from `from` to `to`, in place of timing them'),
  eitherOrder: z.boolean().optional().describe('For two edges that should coincide'),
  at: event.optional().describe('In place of `from` and `to`: the event at which `requires` must hold'),
  requires: conditions.optional(),
  while: conditions.optional(),
  source: source.optional(),
  evidence: evidence.optional(),
  description: text.optional(),
  advice: text.optional().describe('What to try, added to each failure'),
  warning: z.boolean().optional().describe('It is reported, and does not fail the run'),
});

const serialRow = section({ symbol, min: text.describe('A time such as "10 ns"') });

const serial = section({
  select: identifier,
  clock: identifier,
  data: identifier,
  selectActive: z.enum(['low', 'high']).default('low'),
  clockEdge: z.enum(['rising', 'falling']).default('rising').describe('The edge that takes a bit'),
  order: z.enum(['msb first', 'lsb first']),
  frame: z
    .array(text)
    .min(1)
    .max(16)
    .describe(
      'In the order of the wire: "address N", "data N", "ignored N", and a bit "read" or "write" that is 1 for one',
    ),
  longFrame: z
    .enum(['keeps first', 'keeps last', 'burst'])
    .default('keeps first')
    .describe('Which bits of a longer frame count; a burst goes on to the next address'),
  unusedBits: z.enum(['any', 'zero']).default('any').describe('What bits that belong to no field may be written as'),
  source: source.optional(),
  evidence: evidence.optional(),
  timing: section({
    period: serialRow.optional(),
    selectSetup: serialRow.optional(),
    selectHold: serialRow.optional(),
    dataSetup: serialRow,
    dataHold: serialRow,
    source: source.optional(),
    evidence: evidence.optional(),
  }).optional(),
});

const bits = z.union([z.number(), z.string()], 'give a number, or text such as "0x1A"');

const field = section({
  address: bits,
  lsb: whole(0, 31).default(0),
  width: whole(1, 32).default(1),
  reset: bits.default(0),
  signed: z.boolean().optional().describe("Two's complement"),
  meanings: z.array(text).max(256).optional().describe('What each value means, from 0'),
  description: text.optional(),
  evidence: evidence.optional(),
});

const newLimits = section({
  min: limit.nullable().optional(),
  max: limit.nullable().optional(),
  source: source.optional(),
  evidence: evidence.optional(),
});

const pixels = z.int().min(0).optional();
const electrons = z.int().min(1).optional();

/** The part file. docs/reference/part-file.md describes each key. */
export const PART_FILE = section({
  formatVersion: formatVersion(1),
  name: z
    .string()
    .regex(/^[A-Za-z][\w-]{0,63}$/, 'give a name of letters, digits, _ and -, such as "tcd1254"')
    .describe("The prefix of its rules' names"),
  description: text.optional(),
  source: source.optional().describe('The source of each rule that names none'),
  pins: table(identifier, pin, MOST_PINS).optional(),
  clock: identifier.optional().describe('The pin whose rising edges are the cycles that a result counts'),
  rules: z.array(rule).max(MOST_ENTRIES).default([]),
  serial: serial.optional(),
  registers: table(identifier, field, MOST_ENTRIES).optional().describe('The fields, by name'),
  extends: text.optional().describe('The built-in part whose model this one takes'),
  limits: table(symbol, newLimits.nullable(), MOST_ENTRIES)
    .optional()
    .describe("Other numbers for that part's rules, by symbol. null takes a limit or a whole rule away"),
  parameters: table(identifier, z.int(), MOST_ENTRIES).optional().describe("Other defaults for that part's parameters"),
  geometry: section({
    columns: pixels.describe('Of the active picture'),
    rows: pixels,
    emptyPixels: pixels.describe('At each end of a row, next to the output'),
    darkColumns: pixels.describe("At each end of a row; a line sensor's black pixels"),
    bufferColumns: pixels.describe('Lit columns on each side of the active picture'),
    bufferRows: pixels,
    darkRowsFirst: pixels.describe('Those that are read before the picture'),
    darkRowsLast: pixels,
  }).optional(),
  capacities: section({ photodiode: electrons, vccd: electrons, hccd: electrons, output: electrons })
    .optional()
    .describe('In electrons'),
  microvoltsPerElectron: whole(1, 100).optional(),
  flaws: FLAW_GRADES.optional().describe('What "typical" and "worst" mean in a camera file'),
  grading: GRADING.optional().describe('The conditions and limits of `ccdbench inspect`'),
});

export type PartFile = z.output<typeof PART_FILE>;
export type RuleEntry = PartFile['rules'][number];
export type SerialEntry = NonNullable<PartFile['serial']>;
