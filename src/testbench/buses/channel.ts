import type { Net } from '../signal.js';
import type { Value } from '../signal-types.js';
import { type Bus, spoil } from './bus.js';

/** One of AXI's valid-and-ready handshakes. A signal that the bus lacks reads 0, and a missing `ready` reads 1. */
export class Channel<Key extends string> {
  readonly #bus: Bus;
  readonly #payload: readonly (readonly [Key, Net | undefined])[];
  /** The beat that was offered at the last edge, and not taken. */
  waiting: Record<Key, Value> | undefined;

  constructor(
    bus: Bus,
    readonly valid: Net,
    readonly ready: Net | undefined,
    readonly payload: Readonly<Record<Key, Net | undefined>>,
  ) {
    this.#bus = bus;
    this.#payload = Object.entries(payload) as [Key, Net | undefined][];
  }

  /** Call it after each clock edge. Gives the beat that the edge took, and checks that an offer stands until then. */
  sample(): Record<Key, Value> | undefined {
    const bus = this.#bus;
    const { waiting } = this;
    this.waiting = undefined;
    if (bus.inReset) return undefined;
    if (!this.valid.sampled) {
      if (waiting) bus.breach(this.valid, 'fell before the beat was taken');
      return undefined;
    }
    const beat = this.#read();
    const changed = waiting && this.#payload.find(([key]) => beat[key] !== waiting[key])?.[1];
    if (changed) bus.breach(changed, 'changed before the beat was taken');
    if (this.ready?.sampled !== 0) return beat;
    this.waiting = beat;
    return undefined;
  }

  /** Offers a beat, perhaps after some idle clocks, and waits until it is taken. */
  async send(beat: Partial<Record<Key, Value | boolean>>, timeoutClocks = Number.POSITIVE_INFINITY): Promise<void> {
    const { valid, ready } = this;
    const bus = this.#bus;
    while (bus.stalls()) await bus.clock.rising();
    for (const [key, signal] of this.#payload) if (signal) signal.value = beat[key] ?? 0;
    valid.value = 1;
    try {
      await bus.clockUntil(() => ready?.sampled !== 0 && !bus.inReset, timeoutClocks, `${ready?.name} stayed low`);
    } finally {
      valid.value = 0;
      spoil(Object.values(this.payload));
    }
  }

  /** Waits for one beat, and is ready for it only now and then. */
  async receive(timeoutClocks = Number.POSITIVE_INFINITY): Promise<Record<Key, Value>> {
    const { valid, ready } = this;
    const bus = this.#bus;
    const taken = (): unknown => valid.sampled && ready?.sampled !== 0 && !bus.inReset;
    // AXI lets a receiver wait for valid, and so forbids a sender to wait for ready.
    const waitsForValid = bus.stalls();
    const draw = (): void => {
      if (ready) ready.value = !bus.stalls() && Boolean(valid.value || !waitsForValid);
    };
    try {
      await bus.clockUntil(
        taken,
        timeoutClocks,
        `${valid.name} stayed low${waitsForValid ? `, and may not wait for ${ready?.name},` : ''}`,
        draw,
      );
    } finally {
      if (ready) ready.value = 0;
    }
    return this.#read();
  }

  #read(): Record<Key, Value> {
    const beat = {} as Record<Key, Value>;
    for (const [key, signal] of this.#payload) beat[key] = signal?.sampled ?? 0;
    return beat;
  }
}
