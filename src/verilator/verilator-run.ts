import { readdir, readFile, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { InputError } from '../support/errors.js';
import { Aliases, isInside, restorePaths } from './aliases.js';
import { withDraft } from './cache.js';
import { type Diagnostic, parseDiagnostics, VerilogError } from './diagnostics.js';
import type { BuildOptions } from './options.js';
import { runTool } from './run-tool.js';
import { isC, type Sources } from './sources.js';
import { STAND_IN_FOLDER, standInFlags, withoutStandInNoise } from './stand-ins.js';
import type { Toolchain } from './toolchain.js';

export interface Job {
  readonly options: BuildOptions;
  readonly sources: Sources;
  readonly toolchain: Toolchain;
}

export const DEFAULT_TIMESCALE = '1ns/1ps';

/** Runs Verilator on one design's sources, in a work folder. */
export class VerilatorRun {
  readonly aliases = new Aliases();
  /** Reads .v files as Verilog-2005, and not as SystemVerilog. */
  asVerilog2005 = false;

  private constructor(
    readonly job: Job,
    readonly folder: string,
  ) {}

  static open<T>(job: Job, work: (run: VerilatorRun) => Promise<T>): Promise<T> {
    return withDraft((folder) => {
      const run = new VerilatorRun(job, folder);
      return work(run).finally(() => run.aliases.remove());
    });
  }

  /** A file of the work folder, as Verilator is to be told it. */
  path(name: string): string {
    return join(this.aliases.folder(this.folder), name);
  }

  /** Returns the warnings. `before` and `after` go on either side of the user's flags and files. */
  async verilate(before: readonly string[], after: readonly string[] = []): Promise<Diagnostic[]> {
    const { options, sources, toolchain } = this.job;
    const { failed, output } = await runTool(toolchain.verilator.path, [
      ...['--Mdir', this.path(''), '--prefix', 'Vdesign', '--no-MMD', '-Wno-fatal', '--timing', '--assert'],
      ...['--timescale', (options.timescale ?? DEFAULT_TIMESCALE).replaceAll(' ', ''), '--timescale-override', '/1ps'],
      // Verilator renames a port that is a C++ keyword, and the bridge follows.
      ...['--relative-includes', '-Wno-SYMRSVDWORD', '-Wno-TIMESCALEMOD', '-Wwarn-ZERODLY'],
      // $fatal and $error at elaboration, by which a design refuses its parameters.
      ...['-Werror-USERFATAL', '-Werror-USERERROR'],
      ...(this.asVerilog2005 ? ['+1364-2005ext+v', '+1364-2005ext+V'] : []),
      ...(await standInFlags(sources)),
      ...before,
      ...sources.folders.map((folder) => `-I${this.aliases.folder(folder)}`),
      // --relative-includes would find these by their real paths.
      ...this.#awkwardFolders().map((folder) => `-I${folder}`),
      ...sources.flags.filter((flag) => !/^-G\w+=/.test(flag)),
      // Verilator would try the current folder last of all, and a user's own module must win.
      ...['-y', '.', '-y', this.aliases.folder(STAND_IN_FOLDER)],
      ...sources.libraries.flatMap((file) => ['-v', this.aliases.file(file)]),
      ...sources.files.filter((file) => !isC(file)).map((file) => this.aliases.file(file)),
      ...after,
    ]);
    const diagnostics = parseDiagnostics(restorePaths(output, this.aliases.table));
    if (!failed) return withoutStandInNoise(diagnostics);
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    const summary = `Verilator could not build '${options.top}':`;
    if (diagnostics.length === 0) throw new InputError(`${summary}\n${output}`);
    throw new VerilogError(summary, errors.length > 0 ? errors : diagnostics);
  }

  /** Empties the work folder, for another try. */
  async clear(): Promise<void> {
    for (const name of await readdir(this.folder)) await rm(join(this.folder, name), { recursive: true });
  }

  /** Every file that the last translation to C++ read, but for those of the work folder. */
  async filesRead(): Promise<string[]> {
    const record = await readFile(this.path('Vdesign__verFiles.dat'), 'utf8');
    return [...record.matchAll(/^S [^"]*"([^"]*)"(?: "([^"]*)")?$/gm)]
      .map(([, first, second]) => restorePaths(second ?? first, this.aliases.table))
      .filter((path) => !isInside(this.folder, path) && !/(?:^|\/)verilator_bin(?:_dbg)?$/.test(path));
  }

  #awkwardFolders(): string[] {
    const folders = new Set(this.job.sources.files.map((file) => dirname(file)));
    return [...folders].map((folder) => this.aliases.folder(folder)).filter((alias) => !folders.has(alias));
  }
}
