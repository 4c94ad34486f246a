import { mkdir, open } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { fileError, InputError } from '../support/errors.js';
import { refuseUnknownOptions, type WaveFormat } from '../verilator/options.js';
import { type Duration, picoseconds } from '../wave/time.js';
import type { Value } from './signal-types.js';

interface WaveOptions {
  /** FST if it ends in .fst, else VCD. */
  readonly path: string;
  readonly from?: Duration;
  readonly to?: Duration;
}

export interface SimulateOptions {
  /** For the random initial state, $urandom and sim.random. The default is CCDBENCH_SEED, else 1. */
  readonly seed?: number;
  /** Registers and memories without an initial value start at random, and not at 0. */
  readonly randomInitialState?: boolean;
  /** What inputs hold from before time 0, so that the design sees no edge. The others hold 0. */
  readonly initialValues?: Readonly<Record<string, Value | boolean>>;
  /** The file to write the waves to. */
  readonly waves?: string | WaveOptions;
  /** Fails the simulation at this simulated time. The default is 1 s and 20 million time steps. */
  readonly timeLimit?: Duration;
  /** Where to write Verilator's line coverage data. */
  readonly coverageFile?: string;
  /** ['+verbose', '+image=a.hex'] or { verbose: true, image: 'a.hex' }. */
  readonly plusargs?: readonly string[] | Readonly<Record<string, string | number | boolean>>;
  /** Takes each line that the design prints. The default is console.log. */
  readonly onOutput?: (line: string) => void;
  /** Ends the simulation from outside. */
  readonly signal?: AbortSignal;
}

// biome-ignore format: a list
const OPTION_NAMES: readonly (keyof SimulateOptions)[] = [
  'seed', 'randomInitialState', 'initialValues', 'waves', 'timeLimit', 'coverageFile', 'plusargs', 'onOutput', 'signal',
];

interface WaveWindow {
  readonly path: string;
  readonly format: WaveFormat;
  readonly fromPs: number;
  readonly toPs: number;
}

export function checkSimulateOptions(options: SimulateOptions): void {
  refuseUnknownOptions('simulate', options, OPTION_NAMES);
}

export function seedOf({ seed }: SimulateOptions): number {
  const given = seed ?? (process.env.CCDBENCH_SEED || 1);
  if (Number(given) >>> 0 === Number(given)) return Number(given);
  throw new InputError(`The seed must be a whole number from 0 to 4294967295, not '${given}'`);
}

export function plusargsOf({ plusargs = [] }: SimulateOptions): string[] {
  const words = Array.isArray(plusargs)
    ? (plusargs as string[])
    : Object.entries(plusargs).flatMap(([name, value]) =>
        value === false ? [] : value === true ? name : `${name}=${value}`,
      );
  return words.map((word) => (word.startsWith('+') ? word : `+${word}`));
}

export function waveWindowOf({ waves }: SimulateOptions): WaveWindow | undefined {
  if (waves === undefined) return undefined;
  const options = typeof waves === 'string' ? { path: waves } : waves;
  if (typeof options.path !== 'string') throw new InputError("simulate: 'waves' needs a path, such as 'out/run.vcd'");
  refuseUnknownOptions("simulate: 'waves'", options, ['path', 'from', 'to']);
  const { path, from = 0, to = Number.MAX_SAFE_INTEGER } = options;
  const [fromPs, toPs] = [picoseconds(from), picoseconds(to)];
  if (fromPs > toPs) throw new InputError(`simulate: the waves end (${to}) before they begin (${from})`);
  return { path: resolve(path), format: /\.fst$/i.test(path) ? 'fst' : 'vcd', fromPs, toPs };
}

/** Verilator says nothing useful when it cannot open a file, so that is tried here first. It is left empty. */
export async function prepareOutput(path: string): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    await (await open(path, 'w')).close();
  } catch (error) {
    throw fileError('write', path, error);
  }
}
