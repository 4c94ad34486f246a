// Registers start at random, so a design's pins mean nothing until its reset has taken effect. Short trial runs find
// that moment, and the pins' levels then. In the real run the chips see those levels from time 0, and the pins from then on.
import type { Design } from '../testbench/build.js';
import type { Testbench } from '../verify/target.js';
import { SECOND, US } from '../wave/time.js';
import type { Board } from './board-file.js';
import type { Wiring } from './wiring.js';

const RESET_CYCLES = 16;
/** Of the first press of a reset that is pressed twice, and of the pause after it. */
const PRESS_CYCLES = 4;
/** Time for a PLL to lock, under reset and again after it. */
const LOCK_PS = 200 * US;
/** For a reset to reach the last registers, once it has reached most. */
const RIPPLE_PS = 0.2 * US;
const OTHER_SEEDS = 6;

/** How the reset is applied. Cycles are those of the slowest clock. */
interface Press {
  readonly cycles: number;
  /** A reset that passes through a synchroniser makes an edge behind it only when it is pressed a second time. */
  readonly twice?: boolean;
}

export interface Start extends Press {
  /** When the chips begin to see the design's pins; as the reset ends, unless given. */
  readonly poweredPs?: number;
  /** The board's `pins` at that moment: in this run, then with every register starting at 0, then from other seeds. */
  readonly levels: readonly bigint[];
}

function slowest({ clocks }: Wiring): { index: number; periodPs: number } {
  const hz = Math.min(...clocks.map((clock) => clock.hz));
  return { index: clocks.findIndex((clock) => clock.hz === hz), periodPs: SECOND / hz };
}

/** Starts the clocks and holds the reset. It returns at the moment to end it. */
async function hold({ dut, sim }: Testbench, wiring: Wiring, { cycles, twice }: Press): Promise<void> {
  for (const [index, { hz }] of wiring.clocks.entries()) sim.clock(dut[`clock${index}`], hz);
  const clock = dut[`clock${slowest(wiring).index}`];
  // Verilator acts on an asynchronous reset only at an edge, so it is pressed at time 0, and not from before.
  for (const level of twice ? [1, 0] : []) {
    dut.reset.value = level;
    await clock.rising(PRESS_CYCLES);
  }
  dut.reset.value = 1;
  await clock.rising(cycles);
}

/** Takes the board through its reset. It returns once the design runs and the chips see it. */
export async function startBoard(bench: Testbench, wiring: Wiring, start: Start): Promise<void> {
  const { dut, sim } = bench;
  const release = async (): Promise<void> => {
    await hold(bench, wiring, start);
    dut.reset.value = 0;
    if (start.poweredPs === undefined) dut.powered.value = 1;
  };
  const power = async (): Promise<void> => {
    await sim.wait(start.poweredPs ?? 0);
    dut.powered.value = 1;
  };
  await (start.poweredPs === undefined ? release() : sim.all(release, power));
}

/** With no reset, registers start at 0, as in an FPGA. */
export const startsAtRandom = ({ reset, fromZero }: Board): boolean => reset !== undefined && !fromZero;

/** The bits that are not the same in all. */
function undefinedBits(levels: readonly bigint[]): bigint {
  return levels.reduce((bits, level) => bits | (level ^ levels[0]), 0n);
}

const undefinedCount = (levels: readonly bigint[]): number =>
  undefinedBits(levels).toString(2).replaceAll('0', '').length;

type Change = readonly [timePs: number, level: bigint];

/** The first moment from `fromPs` on at which few pins are undefined, and a little later if more follow. */
function convergence(runs: readonly Change[][], fromPs: number, few: number): Omit<Start, keyof Press> | undefined {
  const changes = runs.flatMap((run, index) =>
    run.map(([timePs, level]) => ({ timePs: Math.max(timePs, fromPs), level, index })),
  );
  changes.sort((one, other) => one.timePs - other.timePs);
  const levels = runs.map(() => 0n);
  let [least, untilPs] = [few + 1, Number.POSITIVE_INFINITY];
  let found: Omit<Start, keyof Press> | undefined;
  for (const [at, { timePs, level, index }] of changes.entries()) {
    if (timePs > untilPs) break;
    levels[index] = level;
    if (changes[at + 1]?.timePs === timePs || undefinedCount(levels) >= least) continue;
    [least, untilPs] = [undefinedCount(levels), Math.min(untilPs, timePs + RIPPLE_PS)];
    found = { poweredPs: timePs, levels: [...levels] };
  }
  return found;
}

async function recordPins(bench: Testbench, wiring: Wiring, press: Press): Promise<Change[]> {
  const changes: Change[] = [];
  bench.sim.capture([bench.dut.pins], ({ count, times, values }) => {
    for (let index = 0; index < count; index++) changes.push([times[index], BigInt(values[index])]);
  });
  await hold(bench, wiring, press);
  bench.dut.reset.value = 0;
  await bench.sim.wait(LOCK_PS);
  return changes;
}

export interface Probe {
  readonly design: Design;
  readonly seed: number;
  readonly plusargs: readonly string[];
  readonly initialValues: Readonly<Record<string, number | bigint>>;
}

export async function findStart(wiring: Wiring, { design, seed, plusargs, initialValues }: Probe): Promise<Start> {
  const { board, controls } = wiring;
  const { periodPs } = slowest(wiring);
  const own = { seed, randomInitialState: startsAtRandom(board) };
  const others = Array.from({ length: OTHER_SEEDS }, (_, index) => ({
    seed: seed + index + 1,
    randomInitialState: true,
  }));
  // A run from zeros tries the random states too, since only they show when the reset has taken effect.
  const states = board.reset === undefined || board.builtIn?.isReference ? [own] : [own, { seed }, ...others];
  const tryEach = async <T>(body: (bench: Testbench) => Promise<T>): Promise<T[]> => {
    const results: T[] = [];
    for (const state of states)
      results.push(await design.simulate(body, { ...state, plusargs, initialValues, onOutput: () => {} }));
    return results;
  };

  // With no reset, the first clock gives the outputs their levels.
  const given = board.resetTime && Math.ceil(board.resetTime / periodPs);
  const cycles = controls.reset ? given || RESET_CYCLES : 1;
  const levels = await tryEach(async (bench) => {
    await hold(bench, wiring, { cycles });
    return BigInt(bench.dut.pins.value);
  });
  const few = Math.max(2, (design.signals.find(({ name }) => name === 'pins')?.width ?? 0) / 4);
  if (board.builtIn || undefinedCount(levels) <= few) return { cycles, levels };

  // So the reset has not got through: its logic may wait for a PLL, which may itself wait for the reset to end.
  for (const twice of [false, true]) {
    const long = { cycles: given || Math.max(RESET_CYCLES, Math.ceil(LOCK_PS / periodPs)), twice };
    const runs = await tryEach((bench) => recordPins(bench, wiring, long));
    const found = convergence(runs, twice ? Math.ceil(2 * PRESS_CYCLES * periodPs) : 0, few);
    if (found) return { ...long, ...found };
  }
  return { cycles, levels };
}
