import type { Bench, Model } from '../check/model.js';
import type { Pin } from '../check/pin.js';
import { X } from '../wave/stream.js';
import { CLOCK_AND_RESET, type EdgeHandler, expectAll, input, onEdges, output } from './clocked.js';

const pins = {
  ...CLOCK_AND_RESET,
  first_line: input(12),
  height: input(12),
  left_first: input(12),
  left_count: input(12),
  right_first: input(12),
  right_count: input(12),
  stride: input(4),
  sample: input(),
  frame: input(),
  line: input(),
  left: input(12),
  right: input(12),
  tready: input(),
  tvalid: output(),
  tdata: output(12),
  tuser: output(),
  tlast: output(),
  overflow: output(),
};
type CapturePin = keyof typeof pins;

/** In edges. */
const DELAY = { decision: 2, betweenLines: 4, afterSample: 8, afterLine: 3 };
const LINES_HELD = 2;
const NO_VIDEO = { tvalid: 0, tdata: X, tuser: X, tlast: X };

interface Sample {
  readonly edge: number;
  readonly startsFrame: boolean;
  readonly startsLine: boolean;
  readonly sides: readonly [left: number, right: number];
}

interface Line {
  readonly opensFrame: boolean;
  /** For each pixel that comes out, which sample it is and from which side. */
  readonly picks: readonly (readonly [sample: number, side: 0 | 1])[];
  readonly samplesNeeded: number;
  readonly samples: Sample[];
  /** The edge of its last sample; infinite until then. */
  endedAt: number;
}

function lineFor(bench: Bench<CapturePin>, opensFrame: boolean): Line {
  const { left_first, left_count, right_first, right_count, stride } = bench.pins;
  const half = (first: Pin, count: Pin, side: 0 | 1): [number, 0 | 1][] =>
    Array.from({ length: count.sampled }, (_, index) => [first.sampled + index * Math.max(stride.sampled, 1), side]);
  const picks = [...half(left_first, left_count, 0), ...half(right_first, right_count, 1).reverse()];
  const samplesNeeded = picks.reduce((most, [sample]) => Math.max(most, sample + 1), 0);
  bench.cover(right_count.sampled > 0 ? 'dual' : 'single');
  if (stride.sampled > 1) bench.cover('stride');
  return { opensFrame, picks, samplesNeeded, samples: [], endedAt: Number.POSITIVE_INFINITY };
}

function capture(bench: Bench<CapturePin>): EdgeHandler {
  const { sample, frame, line, left, right, tready, first_line, height, left_count, right_count, overflow } =
    bench.pins;
  const arriving: Sample[] = [];
  const held: Line[] = [];
  let latest: Line | undefined;
  let [frameWas, lineWas] = [0, 0];
  let [frames, lineNumber, wantedFrom, wantedTo] = [0, 0, 0, 0];
  let [shown, column, acceptedAt] = [false, 0, Number.NEGATIVE_INFINITY];
  expectAll(bench, { ...NO_VIDEO, overflow: 0 });

  const startLine = (edge: number): void => {
    const number = lineNumber++;
    if (number < wantedFrom || number >= wantedTo) return;
    if (held.length === LINES_HELD || (latest && edge - latest.endedAt < DELAY.betweenLines)) {
      wantedTo = 0;
      overflow.expect(1);
      bench.cover('overflow');
    } else {
      latest = lineFor(bench, number === wantedFrom);
      held.push(latest);
      bench.locate(frames - 1, number, 0);
    }
  };

  const consider = (taken: Sample): void => {
    if (taken.startsFrame) {
      frames++;
      [lineNumber, wantedFrom] = [0, first_line.sampled];
      wantedTo = left_count.sampled + right_count.sampled > 0 ? wantedFrom + height.sampled : 0;
      overflow.expect(0);
    }
    if (taken.startsLine) startLine(taken.edge);
    if (latest && latest.samples.length < latest.samplesNeeded) {
      if (latest.samples.push(taken) === latest.samplesNeeded) latest.endedAt = taken.edge;
    }
  };

  const stream = (edge: number): void => {
    if (shown && tready.sampled !== 1) bench.cover('backPressure');
    else if (shown && ++column === held[0].picks.length) {
      held.shift();
      [column, acceptedAt] = [0, edge];
    }
    const [next] = held;
    shown = next !== undefined && edge >= Math.max(next.endedAt + DELAY.afterSample, acceptedAt + DELAY.afterLine);
    if (!shown) {
      expectAll(bench, NO_VIDEO);
      return;
    }
    const [number, side] = next.picks[column];
    const [tuser, tlast] = [next.opensFrame && column === 0, column === next.picks.length - 1].map(Number);
    expectAll(bench, { tvalid: 1, tdata: next.samples[number].sides[side], tuser, tlast });
  };

  return (edge) => {
    if (sample.sampled === 1) {
      const [startsFrame, startsLine] = [frame.sampled > frameWas, line.sampled > lineWas];
      arriving.push({ edge, startsFrame, startsLine, sides: [left.sampled, right.sampled] });
      [frameWas, lineWas] = [frame.sampled, line.sampled];
    }
    if (arriving[0]?.edge === edge - DELAY.decision) consider(arriving.shift() as Sample);
    stream(edge);
  };
}

/** The pixel capture at its default size, as docs/reference/glue.md gives it. */
export const captureModel: Model<CapturePin> = {
  name: 'glue_capture',
  pins,
  clock: 'clk',
  modes: ['single', 'dual', 'stride', 'backPressure', 'overflow'],
  attach: (bench) => onEdges(bench, () => capture(bench)),
};
