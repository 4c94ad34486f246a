// What the testbench is to reach: the ports, and the signals that the build's options name.
import { InputError } from '../support/errors.js';
import { didYouMean } from '../support/suggest.js';
import { type Elaboration, membersOf } from './interface-ports.js';
import type { BuildOptions } from './options.js';
import { expandPath, findInternal, type Internal, type Port, portsOf, type Variable } from './variables.js';

export interface Reach {
  readonly ports: readonly Port[];
  readonly internals: readonly Internal[];
}

export function allPortsOf(design: Elaboration): Port[] {
  return [...portsOf(design), ...design.interfaces.flatMap((port) => membersOf(design.top, port))];
}

function checkPullUps({ top, pullUps = [] }: BuildOptions, ports: readonly Port[]): void {
  const names = ports.filter(({ role, memberOf }) => role !== 'input' && !memberOf).map(({ name }) => name);
  for (const name of pullUps.filter((each) => !names.includes(each))) {
    throw new InputError(`pullUps: ${top} has no inout or output '${name}'.${didYouMean(name, names)}`);
  }
}

function whyNotForceable({ role, dimensions, real }: Variable): string | undefined {
  if (role === 'input' || role === 'inout') return `it is an ${role} port, so write its value instead`;
  return dimensions.length > 0 || real ? 'only a bit vector can be forced, and not an array or a real' : undefined;
}

export function reachOf(design: Elaboration, options: BuildOptions): Reach {
  const ports = allPortsOf(design);
  checkPullUps(options, ports);
  const found = new Map<string, Port | Internal>(ports.map((port) => [port.name, port]));
  for (const option of ['expose', 'observe', 'forceable'] as const) {
    for (const entry of options[option] ?? []) {
      for (const path of found.has(entry) ? [entry] : expandPath(design, entry, option)) {
        const isNamed = path === entry;
        const role = option === 'expose' ? 'exposed' : 'observed';
        let variable = found.get(path) ?? { ...findInternal(design, path, role, option), optional: true };
        if (isNamed) variable = { ...variable, optional: false };
        const problem = option === 'forceable' ? whyNotForceable(variable) : undefined;
        if (problem && isNamed) throw new InputError(`forceable: '${path}': ${problem}`);
        if (option === 'forceable' && !problem) variable = { ...variable, forceable: true };
        if (!problem) found.set(path, variable);
      }
    }
  }
  const all = [...found.values()];
  return { ports: all.slice(0, ports.length) as Port[], internals: all.slice(ports.length) as Internal[] };
}
