import { InputError } from '../support/errors.js';
import { didYouMean } from '../support/suggest.js';
import { isDriven } from './drivers.js';
import type { Direction, Netlist, NetlistScope, NetlistVariable } from './netlist.js';
import type { DataType } from './netlist-types.js';
import { isPattern, MAX_MATCHES, PathPattern } from './path-pattern.js';

/** A port or an exposed signal. */
export interface Variable extends DataType {
  /** A port's name, or the dotted path below the top. */
  readonly name: string;
  readonly role: Direction | 'exposed' | 'observed';
  /** Combinational logic drives it, and would undo a write. */
  readonly driven?: boolean;
  readonly forceable?: boolean;
  /** Only a pattern asked for it, so it is no fault if Verilator does not keep it. */
  readonly optional?: boolean;
  /** For a member of an interface port, that port. */
  readonly memberOf?: string;
}

export interface Port extends Variable {
  readonly encodedName: string;
}

export interface Internal extends Variable {
  readonly moduleName: string;
  readonly scope: readonly string[];
  readonly localName: string;
}

type InternalRole = 'exposed' | 'observed';

export function isPort({ role }: Variable): boolean {
  return role !== 'exposed' && role !== 'observed';
}

function typeOf(variable: NetlistVariable, what: string): DataType {
  const type = variable.type();
  if (type) return type;
  throw new InputError(`${what} has a type that a testbench cannot reach: only bit vectors, reals and their arrays`);
}

/** Ports of other types, such as strings, are left unconnected. */
export function portsOf({ top }: Netlist): Port[] {
  return top.variables.flatMap(({ name, encodedName, direction, type }) => {
    const known = direction && type();
    return known ? { name, encodedName, role: direction, ...known } : [];
  });
}

export function findScope({ top }: Netlist, path: readonly string[], option: string): NetlistScope {
  return path.reduce((scope: NetlistScope, name, depth) => {
    const child = scope.children.get(name);
    if (child) return child.scope();
    const parent = [top.moduleName, ...path.slice(0, depth)].join('.');
    throw new InputError(`${option}: ${parent} has no instance '${name}'.${didYouMean(name, scope.children.keys())}`);
  }, top);
}

export function findInternal(netlist: Netlist, path: string, role: InternalRole, option: string): Internal {
  const scope = path.split('.');
  const localName = scope.pop() ?? '';
  const { variables, parameters, moduleName } = findScope(netlist, scope, option);
  const variable = variables.find(({ name }) => name === localName);
  if (!variable) {
    const names = variables.map(({ name }) => name);
    const hint = parameters.has(localName) ? ` Use sim.parameter('${path}').` : didYouMean(localName, names);
    const parent = [netlist.top.moduleName, ...scope].join('.');
    throw new InputError(`${option}: ${parent} has no signal '${localName}'.${hint}`);
  }
  const driven = role === 'exposed' && isDriven(netlist.top, [...scope, localName]);
  return { name: path, role, driven, moduleName, scope, localName, ...typeOf(variable, `${option}: '${path}'`) };
}

/** Names that Verilator made up, and escaped ones, are left out. */
const PLAIN_NAME = /^(?!.*__V|unnamedblk)[\w$]+(?:\[-?\d+\])*$/;

function* matchesBelow(scope: NetlistScope, pattern: PathPattern, above: readonly string[]): Generator<string> {
  for (const { name, type } of scope.variables) {
    const path = [...above, name].join('.');
    if (PLAIN_NAME.test(name) && pattern.matches(path) && type()) yield path;
  }
  for (const [name, child] of scope.children) {
    const names = [...above, name];
    if (PLAIN_NAME.test(name) && pattern.mayMatchBelow(names)) yield* matchesBelow(child.scope(), pattern, names);
  }
}

/** The paths that an entry of `expose`, `observe` or `forceable` stands for. */
export function expandPath({ top }: Netlist, entry: string, option: string): string[] {
  if (!isPattern(entry)) return [entry];
  const paths: string[] = [];
  for (const path of matchesBelow(top, new PathPattern(entry), [])) {
    if (paths.push(path) > MAX_MATCHES) {
      throw new InputError(`${option}: '${entry}' matches more signals than the limit of ${MAX_MATCHES}`);
    }
  }
  if (paths.length === 0) throw new InputError(`${option}: '${entry}' matches no signal of ${top.moduleName}`);
  return paths;
}
