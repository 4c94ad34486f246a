import type { Subject } from '../check/model-bench.js';
import type { Judgement } from '../check/result.js';
import type { Word } from '../chips/common/register-map.js';
import type { Image } from '../image/image.js';
import type { TimingCosts } from '../report/result.js';
import type { BoardTimingResult } from '../report/timing.js';
import type { Random } from '../support/random.js';
import type { BuildOptions, Design } from '../testbench/build.js';
import type { Testbench as TypedTestbench } from '../testbench/run-simulation.js';
import type { UntypedPorts } from '../testbench/signal-types.js';
import type { SimulateOptions } from '../testbench/simulate-options.js';
import type { Duration } from '../wave/time.js';

/** What a testbench gets: `dut` and `sim`. */
export type Testbench = TypedTestbench<UntypedPorts>;

/** A golden model attached to one instance in the design. Its pins are found there by name. */
export interface Part extends Subject {
  /** The dotted path below the top module; '' for the top module itself. */
  readonly instance: string;
}

/** Everything that one simulation needs. */
export interface Setup {
  readonly top: string;
  /** Relative to rtl/, or absolute. */
  readonly fileLists: readonly string[];
  /** Further files, such as a user's glue or a netlist. */
  readonly sources?: readonly string[];
  readonly includeDirs?: readonly string[];
  readonly defines?: BuildOptions['defines'];
  readonly buildOptions?: Pick<BuildOptions, 'timescale' | 'verilatorFlags' | 'warnings' | 'waveScopes' | 'waveDepth'>;
  /** Of the top module. Each different set is another build. */
  readonly parameters?: Readonly<Record<string, number>>;
  readonly plusargs?: readonly string[];
  readonly parts: readonly Part[];
  /** By path, pins that are wired straight to another part's pin, and that pin. The net is then read once. */
  readonly wires?: Readonly<Record<string, string>>;
  readonly timeLimit?: Duration;
  /** How long the simulation is likely to run, for the progress bar. */
  readonly expectedPs?: number;
  /** May try the design first, to choose how the run starts. Unless it says otherwise, registers start at random. */
  prepare?(design: Design, seed: number): Promise<Pick<SimulateOptions, 'initialValues' | 'randomInitialState'>>;
  /** Drives the design. What it throws fails the run. `decidedByPs` is that of `Horizon`. */
  drive(testbench: Testbench, decidedByPs: (stepPs: number) => Promise<number>): Promise<void>;
  /** For a board, the picture that came out, once the simulation has ended. */
  frame?(): Image | undefined;
  /** For a board, what its report draws. */
  timing?(judgement: Judgement): BoardTimingResult | undefined;
  costs?(): TimingCosts | undefined;
}

export interface RunContext {
  readonly seed: number;
  readonly random: Random;
  /** An empty folder for files such as a scene. It is removed after the run. */
  readonly folder: string;
  /** From `--param`. */
  readonly parameters: Readonly<Record<string, number>>;
}

export interface Scenario {
  /** Lower case with hyphens. */
  readonly name: string;
  readonly description: string;
  /** Whether `--seeds` repeats it. */
  readonly seeded?: boolean;
  /** Symbols of the rules that it breaks on purpose. Each must fire, or the run fails. */
  readonly provokes?: readonly string[];
  /** Rules that it may break in passing, as a scenario that is no camera does. They need not fire. */
  readonly mayProvoke?: readonly string[];
  setUp(context: RunContext): Setup | Promise<Setup>;
}

export interface ProgramOptions {
  readonly clockHz?: number;
  readonly parameters?: Readonly<Record<string, number>>;
}

/** What `ccdbench run` makes of a register script. */
export interface ScriptScenario extends Scenario {
  /** Its start alone, if all of it would make too large a VCD. */
  readonly opening?: Scenario;
  /** What the script programs and the scenario does not play. It becomes a warning. */
  readonly leftOut?: string;
  /** What the chip needs in order to run, and the script did not set. */
  readonly added?: readonly string[];
  /** Symbols of the rules which say that the chip never started. A script may mean that, so they only warn. */
  readonly idleRules?: readonly string[];
}

/** What `ccdbench board` was asked for. */
export interface BoardRequest {
  /** Of any size; the board scales it. Undefined asks for the test chart. */
  readonly scene?: Image;
  /** The path of a camera file. */
  readonly camera?: string;
  /** A built-in sensor or a part file, in place of the board's. */
  readonly sensor?: string;
  /** The user's Verilog files, in place of the reference glue. */
  readonly glue?: readonly string[];
  /** One for our own glue, and two for any other, unless given. */
  readonly frames?: number;
  readonly backPressure?: boolean;
  /** Every register starts at 0, and not at random. */
  readonly fromZero?: boolean;
  readonly plusargs?: readonly string[];
}

/** Something that `ccdbench verify` can verify. */
export interface Target {
  readonly name: string;
  readonly description: string;
  readonly scenarios: readonly Scenario[];
  /** The test plan: each feature, with the names of the scenarios that exercise it. */
  readonly features: Readonly<Record<string, readonly string[]>>;
  /** For a chip: sends the words of a register script, then runs long enough to show their effect. */
  program?(words: readonly Word[], options: ProgramOptions): ScriptScenario;
  /** For a board: puts a picture through it. The setup has a `frame`. */
  shoot?(shot: BoardRequest): Scenario;
}
