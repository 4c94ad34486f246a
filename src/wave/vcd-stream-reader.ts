import { InputError } from '../support/errors.js';
import { BatchBuilder } from './batch.js';
import { type Level, parseBits } from './bits.js';
import type { ByteSource } from './byte-source.js';
import { wholeLines } from './lines.js';
import { fullName, type PinBatch, type SignalInfo } from './stream.js';
import { formatTime } from './time.js';
import { PIECE_BYTES } from './vcd-fast-path.js';
import { VcdGrammar } from './vcd-grammar.js';
import type { VcdHeader } from './vcd-header.js';
import { VcdScanner } from './vcd-scanner.js';
import { createVcdStreamParser } from './vcd-stream-parser.js';

const SCALARS = '01xxzzuuwwllhh-';
const FIRST_SCALAR_COMMAND = 14;
/** Its buffers for a value and an id are fixed and unchecked. */
const LONGEST_LINE = 4000;

/**
 * The changes as vcd-stream reads them. It loses changes without a word, so our scanner reads the same lines, and any
 * difference is a refusal. Reals and strings, which it cannot parse, are kept from it and come from our scanner.
 */
export async function* scanWithVcdStream(
  source: ByteSource,
  header: VcdHeader,
  tickFs: number,
  wanted: Uint8Array,
): AsyncGenerator<PinBatch> {
  const { nets, ids } = header;
  const isParsed = nets.map(({ kind }) => kind !== 'real' && kind !== 'string');
  const scanner = new VcdScanner(header, tickFs, wanted);
  const grammar = new VcdGrammar(header);
  const parsed = new BatchBuilder();
  const expected = new BatchBuilder();
  const merged = new BatchBuilder();
  let stepTimes = [0];
  const parse = await createVcdStreamParser((id, step, command, value, mask) => {
    const channel = ids.get(id);
    if (channel === undefined || !wanted[channel] || !isParsed[channel]) return;
    const level = levelOf(nets[channel], command, value, mask);
    parsed.push(stepTimes[Number(step)], channel, level?.value ?? Number.NaN, level?.literal);
  });
  const refusal = (what: string): InputError =>
    new InputError(`${source.name}: vcd-stream cannot read ${what}: use the default reader`);
  parse(Buffer.from('$enddefinitions $end\n'));

  const read = (lines: Buffer, isLast: boolean): PinBatch => {
    const startPs = stepTimes[stepTimes.length - 1];
    let untilPs = startPs;
    for (let at = 0; at < lines.length; at += PIECE_BYTES) {
      untilPs = append(expected, scanner.feed(lines.subarray(at, at + PIECE_BYTES)));
    }
    if (isLast) untilPs = append(expected, scanner.finish());
    // Its times stop at 2^32, which is 4.3 ms in picoseconds, so it is given each time's number instead.
    stepTimes = [startPs];
    const text = `#0\n${lines.toString('latin1')}\n`
      .replace(
        /(?<=\n[ \t]{0,64})#\d+(?:\.\d*)?(?=\s)/g,
        (time) => `#${stepTimes.push(grammar.timePs(time, tickFs)) - 1}`,
      )
      .replace(/^[ \t]{0,64}[rs]\S* \S+/gim, '');
    const isTooLong = text.split('\n').some((line) => line.length > LONGEST_LINE);
    if (isTooLong || !parse(Buffer.from(text, 'latin1'))) throw refusal(`what follows ${formatTime(startPs)}`);

    const [theirs, ours] = [parsed.take(untilPs), expected.take(untilPs)];
    let next = 0;
    for (let index = 0; index < ours.count; index++) {
      const channel = ours.channels[index];
      const [from, at] = isParsed[channel] ? [theirs, next++] : [ours, index];
      if (at >= from.count || !isSame(from, at, ours, index)) {
        throw refusal(`${fullName(nets[channel])} at ${formatTime(ours.times[index])}`);
      }
      merged.push(from.times[at], from.channels[at], from.values[at], from.literals?.get(at));
    }
    if (next < theirs.count) throw refusal(`what follows ${formatTime(startPs)}`);
    return merged.take(untilPs);
  };

  let unended: Buffer = Buffer.alloc(0);
  for await (const lines of wholeLines(source)) {
    if (lines[lines.length - 1] <= 32) yield read(lines, false);
    else unended = lines;
  }
  yield read(unended, true);
}

function levelOf({ width }: SignalInfo, command: number, value?: bigint, mask = 0n): Level | undefined {
  if (value === undefined) return parseBits(SCALARS[command - FIRST_SCALAR_COMMAND] ?? '?', width);
  if (mask === 0n && value <= Number.MAX_SAFE_INTEGER) return { value: Number(value) };
  const length = (value | mask).toString(2).length;
  const [ones, unknown] = [value, mask].map((bits) => bits.toString(2).padStart(length, '0'));
  const digits = [...ones].map((bit, index) => (unknown[index] === '0' ? bit : bit === '0' ? 'x' : 'z'));
  return parseBits(digits.join(''), width);
}

function isSame(a: PinBatch, at: number, b: PinBatch, index: number): boolean {
  return (
    a.times[at] === b.times[index] &&
    a.channels[at] === b.channels[index] &&
    a.values[at] === b.values[index] &&
    a.literals?.get(at) === b.literals?.get(index)
  );
}

function append(to: BatchBuilder, { count, times, channels, values, literals, untilPs }: PinBatch): number {
  for (let index = 0; index < count; index++)
    to.push(times[index], channels[index], values[index], literals?.get(index));
  return untilPs;
}
