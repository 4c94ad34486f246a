import { InputError } from '../../support/errors.js';
import { SpiDriver } from '../../testbench/buses/spi.js';
import type { Inout, Signal, UntypedPorts } from '../../testbench/signal-types.js';
import type { Simulation } from '../../testbench/simulation.js';
import type { SerialDriverOptions } from '../common/driver-options.js';
import { requirePins } from '../common/driver-pins.js';
import { ReadbackDriver } from '../common/register-driver.js';
import type { FieldValues, Word } from '../common/register-map.js';
import { AUX_GAIN_BITS, auxGainFrame, DATA_BITS, HEADER_BITS, readHeader, writeFrame } from './frames.js';
import { type FieldName, InputMode, registersFor } from './registers.js';

interface Ad9806Pins {
  readonly sl: Signal;
  readonly sck: Signal;
  readonly sdata: Inout;
}

type Ad9806DriverOptions = SerialDriverOptions;

/** Programs an AD9806 through its serial port. */
export class Ad9806Driver extends ReadbackDriver<FieldName> {
  constructor(sim: Simulation, pins: Ad9806Pins | UntypedPorts, { parameters, ...timing }: Ad9806DriverOptions = {}) {
    const { sl, sck, sdata } = requirePins<Ad9806Pins>('Ad9806Driver', pins, ['sl', 'sck', 'sdata']);
    const bus = { select: sl, clock: sck, dataOut: sdata };
    super(registersFor(parameters), new SpiDriver(sim, bus, { rate: '10 MHz', ...timing, bitOrder: 'lsb-first' }));
  }

  /** The chip has no reset, so this writes every word: the given fields, and the power-on value of the others. */
  async powerUp(fields: FieldValues<FieldName> = {}): Promise<void> {
    const image = this.registers.resetImage();
    this.registers.set(image, fields);
    const addresses = new Set(this.registers.fields.map(({ address }) => address));
    await this.writeWords([...addresses].map((address) => ({ address, value: image[address] })));
  }

  /** The short write of AUX mode: 128 is -2 dB, and 255 is +15 dB. */
  async writeAuxGain(code: number): Promise<void> {
    if (this.written('input_mode') !== InputMode.aux) {
      throw new InputError('The ad9806 takes a short gain write only in AUX mode: write input_mode = 1 first');
    }
    const { address } = this.registers.field('pga');
    const frame = auxGainFrame({ address, value: code });
    this.remember({ address, value: code << (DATA_BITS - AUX_GAIN_BITS) });
    await this.spi.transferBits(frame);
  }

  async readWord(address: number): Promise<number> {
    const frame = [...readHeader(address), ...new Array<number>(DATA_BITS).fill(0)];
    const { received } = await this.spi.transferBits(frame, { releaseFrom: HEADER_BITS });
    return Number(received) >> HEADER_BITS;
  }

  protected framesFor(words: readonly Word[]): number[][] {
    return words.map(writeFrame);
  }
}
