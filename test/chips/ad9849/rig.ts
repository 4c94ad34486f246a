import { expect } from 'vitest';
import { X } from '../../../src/wave/stream.js';
import { lsbFirst, Sketch } from '../../support/sketch.js';

/** Slow enough for both variants. One position is 2 ns, so position p comes 6000 + 2000 p ps after CLI rises. */
export const PERIOD = 96_000;
const REFERENCE_UV = 8_000_000;

/** An address, then one word or the words of a continuous write. */
export type Frame = readonly [address: number, ...values: number[]];
export type Place = readonly [field: number, line: number, pixel: number];
type ByPlace = (field: number, line: number, pixel: number) => number;

export interface Stimulus {
  /** Sent as step 5 of the power-up procedure. */
  writes?: readonly Frame[];
  /** Sent from the given place on. A frame takes 36 pixels. */
  later?: readonly (readonly [Place, ...Frame[]])[];
  size?: Place;
  /** How far CCDIN is below its reference level around position 0. */
  videoUv?: ByPlace;
  /** The level of clpob, clpdm, hblk or pblk at each CLI edge; 1 unless given. */
  pins?: Readonly<Record<string, ByPlace>>;
  syncLevel?: number;
}

export interface Vector extends Stimulus {
  name: string;
  chip?: 'ad9848' | 'ad9849';
  /** A pin's every change in the cycle at a place, as [picoseconds after CLI rises, value]. */
  edges?: readonly (readonly [pin: string, Place, ...(readonly [number, number])[]])[];
  /** A pin's value at the end of the cycle at a place, and of those that follow. */
  levels?: readonly (readonly [pin: string, Place, ...number[]])[];
  /** The codes of the pixels from a place on, which `d` shows nine cycles later. */
  codes?: readonly (readonly [Place, ...number[]])[];
}

export function send(sketch: Sketch, frames: readonly Frame[]) {
  for (const [address, ...values] of frames) {
    sketch.serial([...lsbFirst(address, 8), ...values.flatMap((value) => lsbFirst(value, 6))]);
  }
  return sketch;
}

export const idlePort = () => new Sketch({ sl: 1, sck: 0, sdi: 0 });

/** Every input of a run: the power-up procedure, and then the fields. `sketch.changes` can be replayed on the RTL. */
export function draw({ writes = [], later = [], size = [1, 4, 64], videoUv, pins = {}, syncLevel = 0 }: Stimulus) {
  const [fields, lines, pixels] = size;
  const idle = 1 - syncLevel;
  const sketch = idlePort().set(0, { cli: 0, hd: idle, vd: idle, ccdin: REFERENCE_UV });
  sketch.set(0, { clpob: 1, clpdm: 1, hblk: 1, pblk: 1 });
  send(sketch, [[0x26, 0], [0x26, 1], [0x19, 1], ...writes, [0x16, 1], [0x19, 0]]);
  const firstCycle = Math.ceil(sketch.now / PERIOD) + 8;
  const timeOf = ([field, line, pixel]: Place) => (firstCycle + (field * lines + line) * pixels + pixel) * PERIOD;

  for (let field = 0; field < fields; field++) {
    for (let line = 0; line < lines; line++) {
      // Pixel 0 starts with the sixth CLI rising edge after this.
      const syncPs = timeOf([field, line, -5.5]);
      for (const pin of line === 0 ? ['hd', 'vd'] : ['hd']) sketch.pulse(pin, syncPs, 3 * PERIOD, syncLevel);
      for (let pixel = 0; pixel < pixels; pixel++) {
        const risePs = timeOf([field, line, pixel]);
        const video = videoUv?.(field, line, pixel);
        if (video) sketch.pulse('ccdin', risePs - 10_000, 30_000, REFERENCE_UV - video, REFERENCE_UV);
        for (const pin in pins) sketch.set(risePs - PERIOD / 2, { [pin]: pins[pin](field, line, pixel) });
      }
    }
  }
  for (const [place, ...frames] of later) {
    sketch.now = timeOf(place);
    send(sketch, frames);
  }
  sketch.now = timeOf([fields, 0, 12]);
  sketch.clock('cli', PERIOD, sketch.now / PERIOD - 1);
  return { sketch, timeOf };
}

/** Holds a model's outputs to a vector. `changesOf` gives a pin's [time, value] pairs, in order and without repeats. */
export function checkVector(vector: Vector, timeOf: (place: Place) => number, changesOf: (pin: string) => number[][]) {
  const levelsOf = (pin: string, fromPs: number, count: number) => {
    const changes = changesOf(pin);
    const before = (timePs: number) => changes.findLast(([changePs]) => changePs < timePs)?.[1] ?? X;
    return Array.from({ length: count }, (_, cycle) => before(fromPs + (cycle + 1) * PERIOD));
  };
  for (const [pin, place, ...edges] of vector.edges ?? []) {
    const changes = changesOf(pin).map(([timePs, value]) => [timePs - timeOf(place), value]);
    expect(
      changes.filter(([afterPs]) => afterPs >= 0 && afterPs < PERIOD),
      `${pin} at ${place}`,
    ).toEqual(edges);
  }
  for (const [pin, place, ...levels] of vector.levels ?? []) {
    expect(levelsOf(pin, timeOf(place), levels.length), `${pin} from ${place}`).toEqual(levels);
  }
  for (const [place, ...codes] of vector.codes ?? []) {
    expect(levelsOf('d', timeOf(place) + 9 * PERIOD, codes.length), `codes from ${place}`).toEqual(codes);
  }
}

/** The same waveform, as a capture that lacks some pins or starts late. */
export function excerpt(sketch: Sketch, without: string[], fromPs = 0) {
  const result = new Sketch();
  for (const { timePs, pin, value } of sketch.inTimeOrder()) {
    if (!without.includes(pin)) result.set(Math.max(timePs, fromPs), { [pin]: value });
  }
  result.now = sketch.now;
  return result;
}
