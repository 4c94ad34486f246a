import type { Pixels } from '../chips/common/picture-bus.js';
import { blankImage, type Image } from '../image/image.js';
import { checkImageSize } from '../image/limits.js';
import { groupBy } from '../support/collections.js';

/** A pixel clock that stops for more than so many cycles has ended its line. */
const PAUSE_CYCLES = 4;
/** No line is this short, and no pixel this long. */
const TRAIN_CYCLES = 16;

/** Clock cycles, up to and not including `to`. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** A clamp may pulse once for each dark pixel. Only its first pulse starts a line. */
export function firstOfTrains(cycles: readonly number[]): number[] {
  return cycles.filter((cycle, index) => index === 0 || cycle - cycles[index - 1] > TRAIN_CYCLES);
}

/** From each start to the next, and from the last to the end. */
export function spansFrom(starts: readonly number[], end: number): Span[] {
  return starts
    .map((from, index) => ({ from: Math.max(0, from), to: starts[index + 1] ?? end }))
    .filter(({ from, to }) => to > from);
}

/** The stretches in which a clock ran, given the cycles of its edges. One that was running at the start is left out. */
export function burstsOf(cycles: readonly number[]): Span[] {
  const bursts: { from: number; to: number }[] = [];
  for (const cycle of cycles) {
    const last = bursts.at(-1);
    if (last && cycle - last.to < PAUSE_CYCLES) last.to = cycle + 1;
    else bursts.push({ from: cycle, to: cycle + 1 });
  }
  return bursts.filter(({ from, to }) => from >= PAUSE_CYCLES && to - from > PAUSE_CYCLES);
}

/** For each span, the longest of the others that starts in it. Both lists are in order. */
export function longestIn(spans: readonly Span[], others: readonly Span[]): Span[] {
  return groupsIn(spans, others, ({ from }) => from).flatMap((group) =>
    group.sort((a, b) => b.to - b.from - (a.to - a.from)).slice(0, 1),
  );
}

/** For each span, the items that lie in it. Both lists are in order. */
export function groupsIn<Item>(
  spans: readonly Span[],
  items: readonly Item[],
  cycleOf: (item: Item) => number,
): Item[][] {
  let next = 0;
  return spans.map(({ from, to }) => {
    while (next < items.length && cycleOf(items[next]) < from) next++;
    const first = next;
    while (next < items.length && cycleOf(items[next]) < to) next++;
    return items.slice(first, next);
  });
}

/** The greatest of those that occur most. */
function commonest(numbers: readonly number[]): number {
  return [...groupBy(numbers, String).values()].sort(
    (one, other) => other.length - one.length || other[0] - one[0],
  )[0][0];
}

/** As wide as most lines. The rest are cut or filled with 0, but a last line that the waveform cuts short is dropped. */
export function toImage({ lines, channels, maxValue }: Pixels, isLastOpen: boolean): Image {
  const closed = isLastOpen && lines.length > 1 ? lines.slice(0, -1) : lines;
  const length = commonest(closed.map((line) => line.length));
  const kept = lines[lines.length - 1].length < length ? closed : lines;
  checkImageSize(length / channels, kept.length);
  const image = blankImage(length / channels, kept.length, channels, maxValue);
  for (const [row, line] of kept.entries()) {
    // A long line may have waited before its pixels, for a shutter pulse, or after them. Its neighbour shows which.
    const neighbour = kept[row - 1]?.length === length ? kept[row - 1] : kept[row + 1];
    const spare = neighbour?.length === length ? line.length - length : 0;
    const first = spare > 0 && distance(line, spare, neighbour) < distance(line, 0, neighbour) ? spare : 0;
    for (let at = 0; at < Math.min(length, line.length); at++) image.data[row * length + at] = line[first + at];
  }
  return image;
}

function distance(line: ArrayLike<number>, first: number, other: ArrayLike<number>): number {
  let total = 0;
  for (let at = 0; at < other.length; at++) total += Math.abs(line[first + at] - other[at]);
  return total;
}
