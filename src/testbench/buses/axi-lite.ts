import { refuseUnknownOptions } from '../../verilator/options.js';
import type { Net } from '../signal.js';
import type { Value } from '../signal-types.js';
import type { Simulation } from '../simulation.js';
import type { Lock } from '../sync.js';
import { Bus, CLOCK_OPTIONS, type ClockedBusOptions, Recorder, STALL_OPTIONS, type StallOptions } from './bus.js';
import { Channel } from './channel.js';
import {
  type AccessOptions,
  allBytes,
  type BusDriverOptions,
  type BusTransfer,
  DEFAULT_TIMEOUT_CLOCKS,
  expectResponse,
  store,
} from './memory-map.js';

const RESPONSES = ['OKAY', 'EXOKAY', 'SLVERR', 'DECERR'] as const;
type Response = (typeof RESPONSES)[number];

interface Channels {
  readonly aw: Channel<'addr' | 'prot'>;
  readonly w: Channel<'data' | 'strb'>;
  readonly b: Channel<'resp'>;
  readonly ar: Channel<'addr' | 'prot'>;
  readonly r: Channel<'data' | 'resp'>;
  readonly data: Net;
}

function channelsOf(bus: Bus): Channels {
  const { pins } = bus;
  const channel = <Key extends string>(name: string, ...keys: Key[]): Channel<Key> => {
    const find = (key: string): Net | undefined =>
      pins[key === 'addr' || key === 'data' ? 'required' : 'optional'](name + key);
    const payload = Object.fromEntries(keys.map((key) => [key, find(key)])) as Channel<Key>['payload'];
    return new Channel(bus, pins.required(`${name}valid`), pins.required(`${name}ready`), payload);
  };
  const [aw, w, b] = [channel('aw', 'addr', 'prot'), channel('w', 'data', 'strb'), channel('b', 'resp')];
  return { aw, w, b, ar: channel('ar', 'addr', 'prot'), r: channel('r', 'data', 'resp'), data: pins.required('wdata') };
}

const bytesOf = ({ w, data }: Channels, strb: Value): number => (w.payload.strb ? Number(strb) : allBytes(data));

async function watch(bus: Bus, channels: Channels, record: (transfer: BusTransfer<Response>) => void): Promise<void> {
  const { aw, w, b, ar, r, data } = channels;
  const [writes, reads, words] = [[] as number[], [] as number[], [] as { data: Value; bytes: number }[]];
  const answer = (valid: Net, resp: Value): Response => {
    if (resp === 1) bus.breach(valid, 'came with EXOKAY, which AXI4-Lite does not have');
    return RESPONSES[Number(resp)];
  };
  for (;;) {
    await bus.clock.rising();
    // Answers come first, since none may come at the edge that takes its request.
    const [written, read] = [b.sample(), r.sample()];
    if (bus.inReset) for (const list of [writes, reads, words]) list.length = 0;
    else if (b.valid.sampled && !(writes.length && words.length))
      bus.breach(b.valid, 'is high before a write was taken whole');
    else if (written) {
      const [address, word] = [writes.shift() as number, words.shift() as (typeof words)[0]];
      record({ kind: 'write', address, ...word, response: answer(b.valid, written.resp) });
    }
    if (r.valid.sampled && !reads.length && !bus.inReset) bus.breach(r.valid, 'is high before a read was taken');
    else if (read) {
      const address = reads.shift() as number;
      record({ kind: 'read', address, data: read.data, bytes: allBytes(data), response: answer(r.valid, read.resp) });
    }
    const [writeAddress, word, readAddress] = [aw.sample(), w.sample(), ar.sample()];
    if (writeAddress) writes.push(Number(writeAddress.addr));
    if (word) words.push({ data: word.data, bytes: bytesOf(channels, word.strb) });
    if (readAddress) reads.push(Number(readAddress.addr));
  }
}

/** Records AXI4-Lite. It checks that offers stand until they are taken, and that no answer comes before its request. */
export class AxiLiteMonitor extends Recorder<BusTransfer<Response>> {
  constructor(sim: Simulation, ports: object, options: ClockedBusOptions = {}) {
    const bus = new Bus('AxiLiteMonitor', sim, ports, options, CLOCK_OPTIONS);
    const channels = channelsOf(bus);
    super(sim, `transfers on ${channels.aw.valid.name}`, (record) => watch(bus, channels, record));
  }
}

