// What the drivers and monitors of all buses share.
import { InputError } from '../../support/errors.js';
import { Random } from '../../support/random.js';
import { refuseUnknownOptions } from '../../verilator/options.js';
import { SimulationError } from '../errors.js';
import type { Net } from '../signal.js';
import type { Output } from '../signal-types.js';
import type { Simulation } from '../simulation.js';
import type { Queue } from '../sync.js';
import { PinFinder } from './pins.js';

export interface BusOptions {
  /** What the ports' names start with, such as `'s_axis'`. The default is nothing. */
  readonly prefix?: string;
  /** Takes each breach of the protocol: the signal, and what it did. Without it, the first fails the simulation. */
  readonly onBreach?: (signal: string, what: string) => void;
}

export interface ClockedBusOptions extends BusOptions {
  /** The default is the port `aclk`, `clk` or `clock`, with the prefix or else without. */
  readonly clock?: Output;
  /** While it is high, nothing is checked or recorded, and open transfers are forgotten. */
  readonly reset?: Output;
  /** The same, for a reset that is active low. */
  readonly resetN?: Output;
}

export interface StallOptions {
  /** The share of chances at which this side makes the other wait, from 0 to 0.99. The default is 0. */
  readonly backPressure?: number;
  /** For when it does. The default is a mix of the simulation's seed and the prefix. */
  readonly seed?: number;
}

export const CLOCK_OPTIONS = ['clock', 'reset', 'resetN'];
export const STALL_OPTIONS = ['backPressure', 'seed'];
const CLOCK_NAMES = ['aclk', 'clk', 'clock'];

/** Turns over every bit of signals that mean nothing for now, so that a design which still uses them shows it. */
export function spoil(signals: readonly (Net | undefined)[]): void {
  for (const signal of signals) {
    if (signal) signal.value = (signal.signed ? BigInt.asIntN : BigInt.asUintN)(signal.width, ~BigInt(signal.value));
  }
}

/** One driver's or monitor's view of a bus. */
export class Bus {
  readonly pins: PinFinder;
  readonly #options: ClockedBusOptions & StallOptions;
  readonly #random: Random;
  #clock: Output | undefined;

  constructor(
    readonly who: string,
    readonly sim: Simulation,
    ports: object,
    options: ClockedBusOptions & StallOptions,
    ownOptions: readonly string[],
  ) {
    refuseUnknownOptions(who, options, ['prefix', 'onBreach', ...ownOptions]);
    const { prefix = '', backPressure = 0 } = options;
    if (!(backPressure >= 0 && backPressure <= 0.99)) {
      throw new InputError(`${who}: backPressure must be from 0 to 0.99, not ${backPressure}`);
    }
    this.pins = new PinFinder(who, ports, prefix);
    this.#options = options;
    // Two buses that stalled in step would hide what back-pressure is to show.
    const ownSeed = [...`${who}${prefix}`].reduce(
      (seed, letter) => Math.imul(seed, 31) + letter.charCodeAt(0),
      sim.seed,
    );
    this.#random = new Random(options.seed ?? ownSeed);
  }

  get clock(): Output {
    this.#clock ??= this.#options.clock ?? this.#findClock();
    return this.#clock;
  }

  /** At the clock edge that has just come. */
  get inReset(): boolean {
    const { reset, resetN } = this.#options;
    return Boolean(reset?.sampled) || resetN?.sampled === 0;
  }

  /** Draws whether to make the other side wait this time. */
  stalls(): boolean {
    return this.#random.chance(this.#options.backPressure ?? 0);
  }

  breach(signal: { readonly name: string }, what: string): void {
    if (this.#options.onBreach) this.#options.onBreach(signal.name, what);
    else throw this.failure(`${signal.name} ${what}`);
  }

  failure(message: string): SimulationError {
    return new SimulationError('protocol', this.sim.now, message);
  }

  /** Waits for a clock edge at which `happened`. `before` runs ahead of each. */
  async clockUntil(happened: () => unknown, clocks: number, complaint: string, before?: () => void): Promise<void> {
    for (let waited = 0; waited < clocks; waited++) {
      before?.();
      await this.clock.rising();
      if (happened()) return;
    }
    throw new SimulationError('timeout', this.sim.now, `${complaint} for ${clocks} clocks (option 'timeoutClocks')`);
  }

  #findClock(): Output {
    const { pins } = this;
    const own = pins.all(CLOCK_NAMES);
    const found = own.length > 0 ? own : pins.all(CLOCK_NAMES, '');
    if (found.length === 1) return found[0] as Output;
    throw new InputError(`${this.who} cannot tell which port is the bus's clock: give the option 'clock'`);
  }
}

/** Keeps what a monitor has seen. */
export class Recorder<Transfer> {
  /** Every transfer that has ended. */
  readonly transfers: Transfer[] = [];
  readonly #unread: Queue<Transfer>;
  readonly #task: { cancel(): void };

  protected constructor(sim: Simulation, name: string, watch: (record: (transfer: Transfer) => void) => Promise<void>) {
    this.#unread = sim.queue(name);
    const record = (transfer: Transfer): void => {
      this.transfers.push(transfer);
      this.#unread.put(transfer);
    };
    this.#task = sim.start(() => watch(record), name);
  }

  /** The oldest transfer that `next` has not yet given; waits for one if need be. */
  next(): Promise<Transfer> {
    return this.#unread.get();
  }

  stop(): void {
    this.#task.cancel();
  }
}
