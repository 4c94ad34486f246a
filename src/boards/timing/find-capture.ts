// Nothing says which clock edge takes the front end's data, so a trial run finds it. In place of the data the design is
// given a count that runs through one cycle. The count that comes out in the video is the moment at which it was taken.
import { type Path, simulatedPs } from '../../check/corners/path.js';
import type { Output } from '../../testbench/signal-types.js';
import type { Testbench } from '../../verify/target.js';
import { rootOf, type Wiring } from '../wiring.js';
import type { BoardPaths } from './board-paths.js';
import { CHIP_DELAYS } from './chip-delays.js';
import { type CaptureEdge, type DataInput, placeInCycle } from './data-window.js';

/** The count runs from 1 to STEPS, and the data is IDLE between two runs of it. Both fit the narrowest bus. */
const STEPS = 250;
const IDLE = 251;
const READINGS = 6;
const COUNTS_A_LINE = 8;
/** A window may start late in a frame. After so many counts, the next waits for the video. */
const COUNTS_BEFORE_VIDEO = 400;
/** If so many pixels hold no count, the design changes its data in a way that we cannot undo. */
const MOST_LINES = 16;

/** The board's ports for what stands in for a front end's data, and for the data itself. */
export const stampPort = (instance: string): string => `stamp_${instance}`;
export const ownDataPort = (instance: string): string => `data_of_${instance}`;

/** A design may join bytes, or undo a Gray code. The word that it makes of IDLE shows which. */
function readingsOf(words: readonly number[]): number[] {
  const decoders = Array.from({ length: 9 }, (_, shift) => [
    (word: number): number => word >> shift,
    (word: number): number => (word ^ (word >> 1)) >> shift,
  ]).flat();
  const decode = decoders.find((each) => 2 * words.filter((word) => each(word) === IDLE).length > words.length);
  return decode ? words.map(decode).filter((count) => count >= 1 && count <= STEPS) : [];
}

/** A clock that may be the one, and where in the cycle it has edges. */
interface Candidate {
  readonly signal: Output;
  readonly latePs: number;
  readonly path: Path;
  readonly placesPs: Set<number>;
}

function candidatesOf({ dut, sim }: Testbench, wiring: Wiring, paths: BoardPaths, instance: string): Candidate[] {
  const video = paths.ofSource(wiring.video.clock)?.rise ?? paths.launch();
  const forwarded = `${instance}.dclk`;
  const inputs = wiring.nets.filter(({ receiver, sources }) => !receiver.chip && sources.includes(forwarded));
  return [
    { signal: dut.video_clock, latePs: 0, path: video },
    ...inputs.map(({ to }) => {
      const path = paths.at(to).rise;
      return { signal: sim.signal(forwarded), latePs: simulatedPs(path) - simulatedPs(paths.at(forwarded).rise), path };
    }),
  ].map((candidate) => ({ ...candidate, placesPs: new Set<number>() }));
}

/** A clock edge within a reading's step gives its exact time. Otherwise it is known to a step. */
function edgeOf(readings: readonly number[], periodPs: number, clocks: readonly Candidate[], own: Path): CaptureEdge {
  const stepEndPs = (count: number): number => Math.round((count * periodPs) / STEPS);
  const within = ({ placesPs }: Candidate, count: number): number[] =>
    [...placesPs].filter((place) => place > stepEndPs(count - 1) && place <= stepEndPs(count));
  const clock = clocks.find((each) => readings.every((count) => within(each, count).length > 0));
  const places = readings.flatMap((count) => (clock ? within(clock, count) : [stepEndPs(count - 1), stepEndPs(count)]));
  return { periodPs, earliestPs: Math.min(...places), latestPs: Math.max(...places), clock: clock?.path ?? own };
}

/** The board's inputs for the trial run. */
export function stampingValues(instances: readonly string[]): Record<string, number> {
  return { stamping: 1, ...Object.fromEntries(instances.map((instance) => [stampPort(instance), IDLE])) };
}

export interface CaptureTrial {
  readonly wiring: Wiring;
  readonly paths: BoardPaths;
  readonly input: DataInput;
  /** Of a line of the video. */
  readonly width: number;
  /** Takes the frames, as the real run does. */
  run(): Promise<void>;
}

/** For a board whose reset is over, and whose `stamping` is 1. It ends as soon as it has the answer. */
export async function findCapture(bench: Testbench, trial: CaptureTrial): Promise<CaptureEdge | undefined> {
  const { dut, sim } = bench;
  const { wiring, paths, input, width } = trial;
  const { instance, netPs } = input;
  const delays = CHIP_DELAYS[wiring.chips.find((chip) => chip.instance === instance)?.module ?? ''];
  const [data, video] = [dut[ownDataPort(instance)], sim.signal('rig.video')];
  const cycle = sim.signal(rootOf(wiring.nets, `${instance}.${delays?.cycle ?? delays?.clock}`));
  const stamp = dut[stampPort(instance)];
  const clocks = candidatesOf(bench, wiring, paths, instance);
  const words: number[] = [];
  let periodPs = 0;

  const countOnce = async (): Promise<void> => {
    const startPs = sim.now;
    const note = (clock: Candidate): unknown =>
      clock.placesPs.add(placeInCycle(sim.now + clock.latePs - startPs - netPs, periodPs));
    const follow = (clock: Candidate) => async (): Promise<void> => {
      if (clock.signal.value !== clock.signal.sampled) note(clock);
      for (;;) {
        await clock.signal.changed();
        note(clock);
      }
    };
    const count = async (): Promise<void> => {
      for (let step = 1; step <= STEPS; step++) {
        stamp.value = step;
        await sim.wait(Math.max(1, startPs + Math.round((step * periodPs) / STEPS) - sim.now));
      }
    };
    await sim.first(count, ...clocks.map(follow));
    stamp.value = IDLE;
  };
  const keepCounting = async (): Promise<void> => {
    for (let counts = 0; ; counts++) {
      if (counts === COUNTS_BEFORE_VIDEO && words.length === 0) await video.changed();
      // The spacing varies, so that it cannot keep missing the byte that is read.
      await cycle.rising(Math.ceil(width / COUNTS_A_LINE) + (counts % 3));
      const risePs = sim.now;
      await cycle.rising();
      const cyclePs = sim.now - risePs;
      await data.changed();
      // A clock may rest between lines.
      if (periodPs === 0 || cyclePs < periodPs - 2) periodPs = cyclePs;
      await countOnce();
    }
  };
  const read = async (): Promise<void> => {
    for (let enough = false; !enough; ) {
      await video.changed();
      words.push(video.value & 0xffff);
      const isDue = words.length % Math.ceil(width / 2) === 0;
      enough = isDue && (readingsOf(words).length >= READINGS || words.length > MOST_LINES * width);
    }
  };
  await sim.first(trial.run, keepCounting, read);
  const readings = readingsOf(words);
  return readings.length > 0 ? edgeOf(readings, periodPs, clocks, paths.launch()) : undefined;
}
