import type { Bench } from '../check/model.js';
import { labelOf } from '../check/pin.js';
import type { Rule } from '../check/rule.js';
import { hex } from '../chips/common/register-map.js';
import { SerialFrames } from '../chips/common/serial-frames.js';
import { addSerialTimingRules } from '../chips/common/serial-rules.js';
import { burstOf, oneWordOf } from '../chips/common/serial-shape.js';
import { isKnown } from '../wave/stream.js';
import { inverted } from './inverted-pin.js';
import type { BitRole, SerialLayout } from './serial-layout.js';

/** The serial port and registers of a part file, on one bench. */
export class SerialPort {
  readonly #bench: Bench;
  readonly #layout: SerialLayout;
  readonly #frames: SerialFrames;
  readonly #length: Rule;
  readonly #address: Rule | undefined;
  readonly #unusedBits: Rule | undefined;
  readonly #image: Uint32Array;
  /** By field. A capture may start long after power-on, so there a field is known only once it is written or given. */
  readonly #values = new Map<string, number>();
  #bits: number[] = [];
  #reads = 0;
  #writes = 0;

  constructor(bench: Bench, layout: SerialLayout) {
    const { registers, roles, rows, source, evidence, longFrame } = layout;
    this.#bench = bench;
    this.#layout = layout;
    this.#image = registers.resetImage();
    for (const { address, value } of bench.preload ?? []) this.#image[address] = value;
    if (bench.preload || bench.resolutionPs === 0) {
      for (const { name } of registers.fields) this.#values.set(name, registers.get(this.#image, name));
    }

    const [select, clock, data] = [layout.select, layout.clock, layout.data].map((name) => bench.pins[name]);
    const pins = {
      select: layout.selectActive === 'low' ? select : inverted(select),
      clock: layout.clockEdge === 'rising' ? clock : inverted(clock),
      data,
    };
    const shape =
      longFrame === 'burst'
        ? burstOf(roles.length - registers.wordBits, registers.wordBits, { evidence })
        : oneWordOf(roles.length, { evidence, keepsLast: longFrame === 'keeps last' });
    this.#frames = new SerialFrames(bench, pins, shape);
    const { dataSetup, dataHold } = rows;
    if (dataSetup && dataHold) {
      const wording = { source: layout.timing?.source ?? source, evidence: layout.timing?.evidence };
      addSerialTimingRules(bench, this.#frames, { ...rows, ...wording, dataSetup, dataHold, holdFrom: 'rising' });
    }

    const declare = (symbol: string, description: string, warning = false): Rule =>
      bench.rule({ symbol, description, source, evidence, warning, needs: [select, clock, data], stateless: true });
    this.#length = declare('frameLength', `A frame has ${roles.length} bits`);
    const hasTable = registers.fields.length > 0;
    this.#address = hasTable ? declare('unusedAddress', 'A write is to an address that has a field', true) : undefined;
    const areZero = hasTable && layout.unusedBits === 'zero';
    this.#unusedBits = areZero ? declare('unusedBits', 'Bits that belong to no field are written as 0') : undefined;

    if (roles.includes('read') || roles.includes('write')) this.#needWrites();

    this.#frames.listen({
      onStart: () => {
        this.#bits = [];
      },
      onBit: (bit) => {
        this.#bits.push(bit);
        this.#decideListening();
      },
      onEnd: (bitCount) => this.#end(bitCount),
    });
    data.onChange(() => this.#decideListening());
  }

  fieldOf(name: string): number | undefined {
    return this.#values.get(name);
  }

  #needWrites(): void {
    const { source, evidence } = this.#layout;
    const { select, clock, data } = this.#frames.pins;
    this.#bench.need({
      symbol: 'onlyReads',
      description: 'A port that is read again and again is written too',
      source,
      evidence,
      warning: true,
      needs: [select, clock, data],
      due: () => this.#writes > 0 || (this.#reads > 2 && !this.#bench.preload),
      met: () => this.#writes > 0,
      complaint: () => `All ${this.#reads} frames were reads, so nothing was programmed. Is ${labelOf(data)} inverted?`,
    });
  }

  /** The data line is not judged where the chip answers a read, nor where it floats for bits that are ignored. */
  #decideListening(): void {
    const { roles, longFrame } = this.#layout;
    if (!this.#frames.active || longFrame === 'keeps last') return;
    const role = roles[this.#bits.length] ?? (longFrame === 'burst' ? 'data' : 'ignored');
    const isAnswer = role !== 'address' && this.#isRead(this.#bits);
    this.#frames.listening = !isAnswer && (role !== 'ignored' || isKnown(this.#frames.pins.data.value));
  }

  #isRead(bits: readonly number[]): boolean {
    const { roles } = this.#layout;
    return bits[roles.indexOf('read')] === 1 || bits[roles.indexOf('write')] === 0;
  }

  #end(bitCount: number): void {
    if (bitCount === 0) return;
    const { roles, registers, longFrame, order } = this.#layout;
    const { pins, shape } = this.#frames;
    this.#length.require(shape.isWhole(bitCount), () => {
      const needed =
        bitCount < roles.length ? `needs ${roles.length}` : `ends in part of a ${registers.wordBits}-bit word`;
      return `${labelOf(pins.select)} rose after ${bitCount} clocks on ${labelOf(pins.clock)}, and the frame ${needed}`;
    });
    const bits = longFrame === 'keeps last' ? this.#bits.slice(-roles.length) : this.#bits;
    if (bitCount < roles.length) return;
    if (this.#isRead(bits)) {
      this.#reads++;
      return;
    }

    const numberOf = (some: number[]): number =>
      (order === 'msb first' ? some : some.reverse()).reduce((value, bit) => 2 * value + bit, 0);
    const partOf = (role: BitRole): number => numberOf(bits.filter((_, index) => roles[index] === role));
    let address = partOf('address');
    this.#write(address, partOf('data'));
    if (longFrame !== 'burst') return;
    for (let at = roles.length; at + registers.wordBits <= bitCount; at += registers.wordBits) {
      address = (address + 1) % this.#image.length;
      this.#write(address, numberOf(bits.slice(at, at + registers.wordBits)));
    }
  }

  #write(address: number, value: number): void {
    const { registers } = this.#layout;
    const sent = `${labelOf(this.#frames.pins.data)} wrote ${hex(value)} to address ${hex(address)}`;
    const isUsed = registers.fieldsAt(address).length > 0;
    this.#address?.require(isUsed, () => `${sent}, which holds no field`);
    const stray = isUsed ? (value & ~registers.mask(address)) >>> 0 : 0;
    this.#unusedBits?.require(stray === 0, () => `${sent}, whose bits ${hex(stray)} must be 0`);
    this.#writes++;
    this.#image[address] = value;
    const fields = registers.describe(this.#image, address);
    for (const field of fields) this.#values.set(field.name, field.value);
    this.#bench.wrote(address, value, fields);
  }
}
