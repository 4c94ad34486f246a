// Wishbone B4. A bus with a `stall` signal is pipelined, and any other is classic.
import { refuseUnknownOptions } from '../../verilator/options.js';
import type { Net } from '../signal.js';
import type { Value } from '../signal-types.js';
import type { Simulation } from '../simulation.js';
import type { Lock } from '../sync.js';
import {
  Bus,
  CLOCK_OPTIONS,
  type ClockedBusOptions,
  Recorder,
  STALL_OPTIONS,
  type StallOptions,
  spoil,
} from './bus.js';
import {
  type AccessOptions,
  allBytes,
  type BusDriverOptions,
  type BusTransfer,
  DEFAULT_TIMEOUT_CLOCKS,
  expectResponse,
  store,
} from './memory-map.js';

const RESPONSES = ['ack', 'err', 'rty'] as const;
type Response = (typeof RESPONSES)[number];
type Pins = Record<'cyc' | 'stb' | 'we' | 'adr' | 'ack' | 'writeData' | 'readData', Net> &
  Partial<Record<'sel' | 'stall' | 'err' | 'rty' | 'cti', Net>>;
type Request = Omit<BusTransfer, 'response'>;

function pinsOf({ pins }: Bus): Pins {
  const [cyc, stb, we, ack] = ['cyc', 'stb', 'we', 'ack'].map((name) => pins.required(name));
  const [sel, stall, err, rty, cti] = ['sel', 'stall', 'err', 'rty', 'cti'].map((name) => pins.optional(name));
  // `dat_i` is the write data of a slave and the read data of a master. Write data goes the way that `stb` does.
  const goesWithStb = (signal: Net): boolean => signal.variable.role === stb.variable.role;
  const both = pins.all(['dat', 'data']);
  const writeData = pins.optional('dat_w', 'wdata', 'dat_mosi') ?? both.find(goesWithStb) ?? pins.missing('dat_w');
  const readData =
    pins.optional('dat_r', 'rdata', 'dat_miso') ?? both.find((each) => !goesWithStb(each)) ?? pins.missing('dat_r');
  return { cyc, stb, we, ack, sel, stall, err, rty, cti, adr: pins.required('adr', 'addr'), writeData, readData };
}

const responseOf = (pins: Pins): Response | undefined => RESPONSES.find((name) => pins[name]?.sampled);

function requestOf({ cyc, stb, we, adr, sel, writeData }: Pins): Request | undefined {
  if (!cyc.sampled || !stb.sampled) return undefined;
  const [address, bytes] = [Number(adr.sampled), Number(sel?.sampled ?? allBytes(writeData))];
  return { kind: we.sampled ? 'write' : 'read', address, bytes, data: we.sampled ? writeData.sampled : 0 };
}

async function watch(bus: Bus, pins: Pins, record: (transfer: BusTransfer<Response>) => void): Promise<void> {
  const { cyc, stb, stall } = pins;
  const carriers = { kind: pins.we, address: pins.adr, bytes: pins.sel, data: pins.writeData };
  let open: Request[] = [];
  let waiting: Request | undefined;
  for (;;) {
    await bus.clock.rising();
    const [request, response] = [requestOf(pins), responseOf(pins)];
    if (bus.inReset || !cyc.sampled) {
      // A master may give up by dropping `cyc`, and the answer may be on its way just then.
      if (response && !bus.inReset && !waiting && open.length === 0)
        bus.breach(pins[response] as Net, 'is high with no request');
      [open, waiting] = [[], undefined];
      continue;
    }
    if (waiting && !request) bus.breach(stb, 'fell before the request was taken');
    for (const [key, signal] of Object.entries(carriers) as [keyof Request, Net][]) {
      if (waiting && request && request[key] !== waiting[key])
        bus.breach(signal, 'changed before the request was taken');
    }
    const isTaken = stall ? !stall.sampled : response;
    if (request && isTaken) open.push(request);
    waiting = isTaken ? undefined : request;
    if (!response) continue;
    const [signal, answered] = [pins[response] as Net, open.shift()];
    const second = RESPONSES.find((name) => name !== response && pins[name]?.sampled);
    if (second) bus.breach(signal, `is high together with ${pins[second]?.name}`);
    if (answered) record({ ...answered, ...(answered.kind === 'read' && { data: pins.readData.sampled }), response });
    // In a burst, a slave may answer ahead.
    else if (!pins.cti?.sampled) bus.breach(signal, 'is high with no request');
  }
}

