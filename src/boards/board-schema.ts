import { z } from 'zod';
import { formatVersion, quantity, section } from '../support/json-values.js';
import { formatTime, hertz, picoseconds, US } from '../wave/time.js';
import type { DelayRange } from './nets.js';

const LONGEST_SOURCE = 4096;
const MOST_NETS = 512;
/** `ccdbench_net_delays` has room for the edges of sixteen 50 MHz clocks in this time. */
const LONGEST_DELAY_PS = 10 * US;
const CLOCK_HZ = { min: 1e3, max: 2e9 };

/** A bare number would be picoseconds, which nobody means here. */
function timeOf(text: string): number {
  return text.trim() === '0' ? 0 : picoseconds(text);
}

function rangeOf(text: string): DelayRange {
  const ends = text.split('..');
  if (ends.length > 2) throw new Error(`'${text}' is not a time or a range, such as '4 ns..6 ns'`);
  const [minPs, maxPs = minPs] = ends.map(timeOf);
  if (minPs > maxPs) throw new Error(`'${text}' runs backwards: give the shorter time first`);
  if (maxPs > LONGEST_DELAY_PS) throw new Error(`'${text}' is over the limit of ${formatTime(LONGEST_DELAY_PS)}`);
  return { minPs, maxPs };
}

/** An input's setup or hold may be negative. */
function signedTimeOf(text: string): number {
  return text.trim().startsWith('-') ? -timeOf(text.trim().slice(1)) : timeOf(text);
}

function rateOf(text: string): number {
  const hz = hertz(text);
  if (hz >= CLOCK_HZ.min && hz <= CLOCK_HZ.max) return hz;
  throw new Error(`'${text}' is not a rate from '1 kHz' to '2 GHz'`);
}

/** A short form or an object. The error is that of the form which was meant. */
function either<Short extends z.ZodType, Long extends z.ZodType>(short: Short, long: Long): z.ZodUnion<[Short, Long]> {
  return z.union([short, long], {
    error: ({ input, errors }) => {
      const [{ path, message }] = errors[input?.constructor === Object ? 1 : 0];
      return [...path, message].join(': ');
    },
  });
}

const text = (example: string): z.ZodString =>
  z
    .string({ error: `give ${example}` })
    .trim()
    .min(1, `give ${example}`);
const texts = (what: string): z.ZodArray<z.ZodString> => z.array(text(what), { error: `give a list, each ${what}` });
const source = text('a source as text, such as "!xh1_n" or "0"').max(LONGEST_SOURCE, 'the text is too long');
const port = text('the name of a port');
const time = quantity('2 ns', timeOf);
const range = quantity('4 ns..6 ns', rangeOf);
const rate = quantity('100 MHz', rateOf);
const values = z.record(z.string(), z.union([z.string(), z.number(), z.boolean()], 'give a number or text'), {
  error: 'give an object of names and values',
});

const net = either(
  source,
  section({
    from: source,
    delay: either(range, section({ rise: range, fall: range })).optional(),
    setup: quantity('2 ns', signedTimeOf).optional(),
    hold: quantity('1 ns', signedTimeOf).optional(),
    enable: source.describe('A buffer passes the source while this is 1').optional(),
    idle: source.describe('What that buffer gives otherwise; 0 unless given').optional(),
  }),
);
const nets = z
  .record(z.string(), net, { error: 'give an object, with the source of each receiving pin' })
  .refine((given) => Object.keys(given).length <= MOST_NETS, `there are more than the limit of ${MOST_NETS}`);

/** The board file. docs/reference/board-file.md describes each key. */
export const BOARD_FILE = section({
  formatVersion: formatVersion(1),
  sensor: text('a name such as "kai2020"'),
  frontEnd: text('a name such as "ad9849"'),
  camera: text('the path of a camera file').optional(),
  top: text("the name of the design's top module"),
  sources: texts('the path of a Verilog file').default([]),
  fileLists: texts('the path of a file list').default([]),
  includeDirs: texts('the path of a folder').default([]),
  defines: values.optional(),
  parameters: values.optional(),
  timescale: text('a time scale such as "1ns/1ps"').optional(),
  verilatorFlags: texts('a flag').optional(),
  pullUps: texts('the name of an inout or an open-drain output').default([]),
  warnings: z.enum(['show', 'hide', 'fail'], 'give "show", "hide" or "fail"').optional(),
  clocks: z.record(z.string(), either(rate, section({ rate, jitter: time.optional() })), {
    error: 'give each clock input its rate, such as { "clk": "100 MHz" }',
  }),
  reset: port.describe('With ! if it is active low').optional(),
  resetTime: time.describe('How long the reset is held; 16 cycles of the slowest clock unless given').optional(),
  trigger: port.describe('The input that asks for a frame, with ! if it is active low').optional(),
  table: section({ clock: source, address: source, entry: port }).optional(),
  nets,
  dualNets: nets.describe('Nets that replace those of `nets` in dual output').optional(),
  tracking: z
    .array(section({ nets: texts('a key of nets').min(2, 'give two nets or more'), within: time.default(0) }), {
      error: 'give a list such as [{ "nets": ["sensor.h1", "sensor.h2"], "within": "0.5 ns" }]',
    })
    .default([]),
  video: section({
    clock: source,
    data: source,
    valid: source.optional(),
    frameValid: source.optional(),
    lineValid: source.optional(),
    user: source.optional(),
    last: source.optional(),
    ready: port.optional(),
    backPressure: z.boolean('give true or false').default(false),
  }),
});

/** A board file as it is written, and once checked: times in picoseconds, rates in hertz. */
export type BoardFileText = z.input<typeof BOARD_FILE>;
export type BoardFile = z.output<typeof BOARD_FILE>;
export type NetEntry = Exclude<BoardFile['nets'][string], string>;
