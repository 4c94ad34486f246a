import type { Pin } from '../../check/pin.js';
import type { FrameShape } from './serial-shape.js';

/** A three-wire port: select is active low, and data is taken on the clock's rising edge. */
export interface SerialPins {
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
  /** Select rose. `bitCount` is 0 when there was no clock, or when the clock only went to its idle level at boot. */
  onEnd?(bitCount: number): void;
}

/** A port's frames, as its rules see them. */
export interface FrameView {
  readonly pins: SerialPins;
  readonly shape: FrameShape;
  /** Whether a frame whose start was seen is going on. */
  readonly active: boolean;
  readonly bitCount: number;
  /** False while the chip drives or ignores the data line. */
  readonly listening: boolean;
  /** Select has been low since power-on. */
  readonly fromBoot: boolean;
  /** Called when every listener has heard that a frame has ended. */
  afterEach: ((bitCount: number) => void) | undefined;
  listen(listener: FrameListener): void;
}
