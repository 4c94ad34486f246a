import type { Random } from '../../../src/support/random.js';
import { X, Z } from '../../../src/wave/stream.js';
import type { Sketch } from '../../support/sketch.js';

export interface SpiPins {
  readonly select: string;
  readonly clock: string;
  readonly data: string;
}

/** The habits of one host. Data changes as the clock falls, as an SPI peripheral's does. */
export interface SpiStyle {
  /** The clock idles low in mode 0 and high in mode 3. */
  readonly mode: 0 | 3;
  readonly periodPs: number;
  /** Between the bytes of a frame. */
  readonly byteGapPs: number;
  /** Between frames. */
  readonly frameGapPs: number;
  /** Where zeros fill a frame up to whole bytes. */
  readonly padding: 'none' | 'after' | 'before';
  /** Another device's bytes go by before each frame. */
  readonly sharedBus: boolean;
  /** The pins until the host has set them up. */
  readonly boot: 'idle' | 'low' | 'floating' | 'unknown';
}

export const PLAIN_SPI: SpiStyle = {
  mode: 0,
  periodPs: 200_000,
  byteGapPs: 0,
  frameGapPs: 400_000,
  padding: 'none',
  sharedBus: false,
  boot: 'idle',
};

/** `padding` is the side on which the chip drops spare bits. */
export function randomSpiStyle(random: Random, shortestPeriodPs: number, padding: SpiStyle['padding']): SpiStyle {
  const periodPs = 2 * Math.ceil((shortestPeriodPs * random.pick([1, 1.25, 2, 3])) / 2);
  return {
    mode: random.pick([0, 3] as const),
    periodPs,
    byteGapPs: random.pick([0, 0, 1, 5]) * periodPs,
    frameGapPs: random.int(4, 10) * periodPs,
    padding: random.chance() ? padding : 'none',
    sharedBus: random.chance(0.3),
    boot: random.pick(['idle', 'low', 'floating', 'unknown'] as const),
  };
}

export function describeSpiStyle({ mode, periodPs, byteGapPs, padding, sharedBus, boot }: SpiStyle): string {
  const habits = [byteGapPs > 0 && 'byte gaps', padding !== 'none' && 'byte padding', sharedBus && 'a shared bus'];
  return [`SPI mode ${mode} at ${periodPs / 1000} ns`, ...habits.filter(Boolean), `pins ${boot} at boot`].join(', ');
}

/** Draws a host's three pins from time 0. Each frame starts at `sketch.now`, and moves it on. */
export class SpiHost {
  constructor(
    readonly sketch: Sketch,
    readonly pins: SpiPins,
    readonly style: SpiStyle = PLAIN_SPI,
  ) {
    const { select, clock, data } = pins;
    const idle = { [select]: 1, [clock]: Number(style.mode === 3), [data]: 0 };
    if (style.boot === 'idle') sketch.set(0, idle);
    else {
      const level = { low: 0, floating: Z, unknown: X }[style.boot];
      sketch.set(0, { [select]: level, [clock]: level, [data]: level });
      sketch.set(style.periodPs, { [clock]: idle[clock], [data]: 0 }).set(2 * style.periodPs, idle);
    }
    sketch.now = Math.max(sketch.now, 2 * style.periodPs + style.frameGapPs);
  }

  /** One frame, its bits in the order of the wire. */
  send(bits: readonly number[]): this {
    const { sketch, pins, style } = this;
    if (style.sharedBus) {
      this.#shift([1, 0, 0, 1, 1, 1, 1, 1, 0, 1, 0, 1, 1, 0, 1, 0]);
      sketch.now += style.periodPs;
    }
    const zeros = new Array(style.padding === 'none' ? 0 : -bits.length & 7).fill(0);
    sketch.set(sketch.now, { [pins.select]: 0 });
    this.#shift(style.padding === 'before' ? [...zeros, ...bits] : [...bits, ...zeros]);
    sketch.set(sketch.now, { [pins.select]: 1 });
    sketch.now += style.frameGapPs;
    return this;
  }

  #shift(bits: readonly number[]): void {
    const { sketch, pins, style } = this;
    const halfPs = Math.round(style.periodPs / 2);
    sketch.now += halfPs;
    for (const [index, bit] of bits.entries()) {
      if (index > 0 && index % 8 === 0) sketch.now += style.byteGapPs;
      sketch.set(sketch.now, { [pins.clock]: 0, [pins.data]: bit }).set(sketch.now + halfPs, { [pins.clock]: 1 });
      sketch.now += style.periodPs;
      if (style.mode === 0) sketch.set(sketch.now, { [pins.clock]: 0 });
    }
    sketch.now += halfPs;
  }
}
