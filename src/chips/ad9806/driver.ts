import { InputError } from '../../support/errors.js';
import type { Inout, Signal } from '../../testbench/signal-types.js';
import type { Simulation } from '../../testbench/simulation.js';
import { SpiDriver, type SpiTiming } from '../../testbench/spi.js';
import { RegisterDriver } from '../common/register-driver.js';
import type { FieldValues, RegisterMap, Word } from '../common/register-map.js';
import { AUX_GAIN_BITS, auxGainFrame, DATA_BITS, HEADER_BITS, readHeader, writeFrame } from './frames.js';
import { type FieldName, InputMode, registersFor } from './registers.js';

export interface Ad9806SerialPins {
  readonly sl: Signal;
  readonly sck: Signal;
  readonly sdata: Inout;
}

export interface Ad9806DriverOptions extends SpiTiming {
  /** The chip's parameters, if its ADDR or LSB parameters are not the defaults. */
  readonly parameters?: Readonly<Record<string, number>>;
  /** The level of SCK between frames. The default is 0. */
  readonly clockIdle?: 0 | 1;
}

/** The host of an AD9806's serial port. SCK runs at 10 MHz unless `rate` says otherwise. */
export class Ad9806Driver extends RegisterDriver<FieldName> {
  readonly #registers: RegisterMap<FieldName>;

  constructor(sim: Simulation, { sl, sck, sdata }: Ad9806SerialPins, options: Ad9806DriverOptions = {}) {
    const { parameters, ...timing } = options;
    const registers = registersFor(parameters);
    const pins = { select: sl, clock: sck, dataOut: sdata };
    super(registers, new SpiDriver(sim, pins, { rate: '10 MHz', ...timing, bitOrder: 'lsb-first' }));
    this.#registers = registers;
  }

  /** The chip has no reset, so this writes every word: the given fields, and the power-on value of the others. */
  async powerUp(fields: FieldValues<FieldName> = {}): Promise<void> {
    const image = this.#registers.resetImage();
    this.#registers.set(image, fields);
    const addresses = new Set(this.#registers.fields.map(({ address }) => address));
    await this.writeWords([...addresses].map((address) => ({ address, value: image[address] })));
  }

  /** The short write of AUX mode: 128 is -2 dB, and 255 is +15 dB. */
  async writeAuxGain(code: number): Promise<void> {
    if (this.written('input_mode') !== InputMode.aux) {
      throw new InputError('The ad9806 takes a short gain write only in AUX mode: write input_mode = 1 first');
    }
    const { address } = this.#registers.field('pga');
    const frame = auxGainFrame({ address, value: code });
    this.remember({ address, value: code << (DATA_BITS - AUX_GAIN_BITS) });
    await this.spi.transferBits(frame);
  }

  async readWord(address: number): Promise<number> {
    const frame = [...readHeader(address), ...new Array<number>(DATA_BITS).fill(0)];
    const { received } = await this.spi.transferBits(frame, { releaseFrom: HEADER_BITS });
    return Number(received) >> HEADER_BITS;
  }

  /** Reads a field back from the chip. */
  async read(field: FieldName): Promise<number> {
    const { address, lsb, width } = this.#registers.field(field);
    return ((await this.readWord(address)) >> lsb) % 2 ** width;
  }

  protected framesFor(words: readonly Word[]): number[][] {
    return words.map(writeFrame);
  }
}
