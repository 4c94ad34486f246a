import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../support/errors.js';
import { didYouMean } from '../support/suggest.js';
import { dropCasePragmaChecks } from './case-pragmas.js';
import { copyDelayedValues } from './compat/delayed-values.js';
import type { Diagnostic } from './diagnostics.js';
import type { BuildOptions } from './options.js';
import { isAtLeast } from './toolchain.js';
import { traceFlags, waveScopeList } from './tracing.js';
import { findInternal, type Internal, type Port, portsOf, type Variable } from './variables.js';
import { DEFAULT_TIMESCALE, type VerilatorRun } from './verilator-run.js';
import { WRAPPER_MODULE, WRAPPER_SCOPE, wrapperPortNames, wrapperSource } from './wrapper.js';

export interface Translation {
  /** In the order of the addon's addresses, of which an inout takes one for each of INOUT_PARTS. */
  readonly variables: readonly Variable[];
  readonly warnings: readonly Diagnostic[];
}

const TIME_UNIT = /(?:`timescale|\btimeunit)\s+(\d+\s*[a-z]+)/g;

function publicLine({ role, moduleName, localName }: Internal): string {
  return `public_flat_${role === 'exposed' ? 'rw' : 'rd'} -module "${moduleName}" -var "${localName}"`;
}

/** True unless every module surely has the same time unit. */
async function mixesTimeUnits(run: VerilatorRun): Promise<boolean> {
  const { options, sources } = run.job;
  const files = new Set([...sources.files, ...(await run.filesRead())]);
  const texts = await Promise.all([...files].map((file) => readFile(file, 'latin1').catch(() => '')));
  const units = texts.flatMap((text) => {
    const given = [...text.matchAll(TIME_UNIT)];
    const firstModule = text.search(/^\s*module\b/m);
    const usesDefault = firstModule >= 0 && !(given[0]?.[0].startsWith('`') && given[0].index < firstModule);
    const fallback = usesDefault ? [(options.timescale ?? DEFAULT_TIMESCALE).split('/')[0]] : [];
    return [...given.map(([, unit]) => unit), ...fallback];
  });
  return new Set(units.map((unit) => unit.replace(/\s/g, ''))).size > 1;
}

function checkPullUps({ top, pullUps = [] }: BuildOptions, ports: readonly Port[]): void {
  const inouts = ports.filter(({ role }) => role === 'inout').map(({ name }) => name);
  for (const name of pullUps) {
    if (!inouts.includes(name))
      throw new InputError(`pullUps: ${top} has no inout '${name}'.${didYouMean(name, inouts)}`);
  }
}

async function writeDesignHeader(
  run: VerilatorRun,
  members: string[],
  internals: Internal[],
  wrapped: boolean,
): Promise<void> {
  const header = await readFile(run.path('Vdesign.h'), 'utf8');
  const renamed = new Set(header.match(/(?<=__SYM__)\w+/g));
  const addresses = [
    ...members.map((member) => `&design.${renamed.has(member) ? '__SYM__' : ''}${member}`),
    ...internals.map(({ scope, localName }) => {
      const path = ['TOP', run.job.options.top, ...scope].join('.');
      return `internal(${JSON.stringify(path)}, ${JSON.stringify(localName)})`;
    }),
  ];
  const lines = [
    `#define CCDBENCH_ROOT_NAME "${wrapped ? '' : 'TOP'}"`,
    `#define CCDBENCH_ADDRESSES ${addresses.join(', ')}`,
    `#define CCDBENCH_WAVE_SCOPES ${waveScopeList(run.job.options)}`,
  ];
  await writeFile(run.path('design.h'), `${lines.join('\n')}\n`);
}

async function mendGeneratedCode({ folder, job }: VerilatorRun): Promise<void> {
  const sharesDelayedValues = isAtLeast(job.toolchain.verilator.version, '5.030');
  for (const name of (await readdir(folder)).filter((each) => each.endsWith('.cpp'))) {
    const original = await readFile(join(folder, name), 'latin1');
    const code = await dropCasePragmaChecks(sharesDelayedValues ? copyDelayedValues(original) : original);
    if (code !== original) await writeFile(join(folder, name), code, 'latin1');
  }
}

/** Turns the design into C++ in the run's folder. */
export async function translate(run: VerilatorRun): Promise<Translation> {
  const { options, toolchain } = run.job;
  const netlist = await run.elaborate();
  const ports = portsOf(netlist);
  checkPullUps(options, ports);
  const { expose = [], observe = [] } = options;
  const paths = [...new Set([...expose, ...observe])].filter((path) => !ports.some(({ name }) => name === path));
  const internals = paths.map((path) => findInternal(netlist, path, expose.includes(path) ? 'exposed' : 'observed'));
  const wrapped = ports.some(({ role }) => role === 'inout');
  const wrapper = run.path('wrapper.sv');
  if (wrapped) await writeFile(wrapper, wrapperSource(options.top, ports, run.parameters, options.pullUps ?? []));

  const verilate = async (extraLines: readonly string[]): Promise<Diagnostic[]> => {
    const lines = ['`verilator_config', ...internals.map(publicLine), ...extraLines];
    // The wrapper connects plain vectors to ports that may be enums.
    if (isAtLeast(toolchain.verilator.version, '5.020')) lines.push(`lint_off -rule ENUMVALUE -file "${wrapper}"`);
    await writeFile(run.path('bridge.vlt'), `${lines.join('\n')}\n`);
    // Splitting an always block moves its counters away from the blocking assignments that their conditions read.
    const coverage = options.coverage ? ['--coverage-line', '-fno-split'] : [];
    const flags = ['--cc', '-O3', ...traceFlags(options, netlist, wrapped), ...coverage];
    const top = wrapped ? ['--top-module', WRAPPER_MODULE, '--l2-name', WRAPPER_SCOPE, wrapper] : run.topFlags;
    return run.verilate([...flags, run.path('bridge.vlt')], top);
  };
  let warnings = await verilate([]);
  // Verilator 5.006 scales the delays of an inlined module by its parent's time unit.
  const delayed = new Set(netlist.modules.filter(({ hasDelays }) => hasDelays).map(({ moduleName }) => moduleName));
  if (delayed.size > 0 && (await mixesTimeUnits(run))) {
    warnings = await verilate([...delayed].map((name) => `no_inline -module "${name}"`));
  }
  await mendGeneratedCode(run);

  const members = wrapped ? ports.flatMap(wrapperPortNames) : ports.map(({ encodedName }) => encodedName);
  await writeDesignHeader(run, members, internals, wrapped);
  return {
    variables: [...ports, ...internals],
    warnings: warnings
      .filter(({ text }) => !/ccdbench_(?:pad|value|drive|enable|floating)|wrapper\.sv:/.test(text.split('\n')[0]))
      .map((warning) => ({ ...warning, text: warning.text.replaceAll(`${WRAPPER_MODULE}.`, '') })),
  };
}
