import { InputError } from '../../support/errors.js';
import type { Signal } from '../../testbench/signal-types.js';
import type { Simulation } from '../../testbench/simulation.js';
import { SpiDriver, type SpiTiming } from '../../testbench/spi.js';
import type { Lock } from '../../testbench/sync.js';
import { hertz, SECOND } from '../../wave/time.js';
import { RegisterDriver } from '../common/register-driver.js';
import type { FieldValues, Word } from '../common/register-map.js';
import { oprmode } from './codes.js';
import { continuousFrames, frameBits } from './frames.js';
import { type FieldName, registers, WORD_BITS } from './registers.js';

export type Ad9849SerialPins = Readonly<Record<'sl' | 'sck' | 'sdi', Signal>>;

export interface Ad9849DriverOptions extends SpiTiming {
  /** 'continuous', the default, joins successive addresses in one frame; '16-bit' pads each word's frame to bytes. */
  readonly frames?: (typeof FRAMINGS)[number];
  /** The model's ADDRESS_BITS. */
  readonly addressBits?: number;
  /** The default is 0. */
  readonly clockIdle?: 0 | 1;
}

const FRAMINGS = ['continuous', 'single', '16-bit'] as const;
const READBACK = registers.field('readback').address;
/** tDH, which counts from SCK falling. The chip's answer starts as it ends. */
const HOLD_PS = 10_000;

/** Programs an AD9848 or AD9849 through its serial port, at 10 MHz unless told otherwise. */
export class Ad9849Driver extends RegisterDriver<FieldName> {
  readonly #frames: (typeof FRAMINGS)[number];
  readonly #addressBits: number;
  /** No write may come while readback is on. */
  readonly #turn: Lock;

  constructor(sim: Simulation, pins: Ad9849SerialPins, options: Ad9849DriverOptions = {}) {
    const { frames = 'continuous', addressBits = 8, rate = '10 MHz', ...rest } = options;
    if (!FRAMINGS.includes(frames)) {
      throw new InputError(`Ad9849Driver: frames must be one of ${FRAMINGS.join(', ')}, not '${frames}'`);
    }
    const lowPs = (SECOND / hertz(rate)) * (1 - (rest.duty ?? 0.5));
    const dataSetup = lowPs - HOLD_PS;
    const bus = { select: pins.sl, clock: pins.sck, dataOut: pins.sdi };
    super(registers, new SpiDriver(sim, bus, { bitOrder: 'lsb-first', rate, dataSetup, ...rest }));
    this.#frames = frames;
    this.#addressBits = addressBits;
    this.#turn = sim.lock('the AD9849 serial port');
  }

  /** The datasheet's power-up procedure around your settings. CLI must be running; outputs start with the next field. */
  async powerUp(settings: FieldValues<FieldName> = {}): Promise<void> {
    // Before anything is sent, so that a bad setting does not leave the chip half started.
    registers.set(registers.resetImage(), settings);
    await this.write({ tgcore_rstb: 0 });
    await this.write({ tgcore_rstb: 1, preventupdate: 1 });
    await this.write({ oprmode: oprmode(), ...settings });
    await this.write({ out_cont: settings.out_cont ?? 1, preventupdate: 0 });
  }

  override writeWords(words: readonly Word[]): Promise<void> {
    return this.#turn.hold(() => super.writeWords(words));
  }

  /** Reads a field's bits back from the chip, as last written. */
  async read(field: FieldName): Promise<number> {
    const { address, lastAddress } = registers.field(field);
    const image = registers.resetImage();
    image.set(await this.readWords(address, lastAddress - address + 1), address);
    return registers.get(image, field);
  }

  /** Reads successive addresses in one frame. Readback is turned on for it, so that register itself reads 1. */
  readWords(address: number, count = 1): Promise<number[]> {
    // A frame that starts at the readback register is always a write, so the read starts one word early.
    const skipped = address === READBACK ? 1 : 0;
    const addressBits = this.#addressBits;
    const frame = frameBits(address - skipped, new Array(count + skipped).fill(0), { addressBits });
    return this.#turn.hold(async () => {
      await super.writeWords([{ address: READBACK, value: 1 }]);
      const { received } = await this.spi.transferBits(frame, { releaseFrom: addressBits });
      await super.writeWords([{ address: READBACK, value: 0 }]);
      const wordAt = (index: number): bigint => received >> BigInt(addressBits + WORD_BITS * (index + skipped));
      return Array.from({ length: count }, (_, index) => Number(BigInt.asUintN(WORD_BITS, wordAt(index))));
    });
  }

  protected framesFor(words: readonly Word[]): number[][] {
    const addressBits = this.#addressBits;
    if (this.#frames === 'continuous') return continuousFrames(words, { addressBits });
    const padTo = this.#frames === '16-bit' ? 16 : 0;
    return words.map(({ address, value }) => frameBits(address, [value], { addressBits, padTo }));
  }
}
