import { InputError } from '../support/errors.js';
import type { Design } from '../testbench/build.js';
import type { SimulateOptions } from '../testbench/simulate-options.js';
import type { Setup, Testbench } from '../verify/target.js';
import { SECOND } from '../wave/time.js';
import { buildOf } from './board-build.js';
import { type Board, refusal } from './board-file.js';
import { type Expectation, withBoardRules } from './board-model.js';
import { hostPort } from './board-verilog.js';
import { type HostLog, stallVideo } from './host.js';
import { findStart, type Start, startBoard, startsAtRandom } from './reset.js';
import { BoardTiming } from './timing/board-timing.js';
import type { KnownCapture } from './timing/data-rules.js';
import { findCapture, stampingValues } from './timing/find-capture.js';
import { portsOfDesign, type TopPort } from './top-ports.js';
import { rootOf, type Wiring } from './wiring.js';

/** One use of a board, of any kind. */
export interface BoardRun extends Expectation {
  readonly wiring: Wiring;
  readonly plusargs: readonly string[];
  /** For the real run only: the short ones that find the reset's levels do without a picture. */
  readonly scenePlusargs?: readonly string[];
  /** By the names in `wiring.hosted`. */
  readonly hostValues?: Readonly<Record<string, number | bigint>>;
  /** The front ends whose data is in the picture; `afe` unless given. */
  readonly frontEnds?: readonly string[];
  /** When the reference glue takes the data. For any other design a trial run finds that out. */
  readonly capture?: KnownCapture;
  /** Takes the frames, from the end of the reset. */
  run(bench: Testbench, log: HostLog): Promise<void>;
}

export async function portsOfBoard(board: Board): Promise<readonly TopPort[]> {
  if (board.ports) return board.ports;
  return portsOfDesign(board.design).catch((error: unknown) => {
    if (error instanceof InputError) error.message = `${board.file}: ${error.message.replace(/^build: /, '')}`;
    throw error;
  });
}

const emptyLog = (): HostLog => ({ timedOut: false, unansweredPs: [], breaches: [] });

async function tryCapture(
  job: BoardRun,
  timing: BoardTiming,
  design: Design,
  state: Pick<SimulateOptions, 'seed' | 'initialValues' | 'randomInitialState'>,
  start: Start,
): Promise<void> {
  const { wiring, shape, plusargs } = job;
  const trial = async (bench: Testbench): Promise<void> => {
    await startBoard(bench, wiring, start);
    const run = (): Promise<void> => job.run(bench, { ...emptyLog(), start });
    const { paths, inputs } = timing;
    timing.found = await findCapture(bench, { wiring, paths, input: inputs[0], width: shape.width, run });
  };
  const options = {
    ...state,
    initialValues: { ...state.initialValues, ...stampingValues(timing.stamps) },
    plusargs,
    timeLimit: Number.MAX_SAFE_INTEGER,
    onOutput: () => {},
  };
  // What stops the design here stops the real run too, which reports it. If not, the data rules stay undecided.
  await design.simulate(trial, options).catch(() => undefined);
}

export async function setUpRun(job: BoardRun): Promise<Setup> {
  const { wiring, shape, schedule, plusargs, scenePlusargs = [], hostValues = {} } = job;
  const { board, nets, clocks } = wiring;
  if (schedule.triggered && !board.trigger) {
    throw refusal(board, 'trigger', 'it is missing, and the camera is triggered: give the input that asks for a frame');
  }
  const timing = new BoardTiming(
    wiring,
    job.frontEnds ?? ['afe'],
    board.builtIn?.isReference ? job.capture : undefined,
  );
  const { build, drivenBits } = await buildOf(wiring, timing.stamps);
  const log = emptyLog();
  const sameNets = nets.filter(({ receiver, sameAs }) => receiver.chip && sameAs);
  return {
    ...build,
    ...withBoardRules(wiring, job, drivenBits, log, timing),
    wires: Object.fromEntries(sameNets.map(({ to }) => [to, rootOf(nets, to)])),
    plusargs: [...plusargs, ...scenePlusargs],
    expectedPs: schedule.startPs + (schedule.frames + 0.5) * schedule.periodPs * (schedule.triggered ? 2.25 : 1),
    // Every wait below has a limit of its own.
    timeLimit: Number.MAX_SAFE_INTEGER,
    async prepare(design, seed) {
      const hosted = Object.entries(hostValues).map(([name, value]) => [hostPort(name), value]);
      const initialValues = { ...Object.fromEntries(hosted), ready: 1, width: shape.width };
      log.start = await findStart(wiring, { design, seed, plusargs, initialValues });
      const state = {
        initialValues: { ...initialValues, rest: log.start.levels[0] },
        randomInitialState: startsAtRandom(board),
      };
      if (timing.stamps.length > 0) await tryCapture(job, timing, design, { ...state, seed }, log.start);
      return state;
    },
    async drive(bench, decidedByPs) {
      await startBoard(bench, wiring, log.start as Start);
      if (board.video.backPressure) stallVideo(bench, wiring, log);
      await job.run(bench, log);
      const untilPs = await decidedByPs(Math.ceil(SECOND / Math.max(...clocks.map(({ hz }) => hz))));
      if (untilPs > bench.sim.now) await bench.sim.wait(Math.ceil(untilPs - bench.sim.now));
    },
  };
}
