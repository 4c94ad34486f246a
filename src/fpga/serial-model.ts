import type { Bench, Model } from '../check/model.js';
import { X } from '../wave/stream.js';
import { CLOCK_AND_RESET, type EdgeHandler, expectAll, input, onEdges, output } from './clocked.js';

const pins = {
  ...CLOCK_AND_RESET,
  valid: input(),
  word: input(40),
  length: input(6),
  msb_first: input(),
  keep: input(),
  turn: input(),
  sdi: input(),
  ready: output(),
  sl: output(),
  sck: output(),
  sdo: output(),
  sdo_enable: output(),
  received: output(16),
};
type SerialPin = keyof typeof pins;

const RECEIVED_BITS = 16;

interface Sending {
  readonly takenAt: number;
  readonly word: number;
  /** The word's bit numbers, in the order that they go out. */
  readonly order: readonly number[];
  readonly keep: boolean;
  readonly turn: boolean;
  received: number;
}

function master(bench: Bench<SerialPin>): EdgeHandler {
  const { valid, word, length, msb_first, keep, turn, sdi, sck, sdo, sl, sdo_enable } = bench.pins;
  let sending: Sending | undefined;
  expectAll(bench, { ready: 1, sl: 1, sck: 0, sdo: 0, sdo_enable: 1, received: 0 });

  const take = (takenAt: number): Sending => {
    const order = Array.from({ length: length.sampled }, (_, index) => index);
    if (msb_first.sampled) order.reverse();
    bench.cover(msb_first.sampled ? 'msbFirst' : 'lsbFirst');
    if (keep.sampled) bench.cover('keep');
    if (turn.sampled) bench.cover('turn');
    expectAll(bench, { ready: 0, sl: 0, received: X });
    return { takenAt, word: word.sampled, order, keep: keep.sampled === 1, turn: turn.sampled === 1, received: 0 };
  };

  return (edge) => {
    if (!sending) {
      if (valid.sampled === 1) sending = take(edge);
      return;
    }
    const quarters = (edge - sending.takenAt) / bench.parameters.QUARTER;
    const [cell, quarter] = [Math.floor(quarters / 4), quarters % 4];
    const bits = sending.order.length;
    if (cell >= 1 && cell <= bits) {
      const bit = sending.order[cell - 1];
      if (quarter === 0) sdo.expect(Math.floor(sending.word / 2 ** bit) % 2);
      if (quarter === 1 || quarter === 3) sck.expect(quarter === 1 ? 1 : 0);
      if (quarter === 1 && bit < RECEIVED_BITS) sending.received |= sdi.sampled << bit;
      if (quarter === 3 && cell === bits && sending.turn) sdo_enable.expect(0);
    } else if (cell === bits + 1 && !sending.keep) {
      sl.expect(1);
    } else if (cell === bits + 2) {
      expectAll(bench, { ready: 1, received: sending.received });
      if (!sending.keep) sdo_enable.expect(1);
      sending = undefined;
    }
  };
}

/** The serial master, as docs/reference/glue.md gives it. */
export const serialModel: Model<SerialPin> = {
  name: 'glue_serial',
  pins,
  clock: 'clk',
  parameters: { QUARTER: { default: 4, min: 1, max: 65535, description: 'Clocks in a quarter of an SCK period' } },
  modes: ['lsbFirst', 'msbFirst', 'keep', 'turn'],
  attach: (bench) => onEdges(bench, () => master(bench)),
};
