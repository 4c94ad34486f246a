import { InputError } from '../../support/errors.js';
import { refuseUnknownOptions } from '../../verilator/options.js';
import { type Duration, exactPicoseconds, type Frequency, hertz, SECOND } from '../../wave/time.js';
import type { Inout, Output, Signal, Value } from '../signal-types.js';
import type { Simulation } from '../simulation.js';
import type { Lock } from '../sync.js';
import { completeFormat, FORMAT_NAMES, joinBits, type SpiFormat, type SpiTransfer, splitBits } from './spi-format.js';

export { SpiMonitor } from './spi-monitor.js';

interface SpiPins {
  readonly select: Signal;
  readonly clock: Signal;
  /** Driven by the master. On a three-wire bus, the shared inout line. */
  readonly dataOut: Signal;
  /** Read by the master. Without it, `dataOut` is read. */
  readonly dataIn?: Output;
}

/** Each can be set for the driver, and again for one transfer. */
export interface SpiTiming {
  /** The default is 1 MHz. */
  readonly rate?: Frequency;
  /** The part of the period that the clock is high. The default is 0.5. */
  readonly duty?: number;
  /** From select becoming active to the first clock edge. The default is half a period. */
  readonly selectSetup?: Duration;
  /** From the last clock edge to select becoming inactive. The default is half a period. */
  readonly selectHold?: Duration;
  /** How long select then stays inactive before the transfer returns. The default is one period. */
  readonly gap?: Duration;
  /** From a change of data to the edge that samples it. By default data changes on the clock's other edge. */
  readonly dataSetup?: Duration;
}

interface SpiTransferOptions extends SpiTiming {
  /** On a three-wire bus, the number of bits to send before the line is released for the answer. */
  readonly releaseFrom?: number;
  /** The edge on which the answer is read. The default is the format's sampling edge. */
  readonly readOn?: 'rising' | 'falling';
}

const TIMING_NAMES = ['rate', 'duty', 'selectSetup', 'selectHold', 'gap', 'dataSetup'];

type Action = readonly [timePs: number, act: () => void];

/** The master of an SPI or three-wire bus. Transfers from several tasks take turns. */
export class SpiDriver {
  readonly #sim: Simulation;
  readonly #pins: SpiPins;
  readonly #format: Required<SpiFormat>;
  readonly #timing: SpiTiming;
  readonly #lock: Lock;
  /** When select was last forced to its idle level, outside the plan of a transfer. */
  #forcedIdleAt = -1;

  /** Puts select and clock at their idle levels. */
  constructor(sim: Simulation, pins: SpiPins, options: SpiFormat & SpiTiming = {}) {
    refuseUnknownOptions('SpiDriver', options, [...FORMAT_NAMES, ...TIMING_NAMES]);
    this.#sim = sim;
    this.#pins = pins;
    this.#format = completeFormat(options);
    this.#timing = options;
    this.#lock = sim.lock(`the SPI bus on ${pins.select.name}`);
    this.#idle();
  }

  /** Sends `value` as one frame of `bits` bits. */
  async transfer(value: Value, bits: number, options: SpiTransferOptions = {}): Promise<SpiTransfer> {
    return this.transferBits(splitBits(value, bits, this.#format.bitOrder), options);
  }

  /** Sends one frame, given as zeros and ones in the order in which they go on the wire. */
  async transferBits(levels: readonly number[], options: SpiTransferOptions = {}): Promise<SpiTransfer> {
    refuseUnknownOptions('SpiDriver.transfer', options, [...TIMING_NAMES, 'releaseFrom', 'readOn']);
    const sim = this.#sim;
    const answer: number[] = [];
    const { actions, deselectAt, doneAt } = this.#plan(levels, { ...this.#timing, ...options }, answer);
    return this.#lock.hold(async () => {
      // Otherwise select would have no edge.
      if (this.#forcedIdleAt === sim.now) await sim.wait(Math.round(doneAt - deselectAt));
      // Data may have to be set up before select.
      const origin = sim.now - Math.round(actions[0][0]);
      const at = (timePs: number): number => origin + Math.round(timePs);
      try {
        for (const [timePs, act] of actions) {
          if (at(timePs) > sim.now) await sim.wait(at(timePs) - sim.now);
          act();
        }
      } finally {
        this.#idle();
      }
      await sim.wait(at(doneAt) - sim.now);
      const [sent, received] = [levels, answer].map((bits) => joinBits(bits, this.#format.bitOrder));
      return { startPs: origin, endPs: at(deselectAt), bits: levels.length, sent, received };
    });
  }

  #idle(): void {
    if (this.#pins.select.value === this.#format.selectActive) this.#forcedIdleAt = this.#sim.now;
    this.#pins.select.value = 1 - this.#format.selectActive;
    this.#pins.clock.value = this.#format.clockIdle;
  }

  #plan(
    levels: readonly number[],
    options: SpiTransferOptions,
    answer: number[],
  ): { actions: Action[]; deselectAt: number; doneAt: number } {
    const { select, clock, dataOut, dataIn = dataOut } = this.#pins;
    const { selectActive, clockIdle, sampleOn } = this.#format;
    const { rate = 1e6, duty = 0.5, releaseFrom = levels.length, readOn = sampleOn } = options;
    if (!(duty > 0 && duty < 1)) throw new InputError(`SpiDriver: the duty must be between 0 and 1, not ${duty}`);
    const period = SECOND / hertz(rate);
    const active = period * (clockIdle ? 1 - duty : duty);
    const isLeading = (edge: string): boolean => (edge === 'rising') === (clockIdle === 0);
    const selectSetup = exactPicoseconds(options.selectSetup ?? period / 2);
    const dataSetup = exactPicoseconds(options.dataSetup ?? (isLeading(sampleOn) ? period - active : active));
    if (dataSetup >= period) throw new InputError('SpiDriver: dataSetup must be shorter than the clock period');

    const drive = (signal: Signal, level: number) => (): void => {
      signal.value = level;
    };
    const actions: Action[] = [[0, drive(select, selectActive)]];
    for (const [index, level] of levels.entries()) {
      const leading = selectSetup + index * period;
      const edgeTime = (edge: string): number => (isLeading(edge) ? leading : leading + active);
      const setUpAt = edgeTime(sampleOn) - dataSetup;
      if (index < releaseFrom) actions.push([setUpAt, drive(dataOut, level)]);
      else if (index === releaseFrom) actions.push([setUpAt, () => (dataOut as Inout).release()]);
      actions.push([edgeTime(readOn), () => answer.push(dataIn.sampled)]);
      actions.push([leading, drive(clock, 1 - clockIdle)], [leading + active, drive(clock, clockIdle)]);
    }
    const lastEdge = selectSetup + (levels.length > 0 ? (levels.length - 1) * period + active : 0);
    const deselectAt = lastEdge + exactPicoseconds(options.selectHold ?? period / 2);
    actions.push([deselectAt, drive(select, 1 - selectActive)]);
    actions.sort(([a], [b]) => a - b);
    return { actions, deselectAt, doneAt: deselectAt + exactPicoseconds(options.gap ?? period) };
  }
}
