import { InputError } from '../support/errors.js';
import { didYouMean } from '../support/suggest.js';
import type { DataType, Direction, Netlist, NetlistScope, NetlistVariable } from './netlist.js';

/** A port or an exposed signal. */
export interface Variable extends DataType {
  /** A port's name, or the dotted path below the top. */
  readonly name: string;
  readonly role: Direction | 'exposed' | 'observed';
}

export interface Port extends Variable {
  readonly encodedName: string;
}

export interface Internal extends Variable {
  readonly moduleName: string;
  readonly scope: readonly string[];
  readonly localName: string;
}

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
    // An array of instances is listed once, without its index.
    const child = scope.children.get(name) ?? scope.children.get(name.replace(/\[\d+\]$/, ''));
    if (child) return child();
    const parent = [top.moduleName, ...path.slice(0, depth)].join('.');
    throw new InputError(`${option}: ${parent} has no instance '${name}'.${didYouMean(name, scope.children.keys())}`);
  }, top);
}

export function findInternal(netlist: Netlist, path: string, role: 'exposed' | 'observed'): Internal {
  const option = role === 'exposed' ? 'expose' : 'observe';
  const scope = path.split('.');
  const localName = scope.pop() ?? '';
  const { variables, moduleName } = findScope(netlist, scope, option);
  const variable = variables.find(({ name }) => name === localName);
  if (!variable) {
    const hint = didYouMean(
      localName,
      variables.map(({ name }) => name),
    );
    throw new InputError(
      `${option}: ${[netlist.top.moduleName, ...scope].join('.')} has no signal '${localName}'.${hint}`,
    );
  }
  return { name: path, role, moduleName, scope, localName, ...typeOf(variable, `${option}: '${path}'`) };
}
