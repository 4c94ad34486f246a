import { Timeline } from '../../check/timeline.js';
import { BatchBuilder } from '../../wave/batch.js';
import type { NetState } from '../../wave/pin-source.js';
import { isKnown, type PinBatch, X } from '../../wave/stream.js';
import { middlePs } from '../nets.js';
import type { WiredNet, Wiring } from '../wiring.js';

/** A value on its way to a terminal. Of two on one net, the later to start has the higher ticket. */
interface Arrival {
  readonly channel: number;
  readonly value: number;
  readonly ticket: number;
}

interface Route {
  readonly net: WiredNet;
  readonly channel: number;
  readonly inputs: readonly number[];
  readonly risePs: number;
  readonly fallPs: number;
  sent: number;
}

/** Each net comes after those that it is made from. */
function routesOf({ nets, terminals }: Wiring): Route[] {
  const ordered = new Set<WiredNet>();
  const visit = (net: WiredNet): void => {
    if (ordered.has(net)) return;
    for (const earlier of nets.filter(({ to }) => net.sources.includes(to))) visit(earlier);
    ordered.add(net);
  };
  nets.forEach(visit);
  const channelOf = (name: string): number => terminals.all.findIndex((each) => each.name === name);
  return [...ordered].map((net) => {
    const [risePs, fallPs] = [net.rise, net.fall].map(middlePs);
    return { net, channel: channelOf(net.to), inputs: net.sources.map(channelOf), risePs, fallPs, sent: X };
  });
}

/** Does to a recorded waveform what the board's nets do in a simulation. Channels are places in `terminals.all`. */
export class NetReplay {
  /** What the design's pins do, and what the chips' outputs are predicted to. Each is added to in nearly time order. */
  readonly recorded = new Timeline<Arrival>();
  readonly predicted = new Timeline<Arrival>();
  readonly #delayed = new Timeline<Arrival>();
  readonly #routes: readonly Route[];
  /** By channel, the pins of the judge that it feeds. */
  readonly #feeds: readonly (readonly number[])[];
  readonly #state: NetState;
  readonly #shown: Float64Array;
  readonly #tickets: Float64Array;
  readonly #changed = new Set<number>();
  readonly #batch = new BatchBuilder();
  readonly #reset: { readonly channel: number; readonly idle: number } | undefined;
  #ticket = 0;
  #startPs: number | undefined;
  #started = false;

  /** `pins` has a terminal's name for each pin of the judge that is present. `reset` is the name of a recorded port. */
  constructor(wiring: Wiring, pins: readonly (string | undefined)[], reset?: { name: string; idle: number }) {
    const { all } = wiring.terminals;
    this.#routes = routesOf(wiring);
    this.#feeds = all.map(({ name }) => [...pins.keys()].filter((pin) => pins[pin] === name));
    this.#state = { values: new Float64Array(all.length).fill(X), literals: [] };
    this.#shown = new Float64Array(all.length).fill(X);
    this.#tickets = new Float64Array(all.length);
    this.#reset = reset && { channel: all.findIndex(({ name }) => name === reset.name), idle: reset.idle };
  }

  record({ count, times, channels, values }: PinBatch): void {
    for (let index = 0; index < count; index++) {
      this.recorded.add(times[index], { channel: channels[index], value: values[index], ticket: 0 });
    }
  }

  /** The changes at the chips before `beforePs`, and with `isEnd` at that time too. */
  take(beforePs: number, isEnd = false): PinBatch {
    const queues = [this.recorded, this.predicted, this.#delayed];
    for (;;) {
      const timePs = Math.min(queues[0].nextPs, queues[1].nextPs, queues[2].nextPs);
      if (timePs > beforePs || (timePs === beforePs && !isEnd)) break;
      for (const queue of queues) while (queue.nextPs === timePs) this.#arrive(queue.take());
      this.#step(timePs);
    }
    return this.#batch.take(this.#started ? beforePs : 0);
  }

  #arrive({ channel, value, ticket }: Arrival): void {
    // A pulse that its own end has overtaken is lost.
    if (ticket < this.#tickets[channel]) return;
    this.#tickets[channel] = ticket;
    this.#state.values[channel] = value;
    this.#changed.add(channel);
  }

  /** The chips see the levels that the pins have when the reset ends from the start, as on a simulated board. */
  #step(timePs: number): void {
    const { values } = this.#state;
    const isFirst = !this.#started;
    this.#startPs ??= timePs;
    if (isFirst && this.#reset && values[this.#reset.channel] !== this.#reset.idle) return;
    this.#started = true;
    for (const route of this.#routes) {
      if (isFirst || route.inputs.some((input) => this.#changed.has(input))) this.#send(route, timePs, isFirst);
    }
    for (const channel of this.#changed) {
      if (values[channel] === this.#shown[channel]) continue;
      this.#shown[channel] = values[channel];
      for (const pin of this.#feeds[channel]) this.#batch.push(isFirst ? this.#startPs : timePs, pin, values[channel]);
    }
    this.#changed.clear();
  }

  #send(route: Route, timePs: number, atOnce: boolean): void {
    const { source, buffer } = route.net;
    const enable = buffer ? buffer.enable.value(this.#state) : 1;
    const value = isKnown(enable) ? (enable === 1 || !buffer ? source : buffer.idle).value(this.#state) : X;
    if (value === route.sent) return;
    const delayPs = atOnce ? 0 : value > route.sent ? route.risePs : route.fallPs;
    route.sent = value;
    const arrival = { channel: route.channel, value, ticket: ++this.#ticket };
    if (delayPs === 0) this.#arrive(arrival);
    else this.#delayed.add(timePs + delayPs, arrival);
  }
}
