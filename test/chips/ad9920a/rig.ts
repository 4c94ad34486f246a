import { expect } from 'vitest';
import { isKnown, X } from '../../../src/wave/stream.js';
import { lsbFirst, Sketch } from '../../support/sketch.js';

/** One position is 400 ps, so position p comes 6000 + 400 p ps after CLI rises. */
export const PERIOD = 25_600;
export const at = (position: number) => 6000 + 400 * position;
export const PORT = { pins: { select: 'sl', clock: 'sck', data: 'sdata' }, periodPs: 2 * PERIOD };
const REFERENCE_UV = 1_300_000;

/** An address, then one word or the words of a continuous write. */
export type Frame = readonly [address: number, ...values: number[]];
export type Place = readonly [field: number, line: number, pixel: number];
/** Raw words by their offset in a pattern, sequence or field. */
export type Block = Readonly<Record<number, number>>;

/** Two 13-bit values in a word. */
export const pair = (low: number, high: number) => low + high * 0x2000;

export interface Stimulus {
  /** Sent last, before CLI starts. */
  writes?: readonly Frame[];
  /** Sent from the given place on. A frame takes 84 pixels, and its word is written in the 82nd. */
  later?: readonly (readonly [Place, ...Frame[]])[];
  /** Fields, lines in a field, pixels in a line. */
  size?: Place;
  /** Words that are not given are 0, but for the lengths, no sensor-gate line, and CLPOB and PBLK high. */
  patterns?: readonly Block[];
  sequences?: readonly Block[];
  fields?: readonly Block[];
  /** HD and VD are inputs, and fall between the 37th and the 36th last CLI edge of each line. */
  slave?: boolean;
  /** How far CCDIN is below its reference level around position 0. */
  videoUv?: (field: number, line: number, pixel: number) => number;
  /** Input levels from half a cycle before a place. */
  pins?: readonly (readonly [Place, Record<string, number>])[];
}

/**
 * One character for each pixel, line or field from a place on: the level at positions 16 and 48 of that cycle.
 * `^` is 1 then 0, and `v` is 0 then 1. The pin `xv3` is a bit of `xv`.
 */
export type Levels = readonly [pin: string, from: Place, each: 'pixel' | 'line' | 'field', levels: string];

export interface Vector extends Stimulus {
  name: string;
  /** A pin's every change in the cycle at a place, as [picoseconds after CLI rises, value]. */
  edges?: readonly (readonly [pin: string, Place, ...(readonly [number, number])[]])[];
  levels?: readonly Levels[];
  /** The codes of the pixels from a place on, which `d` shows 16 cycles later. */
  codes?: readonly (readonly [Place, ...number[]])[];
}

export function send(sketch: Sketch, frames: readonly Frame[], options = {}) {
  for (const [address, ...values] of frames.filter((frame) => frame.length > 1)) {
    sketch.serial([...lsbFirst(address, 12), ...values.flatMap((value) => lsbFirst(value, 28))], {
      ...PORT,
      ...options,
    });
  }
  return sketch;
}

export const idlePort = () => new Sketch({ sl: 1, sck: 0, sdata: 0 });

export function setupFrames(stimulus: Stimulus): Frame[] {
  const { size = [1, 4, 48], patterns = [{}], sequences = [{}], fields = [{}], slave, writes = [] } = stimulus;
  const [, lines, pixels] = size;
  const words = (blocks: readonly Block[], length: number, rest: Block) =>
    blocks.flatMap((block) => Array.from({ length }, (_, offset) => block[offset] ?? rest[offset] ?? 0));
  const length = slave ? 0 : pixels;
  return [
    [0x28, patterns.length + 32 * sequences.length],
    [
      0x400,
      ...words(patterns, 48, {}),
      ...words(sequences, 40, { 0: 3, 1: length, 2: length }),
      ...words(fields, 16, { 2: length, 7: pair(0, lines), 8: 0x3ffffff }),
    ],
    [0x36, 0x111111, 0x1111],
    ...(slave
      ? [[0x0e, 0x100] as const]
      : ([
          [0x13, 0x05],
          [0x20, 1],
        ] as const)),
    [0x11, 1],
    [0x14, 1],
    ...writes,
  ];
}

