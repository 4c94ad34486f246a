import { InputError } from '../../support/errors.js';
import { type Frequency, hertz, MS, SECOND, US } from '../../wave/time.js';
import type { Simulation } from '../simulation.js';
import type { Lock } from '../sync.js';
import { Bus, type BusOptions, Recorder, STALL_OPTIONS, type StallOptions } from './bus.js';
import { type I2cLines, type I2cMonitorOptions, type I2cTransfer, linesOf, watchI2c } from './i2c-monitor.js';

interface I2cDriverOptions extends BusOptions, StallOptions {
  /** The default is 100 kHz. */
  readonly rate?: Frequency;
}

interface I2cMemoryOptions extends I2cMonitorOptions, StallOptions {
  /** Of 7 bits. */
  readonly address: number;
  /** How many bytes at the start of a write set the pointer, the highest first: 0, 1 or 2. The default is 1. */
  readonly pointerBytes?: number;
}

/** Meets the least low and high times of all three modes. */
const LOW_SHARE = 0.55;
const LONGEST_STRETCH_PS = 100 * MS;
const STRETCH_PS = 20 * US;

function checkRange(what: string, value: number, most: number): number {
  if (Number.isInteger(value) && value >= 0 && value <= most) return value;
  throw new InputError(`An I2C ${what} must be from 0 to ${most}, not ${value}`);
}

/** The controller of an I2C bus, with the monitor's checks. Its `backPressure` makes some clocks' low times longer. */
export class I2cDriver {
  readonly #bus: Bus;
  readonly #lines: I2cLines;
  readonly #periodPs: number;
  readonly #lock: Lock;

