import type { Bench, Model } from '../check/model.js';
import { X } from '../wave/stream.js';
import { CLOCK_AND_RESET, type EdgeHandler, expectAll, input, onEdges, output } from './clocked.js';
import { ENTRY_BITS, KIND, splitEntry, TABLE_ADDRESS_BITS } from './table.js';

const pins = {
  ...CLOCK_AND_RESET,
  table_entry: input(ENTRY_BITS),
  command: input(ENTRY_BITS),
  command_valid: input(),
  ready: input(),
  table_address: output(TABLE_ADDRESS_BITS),
  loaded: output(),
  command_ready: output(),
  write: output(),
  address: output(6),
  data: output(16),
  valid: output(),
  word: output(40),
  length: output(6),
  msb_first: output(),
  keep: output(),
  turn: output(),
};
type LoaderPin = keyof typeof pins;

const NO_WRITE = { write: 0, address: X, data: X };
const NO_WORD = { valid: 0, word: X, length: X, msb_first: X, keep: X, turn: X };

/** Each `yield` waits for the next edge. */
function* perform(bench: Bench<LoaderPin>, entry: number): Generator<void> {
  const { kind, selector, payload } = splitEntry(entry);
  const { ready } = bench.pins;
  if (kind === KIND.setting) {
    bench.cover('setting');
    expectAll(bench, { write: 1, address: selector % 64, data: payload % 2 ** 16 });
  } else if (kind === KIND.wait) {
    bench.cover('wait');
    for (let left = (payload % 2 ** 24) + 2; left > 0; left--) yield;
  } else if (kind >= KIND.serial) {
    bench.cover('serial');
    const [keep, msb_first, turn] = [0, 1, 2].map((bit) => (kind >> bit) & 1);
    expectAll(bench, { valid: 1, word: payload, length: selector % 64, keep, msb_first, turn });
    do yield;
    while (ready.sampled !== 1);
    expectAll(bench, NO_WORD);
    do yield;
    while (ready.sampled !== 1);
  }
}

function* load(bench: Bench<LoaderPin>): Generator<void> {
  const { table_entry, table_address, loaded, command, command_valid, command_ready } = bench.pins;
  const size = 2 ** TABLE_ADDRESS_BITS;
  for (let address = 1, ends = false; !ends; address++) {
    yield;
    const entry = table_entry.sampled;
    ends = splitEntry(entry).kind === KIND.end || address === size;
    expectAll(bench, NO_WRITE);
    table_address.expect(address % size);
    yield;
    yield* perform(bench, entry);
  }
  loaded.expect(1);
  for (;;) {
    command_ready.expect(1);
    do {
      yield;
      expectAll(bench, NO_WRITE);
    } while (command_valid.sampled !== 1);
    const entry = command.sampled;
    bench.cover('host');
    command_ready.expect(0);
    yield;
    yield* perform(bench, entry);
  }
}

function loader(bench: Bench<LoaderPin>): EdgeHandler {
  expectAll(bench, { ...NO_WRITE, ...NO_WORD, table_address: 0, loaded: 0, command_ready: 0 });
  const steps = load(bench);
  return () => void steps.next();
}

/** The loader, as docs/reference/glue.md gives it. */
export const loaderModel: Model<LoaderPin> = {
  name: 'glue_loader',
  pins,
  clock: 'clk',
  modes: ['setting', 'wait', 'serial', 'host'],
  attach: (bench) => onEdges(bench, () => loader(bench)),
};
