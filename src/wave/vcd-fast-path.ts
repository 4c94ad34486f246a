import type { BatchBuilder } from './batch.js';
import { LIMITS } from './limits.js';
import type { VcdHeader } from './vcd-header.js';

/** Small enough that a piece and its batch stay in the processor's cache. */
export const PIECE_BYTES = 1 << 16;

// One buffer serves every scanner, since none waits while it scans. V8 compiles a constant's address into the loop.
const bytes = Buffer.alloc(LIMITS.tokenBytes + PIECE_BYTES + 4);
const words = new DataView(bytes.buffer, bytes.byteOffset);
export const SCAN_BUFFER = bytes;

const NEWLINE = 0x0a;
const SPACE = 0x20;
const HASH = 0x23;
const ZERO = 0x30;
const ONE = 0x31;
const LETTER_B = 0x62;
const MOST_TIME_DIGITS = 15;

// Most of a dump is digits, so they are taken four at a time, as a little-endian word.
// Adding 6 carries out of the low half of a byte for the characters after '9'.
const areDecimal = (word: number): boolean =>
  ((word & 0xf0f0f0f0) | (((word + 0x06060606) & 0xf0f0f0f0) >> 4)) === 0x33333333;
const areBinary = (word: number): boolean => (word & 0xfefefefe) === 0x30303030;
// Each product gathers the digits, times their weights, in its top bytes.
const decimalOf = (word: number): number =>
  Math.imul((Math.imul(word & 0x0f0f0f0f, 0x0a01) >> 8) & 0x00ff00ff, 0x640001) >> 16;
const binaryOf = (word: number): number => Math.imul(word & 0x01010101, 0x08040201) >> 24;

/** The hot loop of the VCD reader: whole times, and values of 0s and 1s. It leaves every other token alone. */
export class VcdFastPath {
  timePs = 0;
  readonly #tickFs: number;
  readonly #batch: BatchBuilder;
  /** By the bytes of an id, read as a number: channel << 8 | most digits << 1 | is wanted. 0 if it is not declared. */
  readonly #shortIds = new Int32Array(1 << 16);
  readonly #longIds = new Map<number, number>();

  constructor(header: VcdHeader, tickFs: number, wanted: Uint8Array, batch: BatchBuilder) {
    this.#tickFs = tickFs;
    this.#batch = batch;
    for (const [id, channel] of header.ids) {
      if (id.length > 6) continue;
      const key = Buffer.from(id, 'latin1').readUIntBE(0, id.length);
      const entry = (channel << 8) | (Math.min(header.nets[channel].width, 53) << 1) | wanted[channel];
      if (id.length <= 2) this.#shortIds[key] = entry;
      else this.#longIds.set(key, entry);
    }
  }

  /** Scans SCAN_BUFFER up to `end`, which follows white space, and returns where it stopped. */
  scan(from: number, end: number, place: { line: number }): number {
    const { times, channels, values } = this.#batch;
    const shortIds = this.#shortIds;
    const tickFs = this.#tickFs;
    const tickPs = tickFs / 1000;
    const isWholeTick = Number.isInteger(tickPs);
    // `| 0` and `+` tell V8 that these stay integers and doubles.
    const limit = end | 0;
    let count = this.#batch.count | 0;
    let timePs = +this.timePs;
    let lines = 0;
    let start = from | 0;
    while (start < limit) {
      let byte = bytes[start];
      let at = (start + 1) | 0;
      let value = byte & 1;
      let digits = 1;
      if ((byte | 1) !== ONE) {
        if (byte === HASH) {
          let ticks = 0;
          for (let word = words.getInt32(at, true); areDecimal(word); word = words.getInt32(at, true)) {
            ticks = ticks * 10_000 + decimalOf(word);
            at = (at + 4) | 0;
          }
          for (byte = bytes[at]; byte >= ZERO && byte <= ZERO + 9; byte = bytes[at]) {
            ticks = ticks * 10 + (byte & 15);
            at = (at + 1) | 0;
          }
          const next = isWholeTick ? ticks * tickPs : Math.round(ticks * tickFs) / 1000;
          digits = (at - start - 1) | 0;
          if (byte > SPACE || byte === 0 || digits === 0 || digits > MOST_TIME_DIGITS || next < timePs) break;
          timePs = next;
        } else if (byte === LETTER_B) {
          for (let word = words.getInt32(at, true); areBinary(word); word = words.getInt32(at, true)) {
            value = value * 16 + binaryOf(word);
            at = (at + 4) | 0;
          }
          for (byte = bytes[at]; (byte | 1) === ONE; byte = bytes[at]) {
            value = value * 2 + (byte & 1);
            at = (at + 1) | 0;
          }
          digits = (at - start - 1) | 0;
          at = (at + 1) | 0;
          if (byte !== SPACE || digits === 0 || at === limit) break;
          byte = LETTER_B;
        } else if (byte <= SPACE && byte !== 0) at = start;
        else break;
        if (byte !== LETTER_B) {
          if (byte === NEWLINE) lines = (lines + 1) | 0;
          start = (at + 1) | 0;
          continue;
        }
      }

      const first = bytes[at];
      if (first <= SPACE) break;
      let entry = shortIds[first];
      at = (at + 1) | 0;
      byte = bytes[at];
      if (byte !== NEWLINE) {
        let key = first;
        for (; byte > SPACE; byte = bytes[++at]) key = key * 256 + byte;
        entry = key < 1 << 16 ? shortIds[key] : (this.#longIds.get(key) ?? 0);
        if (byte === 0) break;
      }
      if (digits > (entry & 0xff) >> 1) break;
      if (entry & 1) {
        times[count] = timePs;
        channels[count] = entry >> 8;
        values[count] = value;
        count = (count + 1) | 0;
      }
      if (byte === NEWLINE) lines = (lines + 1) | 0;
      start = (at + 1) | 0;
    }
    this.#batch.count = count;
    this.timePs = timePs;
    place.line += lines;
    return start;
  }
}
