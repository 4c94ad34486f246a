// Has Verilator read a design, to learn its ports, signals and parameters.
import { readFile, writeFile } from 'node:fs/promises';
import { InputError, messageOf } from '../support/errors.js';
import { didYouMean } from '../support/suggest.js';
import { formatDiagnostics, VerilogError } from './diagnostics.js';
import { type Elaboration, type InterfaceDeclaration, refusedInterfaces, seenFromInside } from './interface-ports.js';
import { type Netlist, type NetlistParameter, readNetlist } from './netlist.js';
import { treeFromJson, treeFromXml } from './netlist-formats.js';
import { checkTaken, meantValue, type Overrides, parameterLiteral } from './parameters.js';
import { codeOf } from './source-text.js';
import type { VerilatorRun } from './verilator-run.js';
import { WRAPPER_MODULE, wrapperSource } from './wrapper.js';

export interface ElaboratedDesign extends Elaboration {
  /** From the options and from -G flags. */
  readonly overrides: Overrides;
}

/** The flags that make the user's module the top. */
export function topFlags(top: string, overrides: Overrides): string[] {
  const own = overrides.filter(([name]) => !name.includes('.'));
  return ['--top-module', top, ...own.map(([name, literal]) => `-G${name}=${literal}`)];
}

async function netlistOf(run: VerilatorRun, top: string, flags: readonly string[]): Promise<Netlist> {
  const path = run.path('netlist');
  try {
    await run.verilate(['--xml-only', '--xml-output', path], flags);
    return readNetlist(treeFromXml(await readFile(path, 'utf8')), top);
  } catch (error) {
    // Recent versions have only JSON. It is the second choice because its first versions do not say what is signed.
    if (!/Invalid option: --?xml-/i.test(messageOf(error))) throw error;
  }
  await run.verilate(['--json-only', '--json-only-output', path], flags);
  return readNetlist(treeFromJson(await readFile(path, 'utf8')), top);
}

async function withInterfaces(run: VerilatorRun, overrides: Overrides, flags: readonly string[]): Promise<Elaboration> {
  const { top } = run.job.options;
  let interfaces: InterfaceDeclaration[];
  try {
    return { ...(await netlistOf(run, top, [...topFlags(top, overrides), ...flags])), interfaces: [] };
  } catch (error) {
    interfaces = await refusedInterfaces(error, top);
    if (interfaces.length === 0) throw error;
  }
  const wrapper = run.path('wrapper.sv');
  await writeFile(wrapper, wrapperSource({ top, variables: [], interfaces, parameters: overrides, pullUps: [] }));
  // An interface's signals are kept even if nothing reads them.
  const outer = await netlistOf(run, WRAPPER_MODULE, [
    '--top-module',
    WRAPPER_MODULE,
    wrapper,
    '--public-flat-rw',
    ...flags,
  ]);
  return seenFromInside(outer, top, interfaces);
}

/** The fault that matters may be in either reading: in old code, the first only trips over a name. */
function bothReadings(asSystemVerilog: unknown, asVerilog: unknown): unknown {
  if (!(asSystemVerilog instanceof VerilogError && asVerilog instanceof VerilogError)) return asSystemVerilog;
  const { file, line } = asSystemVerilog;
  if (asVerilog.file !== file || asVerilog.line !== line) {
    asSystemVerilog.message += `\nWith .v files read as Verilog-2005 instead:\n${formatDiagnostics(asVerilog.diagnostics)}`;
  }
  return asSystemVerilog;
}

/** Verilator reads .v files as SystemVerilog, whose keywords old code may use as names, so both are tried. */
async function inEitherLanguage(
  run: VerilatorRun,
  overrides: Overrides,
  flags: readonly string[],
): Promise<Elaboration> {
  try {
    return await withInterfaces(run, overrides, flags);
  } catch (error) {
    if (run.asVerilog2005 || !/syntax error/.test(messageOf(error))) throw error;
    run.asVerilog2005 = true;
    return withInterfaces(run, overrides, flags).catch((second: unknown) => {
      run.asVerilog2005 = false;
      throw bothReadings(error, second);
    });
  }
}

function parameterOf({ top, interfaces }: Elaboration, key: string): NetlistParameter | undefined {
  const [first, second] = key.split('.');
  if (second === undefined) return top.parameters.get(first);
  const port = interfaces.find(({ name }) => name === first);
  if (port) return port.scope.parameters.get(second);
  const hint = didYouMean(
    first,
    interfaces.map(({ name }) => name),
  );
  throw new InputError(`build: parameter ${key}: ${top.moduleName} has no interface port '${first}'.${hint}`);
}

export async function elaborate(run: VerilatorRun): Promise<ElaboratedDesign> {
  const { options, sources } = run.job;
  const { parameters = {}, expose = [], observe = [], forceable = [] } = options;
  const given = Object.entries(parameters);
  const fromFlags = sources.flags
    .flatMap((flag) => [...flag.matchAll(/^-G(\w+)=(.*)$/g)])
    .map(([, name, literal]) => [name, literal] as const);
  // A design may refuse its own defaults. If it cannot be read without the values, they go in as they are.
  const defaults =
    given.length > 0
      ? await inEitherLanguage(run, fromFlags, ['-Wno-USERFATAL', '-Wno-USERERROR']).catch(() => undefined)
      : undefined;
  const hasText = given.some(([, value]) => typeof value === 'string');
  const code = hasText ? (await Promise.all(sources.files.map(codeOf))).join('\n') : '';
  const meant = given.map(([name, text]) => {
    const byDefault = defaults && parameterOf(defaults, name);
    const value = meantValue(name, text, byDefault, code);
    return { name, value, literal: parameterLiteral(name, value, byDefault?.type?.real) };
  });
  const overrides = [...new Map([...fromFlags, ...meant.map(({ name, literal }) => [name, literal] as const)])];
  // Signals that nothing reads would be left out.
  const flags = expose.length + observe.length + forceable.length > 0 ? ['--public-flat-rw'] : [];
  const design = await inEitherLanguage(run, overrides, flags);
  for (const { name, value } of meant) checkTaken(name, value, parameterOf(design, name));
  return { ...design, overrides };
}
