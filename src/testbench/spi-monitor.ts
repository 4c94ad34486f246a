import { refuseUnknownOptions } from '../verilator/options.js';
import type { Output } from './signal-types.js';
import type { Simulation } from './simulation.js';
import { completeFormat, FORMAT_NAMES, joinBits, type SpiFormat, type SpiTransfer } from './spi-format.js';
import type { Queue } from './sync.js';
import type { Task } from './task.js';

/** Named from the master's side. */
interface SpiMonitorPins {
  readonly select: Output;
  readonly clock: Output;
  readonly dataOut: Output;
  readonly dataIn?: Output;
}

/** Records the frames on an SPI or three-wire bus, whoever drives it. */
export class SpiMonitor {
  /** Every frame that has ended. */
  readonly transfers: SpiTransfer[] = [];
  readonly #unread: Queue<SpiTransfer>;
  readonly #task: Task;

  constructor(sim: Simulation, pins: SpiMonitorPins, format: SpiFormat = {}) {
    refuseUnknownOptions('SpiMonitor', format, FORMAT_NAMES);
    const complete = completeFormat(format);
    const name = `SPI frames on ${pins.select.name}`;
    this.#unread = sim.queue(name);
    this.#task = sim.start(() => this.#watch(sim, pins, complete), name);
  }

  /** The oldest frame that `next` has not yet given; waits for one if need be. */
  next(): Promise<SpiTransfer> {
    return this.#unread.get();
  }

  stop(): void {
    this.#task.cancel();
  }

  async #watch(sim: Simulation, pins: SpiMonitorPins, format: Required<SpiFormat>): Promise<void> {
    const { select, clock, dataOut, dataIn = dataOut } = pins;
    const { selectActive, sampleOn, bitOrder } = format;
    for (;;) {
      // A frame that is already under way, or a select that is active only because of power-on, is left out.
      await (selectActive ? select.rising() : select.falling());
      const startPs = sim.now;
      const out: number[] = [];
      const back: number[] = [];
      while ((await sim.first(clock[sampleOn](), select.until(1 - selectActive))).index === 0) {
        out.push(dataOut.sampled);
        back.push(dataIn.sampled);
      }
      const transfer = {
        startPs,
        endPs: sim.now,
        bits: out.length,
        sent: joinBits(out, bitOrder),
        received: joinBits(back, bitOrder),
      };
      this.transfers.push(transfer);
      this.#unread.put(transfer);
    }
  }
}
