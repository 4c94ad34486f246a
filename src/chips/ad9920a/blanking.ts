import type { Horizon } from './horizon.js';
import { type Block, numbered, type Sequence } from './memory.js';
import { UNUSED } from './memory-map.js';
import type { MemoryBench } from './pins.js';

/** What a clock generator does in a cycle. The low bit of a held state is its level. */
export const RUN = 0;
export const HELD_LOW = 2;
const AREAS = 6;
const H2_GENERATOR = 1;

const used = (toggles: number[]): number[] => toggles.filter((toggle) => toggle !== UNUSED);

/** CLPOB or PBLK. */
export class ClampPulse {
  readonly polarity: number;
  readonly toggles: readonly number[];

  constructor(sequence: Sequence, name: 'CLPOB' | 'PBLK') {
    this.polarity = sequence.values[`${name}POL`];
    this.toggles = used(numbered(sequence, `${name}TOG`, 2));
  }

  levelAt(pixel: number, horizon: Horizon): number {
    return this.polarity ^ horizon.odd(this.toggles, pixel);
  }
}

export function isMasked({ values }: Block, name: 'CLPMASK' | 'PBLKMASK', line: number): boolean {
  return [1, 2, 3].some((area) => line >= values[`${name}START${area}`] && line < values[`${name}END${area}`]);
}

/** Which pixels of a sequence's lines are blanked, for H1 (stream 0) and for H2 (stream 1). */
export class Blanking {
  /** HBLKMASK as written, and the levels that it gives. */
  readonly maskBits: number;
  readonly maskLevels: number;
  readonly #start: number;
  readonly #end: number;
  readonly #length: number;
  readonly #repeats: number;
  readonly #advanced: boolean;
  /** Even lines, then odd lines. In mode 1 they are the counts of the two streams. */
  readonly #words: readonly number[][];
  readonly #toggles: readonly number[][];
  readonly #hasToggles: readonly boolean[];
  readonly #oddAreas: readonly number[];
  readonly #burstStarts: readonly number[];
  readonly #countBits: number;

  constructor(bench: MemoryBench, sequence: Sequence) {
    const { values } = sequence;
    this.maskBits = values.HBLKMASK;
    this.maskLevels = values.HBLKMASK ^ (bench.parameters.HBLK_MASK_INVERTED * 0b1111);
    this.#start = values.HBLKSTART;
    this.#end = values.HBLKEND;
    this.#length = values.HBLKLEN;
    this.#repeats = values.HBLKLEN > 0 ? values.HBLKREP : 0;
    this.#advanced = values.HBLK_MODE === 1;
    this.#words = [numbered(sequence, 'HBLKTOGE', 6), numbered(sequence, 'HBLKTOGO', 6)];
    this.#toggles = this.#words.map(used);
    this.#hasToggles = this.#toggles.map((toggles) => toggles.some((toggle) => toggle > 0));
    this.#oddAreas = numbered(sequence, 'HBLKALT_PAT', AREAS);
    this.#burstStarts = [values.HBLKSTARTA, values.HBLKSTARTB, values.HBLKSTARTC];
    this.#countBits = bench.parameters.HBLK_COUNT_BITS;
    this.#declare(bench);
  }

  inInterval(pixel: number, horizon: Horizon): boolean {
    return horizon.within(this.#start, this.#end, pixel);
  }

  /** `width` is HCLK_WIDTH. */
  blanks(stream: number, line: number, pixel: number, width: number, horizon: Horizon): boolean {
    const parity = line & 1;
    if (!this.#advanced && this.#repeats === 0 && this.#hasToggles[parity]) {
      return horizon.odd(this.#toggles[parity], pixel) === 1;
    }
    if (!this.inInterval(pixel, horizon)) return false;
    if (pixel >= this.#start + this.#repeats * this.#length) return true;
    const repeat = Math.floor((pixel - this.#start) / this.#length);
    const offset = (pixel - this.#start) % this.#length;
    horizon.reached(this.#length, offset);
    if (!this.#advanced) return horizon.odd(this.#toggles[parity], offset) === 0;
    const area = parity === 0 || repeat >= AREAS ? repeat : this.#oddAreas[repeat];
    return area >= AREAS || !this.#inBurst(this.#words[stream][area], offset, width, horizon);
  }

  #inBurst(counts: number, offset: number, width: number, horizon: Horizon): boolean {
    for (let burst = 0; burst < 3; burst++) {
      const count = (counts >> (burst * this.#countBits)) & ((1 << this.#countBits) - 1);
      const start = this.#burstStarts[burst];
      if (horizon.within(start, start + count * Math.max(1, 2 * width), offset)) return true;
    }
    return false;
  }

  #declare(bench: MemoryBench): void {
    const hasInterval = this.#start < this.#end;
    if (hasInterval || this.#hasToggles.includes(true)) bench.relyOn('hblkMask');
    if (this.#advanced) {
      bench.cover('hblkMode1');
      bench.relyOn('hblkMode1');
      bench.relyOn('sequenceModeBits');
    } else if (this.#repeats > 0) {
      bench.cover('hblkRepeats');
      bench.relyOn('hblkRepeats');
    } else if (this.#hasToggles.includes(true)) {
      bench.cover('hblkToggles');
    } else if (hasInterval) {
      bench.cover('hblkInterval');
      bench.relyOn('hblkInterval');
    }
    if (!this.#advanced && String(this.#words[0]) !== String(this.#words[1])) {
      bench.cover('hblkAlternation');
      bench.relyOn('memoryPlaces');
    }
  }
}

/** Turns the blanking into a state for each of the generators H1, H2, HL and H3P1. */
export class ClockGate {
  hblk = 0;
  /** Two bits for each generator. */
  states = 0;
  /** How far each stream is into a slow clock cycle. */
  readonly #phases = [0, 0];

  constructor(private readonly bench: MemoryBench) {}

  /** Must be called for pixel 0, and for each pixel that the horizon asks for. */
  update(blanking: Blanking, line: number, pixel: number, width: number, horizon: Horizon): void {
    const first = this.#stateOf(0, blanking, line, pixel, width, horizon);
    const second = this.#stateOf(1, blanking, line, pixel, width, horizon);
    this.states = 0;
    for (let generator = 0; generator < 4; generator++) {
      const state = generator === H2_GENERATOR ? second : first;
      if (state !== RUN) this.states |= (state ^ ((blanking.maskLevels >> generator) & 1)) << (2 * generator);
    }
  }

  /** As for a mask level of 0. */
  #stateOf(stream: number, blanking: Blanking, line: number, pixel: number, width: number, horizon: Horizon): number {
    const blanked = blanking.blanks(stream, line, pixel, width, horizon);
    if (stream === 0) this.hblk = blanked ? 1 : 0;
    const phase = pixel === 0 ? 0 : this.#phases[stream];
    this.#phases[stream] = 0;
    if (blanked) return HELD_LOW;
    if (width === 0 || !blanking.inInterval(pixel, horizon)) return RUN;
    this.bench.cover('hclkWidth');
    this.bench.relyOn('hblkInterval');
    horizon.ticks = 1;
    if (phase + 1 < 2 * width) this.#phases[stream] = phase + 1;
    return phase < width ? HELD_LOW | 1 : HELD_LOW;
  }
}
