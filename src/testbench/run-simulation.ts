import { onExit } from 'signal-exit';
import { InputError } from '../support/errors.js';
import type { Addon } from '../verilator/addon-cache.js';
import { findParameter } from '../verilator/parameter-table.js';
import { picoseconds } from '../wave/time.js';
import { Captures } from './capture.js';
import { Kernel } from './kernel.js';
import { loadAddon, type NativeKernel, Status, TOUCH } from './native.js';
import { Scheduler } from './scheduler.js';
import { SignalTable } from './signal-table.js';
import { plusargsOf, prepareOutput, type SimulateOptions, seedOf, waveWindowOf } from './simulate-options.js';
import { Simulation, type SimulationParts } from './simulation.js';
import { TimeKeeper } from './time-keeper.js';

export interface Testbench<Ports> {
  readonly dut: Ports;
  readonly sim: Simulation;
}

export type TestbenchBody<Ports, T> = (testbench: Testbench<Ports>) => T | PromiseLike<T>;

type Failure = { error: unknown } | undefined;

/** Runs the design's initial blocks, so that the testbench starts from settled values. */
function initialise({ scheduler: { kernel }, signals, timeKeeper }: SimulationParts, options: SimulateOptions): void {
  for (const [name, value] of Object.entries(options.initialValues ?? {})) signals.find(name).value = value;
  kernel.queue(TOUCH);
  kernel.run(0);
  kernel.native.sample();
  timeKeeper.printOutput();
  const error = timeKeeper.designFailure();
  if (error) throw error;
}

/** An FST file cannot be read until it has been closed, so that is done on Ctrl-C too. Returns what calls this off. */
function rescueWavesOnExit(native: NativeKernel): () => void {
  const stop = onExit(() => native.rescueWaves());
  // A listener cannot run while a loop keeps JavaScript or the design busy. A second Ctrl-C then ends the process.
  if (process.listenerCount('SIGINT') === 1) native.catchInterruptOnce();
  return stop;
}

/** Flushes and closes everything, whatever fails on the way. The first failure is the one reported. */
async function windUp(parts: SimulationParts, options: SimulateOptions, first: Failure): Promise<Failure> {
  const { scheduler, captures, timeKeeper, endCallbacks } = parts;
  let failure = first;
  const attempt = async (step: () => unknown): Promise<void> => {
    try {
      await step();
    } catch (error) {
      failure ??= { error };
    }
  };
  await timeKeeper.idle;
  await attempt(() => {
    // The testbench's last writes belong in the waves, and may yet break an assertion.
    if (scheduler.kernel.status !== Status.ended) scheduler.kernel.run(0);
  });
  await attempt(() => {
    const problem = scheduler.kernel.native.finish(options.coverageFile ?? '');
    timeKeeper.printOutput(true);
    const error = timeKeeper.designFailure();
    if (error) throw error;
    if (problem) throw new InputError(`${waveWindowOf(options)?.path}: cannot write: ${problem}`);
  });
  await attempt(() => captures.flush());
  for (const callback of endCallbacks) await attempt(() => callback(failure?.error));
  return failure;
}

export async function runSimulation<Ports, T>(
  top: string,
  addon: Addon,
  body: TestbenchBody<Ports, T>,
  options: SimulateOptions,
): Promise<T> {
  const { signal, timeLimit, coverageFile, randomInitialState = false } = options;
  const seed = seedOf(options);
  const waves = waveWindowOf(options);
  const timeLimitPs = timeLimit === undefined ? undefined : picoseconds(timeLimit);
  for (const path of [waves?.path, coverageFile]) if (path) await prepareOutput(path);
  signal?.throwIfAborted();

  const loaded = loadAddon(addon.path);
  const native = loaded.create(seed, Number(randomInitialState), Number(addon.usesRandom), plusargsOf(options));
  const kernel = new Kernel(loaded, native);
  const scheduler = new Scheduler(kernel);
  const abort = (): void => scheduler.failWaiting('aborted', 'the simulation was aborted:', signal?.reason);
  const captures = new Captures(kernel);
  let stopRescue: (() => void) | undefined;
  try {
    const timeKeeper = new TimeKeeper(scheduler, captures, {
      timeLimitPs,
      aliases: addon.aliases,
      onOutput: options.onOutput ?? ((line) => console.log(line)),
      mayUseThread: !addon.usesRandom,
    });
    if (native.ending().kind) throw timeKeeper.designFailure();
    const signals = new SignalTable(scheduler, top, addon.variables);
    const parameter: SimulationParts['parameter'] = (path) => findParameter(addon.parameters, top, path);
    const parts: SimulationParts = { scheduler, captures, timeKeeper, signals, parameter, endCallbacks: [] };
    const ended = new Promise<Failure>((resolve) => {
      scheduler.onEnd = resolve;
    });
    if (waves) {
      native.openWaves(waves.path, waves.fromPs, waves.toPs);
      stopRescue = rescueWavesOnExit(native);
    }
    signal?.addEventListener('abort', abort);

    let result: T | undefined;
    scheduler
      .enlist(scheduler.main)
      .then(async () => {
        initialise(parts, options);
        result = await body({ dut: signals.ports() as Ports, sim: new Simulation(parts, seed) });
        // A checker that woke on the same edge still has its say.
        const lastTurn = scheduler.enlist(scheduler.main);
        // The body may have ended on a promise from outside, such as a file write, for which time was standing still.
        scheduler.yieldTurn();
        await lastTurn;
        scheduler.end();
      })
      .catch((error: unknown) => scheduler.end({ error }));
    scheduler.resume();
    const failure = await windUp(parts, options, await ended);
    if (failure) throw failure.error;
    return result as T;
  } finally {
    signal?.removeEventListener('abort', abort);
    stopRescue?.();
    kernel.close();
    captures.close();
  }
}
