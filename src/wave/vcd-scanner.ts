import { decodeBytes } from '../support/text.js';
import { BatchBuilder } from './batch.js';
import type { ByteSource } from './byte-source.js';
import { LIMITS } from './limits.js';
import { quote } from './messages.js';
import type { PinBatch } from './stream.js';
import { formatTime } from './time.js';
import { VcdGrammar } from './vcd-grammar.js';
import type { VcdHeader } from './vcd-header.js';

/** Small enough that a piece and its batch stay in the processor's cache. */
export const PIECE_BYTES = 1 << 16;

const [NEWLINE, SPACE, HASH, ZERO, ONE, LETTER_B] = Buffer.from('\n #01b');

export async function* scanVcd(
  source: ByteSource,
  header: VcdHeader,
  tickFs: number,
  wanted: Uint8Array,
): AsyncGenerator<PinBatch> {
  const scanner = new VcdScanner(header, tickFs, wanted);
  for await (const piece of source.pieces(PIECE_BYTES)) yield scanner.feed(piece);
  yield scanner.finish();
}

/** Turns the bytes after a VCD's header into changes, wherever the pieces happen to be divided. */
export class VcdScanner {
  readonly #grammar: VcdGrammar;
  readonly #tickFs: number;
  readonly #wanted: Uint8Array;
  /** By channel: the most digits that the fast path may take. */
  readonly #fastWidths: Uint8Array;
  /** Channel + 1 for ids of one or two bytes. */
  readonly #shortIds = new Int32Array(1 << 16);
  /** The same for ids of three to six bytes, read as one number. */
  readonly #longIds = new Map<number, number>();
  readonly #bytes = Buffer.allocUnsafe(LIMITS.tokenBytes + PIECE_BYTES + 1);
  // The shortest change takes three bytes.
  readonly #batch = new BatchBuilder(Math.ceil(PIECE_BYTES / 3) + 2);
  #held = 0;
  #timePs = 0;
  #hasChanges = false;

  constructor(header: VcdHeader, tickFs: number, wanted: Uint8Array) {
    this.#grammar = new VcdGrammar(header);
    this.#tickFs = tickFs;
    this.#wanted = wanted;
    this.#fastWidths = Uint8Array.from(header.nets, ({ width }) => Math.min(width, 53));
    for (const [id, channel] of header.ids) {
      if (id.length > 6) continue;
      const key = Buffer.from(id, 'latin1').readUIntBE(0, id.length);
      if (id.length <= 2) this.#shortIds[key] = channel + 1;
      else this.#longIds.set(key, channel + 1);
    }
  }

