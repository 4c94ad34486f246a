import { InputError } from '../support/errors.js';
import { didYouMean } from '../support/suggest.js';

export type WaveFormat = 'vcd' | 'fst';

export interface BuildOptions {
  /** The top module's name. */
  readonly top: string;
  /** Verilog, SystemVerilog, VHDL, Verilator configuration (.vlt) and DPI (.c, .cpp) files. They follow the file lists. */
  readonly sources?: readonly string[];
  /** `.f` files. Paths in a list are relative to the list's folder. */
  readonly fileLists?: readonly string[];
  /** Searched for included files, and for modules that no source has. */
  readonly includeDirs?: readonly string[];
  /** `true` defines a macro with no text; `false` leaves it undefined. */
  readonly defines?: Readonly<Record<string, string | number | bigint | boolean>>;
  /**
   * Of the top, or as `'port.NAME'` of an interface port. A string is a Verilog string, unless it is a based literal
   * such as "8'hff", or is a number and the parameter's default is one too.
   */
  readonly parameters?: Readonly<Record<string, string | number | bigint | boolean>>;
  /** For files that have no `timescale. The default is '1ns/1ps'. */
  readonly timescale?: string;
  /** Passed on. `--threads` is not supported. */
  readonly verilatorFlags?: readonly string[];
  /** Internal signals and memories to make visible, as dotted paths or patterns below the top: 'fifo.*'. */
  readonly expose?: readonly string[];
  /** Like `expose`, but read-only. That is faster, as the design need not allow for a write at any time. */
  readonly observe?: readonly string[];
  /** Like `observe`, for the signals and outputs that a test may `force`. */
  readonly forceable?: readonly string[];
  /** Inout and open-drain ports that read as ones while nothing drives them. The others read as zeros. */
  readonly pullUps?: readonly string[];
  /** Compiles tracing in from the start, which saves a second build when a simulation asks for waves. */
  readonly waves?: WaveFormat;
  /** Traces only the nets of these instances ('' is the top), and not those of the instances inside them. */
  readonly waveScopes?: readonly string[];
  /** Traces only this many levels, from the top or from each of `waveScopes`. 1 is an instance's own nets. */
  readonly waveDepth?: number;
  /** Compiles line coverage in from the start. */
  readonly coverage?: boolean;
  /** What to do about Verilator's warnings: 'show' them (the default), 'hide' them or 'fail' the build. */
  readonly warnings?: 'show' | 'hide' | 'fail';
  /** Called when the design is not in the cache, before compiling starts. The default is a line on stderr. */
  readonly onCompile?: () => void;
}

// biome-ignore format: a list
const OPTION_NAMES: readonly (keyof BuildOptions)[] = [
  'top', 'sources', 'fileLists', 'includeDirs', 'defines', 'parameters', 'timescale', 'verilatorFlags', 'expose',
  'observe', 'forceable', 'pullUps', 'waves', 'waveScopes', 'waveDepth', 'coverage', 'warnings', 'onCompile',
];
const LISTS = [
  'sources',
  'fileLists',
  'includeDirs',
  'verilatorFlags',
  'expose',
  'observe',
  'forceable',
  'pullUps',
  'waveScopes',
] as const;
const IDENTIFIER = /^[a-z_][\w$]*$/i;
const PARAMETER = /^(?:[a-z_][\w$]*\.)?[a-z_][\w$]*$/i;
const TIMESCALE = /^10{0,2} ?[munp]?s ?\/ ?10{0,2} ?[munpf]?s$/;
const SCOPE = /^[\w$.[\]]*$/;

/** A misspelt option would otherwise be ignored in silence. */
export function refuseUnknownOptions(what: string, options: object, known: readonly string[]): void {
  for (const name of Object.keys(options)) {
    if (!known.includes(name)) throw new InputError(`${what} has no option '${name}'.${didYouMean(name, known)}`);
  }
}

export function checkBuildOptions(options: BuildOptions): void {
  const need = (met: boolean, name: string, value: unknown, wanted: string): void => {
    if (!met) throw new InputError(`build: '${name}' must be ${wanted}, not ${JSON.stringify(value)}`);
  };
  refuseUnknownOptions('build', options, OPTION_NAMES);
  const { top, timescale = '1ns/1ps', waves = 'vcd', warnings = 'show', waveDepth = 1 } = options;
  need(typeof top === 'string' && IDENTIFIER.test(top), 'top', top, "a module's name");
  for (const name of LISTS) {
    const list = options[name] ?? [];
    need(Array.isArray(list) && list.every((item) => typeof item === 'string'), name, list, 'an array of strings');
  }
  for (const key of Object.keys(options.defines ?? {}))
    need(IDENTIFIER.test(key), 'defines', key, 'keyed by identifiers');
  for (const [key, value] of Object.entries(options.parameters ?? {})) {
    need(PARAMETER.test(key), 'parameters', key, 'keyed by identifiers');
    need(/^(?:string|number|bigint|boolean)$/.test(typeof value), `parameters.${key}`, value, 'a number or a string');
  }
  for (const scope of options.waveScopes ?? []) need(SCOPE.test(scope), 'waveScopes', scope, 'dotted instance paths');
  need(TIMESCALE.test(timescale), 'timescale', timescale, "like '1ns/1ps'");
  need(waves === 'vcd' || waves === 'fst', 'waves', waves, "'vcd' or 'fst'");
  need(['show', 'hide', 'fail'].includes(warnings), 'warnings', warnings, "'show', 'hide' or 'fail'");
  need(Number.isInteger(waveDepth) && waveDepth > 0, 'waveDepth', waveDepth, 'a whole number above 0');
}
