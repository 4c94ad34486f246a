import { InputError } from '../../support/errors.js';
import { formatTime, SECOND } from '../../wave/time.js';
import type { Net } from '../signal.js';
import type { Simulation } from '../simulation.js';
import type { Lock } from '../sync.js';
import { Bus, type BusOptions, Recorder, STALL_OPTIONS, type StallOptions } from './bus.js';

export interface UartOptions extends BusOptions {
  /** Bits a second. The default is 115,200. */
  readonly baud?: number;
  /** From 5 to 9. The default is 8. */
  readonly dataBits?: number;
  /** The default is `'none'`. */
  readonly parity?: 'none' | 'even' | 'odd';
  /** The default is 1. */
  readonly stopBits?: 1 | 2;
}

interface UartMonitorOptions extends UartOptions {
  /** By how much the sender's rate may be off. The default is 0.03. */
  readonly tolerance?: number;
}

const FORMAT_OPTIONS = ['baud', 'dataBits', 'parity', 'stopBits'];
/** Of a bit: a sender that divides its clock unevenly moves single edges by a little. */
const EDGE_JITTER = 0.125;

class Format {
  readonly bitPs: number;
  readonly dataBits: number;
  readonly #parity: string;
  readonly #stopBits: number;

  constructor(who: string, { baud = 115_200, dataBits = 8, parity = 'none', stopBits = 1 }: UartOptions) {
    const need = (met: boolean, name: string, wanted: string): void => {
      if (!met) throw new InputError(`${who}: '${name}' must be ${wanted}`);
    };
    need(typeof baud === 'number' && baud > 0 && baud <= 1e10, 'baud', 'a number of bits a second');
    need([5, 6, 7, 8, 9].includes(dataBits), 'dataBits', 'from 5 to 9');
    need(['none', 'even', 'odd'].includes(parity), 'parity', "'none', 'even' or 'odd'");
    need(stopBits === 1 || stopBits === 2, 'stopBits', '1 or 2');
    [this.bitPs, this.dataBits, this.#parity, this.#stopBits] = [SECOND / baud, dataBits, parity, stopBits];
  }

  /** From the start bit to the last stop bit. */
  levelsOf(word: number): number[] {
    if (!Number.isInteger(word) || word < 0 || word >= 2 ** this.dataBits) {
      throw new RangeError(`A UART word of ${this.dataBits} bits cannot be ${word}`);
    }
    const data = Array.from({ length: this.dataBits }, (_, bit) => (word >> bit) & 1);
    const parity =
      this.#parity === 'none' ? [] : [data.reduce((sum, bit) => sum ^ bit, Number(this.#parity === 'odd'))];
    return [0, ...data, ...parity, ...Array<number>(this.#stopBits).fill(1)];
  }

  nameOfBit(index: number): string {
    if (index === 0) return 'start bit';
    return index === this.dataBits + 1 && this.#parity !== 'none' ? 'parity bit' : 'stop bit';
  }
}

/** Sends to the design's `rx` or `rxd`. Its `backPressure` leaves idle bits between words. */
export class UartDriver {
  readonly #bus: Bus;
  readonly #line: Net;
  readonly #format: Format;
  readonly #lock: Lock;
  /** A receiver must see the line idle before the first start bit. */
  #idleUntilPs: number;

  constructor(sim: Simulation, ports: object, options: UartOptions & StallOptions = {}) {
    this.#bus = new Bus('UartDriver', sim, ports, options, [...FORMAT_OPTIONS, ...STALL_OPTIONS]);
    this.#line = this.#bus.pins.required('rx', 'rxd');
    this.#format = new Format('UartDriver', options);
    this.#lock = sim.lock(`the UART on ${this.#line.name}`);
    this.#idleUntilPs = sim.now + (this.#line.value ? 0 : this.#format.levelsOf(0).length + 1) * this.#format.bitPs;
    this.#line.value = 1;
  }

  /** Text goes as UTF-8. It returns at the end of the last stop bit. */
  send(words: string | ArrayLike<number>): Promise<void> {
    const bus = this.#bus;
    const frames = Array.from(typeof words === 'string' ? Buffer.from(words) : words, (word) =>
      this.#format.levelsOf(word),
    );
    return this.#lock.hold(async () => {
      let atPs = Math.max(bus.sim.now, this.#idleUntilPs);
      const reach = (): Promise<void> => bus.sim.wait(Math.round(atPs) - bus.sim.now);
      for (const levels of frames) {
        while (bus.stalls()) atPs += this.#format.bitPs;
        for (const level of levels) {
          await reach();
          this.#line.value = level;
          atPs += this.#format.bitPs;
        }
      }
      await reach();
    });
  }
}

async function watch(
  bus: Bus,
  line: Net,
  format: Format,
  tolerance: number,
  record: (word: number) => void,
): Promise<void> {
  const { sim } = bus;
  const { bitPs } = format;
  const { length } = format.levelsOf(0);
  const slackPs = (bits: number): number => (EDGE_JITTER + tolerance * bits) * bitPs;
  /** The earliest end of the last word, counted from its last edge so that a short stop bit shows. */
  let endPs = 0;
  const noteEdge = (bit: number): void => {
    endPs = sim.now + (length - bit) * bitPs - slackPs(length - bit);
  };
  for (;;) {
    await line.falling();
    if (sim.now < endPs) bus.breach(line, 'starts a word before the stop bit has ended');
    const startPs = sim.now;
    noteEdge(0);
    const levels: number[] = [];
    while (levels.length < length) {
      const middlePs = Math.round(startPs + (levels.length + 0.5) * bitPs);
      const offPs = (): number => sim.now - startPs - levels.length * bitPs;
      if ((await sim.first(sim.wait(middlePs - sim.now), line.changed())).index === 0) levels.push(Number(line.value));
      else if (levels.length === 0 || Math.abs(offPs()) > slackPs(levels.length)) {
        const when = `${formatTime(sim.now - startPs)} into a word`;
        bus.breach(
          line,
          `changed ${when}, which is no multiple of the bit's ${formatTime(Math.round(bitPs))}. Check the baud rate`,
        );
      } else noteEdge(levels.length);
    }
    const word = levels.slice(1, 1 + format.dataBits).reduce((sum, level, bit) => sum + (level << bit), 0);
    const wrong = format.levelsOf(word).findIndex((level, index) => level !== levels[index]);
    if (wrong < 0) record(word);
    else bus.breach(line, `has a wrong ${format.nameOfBit(wrong)} in the word 0x${word.toString(16)}`);
  }
}

/** Records the words on the design's `tx` or `txd`. It checks the start, parity and stop bits, and the time of each edge. */
export class UartMonitor extends Recorder<number> {
  constructor(sim: Simulation, ports: object, options: UartMonitorOptions = {}) {
    const bus = new Bus('UartMonitor', sim, ports, options, [...FORMAT_OPTIONS, 'tolerance']);
    const [line, format] = [bus.pins.required('tx', 'txd'), new Format('UartMonitor', options)];
    super(sim, `words on ${line.name}`, (record) => watch(bus, line, format, options.tolerance ?? 0.03, record));
  }
}
