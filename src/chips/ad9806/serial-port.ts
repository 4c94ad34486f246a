import type { Rule } from '../../check/rule.js';
import { X, Z } from '../../wave/stream.js';
import { NS } from '../../wave/time.js';
import type { FrameListener } from '../common/frame-view.js';
import { hex } from '../common/register-map.js';
import { lsbFirst } from '../common/serial-bits.js';
import { SerialFrames } from '../common/serial-frames.js';
import { addBitOrderRule, isHostWord, readRule } from '../common/serial-mistakes.js';
import { addSerialTimingRules } from '../common/serial-rules.js';
import { oneWordOf } from '../common/serial-shape.js';
import { ADDRESS_BITS, AUX_GAIN_BITS, DATA_BITS, FRAME_BITS, HEADER_BITS } from './frames.js';
import type { Ad9806Bench } from './pins.js';
import type { RegisterFile } from './register-file.js';
import { INPUT_MODE_NAMES, InputMode, MODES2_ZERO_BIT } from './registers.js';

/** Decodes writes, answers reads, and applies the serial rules. */
export function attachSerialPort(bench: Ad9806Bench, file: RegisterFile): void {
  const { sl, sck, sdata, sdata_oe } = bench.pins;
  const frames = new SerialFrames(
    bench,
    { select: sl, clock: sck, data: sdata },
    oneWordOf(FRAME_BITS, { evidence: 'assumed', zerosAreUsual: true }),
  );
  addBitOrderRule(bench, frames, { registers: file.map, hasReadFlag: true });
  addSerialTimingRules(bench, frames, {
    source: 'Digital Specifications',
    period: ['fSCLK', 100 * NS],
    selectSetup: ['tLS', 10 * NS],
    selectHold: ['tLH', 10 * NS],
    dataSetup: ['tDS', 10 * NS],
    dataHold: ['tDH', 10 * NS],
    holdFrom: 'rising',
  });
  frames.listen(new SerialPort(bench, frames, file));
  // A capture that starts inside a frame may start inside a read.
  bench.onStart(() => sdata_oe.expect(sl.value === 0 && !frames.active ? X : 0));
}

class SerialPort implements FrameListener {
  readonly #bench: Ad9806Bench;
  readonly #frames: SerialFrames;
  readonly #file: RegisterFile;
  readonly #length: Rule;
  readonly #zeroBit: Rule;
  readonly #unusedAddress: Rule;
  readonly #checkRead: ReturnType<typeof readRule>;
  /** The frame so far, first bit lowest. */
  #bits = 0;

