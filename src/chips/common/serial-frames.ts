import type { Bench } from '../../check/model.js';
import type { Pin } from '../../check/pin.js';
import { isKnown, Z } from '../../wave/stream.js';
import { discardIllegibleFrames, type FrameShape } from './frame-legibility.js';

/** A three-wire port: select is active low, and data is taken on the clock's rising edge. */
interface SerialPins {
  readonly select: Pin;
  readonly clock: Pin;
  readonly data: Pin;
}

export interface FrameListener {
  onStart?(): void;
  /** `index` counts from 0 in the frame. An X or Z on the data line is reported, and passed on as 0. */
  onBit?(bit: number, index: number): void;
  /** A falling clock edge, after `bitCount` rising ones. */
  onClockFall?(bitCount: number): void;
  /** Select rose. `bitCount` is 0 when there was no clock. */
  onEnd?(bitCount: number): void;
}

/** Finds the frames on a port, for a chip's model and rules to share. */
export class SerialFrames {
  /** Whether a frame whose start was seen is going on. */
  active = false;
  bitCount = 0;
  /** The model clears this while the chip drives or ignores the data line; data rules then rest. Each frame sets it. */
  listening = true;
  /** Called when every listener has heard that a frame has ended. */
  afterEach: ((bitCount: number) => void) | undefined = undefined;
  readonly #listeners: FrameListener[] = [];

  constructor(
    bench: Bench,
    readonly pins: SerialPins,
    shape: FrameShape,
  ) {
    const { select, clock, data } = pins;
    const dataLevel = bench.rule({
      symbol: 'serialLevel',
      description: 'Serial data is 0 or 1 when it is taken',
      source: 'logic levels',
      needs: [select, clock, data],
      stateless: true,
    });
    if (!dataLevel.applies) return;

    bench.onStart(() => {
      if (select.value !== 0) return;
      if (bench.preload === undefined && bench.resolutionPs === 0) this.#start();
      else bench.note(`The waveform starts with ${select.name} low; that serial frame is left out.`);
    });
    select.onChange(() => {
      if (select.value === 0 && !this.active) this.#start();
      else if (select.value === 1 && this.active) this.#end();
    });
    clock.onRise(() => {
      // Like a flip-flop, the port does not yet see a select edge that comes in the same instant.
      if (!this.active || select.sampled !== 0) return;
      const level = data.sampled;
      if (this.listening) {
        dataLevel.require(isKnown(level), () => `${data.name} was ${level === Z ? 'Z' : 'X'} when ${clock.name} rose`);
      }
      const index = this.bitCount++;
      for (const listener of this.#listeners) listener.onBit?.(level === 1 ? 1 : 0, index);
    });
    clock.onFall(() => {
      if (this.active) for (const listener of this.#listeners) listener.onClockFall?.(this.bitCount);
    });
    bench.onEnd(() => {
      if (this.active && this.bitCount > 0) bench.note('The waveform ends inside a serial frame.');
    });
    if (bench.capture && bench.resolutionPs > 0) discardIllegibleFrames(bench, bench.capture, this, shape);
  }

  listen(listener: FrameListener): void {
    this.#listeners.push(listener);
  }

  #start(): void {
    this.active = true;
    this.listening = true;
    this.bitCount = 0;
    for (const listener of this.#listeners) listener.onStart?.();
  }

  #end(): void {
    this.active = false;
    for (const listener of this.#listeners) listener.onEnd?.(this.bitCount);
    this.afterEach?.(this.bitCount);
  }
}