  /** Takes at most PIECE_BYTES. */
  feed(piece: Uint8Array): PinBatch {
    const bytes = this.#bytes;
    bytes.set(piece, this.#held);
    const size = this.#held + piece.length;
    let end = size;
    while (end > 0 && bytes[end - 1] > SPACE) end--;
    let at = 0;
    while (at < end) {
      if (!this.#grammar.skipping && this.#hasChanges && !this.#grammar.inDumpBlock) at = this.#scanCommon(at, end);
      const next = at < end ? this.#scanAny(at, end) : at;
      if (next === at) break;
      at = next;
    }
    bytes.copyWithin(0, at, size);
    this.#held = size - at;
    if (this.#held > LIMITS.tokenBytes) {
      throw this.#grammar.error(`a token is over the limit of ${LIMITS.tokenBytes} bytes`);
    }
    return this.#batch.take(this.#timePs);
  }

  /** Throws if the file was cut off. */
  finish(): PinBatch {
    const tail = this.#bytes.toString('latin1', 0, this.#held).trim();
    if (tail) this.#grammar.checkTail(tail);
    let batch: PinBatch | undefined;
    try {
      batch = this.feed(Uint8Array.of(SPACE));
    } catch {
      // Whatever is wrong with an unfinished token, the cut is the cause.
    }
    if (!batch || this.#held > 0) throw this.#grammar.error(`the file is cut off inside ${quote(tail)}`);
    this.#grammar.checkEnd(this.#hasChanges);
    return batch;
  }

  /** The hot loop: whole times, and values of 0s and 1s. Stops at any other token. `end` follows white space. */
  #scanCommon(from: number, end: number): number {
    const bytes = this.#bytes;
    const { times, channels, values } = this.#batch;
    const shortIds = this.#shortIds;
    const wanted = this.#wanted;
    const fastWidths = this.#fastWidths;
    const tickFs = this.#tickFs;
    const tickPs = tickFs / 1000;
    const isWholeTick = Number.isInteger(tickPs);
    let count = this.#batch.count;
    let timePs = this.#timePs;
    let lines = 0;
    let start = from;
    while (start < end) {
      let at = start;
      let byte = bytes[at++];
      let value = 0;
      let digits = 1;
      if (byte === ZERO || byte === ONE) value = byte - ZERO;
      else if (byte === HASH) {
        let ticks = 0;
        for (byte = bytes[at]; byte >= ZERO && byte <= ZERO + 9; byte = bytes[++at]) ticks = ticks * 10 + (byte - ZERO);
        const next = isWholeTick ? ticks * tickPs : (ticks * tickFs) / 1000;
        if (byte > SPACE || at === start + 1 || at > start + 16 || next < timePs) break;
        timePs = next;
        if (byte === NEWLINE) lines++;
        start = byte === 0 ? at : at + 1;
        continue;
      } else if (byte === LETTER_B) {
        for (byte = bytes[at]; (byte | 1) === ONE; byte = bytes[++at]) value = value * 2 + (byte & 1);
        digits = at++ - start - 1;
        if (byte !== SPACE || digits === 0 || at === end) break;
      } else if (byte <= SPACE && byte !== 0) {
        if (byte === NEWLINE) lines++;
        start = at;
        continue;
      } else break;

      let key = bytes[at];
      if (key <= SPACE) break;
      const idStart = at;
      for (byte = bytes[++at]; byte > SPACE; byte = bytes[++at]) key = key * 256 + byte;
      const channel = (at - idStart <= 2 ? shortIds[key] : (this.#longIds.get(key) ?? 0)) - 1;
      if (channel < 0 || digits > fastWidths[channel] || byte === 0) break;
      times[count] = timePs;
      channels[count] = channel;
      values[count] = value;
      count += wanted[channel];
      if (byte === NEWLINE) lines++;
      start = at + 1;
    }
    this.#batch.count = count;
    this.#timePs = timePs;
    this.#grammar.line += lines;
    return start;
  }

  /** One white-space byte, token or change of any form. Stays at `start` if a change's id has yet to come. */
  #scanAny(start: number, end: number): number {
    const bytes = this.#bytes;
    const grammar = this.#grammar;
    if (bytes[start] === 0) throw grammar.error('the file is damaged: it holds zero bytes');
    if (bytes[start] <= SPACE) {
      if (bytes[start] === NEWLINE) grammar.line++;
      return start + 1;
    }
    let at = start;
    while (bytes[at] > SPACE) at++;
    let token = bytes.toString('latin1', start, at);
    if (grammar.skipping || token[0] === '$') grammar.command(token);
    else if (token[0] === '#') this.#advance(grammar.timePs(token, this.#tickFs));
    else {
      if (!/^[01xzuwlhbrs-]/i.test(token)) throw grammar.error(`expected a time or a value, but found ${quote(token)}`);
      let id = token.slice(1);
      if (id === '' || /^[brs]/i.test(token)) {
        if (/^s/i.test(token)) token = decodeBytes(bytes.subarray(start, at));
        let lines = 0;
        while (at < end && bytes[at] <= SPACE) lines += Number(bytes[at++] === NEWLINE);
        if (at === end) return start;
        const idStart = at;
        while (bytes[at] > SPACE) at++;
        id = bytes.toString('latin1', idStart, at);
        grammar.line += lines;
      } else token = token[0];
      const channel = grammar.channel(id);
      const { value, literal } = grammar.value(token, channel);
      if (this.#wanted[channel]) this.#batch.push(this.#timePs, channel, value, literal);
      this.#hasChanges = true;
    }
    return at;
  }

  #advance(timePs: number): void {
    if (timePs < this.#timePs) {
      throw this.#grammar.error(`time goes back from ${formatTime(this.#timePs)} to ${formatTime(timePs)}`);
    }
    if (timePs > this.#timePs && this.#hasChanges) this.#grammar.timeAdvanced();
    this.#timePs = timePs;
  }
}
