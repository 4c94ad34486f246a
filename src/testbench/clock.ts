import { InputError } from '../support/errors.js';
import { refuseUnknownOptions } from '../verilator/options.js';
import { type Duration, exactPicoseconds, type Frequency, hertz, SECOND } from '../wave/time.js';
import { ForceableNet } from './forceable.js';
import { InoutNet } from './inout.js';
import { START_CLOCK, STOP_CLOCK } from './native.js';
import type { Net } from './signal.js';

export interface ClockOptions {
  /** Give this or `period`. */
  readonly frequency?: Frequency;
  readonly period?: Duration;
  /** The part of the period that is high. The default is 0.5. */
  readonly duty?: number;
  /** Delays every edge: a time, or an angle such as '90 deg'. */
  readonly phase?: Duration;
  /** Begins with the high part of the period, and not with the low. */
  readonly startHigh?: boolean;
}

export interface Clock {
  /** Not rounded. */
  readonly periodPs: number;
  readonly running: boolean;
  /** Holds the present level. The signal can then be written. */
  stop(): void;
  /** Goes on from the present level, which lasts for its full time from now. */
  start(): void;
}

const OPTION_NAMES = ['frequency', 'period', 'duty', 'phase', 'startHigh'];

function optionsOf(rate: Frequency | ClockOptions): ClockOptions {
  if (typeof rate === 'object') return rate;
  return typeof rate === 'string' && /[\d\s](?:[fpnuµμm]?s|min)\s*$/.test(rate)
    ? { period: rate }
    : { frequency: rate };
}

function phaseOf(phase: Duration, periodPs: number): number {
  const degrees = /^(\d+\.?\d*)\s*(?:deg|°)$/.exec(String(phase))?.[1];
  return degrees ? (periodPs * Number(degrees)) / 360 : exactPicoseconds(phase);
}

export class NativeClock implements Clock {
  readonly periodPs: number;
  running = false;
  readonly #net: Net;
  /** What the kernel toggles: for an inout, the testbench's driver. */
  readonly #driven: Net;
  readonly #lowPs: number;
  readonly #highPs: number;

  constructor(net: Net, rate: Frequency | ClockOptions) {
    const options = optionsOf(rate);
    refuseUnknownOptions('sim.clock', options, OPTION_NAMES);
    const { frequency, period, duty = 0.5, phase = 0, startHigh = false } = options;
    const what = `The clock on ${net.name}`;
    if (net.width !== 1) throw new InputError(`${what} needs one bit, not ${net.width}: use ${net.name}.bit(index)`);
    if ((frequency === undefined) === (period === undefined))
      throw new InputError(`${what} needs a frequency or a period, and not both`);
    if (!(duty > 0 && duty < 1)) throw new InputError(`${what} needs a duty between 0 and 1, not ${duty}`);
    this.periodPs = exactPicoseconds(period ?? SECOND / hertz(frequency as Frequency));
    this.#highPs = this.periodPs * duty;
    this.#lowPs = this.periodPs - this.#highPs;
    if (Math.min(this.#highPs, this.#lowPs) < 1)
      throw new InputError(`${what} would be high or low for less than 1 ps`);
    this.#net = net;
    this.#driven = net instanceof InoutNet ? net.pad.drive : net instanceof ForceableNet ? net.own : net;
    this.#run(Number(startHigh), phaseOf(phase, this.periodPs));
  }

  start(): void {
    if (!this.running) this.#run(Math.abs(Number(this.#driven.value)), 0);
  }

  stop(): void {
    if (!this.running) return;
    this.#net.scheduler.kernel.queue(STOP_CLOCK, ...this.#bit());
    this.running = this.#net.clocked = false;
  }

  #run(level: number, delayPs: number): void {
    const net = this.#net;
    if (net.clocked) throw new Error(`${net.name} already has a running clock: stop that one first`);
    net.value = net.signed ? -level : level;
    const firstEdgeIn = delayPs + (level ? this.#highPs : this.#lowPs);
    net.scheduler.kernel.queue(START_CLOCK, ...this.#bit(), level, firstEdgeIn, this.#lowPs, this.#highPs);
    this.running = net.clocked = true;
  }

  #bit(): [byte: number, mask: number] {
    const { offset } = this.#driven.place;
    return [Math.floor(offset / 8), 1 << (offset % 8)];
  }
}