  constructor(bench: Ad9806Bench, frames: SerialFrames, file: RegisterFile) {
    this.#bench = bench;
    this.#frames = frames;
    this.#file = file;
    this.#checkRead = readRule(bench, frames, 'its first bit, RNW, was 1');
    const needs = [bench.pins.sl, bench.pins.sck, bench.pins.sdata];
    this.#length = bench.rule({
      symbol: 'frameLength',
      description: 'A frame has 10 data bits; 8 are enough for the PGA in AUX mode',
      source: 'Register Description, note',
      needs,
    });
    this.#zeroBit = bench.rule({
      symbol: 'modes2D1',
      stateless: true,
      description: 'Bit D1 of MODES2 is written as 0',
      source: 'Figure 7, note; the address of MODES2 is assumed',
      evidence: 'assumed',
      needs,
    });
    this.#unusedAddress = bench.rule({
      symbol: 'unusedAddress',
      stateless: true,
      description: 'A frame addresses a register',
      source: 'the assumed register map',
      evidence: 'assumed',
      advice: 'If Figure 7 of your datasheet has one there, set the ADDR parameters',
      warning: true,
      needs,
    });
  }

  get #reading(): boolean {
    return (this.#bits & 1) === 1;
  }

  get #address(): number {
    return (this.#bits >> 1) % 2 ** ADDRESS_BITS;
  }

  onStart(): void {
    this.#bits = 0;
  }

  onBit(bit: number, index: number): void {
    if (index < FRAME_BITS) this.#bits |= bit << index;
    if (this.#reading && index >= HEADER_BITS) this.#bench.pins.sdata.expect(this.#readBit(index));
  }

  onClockFall(bitCount: number): void {
    if (bitCount >= (this.#reading ? HEADER_BITS : FRAME_BITS)) this.#frames.listening = false;
    if (!this.#reading || bitCount < HEADER_BITS) return;
    const { pins, resolutionPs } = this.#bench;
    // A real chip takes an unspecified time to answer, so a capture is compared only once the host takes the bit.
    pins.sdata.expect(resolutionPs > 0 ? X : this.#readBit(bitCount));
    pins.sdata_oe.expect(1);
  }

  onEnd(bitCount: number): void {
    const bench = this.#bench;
    bench.pins.sdata.expect(Z);
    bench.pins.sdata_oe.expect(0);
    if (bitCount === 0) return;
    for (const name of ['serialFrame', 'serialEdges', 'registerMap']) bench.relyOn(name);

    const needed = this.#isAuxGainWrite() ? HEADER_BITS + AUX_GAIN_BITS : FRAME_BITS;
    this.#length.require(bitCount >= needed, () => this.#tooShort(bitCount, needed));
    if (bitCount < needed) return;
    this.#unusedAddress.require(
      this.#file.map.fieldsAt(this.#address).length > 0,
      () => `Address ${this.#address} holds no register`,
    );
    if (bitCount > FRAME_BITS) bench.cover('extraClocks');
    if (this.#reading) {
      bench.relyOn('readback');
      bench.cover('readback');
      const bits = lsbFirst(this.#bits >> HEADER_BITS, DATA_BITS, 'an ad9806 word');
      this.#checkRead(
        this.#address,
        isHostWord(bits, (place) => this.#readBit(HEADER_BITS + place)),
      );
    } else {
      this.#load(Math.max(0, FRAME_BITS - bitCount));
    }
  }

  /** The bit that rising edge `index`, counted from 0, finds on SDATA. */
  #readBit(index: number): number {
    return (this.#file.read(this.#address) >> Math.min(index - HEADER_BITS, DATA_BITS - 1)) & 1;
  }

  #isGainWrite(): boolean {
    return !this.#reading && this.#address === this.#bench.parameters.ADDR_PGA;
  }

  #isAuxGainWrite(): boolean {
    return this.#isGainWrite() && this.#file.settings.inputMode === InputMode.aux;
  }

  #tooShort(bitCount: number, needed: number): string {
    const kind = this.#reading ? 'read' : 'write';
    const complaint = `SL rose after clock ${bitCount} of a ${kind}, which needs ${needed} on SCK`;
    if (this.#reading) return complaint;
    if (!this.#isGainWrite() || bitCount < HEADER_BITS + AUX_GAIN_BITS) return `${complaint}; nothing was written`;
    const mode = INPUT_MODE_NAMES[this.#file.settings.inputMode];
    return `${complaint}; a short gain write works only in AUX mode, and the chip is in ${mode} mode`;
  }

  #load(bitsShort: number): void {
    const bench = this.#bench;
    const address = this.#address;
    const value = (this.#bits >> HEADER_BITS) << bitsShort;
    if (bitsShort > 0) bench.relyOn('shortGainWrite');
    bench.cover(bitsShort > 0 ? 'shortGainWrite' : 'write');
    if (address === bench.parameters.ADDR_MODES2) {
      const holds = ((value >> MODES2_ZERO_BIT) & 1) === 0;
      this.#zeroBit.require(holds, () => `MODES2 was written with ${hex(value, 3)}; its bit D1 must be 0`);
    }
    bench.wrote(address, value, this.#file.write(address, value));
  }
}
