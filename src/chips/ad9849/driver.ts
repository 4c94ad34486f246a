import { resolveParameters } from '../../check/parameters.js';
import { SpiDriver } from '../../testbench/buses/spi.js';
import type { Signal, UntypedPorts } from '../../testbench/signal-types.js';
import type { Simulation } from '../../testbench/simulation.js';
import type { Lock } from '../../testbench/sync.js';
import { heldPastFalling, requireFraming, type SerialDriverOptions } from '../common/driver-options.js';
import { requirePins } from '../common/driver-pins.js';
import { ReadbackDriver } from '../common/register-driver.js';
import type { FieldValues, Word } from '../common/register-map.js';
import { oprmode } from './codes.js';
import { continuousFrames, frameBits } from './frames.js';
import { parameters } from './parameters.js';
import { type FieldName, registers, WORD_BITS } from './registers.js';

type Ad9849Pins = Readonly<Record<'sl' | 'sck' | 'sdi', Signal>>;

export interface Ad9849DriverOptions extends SerialDriverOptions {
  /** 'continuous' (the default) joins successive addresses in one frame; '16-bit' pads each word's frame to bytes. */
  readonly frames?: 'continuous' | 'single' | '16-bit';
}

const FRAMINGS = ['continuous', 'single', '16-bit'] as const;
const READBACK = registers.field('readback').address;

/** Programs an AD9848 or AD9849 through its serial port. */
export class Ad9849Driver extends ReadbackDriver<FieldName> {
  readonly #frames: (typeof FRAMINGS)[number];
  readonly #addressBits: number;
  /** No write may come while readback is on. */
  readonly #turn: Lock;

  constructor(sim: Simulation, pins: Ad9849Pins | UntypedPorts, options: Ad9849DriverOptions = {}) {
    const { frames = 'continuous', parameters: given, ...timing } = options;
    const { ADDRESS_BITS } = resolveParameters({ name: 'ad9849', parameters }, given);
    const { sl, sck, sdi } = requirePins<Ad9849Pins>('Ad9849Driver', pins, ['sl', 'sck', 'sdi']);
    requireFraming('Ad9849Driver', frames, FRAMINGS);
    super(registers, new SpiDriver(sim, { select: sl, clock: sck, dataOut: sdi }, heldPastFalling(timing)));
    this.#frames = frames;
    this.#addressBits = ADDRESS_BITS;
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

  async readWord(address: number): Promise<number> {
    const [word] = await this.readWords(address);
    return word;
  }

  /** Reads successive addresses in one frame. Readback is turned on for it, so that register itself reads 1. */
  override readWords(address: number, count = 1): Promise<number[]> {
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
