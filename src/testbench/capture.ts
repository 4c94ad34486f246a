import { InputError } from '../support/errors.js';
import type { PinBatch } from '../wave/stream.js';
import type { Kernel } from './kernel.js';
import type { Net } from './signal.js';

/** Enough that handing over a buffer costs little. It must fill well within the budget of a run in sim/addon.cpp. */
const BUFFER_CHANGES = 1 << 17;
const MAX_WIDTH = 53;
const MAX_UNUSED = 16;

type Arrays = Pick<PinBatch, 'times' | 'channels' | 'values'>;

interface Capture {
  readonly sink: (batch: PinBatch) => void;
  filling: Arrays;
  spare: Arrays;
}

/** Left by ended simulations. Making these anew each time fragments the heap of a long regression. */
const unused: Arrays[] = [];

function arraysFor(channels: number): Arrays {
  const length = BUFFER_CHANGES * Math.ceil((8 * channels + 1) / BUFFER_CHANGES);
  const index = unused.findIndex(({ times }) => times.length === length);
  if (index >= 0) return unused.splice(index, 1)[0];
  return { times: new Float64Array(length), channels: new Uint32Array(length), values: new Float64Array(length) };
}

/** The captures of one simulation. The kernel fills one buffer of each while its sink reads the other. */
export class Captures {
  readonly #kernel: Kernel;
  readonly #captures: Capture[] = [];
  #delivering = false;

  constructor(kernel: Kernel) {
    this.#kernel = kernel;
  }

  add(nets: readonly Net[], sink: (batch: PinBatch) => void): void {
    const native = this.#kernel.idleNative('sim.capture');
    const fields = nets.flatMap(({ name, width, place, variable: { real } }) => {
      if (width > MAX_WIDTH && !real)
        throw new InputError(`sim.capture: ${name} has ${width} bits; the limit is ${MAX_WIDTH}`);
      return [place.offset, width, Number(real)];
    });
    const filling = arraysFor(nets.length);
    native.addCapture(Float64Array.from(fields));
    native.swapCapture(this.#captures.length, filling.times, filling.channels, filling.values);
    this.#captures.push({ sink, filling, spare: arraysFor(nets.length) });
  }

  /** Takes the filled buffers from the kernel, which may then run on. Returns what hands them to the sinks. */
  take(): () => void {
    const { native, now } = this.#kernel;
    const batches = this.#captures.map((capture, index): PinBatch => {
      const { filling, spare } = capture;
      capture.filling = spare;
      capture.spare = filling;
      const count = native.swapCapture(index, spare.times, spare.channels, spare.values);
      return { count, times: filling.times, channels: filling.channels, values: filling.values, untilPs: now };
    });
    return () => {
      this.#delivering = true;
      try {
        for (const [index, batch] of batches.entries()) this.#captures[index].sink(batch);
      } finally {
        this.#delivering = false;
      }
    };
  }

  close(): void {
    for (const { filling, spare } of this.#captures.splice(0)) unused.push(filling, spare);
    unused.splice(MAX_UNUSED);
  }

  flush(): void {
    if (this.#delivering) throw new Error('sim.flushCapture cannot be called from a sink');
    this.#kernel.idleNative('sim.flushCapture').recordCaptures();
    this.take()();
  }
}