  constructor(sim: Simulation, ports: object, options: I2cDriverOptions = {}) {
    this.#bus = new Bus('I2cDriver', sim, ports, options, [...STALL_OPTIONS, 'rate']);
    this.#lines = linesOf(this.#bus);
    this.#periodPs = SECOND / hertz(options.rate ?? 100e3);
    const { name } = this.#lines.sda.level;
    this.#lock = sim.lock(`the I2C bus on ${name}`);
    sim.start(() => watchI2c(this.#bus, this.#lines, undefined, {}), `checks of ${name}`);
  }

  /** Throws if the address or a byte is not acknowledged. */
  write(address: number, bytes: ArrayLike<number>): Promise<void> {
    return this.#untilStop(() => this.#send(address, 0, bytes));
  }

  /** `first` is written before a repeated start: usually a register's number. */
  read(address: number, count: number, first: ArrayLike<number> = []): Promise<number[]> {
    if (!Number.isInteger(count) || count < 1) throw new InputError(`An I2C read needs 1 byte or more, not ${count}`);
    return this.#untilStop(async () => {
      if (first.length > 0) await this.#send(address, 0, first);
      await this.#send(address, 1, []);
      const bytes: number[] = [];
      while (bytes.length < count) {
        let byte = 0;
        for (let bit = 0; bit < 8; bit++) byte = (byte << 1) | (await this.#clock(1));
        await this.#sendBit(Number(bytes.push(byte) === count));
      }
      return bytes;
    });
  }

  /** Whether anything acknowledges this address. */
  probe(address: number): Promise<boolean> {
    return this.#untilStop(() => this.#start(address, 0));
  }

  #untilStop<T>(work: () => Promise<T>): Promise<T> {
    const stop = async (): Promise<void> => {
      if (this.#lines.scl.level.value === 0) await this.#clock(0, 1);
    };
    return this.#lock.hold(async () => {
      const result = await work().catch(async (error: unknown) => {
        // After a refusal the bus is left free, so that a test can go on.
        await stop().catch(() => undefined);
        throw error;
      });
      await stop();
      return result;
    });
  }

  async #send(address: number, reads: number, bytes: ArrayLike<number>): Promise<void> {
    const name = `0x${address.toString(16)}`;
    if (!(await this.#start(address, reads))) throw this.#bus.failure(`nothing acknowledged the I2C address ${name}`);
    for (const [index, byte] of Array.from(bytes).entries()) {
      if (!(await this.#sendByte(checkRange('byte', byte, 255))))
        throw this.#bus.failure(`${name} did not acknowledge byte ${index}`);
    }
  }

  async #start(address: number, reads: number): Promise<boolean> {
    const byte = (checkRange('address', address, 127) << 1) | reads;
    await this.#clock(1, 0);
    return this.#sendByte(byte);
  }

  async #sendByte(byte: number): Promise<boolean> {
    for (let bit = 7; bit >= 0; bit--) await this.#sendBit((byte >> bit) & 1);
    return (await this.#clock(1)) === 0;
  }

  async #sendBit(level: number): Promise<void> {
    if ((await this.#clock(level)) !== level)
      this.#bus.breach(this.#lines.sda.level, 'is held low while the controller sends a 1');
  }

  /** One clock with SDA at `level`; gives what SDA was. With `then`, SDA moves while SCL is high: a start or a stop. */
  async #clock(level: number, then?: number): Promise<number> {
    const [bus, { scl, sda }] = [this.#bus, this.#lines];
    const pause = (periods: number): Promise<void> => bus.sim.wait(Math.round(periods * this.#periodPs));
    await pause(LOW_SHARE / 2);
    sda.drive(this, level);
    await pause(LOW_SHARE / 2 + Number(bus.stalls()));
    scl.drive(this, 1);
    await bus.sim.timeout(scl.level.until(1), LONGEST_STRETCH_PS);
    await pause(then === undefined ? 1 - LOW_SHARE : LOW_SHARE);
    const seen = Number(sda.level.value);
    if (then !== undefined) {
      sda.drive(this, then);
      await pause(LOW_SHARE);
      if (seen !== level || sda.level.value !== then)
        bus.breach(sda.level, `is held low, so there is no ${then ? 'stop' : 'start'}`);
    }
    if (then !== 1) scl.drive(this, 0);
    await bus.sim.settle();
    return seen;
  }
}

/** A monitor that also answers a design's controller, as a chip with registers does. Its `backPressure` stretches the clock. */
export class I2cMemory extends Recorder<I2cTransfer> {
  /** Each byte that is read or written moves the pointer on by one. */
  readonly bytes: Uint8Array;

  constructor(sim: Simulation, ports: object, options: I2cMemoryOptions) {
    const bus = new Bus('I2cMemory', sim, ports, options ?? {}, [...STALL_OPTIONS, 'mode', 'address', 'pointerBytes']);
    const address = checkRange('address', options?.address, 127);
    const pointerBytes = checkRange('pointer, in bytes,', options.pointerBytes ?? 1, 2);
    const lines = linesOf(bus);
    const bytes = new Uint8Array(256 ** Math.max(1, pointerBytes));
    let [pointer, sending] = [0, 0];
    const advance = (): number => pointer++ % bytes.length;
    const nextLevel = (bits: number, { kind, data, acknowledged }: I2cTransfer): number => {
      if (kind === 'read' && acknowledged.length > 0) {
        if (bits === 8 || acknowledged.includes(false)) return 1;
        if (bits === 0) sending = bytes[advance()];
        return (sending >> (7 - bits)) & 1;
      }
      if (bits !== 8) return 1;
      if (data.length > pointerBytes) bytes[advance()] = data[data.length - 1];
      else if (data.length > 0) pointer = data.reduce((sum, byte) => 256 * sum + byte);
      return 0;
    };
    const stretch = async (): Promise<void> => {
      lines.scl.drive(bus, 0);
      await sim.wait(STRETCH_PS);
      lines.scl.drive(bus, 1);
    };
    const clockFell = (bits: number, transfer?: I2cTransfer): void => {
      if (transfer?.address !== address) return;
      lines.sda.drive(bus, nextLevel(bits, transfer));
      if (bits === 0 && bus.stalls()) sim.start(stretch);
    };
    super(sim, `transfers on ${lines.sda.level.name}`, (record) =>
      watchI2c(bus, lines, options.mode, { record, clockFell }),
    );
    this.bytes = bytes;
  }
}
