import { InputError } from '../../support/errors.js';
import { formatTime, NS } from '../../wave/time.js';
import type { Simulation } from '../simulation.js';
import { Bus, type BusOptions, Recorder } from './bus.js';
import { OpenDrainLine } from './open-drain.js';

/** From a start to the next stop or repeated start. */
export interface I2cTransfer {
  /** Of 7 bits. */
  readonly address: number;
  readonly kind: 'read' | 'write';
  readonly data: number[];
  /** Whether the address, and then each byte, was acknowledged. */
  readonly acknowledged: boolean[];
}

/** Least times in nanoseconds, from the I2C-bus specification, UM10204. */
const MODES = {
  standard: { low: 4700, high: 4000, setup: 250 },
  fast: { low: 1300, high: 600, setup: 100 },
  'fast-plus': { low: 500, high: 260, setup: 50 },
} as const;

export interface I2cMonitorOptions extends BusOptions {
  /** Checks SCL's low and high times and the data's setup time against this mode's. By default no time is checked. */
  readonly mode?: 'standard' | 'fast' | 'fast-plus';
}

export interface I2cLines {
  readonly scl: OpenDrainLine;
  readonly sda: OpenDrainLine;
}

export const linesOf = (bus: Bus): I2cLines => ({
  scl: OpenDrainLine.find(bus, 'scl'),
  sda: OpenDrainLine.find(bus, 'sda'),
});

interface Listener {
  record?(transfer: I2cTransfer): void;
  /** SCL has fallen after this many bits of a byte; the 9th counts as 0 of the next. The byte is in `transfer` from 8. */
  clockFell?(bits: number, transfer?: I2cTransfer): void;
}

export async function watchI2c(
  bus: Bus,
  lines: I2cLines,
  mode: I2cMonitorOptions['mode'],
  listener: Listener,
): Promise<void> {
  const { sim } = bus;
  const [scl, sda] = [lines.scl.level, lines.sda.level];
  if (mode && !Object.hasOwn(MODES, mode))
    throw new InputError(`${bus.who}: 'mode' must be one of ${Object.keys(MODES).join(', ')}`);
  const { low = 0, high = 0, setup = 0 } = mode ? MODES[mode] : {};
  const atLeast = (signal: typeof scl, what: string, sincePs: number, leastNs: number): void => {
    if (sim.now - sincePs >= leastNs * NS) return;
    bus.breach(signal, `${what} for ${formatTime(sim.now - sincePs)}; ${mode} mode needs ${formatTime(leastNs * NS)}`);
  };
  let [clock, data, clockPs, dataPs] = [scl.value, sda.value, sim.now, sim.now];
  let [started, bits, byte] = [false, 0, 0];
  let transfer: I2cTransfer | undefined;
  for (;;) {
    await sim.first(scl.changed(), sda.changed());
    const [clockMoved, dataMoved] = [scl.value !== clock, sda.value !== data];
    [clock, data] = [scl.value, sda.value];
    if (dataMoved) dataPs = sim.now;
    if (dataMoved && clock && !clockMoved) {
      // The clock's rise before a stop or a repeated start was counted as a bit.
      if (started && bits > 1)
        bus.breach(sda, `${data ? 'rose' : 'fell'} while ${scl.name} was high, in the middle of a byte`);
      if (transfer) listener.record?.(transfer);
      [started, bits, transfer] = [!data, 0, undefined];
    }
    if (!clockMoved) continue;
    if (started) atLeast(scl, clock ? 'was low' : 'was high', clockPs, clock ? low : bits || transfer ? high : 0);
    clockPs = sim.now;
    if (!started) continue;
    if (!clock) {
      listener.clockFell?.(bits, transfer);
      continue;
    }
    atLeast(sda, `was steady before ${scl.name} rose`, dataPs, setup);
    if (++bits <= 8) byte = ((byte << 1) | Number(data)) & 0xff;
    if (bits === 8 && transfer) transfer.data.push(byte);
    else if (bits === 8)
      transfer = { address: byte >> 1, kind: byte & 1 ? 'read' : 'write', data: [], acknowledged: [] };
    else if (bits === 9) transfer?.acknowledged.push(!data);
    bits %= 9;
  }
}

/** Records I2C. It checks that starts and stops come between bytes. */
export class I2cMonitor extends Recorder<I2cTransfer> {
  constructor(sim: Simulation, ports: object, options: I2cMonitorOptions = {}) {
    const bus = new Bus('I2cMonitor', sim, ports, options, ['mode']);
    const lines = linesOf(bus);
    super(sim, `transfers on ${lines.sda.level.name}`, (record) => watchI2c(bus, lines, options.mode, { record }));
  }
}
