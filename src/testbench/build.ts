import { type Addon, buildAddon, planJob } from '../verilator/addon-cache.js';
import { type Diagnostic, formatDiagnostics, VerilogError } from '../verilator/diagnostics.js';
import type { BuildOptions } from '../verilator/options.js';
import type { Variable } from '../verilator/variables.js';
import { loadAddon } from './native.js';
import { runSimulation, type TestbenchBody } from './run-simulation.js';
import type { UntypedPorts } from './signal-types.js';
import { checkSimulateOptions, type SimulateOptions, waveWindowOf } from './simulate-options.js';

export type { BuildOptions };

/** A compiled design. It can be simulated any number of times, also at once. */
export interface Design<Ports = UntypedPorts> {
  readonly top: string;
  /** Nothing had to be compiled. */
  readonly cached: boolean;
  readonly warnings: readonly Diagnostic[];
  /** The ports, then the exposed signals. */
  readonly signals: readonly Variable[];
  /** Runs a testbench on a fresh copy of the design, until it returns. Gives what it returns. */
  simulate<T>(body: TestbenchBody<Ports, T>, options?: SimulateOptions): Promise<T>;
}

/** Compiles a design with Verilator, or finds it in the cache. */
export async function build<Ports = UntypedPorts>(options: BuildOptions): Promise<Design<Ports>> {
  const job = await planJob(options);
  const addon = await buildAddon(job);
  // A DPI function that is missing shows only now.
  loadAddon(addon.path);
  const { top, warnings: policy = 'show' } = options;
  const { cached, warnings } = addon;
  if (warnings.length > 0 && policy === 'fail') throw new VerilogError(`Verilator warns about '${top}':`, warnings);
  if (warnings.length > 0 && policy === 'show') console.warn(formatDiagnostics(warnings));

  // Tracing and coverage slow a design down, so they are compiled in only when they are asked for.
  const variants = new Map<string, Promise<Addon>>();
  const addonFor = (wanted: SimulateOptions): Addon | Promise<Addon> => {
    const waves = waveWindowOf(wanted)?.format ?? options.waves;
    const coverage = wanted.coverageFile ? true : options.coverage;
    if (waves === options.waves && coverage === options.coverage) return addon;
    const key = `${waves} ${coverage}`;
    const variant = variants.get(key) ?? buildAddon({ ...job, options: { ...job.options, waves, coverage } });
    variants.set(key, variant);
    return variant;
  };

  return {
    top,
    cached,
    warnings,
    signals: addon.variables.map(({ name, role, width, signed, real, dimensions }) => ({
      name,
      role,
      width,
      signed,
      real,
      dimensions,
    })),
    async simulate<T>(body: TestbenchBody<Ports, T>, simulateOptions: SimulateOptions = {}): Promise<T> {
      checkSimulateOptions(simulateOptions);
      return runSimulation(top, await addonFor(simulateOptions), body, simulateOptions);
    },
  };
}
