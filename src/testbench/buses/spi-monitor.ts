import { refuseUnknownOptions } from '../../verilator/options.js';
import type { Output } from '../signal-types.js';
import type { Simulation } from '../simulation.js';
import { Recorder } from './bus.js';
import { completeFormat, FORMAT_NAMES, joinBits, type SpiFormat, type SpiTransfer } from './spi-format.js';

/** Named from the master's side. */
interface SpiMonitorPins {
  readonly select: Output;
  readonly clock: Output;
  readonly dataOut: Output;
  readonly dataIn?: Output;
}

/** Records the frames on an SPI or three-wire bus, whoever drives it. */
export class SpiMonitor extends Recorder<SpiTransfer> {
  constructor(sim: Simulation, pins: SpiMonitorPins, format: SpiFormat = {}) {
    refuseUnknownOptions('SpiMonitor', format, FORMAT_NAMES);
    const complete = completeFormat(format);
    super(sim, `SPI frames on ${pins.select.name}`, (record) => watch(sim, pins, complete, record));
  }
}

async function watch(
  sim: Simulation,
  pins: SpiMonitorPins,
  format: Required<SpiFormat>,
  record: (transfer: SpiTransfer) => void,
): Promise<void> {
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
    record({
      startPs,
      endPs: sim.now,
      bits: out.length,
      sent: joinBits(out, bitOrder),
      received: joinBits(back, bitOrder),
    });
  }
}
