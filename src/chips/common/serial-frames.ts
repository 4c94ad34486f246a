import type { Bench } from '../../check/model.js';
import { NEVER } from '../../check/pin.js';
import { isKnown, Z } from '../../wave/stream.js';
import { discardIllegibleFrames } from './frame-legibility.js';
import type { FrameListener, FrameView, SerialPins } from './frame-view.js';
import { addSerialLossRules } from './serial-losses.js';
import { addSerialNeeds } from './serial-needs.js';
import type { FrameShape } from './serial-shape.js';

/** Finds the frames on a port, for a chip's model and rules to share, and reports words that never arrive. */
export class SerialFrames implements FrameView {
  active = false;
  bitCount = 0;
  /** The model clears this while the chip drives or ignores the data line; data rules then rest. Each frame sets it. */
  listening = true;
  afterEach: ((bitCount: number) => void) | undefined = undefined;
  readonly #listeners: FrameListener[] = [];

  constructor(
    bench: Bench,
    readonly pins: SerialPins,
    readonly shape: FrameShape,
  ) {
    const { select, clock, data } = pins;
    const dataLevel = bench.rule({
      symbol: 'serialLevel',
      description: 'Serial data is 0 or 1 when it is taken',
      source: 'logic levels',
      needs: [select, clock, data],
      stateless: true,
    });
    addSerialLossRules(bench, this);
    addSerialNeeds(bench, this);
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
    const checkLevel = (level: number): void =>
      dataLevel.require(isKnown(level), () => `${data.name} was ${level === Z ? 'Z' : 'X'} when ${clock.name} rose`);
    let bootLevel = 0;
    clock.onRise(() => {
      // Like a flip-flop, the port does not yet see a select edge that comes in the same instant.
      if (!this.active || select.sampled !== 0) return;
      const level = data.sampled;
      const index = this.bitCount++;
      // The first edge after boot is known to be a bit only when a second follows.
      if (this.fromBoot && index === 1) checkLevel(bootLevel);
      if (this.fromBoot && index === 0) bootLevel = level;
      else if (this.listening) checkLevel(level);
      for (const listener of this.#listeners) listener.onBit?.(level === 1 ? 1 : 0, index);
    });
    clock.onFall(() => {
      if (this.active) for (const listener of this.#listeners) listener.onClockFall?.(this.bitCount);
    });
    bench.onEnd(() => {
      if (this.active && this.bitCount > 0) bench.note('The waveform ends inside a serial frame.');
    });
    if (bench.capture && bench.resolutionPs > 0) discardIllegibleFrames(bench, bench.capture, this);
  }

  /** Select has been low since power-on, so the host may not have set up its pins yet. */
  get fromBoot(): boolean {
    return this.pins.select.fellAt === NEVER;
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
    if (this.fromBoot && this.bitCount === 1) this.bitCount = 0;
    for (const listener of this.#listeners) listener.onEnd?.(this.bitCount);
    this.afterEach?.(this.bitCount);
  }
}
