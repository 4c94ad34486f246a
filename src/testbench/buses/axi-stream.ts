import { InputError } from '../../support/errors.js';
import type { Net } from '../signal.js';
import type { Value } from '../signal-types.js';
import type { Simulation } from '../simulation.js';
import type { Lock } from '../sync.js';
import { Bus, CLOCK_OPTIONS, type ClockedBusOptions, Recorder, STALL_OPTIONS, type StallOptions } from './bus.js';
import { Channel } from './channel.js';

const SIDEBAND = ['last', 'user', 'keep', 'strb', 'id', 'dest'] as const;
/** How often a sink looks whether `valid` follows `ready`. Each look costs time. */
const READY_PROBES = 64;
type Key = 'data' | (typeof SIDEBAND)[number];

/** One transfer. A signal that the stream lacks reads 0. */
export type AxiStreamBeat = Readonly<Record<Key, Value>>;

interface WatchOptions extends ClockedBusOptions {
  /** Takes each beat, which is then not kept. */
  readonly onBeat?: (beat: AxiStreamBeat) => void;
}

function streamOf(bus: Bus): Channel<Key> {
  const { pins } = bus;
  const valid = pins.required('tvalid', 'valid');
  const sideband = Object.fromEntries(SIDEBAND.map((name) => [name, pins.optional(`t${name}`, name)]));
  const payload = { data: pins.required('tdata', 'data'), ...sideband } as Channel<Key>['payload'];
  return new Channel(bus, valid, pins.optional('tready', 'ready'), payload);
}

/** Sends an AXI4-Stream. Its `backPressure` leaves idle clocks between beats. */
export class AxiStreamSource {
  readonly #stream: Channel<Key>;
  readonly #lock: Lock;

  constructor(sim: Simulation, ports: object, options: ClockedBusOptions & StallOptions = {}) {
    this.#stream = streamOf(new Bus('AxiStreamSource', sim, ports, options, [...CLOCK_OPTIONS, ...STALL_OPTIONS]));
    this.#lock = sim.lock(`the stream on ${this.#stream.valid.name}`);
    this.#stream.valid.value = 0;
  }

  /** Sends a packet: data words, or beats. Unless they say otherwise, every byte is kept and the final beat is `last`. */
  send(packet: ArrayLike<Value | Partial<AxiStreamBeat>>): Promise<void> {
    return this.#lock.hold(() => this.#send(packet));
  }

  /** Sends video: `user` marks the first pixel, and `last` the end of each row. */
  sendFrame(rows: readonly ArrayLike<Value>[]): Promise<void> {
    return this.#lock.hold(async () => {
      for (const [y, row] of rows.entries()) {
        await this.#send(Array.from(row, (data, x) => ({ data, user: Number(x + y === 0) })));
      }
    });
  }

  async #send(packet: ArrayLike<Value | Partial<AxiStreamBeat>>): Promise<void> {
    const { keep, strb } = this.#stream.payload;
    const everyByte = (1n << BigInt((keep ?? strb)?.width ?? 0)) - 1n;
    for (let index = 0; index < packet.length; index++) {
      const item = packet[index];
      const beat = {
        keep: everyByte,
        last: index === packet.length - 1,
        ...(typeof item === 'object' ? item : { data: item }),
      };
      await this.#stream.send({ strb: beat.keep, ...beat });
    }
  }
}

/** A source that gates `valid` with `ready` would never meet a sink that waits for `valid`. No clock edge shows that. */
async function lowerReady(bus: Bus, valid: Net, ready: Net): Promise<boolean> {
  const validAfter = async (level: number): Promise<Value> => {
    ready.value = level;
    await bus.sim.settle();
    return valid.value;
  };
  const offered = await validAfter(1);
  // The second try rules out another task's write.
  if (offered && !(await validAfter(0)) && (await validAfter(1)))
    bus.breach(valid, `follows ${ready.name} with no clock edge, so it waits for the sink`);
  ready.value = 0;
  return Boolean(offered);
}

async function watch(
  bus: Bus,
  stream: Channel<Key>,
  isSink: boolean,
  take: (beat: AxiStreamBeat) => void,
): Promise<void> {
  const { valid, ready } = stream;
  for (let probes = 0; ; ) {
    const isReady = !bus.stalls();
    if (!isReady && ready?.value && probes < READY_PROBES) probes += Number(await lowerReady(bus, valid, ready));
    if (isSink && ready) ready.value = isReady;
    // It sleeps through an idle stream, and only while ready, in case the source waits for that. Then it draws again.
    if (isReady && !stream.waiting && !valid.value) await valid.until(1);
    else {
      await bus.clock.rising();
      const beat = stream.sample();
      if (beat) take(beat);
    }
  }
}

class StreamReader extends Recorder<AxiStreamBeat> {
  readonly #bus: Bus;
  readonly #stream: Channel<Key>;

  protected constructor(bus: Bus, isSink: boolean, { onBeat, backPressure }: WatchOptions & StallOptions) {
    const stream = streamOf(bus);
    if (backPressure && !stream.ready) bus.pins.missing('tready');
    super(bus.sim, `beats on ${stream.valid.name}`, (record) => watch(bus, stream, isSink, onBeat ?? record));
    this.#bus = bus;
    this.#stream = stream;
  }

  /** The data of the beats up to the next `last`. */
  async nextPacket(): Promise<Value[]> {
    if (!this.#stream.payload.last) this.#bus.pins.missing('tlast');
    const words: Value[] = [];
    for (;;) {
      const { data, last } = await this.next();
      words.push(data);
      if (last) return words;
    }
  }

  /** The rows of a video frame, of `width` beats each. It checks that `user` marks only its start, and `last` each row's end. */
  async nextFrame(width: number, height: number): Promise<Value[][]> {
    if (![width, height].every((size) => Number.isInteger(size) && size > 0)) {
      throw new InputError(`nextFrame needs a width and a height, not ${width} and ${height}`);
    }
    const { pins } = this.#bus;
    const { user = pins.missing('tuser'), last = pins.missing('tlast') } = this.#stream.payload;
    const rows: Value[][] = Array.from({ length: height }, () => []);
    for (const [y, row] of rows.entries()) {
      for (let x = 0; x < width; x++) {
        const beat = await this.next();
        const starts = Number(BigInt(beat.user) & 1n);
        const place = (level: Value): string => `was ${level} at column ${x}, row ${y} of a ${width} x ${height} frame`;
        if (starts !== Number(x + y === 0)) this.#bus.breach(user, place(starts));
        if (beat.last !== Number(x === width - 1)) this.#bus.breach(last, place(beat.last));
        row.push(beat.data);
      }
    }
    return rows;
  }
}

/** Records an AXI4-Stream, and checks that a beat, once offered, stays as it is until it is taken. */
export class AxiStreamMonitor extends StreamReader {
  constructor(sim: Simulation, ports: object, options: WatchOptions = {}) {
    super(new Bus('AxiStreamMonitor', sim, ports, options, [...CLOCK_OPTIONS, 'onBeat']), false, options);
  }
}

/** A monitor that also drives `ready`. */
export class AxiStreamSink extends StreamReader {
  constructor(sim: Simulation, ports: object, options: WatchOptions & StallOptions = {}) {
    super(new Bus('AxiStreamSink', sim, ports, options, [...CLOCK_OPTIONS, ...STALL_OPTIONS, 'onBeat']), true, options);
  }
}
