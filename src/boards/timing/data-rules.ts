import { simulatedPs } from '../../check/corners/path.js';
import type { Bench } from '../../check/model.js';
import type { Rule } from '../../check/rule.js';
import type { Wiring } from '../wiring.js';
import type { BoardPaths } from './board-paths.js';
import { CHIP_DELAYS, DATA_PIN } from './chip-delays.js';
import { type CaptureEdge, type DataInput, dataMargins, placeInCycle, type WorstTime } from './data-window.js';

/** Each edge of a clock is rounded to a picosecond, which must not fail a time that is exactly at its limit. */
const ROUNDING_PS = 2;

/** For a design whose timing is known: it takes the data so long after it has raised the front end's clock. */
export interface KnownCapture {
  readonly periodPs: number;
  readonly afterClockPs: number;
}

/** Gives the edge that takes the first of the inputs, once the run is over. */
export type FindCapture = () => CaptureEdge | undefined;

/** Works the edge out from when the data was last seen to change. */
export function followCapture(
  known: KnownCapture,
  { instance, netPs }: DataInput,
  { chips }: Wiring,
  paths: BoardPaths,
  chip: Bench,
): FindCapture {
  const { periodPs, afterClockPs } = known;
  const clockName = CHIP_DELAYS[chips.find((each) => each.instance === instance)?.module ?? '']?.clock ?? '';
  const [clock, data] = [chip.pins[clockName], chip.pins[DATA_PIN]];
  // The ideal sampler's model has no data pin: its data changes with the clock.
  const last = { afterPs: data ? Number.NaN : 0 };
  data?.onChange(() => {
    if (chip.now - clock.roseAt <= periodPs + 1) last.afterPs = chip.now - clock.roseAt;
  });
  return () => {
    if (Number.isNaN(last.afterPs)) return undefined;
    const clockPs = simulatedPs(paths.at(`${instance}.${clockName}`).rise);
    const placePs = placeInCycle(afterClockPs - clockPs - last.afterPs - netPs, periodPs);
    return { periodPs, earliestPs: placePs, latestPs: placePs, clock: paths.launch() };
  };
}

/** The design's setup and hold against the time in which the data is valid. Returns what to call once frames have come. */
export function addDataRules(bench: Bench, inputs: readonly DataInput[], findCapture: FindCapture): () => void {
  let name = '';
  const about = {
    source: "the front end's output timing, and the board file",
    evidence: 'assumed',
    needs: [],
  } as const;
  const setup = bench.rule({
    ...about,
    symbol: 'dataSetup',
    description: "The front end's data is valid, to the clock edge that takes it",
    remark: (time) => `${name} was valid ${time} before the clock edge that takes it`,
    advice: 'Take the data later in its cycle, or shorten its path',
  });
  const hold = bench.rule({
    ...about,
    symbol: 'dataHold',
    description: "The clock edge that takes the front end's data, to the end of its valid time",
    remark: (time) => `${name} stayed valid ${time} after the clock edge that takes it`,
    advice: 'Take the data earlier, or later, once the next word is valid',
  });
  const measure = (rule: Rule, { worstPs, nominalPs, corner }: WorstTime, neededPs = 0): void => {
    const isRounding = worstPs < neededPs && worstPs >= neededPs - ROUNDING_PS;
    rule.measure(rule.atCorner(isRounding ? neededPs : worstPs, nominalPs, corner), neededPs);
  };

  return () => {
    const first = findCapture();
    if (!first) {
      for (const rule of [setup, hold]) rule.cannotTell();
      bench.note(
        "The clock edge that takes the front end's data was not found, so its setup and hold were not judged.",
      );
      return;
    }
    for (const { net, path } of inputs) {
      // A second output is taken by the same edge.
      const laterPs = simulatedPs(path) - simulatedPs(inputs[0].path);
      const latestPs = laterPs === 0 ? first.latestPs : placeInCycle(first.latestPs - laterPs, first.periodPs);
      const margins = dataMargins(path, {
        ...first,
        latestPs,
        earliestPs: latestPs - (first.latestPs - first.earliestPs),
      });
      name = net.to;
      measure(setup, margins.setup, net.setupPs);
      measure(hold, margins.hold, net.holdPs);
    }
  };
}
