import { resolveParameters } from '../../check/parameters.js';
import { SpiDriver } from '../../testbench/buses/spi.js';
import type { Signal, UntypedPorts } from '../../testbench/signal-types.js';
import type { Simulation } from '../../testbench/simulation.js';
import { heldPastFalling, requireFraming, type SerialDriverOptions } from '../common/driver-options.js';
import { requirePins } from '../common/driver-pins.js';
import { RegisterDriver } from '../common/register-driver.js';
import type { Word } from '../common/register-map.js';
import { ad9920a } from './chip.js';
import { framesFor } from './frames.js';
import { cycleWords, layOutMemory, type VField } from './layout.js';
import { type Ad9920aProgram, powerUpWords, SETTLE_PS } from './power-up.js';
import { type RegisterName, registers, registersFor } from './registers.js';

type Ad9920aPins = Readonly<Record<'sl' | 'sck' | 'sdata', Signal>>;

export interface Ad9920aDriverOptions extends SerialDriverOptions {
  /** 'continuous' (the default) joins successive addresses in one frame. */
  readonly frames?: 'continuous' | 'single';
}

const FRAMINGS = ['continuous', 'single'] as const;
const SW_RST = registers.field('SW_RST').address;

/** Programs an AD9920A through its serial port. */
export class Ad9920aDriver extends RegisterDriver<RegisterName> {
  readonly #sim: Simulation;
  readonly #continuous: boolean;
  readonly #parameters: Readonly<Record<string, number>>;
  #fieldCount = 0;

  constructor(sim: Simulation, pins: Ad9920aPins | UntypedPorts, options: Ad9920aDriverOptions = {}) {
    const { frames = 'continuous', parameters: given, ...timing } = options;
    const parameters = resolveParameters(ad9920a, given);
    const { sl, sck, sdata } = requirePins<Ad9920aPins>('Ad9920aDriver', pins, ['sl', 'sck', 'sdata']);
    requireFraming('Ad9920aDriver', frames, FRAMINGS);
    const bus = { select: sl, clock: sck, dataOut: sdata };
    super(registersFor(parameters), new SpiDriver(sim, bus, heldPastFalling(timing)));
    this.#sim = sim;
    this.#continuous = frames === 'continuous';
    this.#parameters = parameters;
  }

  /** From a software reset to running outputs. CLI must be running. In slave mode, outputs start with the next field. */
  async powerUp(program: Ad9920aProgram): Promise<void> {
    const words = powerUpWords(program, this.#parameters);
    await this.reset();
    await this.writeWords(words);
    this.#fieldCount = program.fields.length;
  }

  /** A software reset, and the wait after it. */
  async reset(): Promise<void> {
    await this.write({ SW_RST: 1 });
    await this.#sim.wait(SETTLE_PS);
  }

  /** What the timing core needs after CLI has stopped or changed. */
  async resetCore(): Promise<void> {
    for (const level of [0, 1]) await this.write({ TGCORE_RSTB: level });
  }

  /** Lays out the memory for these fields and writes all of it. They play in turn, unless `cycle` lists them by index. */
  async load(fields: readonly VField[], cycle?: readonly number[]): Promise<void> {
    await this.writeWords(layOutMemory(fields, { cycle, parameters: this.#parameters }));
    this.#fieldCount = fields.length;
  }

  /** Chooses another cycle among the fields that were loaded. */
  async setCycle(cycle: readonly number[]): Promise<void> {
    await this.writeWords(cycleWords(cycle, this.#fieldCount));
  }

  /** A software SYNC: in master mode, the first field starts again. */
  async sync(): Promise<void> {
    for (const level of [1, 0]) await this.write({ SWSYNC: level });
  }

  protected framesFor(words: readonly Word[]): number[][] {
    return this.#continuous ? framesFor(words) : words.flatMap((word) => framesFor([word]));
  }

  protected override remember(word: Word): void {
    if (word.address === SW_RST && word.value & 1) this.forget();
    else super.remember(word);
  }
}
