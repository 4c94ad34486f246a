import { decodeBytes } from '../support/text.js';
import { BatchBuilder } from './batch.js';
import type { ByteSource } from './byte-source.js';
import { LIMITS } from './limits.js';
import { quote } from './messages.js';
import type { PinBatch } from './stream.js';
import { formatTime } from './time.js';
import { SCAN_BUFFER as bytes, PIECE_BYTES, VcdFastPath } from './vcd-fast-path.js';
import { VcdGrammar } from './vcd-grammar.js';
import type { VcdHeader } from './vcd-header.js';

const [NEWLINE, SPACE] = Buffer.from('\n ');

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
  readonly #fast: VcdFastPath;
  // The shortest change takes three bytes.
  readonly #batch = new BatchBuilder(Math.ceil(PIECE_BYTES / 3) + 2);
  /** The start of a token that the last piece did not finish. */
  #held: Buffer = Buffer.alloc(0);
  #hasChanges = false;

  constructor(header: VcdHeader, tickFs: number, wanted: Uint8Array) {
    this.#grammar = new VcdGrammar(header);
    this.#tickFs = tickFs;
    this.#wanted = wanted;
    this.#fast = new VcdFastPath(header, tickFs, wanted, this.#batch);
  }

  /** Takes at most PIECE_BYTES. */
  feed(piece: Uint8Array): PinBatch {
    const grammar = this.#grammar;
    bytes.set(this.#held);
    bytes.set(piece, this.#held.length);
    const size = this.#held.length + piece.length;
    let end = size;
    while (end > 0 && bytes[end - 1] > SPACE) end--;
    let at = 0;
    while (at < end) {
      if (!grammar.skipping && this.#hasChanges && !grammar.inDumpBlock) at = this.#fast.scan(at, end, grammar);
      const next = at < end ? this.#scanAny(at, end) : at;
      if (next === at) break;
      at = next;
    }
    if (size - at > LIMITS.tokenBytes) throw grammar.error(`a token is over the limit of ${LIMITS.tokenBytes} bytes`);
    this.#held = Buffer.from(bytes.subarray(at, size));
    return this.#batch.take(this.#fast.timePs);
  }

  /** Throws if the file was cut off. */
  finish(): PinBatch {
    const tail = this.#held.toString('latin1').trim();
    if (tail) this.#grammar.checkTail(tail);
    let batch: PinBatch | undefined;
    try {
      batch = this.feed(Uint8Array.of(SPACE));
    } catch {
      // Whatever is wrong with an unfinished token, the cut is the cause.
    }
    if (!batch || this.#held.length > 0) throw this.#grammar.error(`the file is cut off inside ${quote(tail)}`);
    this.#grammar.checkEnd(this.#hasChanges);
    return batch;
  }

  /** One white-space byte, token or change of any form. Stays at `start` if a change's id has yet to come. */
  #scanAny(start: number, end: number): number {
    const grammar = this.#grammar;
    if (bytes[start] === 0) throw grammar.error('the file is damaged: it holds zero bytes');
    if (bytes[start] <= SPACE) {
      if (bytes[start] === NEWLINE) grammar.line++;
      return start + 1;
    }
    let at = start;
    while (bytes[at] > SPACE) at++;
    let token = bytes.toString('latin1', start, at);
    if (grammar.skipping || token[0] === '$') grammar.command(token, this.#fast.timePs);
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
      if (this.#wanted[channel]) this.#batch.push(this.#fast.timePs, channel, value, literal);
      this.#hasChanges = true;
    }
    return at;
  }

  #advance(timePs: number): void {
    if (timePs < this.#fast.timePs) {
      throw this.#grammar.error(`time goes back from ${formatTime(this.#fast.timePs)} to ${formatTime(timePs)}`);
    }
    if (timePs > this.#fast.timePs && this.#hasChanges) this.#grammar.timeAdvanced();
    this.#fast.timePs = timePs;
  }
}
