import { X, Z } from '../../wave/stream.js';
import { hex } from '../common/register-map.js';
import { SerialFrames } from '../common/serial-frames.js';
import { addBitOrderRule, isHostWord, readRule } from '../common/serial-mistakes.js';
import { burstOf } from '../common/serial-shape.js';
import type { Ad9849Bench } from './pins.js';
import type { RegisterBank } from './register-bank.js';
import { registers, WORD_BITS } from './registers.js';

const READBACK = registers.field('readback').address;
const LAST_ADDRESS = 2 ** registers.addressBits - 1;

/** Turns frames into register writes, and answers reads. */
export class SerialPort {
  readonly frames: SerialFrames;
  readonly addressBits: number;
  /** Whether the last frame's address has come, and made it a read. */
  reading = false;
  readonly #bench: Ad9849Bench;
  readonly #bank: RegisterBank;
  readonly #wordListeners: ((address: number, value: number) => void)[] = [];
  readonly #checkRead: ReturnType<typeof readRule>;
  /** What SDI held in a read, and whether the host waited for each bit. */
  #read = { bits: [] as number[], settled: true };
  #start = 0;
  #word = 0;

  constructor(bench: Ad9849Bench, bank: RegisterBank) {
    const { sl, sck, sdi, sdi_oe } = bench.pins;
    this.#bench = bench;
    this.#bank = bank;
    this.addressBits = bench.parameters.ADDRESS_BITS;
    const shape = burstOf(this.addressBits, WORD_BITS, { evidence: 'assumed' });
    this.frames = new SerialFrames(bench, { select: sl, clock: sck, data: sdi }, shape);
    addBitOrderRule(bench, this.frames, { registers });
    this.#checkRead = readRule(bench, this.frames, `readback (${hex(READBACK)}) was left at 1`);
    this.frames.listen({
      onStart: () => {
        this.#start = 0;
        this.#word = 0;
        this.reading = false;
        this.#read = { bits: [], settled: true };
      },
      onBit: (bit, index) => this.#take(bit, index),
      onClockFall: (bitCount) => {
        if (this.reading) this.#answer(bitCount);
      },
      onEnd: (bitCount) => this.#end(bitCount),
    });
    bench.onStart(() => sdi_oe.expect(bench.preload && sl.value !== 1 ? X : 0));
  }

  /** The address that the frame began with. */
  get firstAddress(): number {
    return this.#start;
  }

  /** Calls back after the bank has the word. */
  onWord(listener: (address: number, value: number) => void): void {
    this.#wordListeners.push(listener);
  }

  #take(bit: number, index: number): void {
    if (index < this.addressBits) {
      this.#start = (this.#start | (bit << index)) & LAST_ADDRESS;
      if (index === this.addressBits - 1) this.reading = this.#bank.get('readback') === 1 && this.#start !== READBACK;
    } else if (this.reading) {
      this.#bench.pins.sdi.expect(this.#readBit(index), this.#bench.now + this.#unsettledPs());
      const { pins, now, parameters } = this.#bench;
      this.#read.settled &&= now > pins.sck.fellAt + parameters.READ_DELAY_PS;
      this.#read.bits.push(bit);
    } else {
      const place = this.#placeOf(index);
      this.#word |= bit << place;
      if (place === WORD_BITS - 1) this.#write(this.#addressOf(index));
    }
  }

  #write(address: number): void {
    const value = this.#word;
    this.#word = 0;
    this.#bank.write(address, value);
    this.#bench.relyOn('serialFrame');
    this.#bench.wrote(address, value, registers.describe(this.#bank.sent, address));
    for (const listener of this.#wordListeners) listener(address, value);
  }

  #answer(index: number): void {
    const { pins, now, parameters, resolutionPs } = this.#bench;
    const timePs = now + parameters.READ_DELAY_PS;
    this.frames.listening = false;
    pins.sdi_oe.expect(1, timePs);
    // tDV has no maximum, so a real part is held to its bit only from the edge that reads it.
    if (resolutionPs > 0) pins.sdi.expect(X);
    else pins.sdi.expect(this.#readBit(index), timePs);
    this.#bench.relyOn('readback');
    this.#bench.cover('serial.readback');
  }

  /** How long the chip still needs to put its bit out. */
  #unsettledPs(): number {
    const { pins, now, parameters } = this.#bench;
    return Math.max(0, pins.sck.fellAt + parameters.READ_DELAY_PS - now);
  }

  #end(bitCount: number): void {
    const bench = this.#bench;
    const releasePs = bench.now + bench.parameters.READ_DELAY_PS;
    bench.pins.sdi_oe.expect(0, releasePs);
    this.#bank.endFrame();
    if (this.reading) {
      if (bench.resolutionPs > 0) bench.pins.sdi.expect(X);
      bench.pins.sdi.expect(Z, releasePs);
      const { bits, settled } = this.#read;
      this.#checkRead(this.#start, settled && isHostWord(bits, (place) => this.#readBit(this.addressBits + place)));
      return;
    }
    const words = Math.floor((bitCount - this.addressBits) / WORD_BITS);
    if (words < 1) return;
    bench.cover(words > 1 ? 'serial.continuous' : 'serial.single');
    if (this.#placeOf(bitCount) === 0) return;
    bench.cover('serial.padded');
    bench.relyOn('partialWord');
  }

  #readBit(index: number): number {
    return (this.#bank.written[this.#addressOf(index)] >> this.#placeOf(index)) & 1;
  }

  #addressOf(index: number): number {
    return (this.#start + Math.floor((index - this.addressBits) / WORD_BITS)) & LAST_ADDRESS;
  }

  #placeOf(index: number): number {
    return (index - this.addressBits) % WORD_BITS;
  }
}
