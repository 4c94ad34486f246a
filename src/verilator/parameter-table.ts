// Every parameter of a design, in a form that JSON can hold. Instances of the same module share an entry.
import { InputError } from '../support/errors.js';
import { didYouMean } from '../support/suggest.js';
import type { NetlistScope } from './netlist.js';
import type { ParameterValue } from './netlist-types.js';

interface Entry {
  readonly values: readonly (readonly [name: string, kind: string, text: string])[];
  readonly children: (readonly [name: string, entry: number])[];
}

/** The top's entry is the first. */
export type ParameterTable = readonly Entry[];

export function parameterTableOf(
  top: NetlistScope,
  besideTop: readonly { name: string; scope: NetlistScope }[],
): ParameterTable {
  const table: Entry[] = [];
  const indices = new Map<NetlistScope, number>();
  const add = (scope: NetlistScope): number => {
    const known = indices.get(scope);
    if (known !== undefined) return known;
    const values = [...scope.parameters].map(([name, { value }]) => [name, typeof value, String(value)] as const);
    const index = table.push({ values, children: [] }) - 1;
    indices.set(scope, index);
    for (const [name, child] of scope.children)
      if (child.scope()) table[index].children.push([name, add(child.scope())]);
    return index;
  };
  add(top);
  for (const { name, scope } of besideTop) table[0].children.push([name, add(scope)]);
  return table;
}

export function findParameter(table: ParameterTable, top: string, path: string): ParameterValue {
  const names = path.split('.');
  const find = <T extends readonly [string, ...unknown[]]>(list: readonly T[], depth: number, kind: string): T => {
    const found = list.find(([name]) => name === names[depth]);
    if (found) return found;
    const hint = didYouMean(
      names[depth],
      list.map(([name]) => name),
    );
    throw new InputError(`${[top, ...names.slice(0, depth)].join('.')} has no ${kind} '${names[depth]}'.${hint}`);
  };
  const entry = names
    .slice(0, -1)
    .reduce((above, _, depth) => table[find(above.children, depth, 'instance')[1]], table[0]);
  const [, kind, text] = find(entry.values, names.length - 1, 'number or string parameter');
  return kind === 'string' ? text : kind === 'bigint' ? BigInt(text) : Number(text);
}
