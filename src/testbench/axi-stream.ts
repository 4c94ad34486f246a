import { InputError } from '../support/errors.js';
import { Random } from '../support/random.js';
import { refuseUnknownOptions } from '../verilator/options.js';
import { formatTime } from '../wave/time.js';
import type { Output, Signal, Value } from './signal-types.js';
import type { Simulation } from './simulation.js';
import type { Queue } from './sync.js';
import type { Task } from './task.js';

const PAYLOAD = ['data', 'user', 'last'] as const;

export interface AxiStreamPins {
  readonly clock: Output;
  readonly valid: Output;
  readonly ready: Signal;
  readonly data: Output<Value>;
  readonly user?: Output<Value>;
  readonly last?: Output;
}

/** One transfer. A signal that the stream lacks reads 0. */
export type AxiStreamBeat = Readonly<Record<(typeof PAYLOAD)[number], Value>>;

export interface AxiStreamSinkOptions {
  /** The share of clocks in which `ready` is low, from 0 to 0.99. The default is 0. */
  readonly backPressure?: number;
  /** For the pattern of `ready`. The default is the simulation's. */
  readonly seed?: number;
  /** Takes each beat. Without it, beats wait for `next`. */
  readonly onBeat?: (beat: AxiStreamBeat) => void;
  /** Takes each breach of the protocol: the pin, and what it did. Without it, the first fails the simulation. */
  readonly onBreach?: (pin: 'valid' | (typeof PAYLOAD)[number], what: string) => void;
}

/** Receives an AXI4-Stream. It checks that a beat, once offered, stays as it is until it is taken. */
export class AxiStreamSink {
  readonly #unread: Queue<AxiStreamBeat>;
  readonly #task: Task;

  constructor(sim: Simulation, pins: AxiStreamPins, options: AxiStreamSinkOptions = {}) {
    refuseUnknownOptions('AxiStreamSink', options, ['backPressure', 'seed', 'onBeat', 'onBreach']);
    const name = `beats on ${pins.data.name}`;
    this.#unread = sim.queue(name);
    const {
      backPressure = 0,
      seed = sim.seed,
      onBeat = (beat) => void this.#unread.put(beat),
      onBreach = (pin, what) => {
        throw new Error(`At ${formatTime(sim.now)}, ${pins[pin]?.name} ${what}`);
      },
    } = options;
    if (!(backPressure >= 0 && backPressure <= 0.99)) {
      throw new InputError(`AxiStreamSink: backPressure must be from 0 to 0.99, not ${backPressure}`);
    }
    this.#task = sim.start(() => receive(pins, { backPressure, seed, onBeat, onBreach }), name);
  }

  /** The oldest beat that `next` has not yet given; waits for one if need be. */
  next(): Promise<AxiStreamBeat> {
    return this.#unread.get();
  }

  stop(): void {
    this.#task.cancel();
  }
}

async function receive(pins: AxiStreamPins, options: Required<AxiStreamSinkOptions>): Promise<void> {
  const { clock, valid, ready, data, user, last } = pins;
  const { backPressure, seed, onBeat, onBreach } = options;
  const random = new Random(seed);
  let waiting: AxiStreamBeat | undefined;
  for (;;) {
    const isReady = !random.chance(backPressure);
    ready.value = isReady;
    // It sleeps through an idle stream, and only while ready, in case the source waits for that. Then it draws again.
    if (isReady && !waiting && !valid.value) {
      await valid.until(1);
      continue;
    }
    await clock.rising();
    const beat = valid.sampled ? { data: data.sampled, user: user?.sampled ?? 0, last: last?.sampled ?? 0 } : undefined;
    const changed = waiting && beat && PAYLOAD.find((key) => beat[key] !== waiting?.[key]);
    if (waiting && !beat) onBreach('valid', 'fell before the beat was taken');
    if (changed) onBreach(changed, 'changed before the beat was taken');
    waiting = isReady ? undefined : beat;
    if (beat && isReady) onBeat(beat);
  }
}