/** The master of an AXI4-Lite bus, with the monitor's checks. Transfers from several tasks overlap. */
export class AxiLiteDriver {
  readonly #bus: Bus;
  readonly #channels: Channels;
  readonly #locks: Readonly<Record<'read' | 'write', readonly Lock[]>>;
  readonly #timeout: number;

  constructor(sim: Simulation, ports: object, options: BusDriverOptions = {}) {
    this.#bus = new Bus('AxiLiteDriver', sim, ports, options, [...CLOCK_OPTIONS, ...STALL_OPTIONS, 'timeoutClocks']);
    this.#channels = channelsOf(this.#bus);
    const { aw, w, b, ar, r } = this.#channels;
    for (const { valid } of [aw, w, ar]) valid.value = 0;
    this.#locks = {
      read: [ar, r].map(({ valid }) => sim.lock(valid.name)),
      write: [aw, b].map(({ valid }) => sim.lock(valid.name)),
    };
    this.#timeout = options.timeoutClocks ?? DEFAULT_TIMEOUT_CLOCKS;
    sim.start(() => watch(this.#bus, this.#channels, () => undefined), `checks of ${aw.valid.name}`);
  }

  async write(address: number, data: Value, options: AccessOptions<Response> = {}): Promise<void> {
    refuseUnknownOptions('AxiLiteDriver.write', options, ['bytes', 'response']);
    const { aw, w, b } = this.#channels;
    const { bytes = allBytes(this.#channels.data), response = 'OKAY' } = options;
    if (options.bytes !== undefined && !w.payload.strb) this.#bus.pins.missing('wstrb');
    const ask = (): Promise<unknown> =>
      this.#bus.sim.all(
        () => aw.send({ addr: address }, this.#timeout),
        () => w.send({ data, strb: bytes }, this.#timeout),
      );
    const { resp } = await this.#inTurn('write', ask, b);
    expectResponse(this.#bus, 'write', address, RESPONSES[Number(resp)], response);
  }

  async read<T extends Value = number>(
    address: number,
    options: Pick<AccessOptions<Response>, 'response'> = {},
  ): Promise<T> {
    refuseUnknownOptions('AxiLiteDriver.read', options, ['response']);
    const { ar, r } = this.#channels;
    const { data, resp } = await this.#inTurn('read', () => ar.send({ addr: address }, this.#timeout), r);
    expectResponse(this.#bus, 'read', address, RESPONSES[Number(resp)], options.response ?? 'OKAY');
    return data as T;
  }

  /** The next request may go out while this one waits for its answer. Answers come in the order of the requests. */
  async #inTurn<Key extends string>(
    kind: 'read' | 'write',
    ask: () => Promise<unknown>,
    answers: Channel<Key>,
  ): Promise<Record<Key, Value>> {
    const [asking, answering] = this.#locks[kind];
    await asking.hold(ask);
    return answering.hold(() => answers.receive(this.#timeout));
  }
}

/** A monitor that also answers a design's AXI4-Lite master, as a memory. */
export class AxiLiteMemory extends Recorder<BusTransfer<Response>> {
  /** By the address of each word's first byte. A word that is not here reads 0. */
  readonly words: Map<number, Value>;

  constructor(sim: Simulation, ports: object, options: ClockedBusOptions & StallOptions = {}) {
    const bus = new Bus('AxiLiteMemory', sim, ports, options, [...CLOCK_OPTIONS, ...STALL_OPTIONS]);
    const channels = channelsOf(bus);
    const { aw, w, b, ar, r, data } = channels;
    const words = new Map<number, Value>();
    const wordAt = (address: Value): number => Number(address) - (Number(address) % Math.ceil(data.width / 8));
    const serveWrites = async (): Promise<void> => {
      for (;;) {
        const [{ addr }, word] = await sim.all(
          () => aw.receive(),
          () => w.receive(),
        );
        store(words, wordAt(addr), word.data, bytesOf(channels, word.strb), data);
        await b.send({});
      }
    };
    const serveReads = async (): Promise<void> => {
      for (;;) await r.send({ data: words.get(wordAt((await ar.receive()).addr)) });
    };
    super(sim, `transfers on ${aw.valid.name}`, async (record) => {
      await sim.all(() => watch(bus, channels, record), serveWrites, serveReads);
    });
    this.words = words;
  }
}
