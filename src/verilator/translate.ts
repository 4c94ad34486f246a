import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { dropCasePragmaChecks } from './case-pragmas.js';
import { testOnlyChangedTriggers } from './compat/changed-triggers.js';
import { copyDelayedValues } from './compat/delayed-values.js';
import { clearThreeStateParts } from './compat/three-state-parts.js';
import type { Diagnostic } from './diagnostics.js';
import { elaborate, topFlags } from './elaborate.js';
import { type ParameterTable, parameterTableOf } from './parameter-table.js';
import { type Reach, reachOf } from './reach.js';
import { isAtLeast } from './toolchain.js';
import { traceFlags, waveScopeList } from './tracing.js';
import type { Internal, Variable } from './variables.js';
import { DEFAULT_TIMESCALE, type VerilatorRun } from './verilator-run.js';
import { partsOf, WRAPPER_MODULE, WRAPPER_SCOPE, wrapperPort, wrapperSource } from './wrapper.js';

export interface Translation {
  /** In the order of the addon's addresses, of which each takes one for each of its `partsOf`. */
  readonly variables: readonly Variable[];
  readonly wrapped: boolean;
  readonly parameters: ParameterTable;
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

async function writeDesignHeader(run: VerilatorRun, { ports, internals }: Reach, wrapped: boolean): Promise<void> {
  const header = await readFile(run.path('Vdesign.h'), 'utf8');
  const renamed = new Set(header.match(/(?<=__SYM__)\w+/g));
  const member = (name: string): string => `&design.${renamed.has(name) ? '__SYM__' : ''}${name}`;
  const addresses = [...ports, ...internals].flatMap((variable, index) =>
    partsOf(variable).map((part) => {
      if (part === 'value' && 'scope' in variable) {
        const path = ['TOP', run.job.options.top, ...variable.scope].join('.');
        return `internal(${JSON.stringify(path)}, ${JSON.stringify(variable.localName)})`;
      }
      return member(!wrapped && 'encodedName' in variable ? variable.encodedName : wrapperPort(part, index));
    }),
  );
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
    const faster = testOnlyChangedTriggers(clearThreeStateParts(original));
    const code = await dropCasePragmaChecks(sharesDelayedValues ? copyDelayedValues(faster) : faster);
    if (code !== original) await writeFile(join(folder, name), code, 'latin1');
  }
}

/** Turns the design into C++ in the run's folder. With `hidePorts`, the ports' own names stay out of the C++. */
export async function translate(run: VerilatorRun, hidePorts = false): Promise<Translation> {
  const { options } = run.job;
  const { pullUps = [] } = options;
  const netlist = await elaborate(run);
  const { interfaces, overrides } = netlist;
  const reach = reachOf(netlist, options);
  const variables = [...reach.ports, ...reach.internals];
  const wrapped =
    hidePorts || interfaces.length + pullUps.length > 0 || variables.some((each) => partsOf(each).length > 1);
  const wrapper = run.path('wrapper.sv');
  if (wrapped) {
    await writeFile(
      wrapper,
      wrapperSource({ top: options.top, variables, interfaces, parameters: overrides, pullUps }),
    );
  }

  const verilate = async (extraLines: readonly string[]): Promise<Diagnostic[]> => {
    const lines = ['`verilator_config', ...new Set(reach.internals.map(publicLine)), ...extraLines];
    // The wrapper connects plain vectors to signals that may be enums.
    lines.push(`lint_off -rule ENUMVALUE -file "${wrapper}"`);
    if (hidePorts) lines.push(`inline -module "${options.top}"`);
    await writeFile(run.path('bridge.vlt'), `${lines.join('\n')}\n`);
    // Splitting an always block moves its counters away from the blocking assignments that their conditions read.
    const coverage = options.coverage ? ['--coverage-line', '-fno-split'] : [];
    const flags = ['--cc', '-O3', ...traceFlags(options, netlist, wrapped), ...coverage];
    const top = wrapped
      ? ['--top-module', WRAPPER_MODULE, '--l2-name', WRAPPER_SCOPE, wrapper]
      : topFlags(options.top, overrides);
    return run.verilate([...flags, run.path('bridge.vlt')], top);
  };
  let warnings = await verilate([]);
  // Verilator 5.006 scales the delays of an inlined module by its parent's time unit.
  const delayed = new Set(netlist.modules.filter(({ hasDelays }) => hasDelays).map(({ moduleName }) => moduleName));
  if (delayed.size > 0 && (await mixesTimeUnits(run))) {
    warnings = await verilate([...delayed].map((name) => `no_inline -module "${name}"`));
  }
  await mendGeneratedCode(run);

  await writeDesignHeader(run, reach, wrapped);
  return {
    variables,
    wrapped,
    parameters: parameterTableOf(netlist.top, interfaces),
    warnings: warnings
      .filter(
        ({ text }) =>
          !/ccdbench_(?:pad|value|drive|enable|floating|seen|forced)|wrapper\.sv:/.test(text.split('\n')[0]),
      )
      .map((warning) => ({ ...warning, text: warning.text.replaceAll(`${WRAPPER_MODULE}.`, '') })),
  };
}
