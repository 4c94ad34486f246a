import type { Bench } from '../../check/model.js';
import { labelOf, NEVER } from '../../check/pin.js';
import type { Word } from './register-map.js';
import type { SerialFrames } from './serial-frames.js';

/** A bit that the chip never got is undefined, and may have been either. */
type Bits = readonly (number | undefined)[];
type Reading = (bits: Bits, addressBits: number, length: number) => Bits;

const turned = (bits: Bits, from: number, to: number): Bits => bits.slice(from, to).reverse();

/** Each way to get a frame wrong, and how to undo it. */
const MISTAKES: readonly (readonly [mistake: string, undo: Reading])[] = [
  ['is sent MSB first', (bits, split, end) => [...turned(bits, 0, split), ...turned(bits, split, end)]],
  ['is sent MSB first', (bits) => bits.toReversed()],
  ['has each byte sent MSB first', (bits) => bits.map((_, index) => bits[index ^ 7])],
  ['has its data sent MSB first', (bits, split, end) => [...bits.slice(0, split), ...turned(bits, split, end)]],
  ['comes one clock late', (bits) => bits.slice(1)],
  ['comes one clock early', (bits) => [undefined, ...bits]],
];

interface BitOrderSpec {
  readonly addressBits: number;
  /** Words that every power-up sends. */
  readonly landmarks: readonly Word[];
  /** Whether another rule has found that the chip never started. */
  neverStarted(): boolean;
}

/** For a port that is LSB first: says why a chip never started, if its power-up words came reversed or shifted. */
export function addBitOrderRule(bench: Bench, frames: SerialFrames, spec: BitOrderSpec): void {
  const { addressBits, landmarks, neverStarted } = spec;
  const { select, clock, data } = frames.pins;
  const { fewestBits, evidence } = frames.shape;
  const rule = bench.rule({
    symbol: 'bitOrder',
    description: 'The words of the power-up are sent LSB first, from the first clock on',
    source: 'serial interface',
    evidence,
    advice: `Send the address and then the data, each LSB first, with the first bit ready before ${labelOf(clock)} rises`,
    needs: [select, clock, data],
  });
  const wanted = landmarks.map(({ address, value }) =>
    Array.from({ length: fewestBits }, (_, bit) => Math.floor((address + value * 2 ** addressBits) / 2 ** bit) % 2),
  );
  const readings = [['', (bits: Bits) => bits] as const, ...MISTAKES].map(([mistake, undo]) => {
    return { mistake, undo, missing: wanted };
  });
  let bits: number[] = [];
  let firstPs = NEVER;
  frames.listen({
    onBit: (bit, index) => {
      if (firstPs === NEVER) firstPs = bench.now;
      if (index === 0) bits = [];
      if (index < fewestBits + 8) bits.push(bit);
    },
    onEnd: (bitCount) => {
      if (bitCount < fewestBits || readings[0].missing.length === 0) return;
      for (const reading of readings) {
        const meant = reading.undo(bits, addressBits, fewestBits);
        reading.missing = reading.missing.filter((word) => word.some((bit, index) => (meant[index] ?? bit) !== bit));
      }
    },
  });
  bench.onEnd(() => {
    const mistake = readings.find(({ missing }) => missing.length === 0)?.mistake;
    if (mistake === undefined || (mistake && !neverStarted())) return;
    // Dated from the first frame, so that it comes before its symptoms.
    const complaint = `The word on ${labelOf(data)} ${mistake}, so the chip took other words than were meant`;
    rule.require(!mistake, () => complaint, firstPs);
  });
}
