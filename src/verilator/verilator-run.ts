import { readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { InputError, messageOf } from '../support/errors.js';
import { Aliases, isInside, restorePaths } from './aliases.js';
import { withDraft } from './cache.js';
import { type Diagnostic, formatDiagnostics, parseDiagnostics, VerilogError } from './diagnostics.js';
import { type Netlist, readNetlist } from './netlist.js';
import { treeFromJson, treeFromXml } from './netlist-formats.js';
import { type BuildOptions, parameterLiteral } from './options.js';
import { runTool } from './run-tool.js';
import type { Sources } from './sources.js';
import { STAND_IN_FOLDER, standInFlags, withoutStandInNoise } from './stand-ins.js';
import type { Toolchain } from './toolchain.js';

export interface Job {
  readonly options: BuildOptions;
  readonly sources: Sources;
  readonly toolchain: Toolchain;
}

export const DEFAULT_TIMESCALE = '1ns/1ps';

/** The fault that matters may be in either reading: in old code, the first only trips over a name. */
function bothReadings(asSystemVerilog: unknown, asVerilog: unknown): unknown {
  if (!(asSystemVerilog instanceof VerilogError && asVerilog instanceof VerilogError)) return asSystemVerilog;
  const { file, line } = asSystemVerilog;
  if (asVerilog.file !== file || asVerilog.line !== line) {
    asSystemVerilog.message += `\nWith .v files read as Verilog-2005 instead:\n${formatDiagnostics(asVerilog.diagnostics)}`;
  }
  return asSystemVerilog;
}

/** Runs Verilator on one design's sources, in a work folder. */
export class VerilatorRun {
  readonly aliases = new Aliases();
  /** Names and Verilog literals, from the options and from -G flags. */
  readonly parameters: (readonly [name: string, literal: string])[];

  #languageFlags: string[] = [];

  private constructor(
    readonly job: Job,
    readonly folder: string,
  ) {
    const fromFlags = job.sources.flags.flatMap((flag) => [...flag.matchAll(/^-G(\w+)=(.*)$/g)]);
    const literals = new Map(fromFlags.map(([, name, literal]) => [name, literal]));
    for (const [name, value] of Object.entries(job.options.parameters ?? {})) {
      literals.set(name, parameterLiteral(name, value));
    }
    this.parameters = [...literals];
  }

  static open<T>(job: Job, work: (run: VerilatorRun) => Promise<T>): Promise<T> {
    return withDraft((folder) => {
      const run = new VerilatorRun(job, folder);
      return work(run).finally(() => run.aliases.remove());
    });
  }

  /** The flags that make the user's module the top. */
  get topFlags(): string[] {
    return ['--top-module', this.job.options.top, ...this.parameters.map(([name, literal]) => `-G${name}=${literal}`)];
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
      ...this.#languageFlags,
      ...(await standInFlags(sources)),
      ...before,

      ...sources.folders.map((folder) => `-I${this.aliases.folder(folder)}`),
      // --relative-includes would find these by their real paths.
      ...this.#awkwardFolders().map((folder) => `-I${folder}`),
      ...sources.flags.filter((flag) => !/^-G\w+=/.test(flag)),
      // Verilator would try the current folder last of all, and a user's own module must win.
      ...['-y', '.', '-y', this.aliases.folder(STAND_IN_FOLDER)],
      ...sources.libraries.flatMap((file) => ['-v', this.aliases.file(file)]),
      ...sources.files.map((file) => this.aliases.file(file)),
      ...after,
    ]);
    const diagnostics = parseDiagnostics(restorePaths(output, this.aliases.table));
    if (!failed) return withoutStandInNoise(diagnostics);
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    const summary = `Verilator could not build '${options.top}':`;
    if (diagnostics.length === 0) throw new InputError(`${summary}\n${output}`);
    throw new VerilogError(summary, errors.length > 0 ? errors : diagnostics);
  }

  /** Verilator reads .v files as SystemVerilog, whose keywords old code may use as names, so both are tried. */
  async elaborate(): Promise<Netlist> {
    try {
      return await this.#readNetlist();
    } catch (error) {
      if (!/syntax error/.test(messageOf(error))) throw error;
      this.#languageFlags = ['+1364-2005ext+v', '+1364-2005ext+V'];
      return this.#readNetlist().catch((second: unknown) => Promise.reject(bothReadings(error, second)));
    }
  }

  async #readNetlist(): Promise<Netlist> {
    const { top, expose = [], observe = [] } = this.job.options;
    const path = this.path('netlist');
    // Signals that nothing reads would be left out.
    const flags = [...this.topFlags, ...(expose.length + observe.length > 0 ? ['--public-flat-rw'] : [])];
    try {
      await this.verilate(['--xml-only', '--xml-output', path, ...flags]);
      return readNetlist(treeFromXml(await readFile(path, 'utf8')), top);
    } catch (error) {
      // Recent versions have only JSON. It is the second choice because its first versions do not say what is signed.
      if (!/Invalid option: --?xml-/i.test(messageOf(error))) throw error;
    }
    await this.verilate(['--json-only', '--json-only-output', path, ...flags]);
    return readNetlist(treeFromJson(await readFile(path, 'utf8')), top);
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
