import { rangeText } from '../../src/wave/bits.js';
import { ByteSource } from '../../src/wave/byte-source.js';
import { openSource } from '../../src/wave/open.js';
import type { OpenOptions } from '../../src/wave/options.js';
import { fullName, type PinBatch, type Waveform, X, Z } from '../../src/wave/stream.js';

export type Change = [timePs: number, channel: number, value: number, literal?: string];

/** Opens bytes that arrive in chunks of the given sizes, in one buffer that is overwritten as a file's is. */
export function openContent(content: string | Uint8Array, options: OpenOptions = {}, sizes = [1 << 20]) {
  const bytes = Buffer.from(content);
  async function* chunks() {
    const buffer = Buffer.allocUnsafe(Math.min(bytes.length, Math.max(...sizes)));
    for (let at = 0, turn = 0; at < bytes.length; ) {
      const size = bytes.copy(buffer, 0, at, at + sizes[turn++ % sizes.length]);
      yield buffer.subarray(0, size);
      at += size;
    }
  }
  return openSource(new ByteSource('in', chunks()), options);
}

export async function collect(batches: AsyncIterable<PinBatch>) {
  const changes: Change[] = [];
  let endPs = 0;
  for await (const { count, times, channels, values, literals, untilPs } of batches) {
    for (let index = 0; index < count; index++) {
      const change: Change = [times[index], channels[index], values[index]];
      if (literals?.has(index)) change.push(literals.get(index));
      changes.push(change);
    }
    endPs = untilPs;
  }
  return { changes, endPs };
}

export const show = ([timePs, , value, literal]: Change) =>
  `${timePs}:${literal ?? (value === X ? 'X' : value === Z ? 'Z' : value)}`;

/** Each signal's changes as text: `{ 'top.d[3:0]': '0:X 1000:5' }`. */
export async function traces(waveform: Waveform) {
  const { changes } = await collect(waveform.read());
  const traceOf = (channel: number) =>
    changes
      .filter((change) => change[1] === channel)
      .map(show)
      .join(' ');
  return Object.fromEntries(waveform.signals.map((each) => [fullName(each) + rangeText(each), traceOf(each.channel)]));
}

export const read = async (content: string | Uint8Array, options: OpenOptions = {}) =>
  traces(await openContent(content, options));

/** A VCD in picoseconds. `declarations` has `name id width` for a wire, `scope {` and `}`, with commas between. */
export function vcd(declarations: string, body: string) {
  const lines = declarations.split(/,\s*/).map((item) => {
    const [name, id, width = 1] = item.split(' ');
    if (name === '}') return '$upscope $end';
    return id === '{' ? `$scope module ${name} $end` : `$var wire ${width} ${id} ${name} $end`;
  });
  return `$timescale 1ps $end\n${lines.join('\n')}\n$enddefinitions $end\n${body}\n`;
}
