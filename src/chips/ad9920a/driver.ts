import { resolveParameters } from '../../check/parameters.js';
import type { Signal } from '../../testbench/signal-types.js';
import type { Simulation } from '../../testbench/simulation.js';
import { SpiDriver, type SpiTiming } from '../../testbench/spi.js';
import { hertz, SECOND } from '../../wave/time.js';
import { RegisterDriver } from '../common/register-driver.js';
import type { Word } from '../common/register-map.js';
import { ad9920a } from './chip.js';
import { framesFor } from './frames.js';
import { cycleWords, layOutMemory, type VField } from './layout.js';
import { type Ad9920aProgram, powerUpWords, SETTLE_PS } from './power-up.js';
import { type RegisterName, registers, registersFor } from './registers.js';

export type Ad9920aSerialPins = Readonly<Record<'sl' | 'sck' | 'sdata', Signal>>;

export interface Ad9920aDriverOptions extends SpiTiming {
  /** Whether successive addresses share a frame. The default is true. */
  readonly continuous?: boolean;
  /** The default is 0. */
  readonly clockIdle?: 0 | 1;
  /** The model's parameters, where they move a field. */
  readonly parameters?: Readonly<Record<string, number>>;
}

const SW_RST = registers.field('SW_RST').address;
/** tDH, which counts from SCK falling. */
const HOLD_PS = 10_000;

/** Programs an AD9920A through its serial port, at 10 MHz unless told otherwise. */
export class Ad9920aDriver extends RegisterDriver<RegisterName> {
  readonly #sim: Simulation;
  readonly #continuous: boolean;
  readonly #parameters: Readonly<Record<string, number>>;
  #fieldCount = 0;

  constructor(sim: Simulation, pins: Ad9920aSerialPins, options: Ad9920aDriverOptions = {}) {
    const { continuous = true, parameters: given, rate = '10 MHz', ...rest } = options;
    const parameters = resolveParameters(ad9920a, given);
    const dataSetup = (SECOND / hertz(rate)) * (1 - (rest.duty ?? 0.5)) - HOLD_PS;
    const bus = { select: pins.sl, clock: pins.sck, dataOut: pins.sdata };
    super(registersFor(parameters), new SpiDriver(sim, bus, { bitOrder: 'lsb-first', rate, dataSetup, ...rest }));
    this.#sim = sim;
    this.#continuous = continuous;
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