/** Every input of a run. In master mode a SYNC starts it, and hd and vd are absent. */
export function draw(stimulus: Stimulus) {
  const { later = [], size = [1, 4, 48], slave, videoUv, pins = [] } = stimulus;
  const [fields, lines, pixels] = size;
  const sketch = idlePort().set(0, { cli: 0, sync: 0, vdr_en: 1, xsubcnt: 1, legen: 1, ccdin: REFERENCE_UV });
  send(sketch, setupFrames(stimulus));
  const firstCycle = Math.ceil(sketch.now / PERIOD);
  const timeOf = ([field, line, pixel]: Place) =>
    Math.round((firstCycle + 48 + (field * lines + line) * pixels + pixel) * PERIOD);

  sketch.set(timeOf([0, 0, -0.5]), { sync: 1 });
  if (slave) sketch.set(0, { hd: 1, vd: 1 });
  for (let field = 0; field < fields; field++) {
    for (let line = 0; line < lines; line++) {
      const syncPins = !slave ? [] : line === 0 ? ['hd', 'vd'] : ['hd'];
      for (const pin of syncPins) sketch.pulse(pin, timeOf([field, line, -35.5]), 3 * PERIOD, 0);
      for (let pixel = 0; videoUv && pixel < pixels; pixel++) {
        const level = REFERENCE_UV - videoUv(field, line, pixel);
        sketch.pulse('ccdin', timeOf([field, line, pixel]), PERIOD / 2, level, REFERENCE_UV);
      }
    }
  }
  for (const [[field, line, pixel], levels] of pins) sketch.set(timeOf([field, line, pixel - 0.5]), levels);
  for (const [place, ...frames] of later) {
    sketch.now = timeOf(place);
    send(sketch, frames);
  }
  sketch.now = timeOf([fields, 0, 20]);
  sketch.clock('cli', PERIOD, sketch.now / PERIOD - firstCycle, firstCycle * PERIOD);
  return { sketch, timeOf };
}

type Changes = (pin: string) => number[][];

function valueBefore(changes: number[][], timePs: number) {
  return changes.findLast(([changePs]) => changePs < timePs)?.[1] ?? X;
}

export function levelsOf([name, from, each, { length }]: Levels, timeOf: (place: Place) => number, changesOf: Changes) {
  const xv = /^xv(\d+)$/.exec(name);
  const changes = changesOf(xv ? 'xv' : name);
  const axis = ['field', 'line', 'pixel'].indexOf(each);
  return Array.from({ length }, (_, step) => {
    const tickPs = timeOf(from.with(axis, from[axis] + step) as unknown as Place);
    const [early, late] = [16, 48].map((position) => {
      const value = valueBefore(changes, tickPs + at(position));
      return !isKnown(value) ? 'x' : xv ? (value >> (Number(xv[1]) - 1)) & 1 : value;
    });
    return early === late ? early : early ? '^' : 'v';
  }).join('');
}

/** Holds a model's outputs to a vector. `changesOf` gives a pin's [time, value] pairs, in order and without repeats. */
export function checkVector(vector: Vector, timeOf: (place: Place) => number, changesOf: Changes) {
  for (const [pin, place, ...edges] of vector.edges ?? []) {
    const changes = changesOf(pin).map(([timePs, value]) => [timePs - timeOf(place), value]);
    const inCycle = changes.filter(([afterPs]) => afterPs >= at(0) && afterPs < at(64));
    expect(inCycle, `${pin} at ${place}`).toEqual(edges);
  }
  for (const levels of vector.levels ?? []) {
    expect(levelsOf(levels, timeOf, changesOf), `${levels[0]} from ${levels[1]}`).toBe(levels[3]);
  }
  for (const [place, ...codes] of vector.codes ?? []) {
    const shown = codes.map((_, step) => valueBefore(changesOf('d'), timeOf(place) + (16 + step) * PERIOD + at(63)));
    expect(shown, `codes from ${place}`).toEqual(codes);
  }
}