/** Records Wishbone. It checks that a request stands until it is taken, and that each has one answer. */
export class WishboneMonitor extends Recorder<BusTransfer<Response>> {
  constructor(sim: Simulation, ports: object, options: ClockedBusOptions = {}) {
    const bus = new Bus('WishboneMonitor', sim, ports, options, CLOCK_OPTIONS);
    const pins = pinsOf(bus);
    super(sim, `transfers on ${pins.stb.name}`, (record) => watch(bus, pins, record));
  }
}

/** The master of a Wishbone bus, with the monitor's checks. An address goes on the pins as it is given. */
export class WishboneDriver {
  readonly #bus: Bus;
  readonly #pins: Pins;
  readonly #lock: Lock;
  readonly #timeout: number;

  constructor(sim: Simulation, ports: object, options: BusDriverOptions = {}) {
    this.#bus = new Bus('WishboneDriver', sim, ports, options, [...CLOCK_OPTIONS, ...STALL_OPTIONS, 'timeoutClocks']);
    this.#pins = pinsOf(this.#bus);
    const { cyc, stb } = this.#pins;
    cyc.value = stb.value = 0;
    this.#lock = sim.lock(stb.name);
    this.#timeout = options.timeoutClocks ?? DEFAULT_TIMEOUT_CLOCKS;
    sim.start(() => watch(this.#bus, this.#pins, () => undefined), `checks of ${stb.name}`);
  }

  async write(address: number, data: Value, options: AccessOptions<Response> = {}): Promise<void> {
    await this.#access('write', address, data, options);
  }

  read<T extends Value = number>(address: number, options: AccessOptions<Response> = {}): Promise<T> {
    return this.#access('read', address, 0, options) as Promise<T>;
  }

  #access(kind: Request['kind'], address: number, data: Value, options: AccessOptions<Response>): Promise<Value> {
    refuseUnknownOptions(`WishboneDriver.${kind}`, options, ['bytes', 'response']);
    const [bus, pins] = [this.#bus, this.#pins];
    const { cyc, stb, we, adr, sel, stall, writeData } = pins;
    if (options.bytes !== undefined && !sel) bus.pins.missing('sel');
    const answered = (): unknown => {
      if (stall?.sampled === 0 && !bus.inReset) stb.value = 0;
      return !bus.inReset && responseOf(pins);
    };
    return this.#lock.hold(async () => {
      // Half of the waits are inside the cycle, where a slave must still look at `stb`.
      for (let waits = 0; bus.stalls(); waits++) {
        cyc.value = waits % 2 === 0;
        await bus.clock.rising();
      }
      [adr.value, we.value, writeData.value] = [address, kind === 'write', data];
      if (sel) sel.value = options.bytes ?? 2 ** sel.width - 1;
      cyc.value = stb.value = 1;
      try {
        await bus.clockUntil(answered, this.#timeout, `${pins.ack.name} stayed low`);
      } finally {
        cyc.value = stb.value = 0;
        spoil([writeData]);
      }
      expectResponse(bus, kind, address, responseOf(pins) as Response, options.response ?? 'ack');
      return pins.readData.sampled;
    });
  }
}

async function serve(bus: Bus, pins: Pins, words: Map<number, Value>): Promise<void> {
  const { ack, stall, readData } = pins;
  for (;;) {
    await bus.clock.rising();
    const isFree = !bus.inReset && (stall ? !stall.sampled : !ack.sampled && !bus.stalls());
    const request = isFree ? requestOf(pins) : undefined;
    ack.value = request !== undefined;
    if (stall) stall.value = bus.stalls();
    if (request?.kind === 'write') store(words, request.address, request.data, request.bytes, readData);
    readData.value = (request?.kind === 'read' && words.get(request.address)) || 0;
  }
}

/** A monitor that also answers a design's Wishbone master, as a memory. */
export class WishboneMemory extends Recorder<BusTransfer<Response>> {
  /** By the address as it is on the pins. A word that is not here reads 0. */
  readonly words: Map<number, Value>;

  constructor(sim: Simulation, ports: object, options: ClockedBusOptions & StallOptions = {}) {
    const bus = new Bus('WishboneMemory', sim, ports, options, [...CLOCK_OPTIONS, ...STALL_OPTIONS]);
    const pins = pinsOf(bus);
    const words = new Map<number, Value>();
    super(sim, `transfers on ${pins.stb.name}`, async (record) => {
      await sim.all(
        () => watch(bus, pins, record),
        () => serve(bus, pins, words),
      );
    });
    this.words = words;
  }
}
