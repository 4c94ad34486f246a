import { createRequire } from 'node:module';
import { InputError, messageOf } from '../support/errors.js';

// These mirror sim/kernel.h and sim/context.h.
export const Status = { woke: 0, paused: 1, idle: 2, timeLimit: 3, ended: 4 } as const;
export const Ending = { none: 0, finish: 1, stop: 2, fatal: 3 } as const;
export const WRITE = 0;
export const WATCH_EDGE = 1;
export const WATCH_CHANGE = 2;
export const WATCH_VALUE = 3;
export const UNWATCH = 4;
export const START_CLOCK = 5;
export const STOP_CLOCK = 6;
export const TOUCH = 7;

/** One simulation in the addon. While a background run is under way, nothing here may be called. */
export interface NativeKernel {
  /** Makes this the kernel that the addon's `run` runs. */
  select(): void;
  /** Like `run`, on another thread and for up to 25 ms. */
  runInBackground(): Promise<void>;
  /** Where a variable is in the mapped memory; -1 if Verilator did not keep it. */
  offsetOf(index: number): number;
  /** The design's own memory. It must not be touched after `destroy`. */
  mapMemory(bytes: number): ArrayBuffer;
  share(control: Float64Array, commands: Float64Array, fired: Uint32Array, sampled: Uint32Array): void;
  /** Adds a multiple of 8 bytes to those that are copied, end to end, into `sampled` before a time step. */
  sampleRange(offset: number, bytes: number): void;
  sample(): void;
  /** Three numbers for each channel: offset in bits, width, and 1 for a real. */
  addCapture(channels: Float64Array): void;
  /** Gives a capture empty arrays, and returns how many changes are in the arrays that it had. */
  swapCapture(index: number, times: Float64Array, channels: Uint32Array, values: Float64Array): number;
  /** Records the present time step as it stands. */
  recordCaptures(): void;
  openWaves(path: string, fromPs: number, toPs: number): void;
  flushWaves(): void;
  /** Closes the wave file as the process exits. It alone may be called during a background run, for which it waits. */
  rescueWaves(): void;
  /** Gives SIGINT its default action again once it has come. */
  catchInterruptOnce(): void;
  takeOutput(): string;
  ending(): { kind: number; place: string; message: string };
  /** Runs final blocks and closes files. Returns what went wrong in writing waves, or ''. */
  finish(coveragePath: string): string;
  destroy(): void;
}

export interface NativeAddon {
  /** Takes the queued commands, and runs until something is awaited or 2 ms have passed. */
  run(): void;
  /** Our note of the last `select`. */
  selected?: NativeKernel;
  create(seed: number, randomInitialState: number, usesRandom: number, plusargs: readonly string[]): NativeKernel;
}

const require = createRequire(import.meta.url);

export function loadAddon(path: string): NativeAddon {
  try {
    return require(path) as NativeAddon;
  } catch (error) {
    const symbol = /(?:undefined symbol: |symbol not found[^']*'_)(\w+)/.exec(messageOf(error))?.[1];
    if (!symbol) throw error;
    throw new InputError(
      `The design calls the C function '${symbol}', which none of its sources defines. ` +
        `Add its file to 'sources'; in C++, declare it extern "C".`,
    );
  }
}
