// Verilator takes no interface port on a top module. So the wrapper makes the interfaces, and their signals become ports.
import { InputError } from '../support/errors.js';
import { type Diagnostic, VerilogError } from './diagnostics.js';
import { isWritten } from './drivers.js';
import type { Netlist, NetlistModule, NetlistScope } from './netlist.js';
import { codeOf, namesDefinedIn } from './source-text.js';
import type { Port } from './variables.js';

export interface InterfaceDeclaration {
  readonly name: string;
  readonly typeName: string;
}

export interface InterfacePort extends InterfaceDeclaration {
  readonly scope: NetlistScope;
}

/** The netlist, whose top is the user's module. */
export interface Elaboration extends Netlist {
  readonly interfaces: readonly InterfacePort[];
}

const REFUSAL = /Interfaced port on top level module/;
const LONGEST_DECLARATION = 2000;
/** `bus.sink a, b, ` */
const TYPE_BEFORE = /(\w+)(?:\s*\.\s*\w+)?\s+(?:\w+\s*,\s*)*$/;

/** Verilator points at the port's name, and its type stands before that. */
async function declarationAt({ file = '', line = 1, text }: Diagnostic, top: string): Promise<InterfaceDeclaration[]> {
  const column = Number(new RegExp(`:${line}:(\\d+):`).exec(text)?.[1]);
  const lines = (await codeOf(file)).split('\n');
  const before = [...lines.slice(0, line - 1), lines[line - 1].slice(0, column - 1)].join('\n');
  // Some versions also complain of the modules below the top.
  if (namesDefinedIn(before).at(-1) !== top) return [];
  const name = /^(\w+)(?!\w|\s*\[)/.exec(lines[line - 1].slice(column - 1))?.[1];
  const typeName = TYPE_BEFORE.exec(before.slice(-LONGEST_DECLARATION))?.[1];
  if (name && typeName && typeName !== 'interface') return [{ name, typeName }];
  throw new InputError(
    `${file}:${line}: an interface port of the top module must name its interface, and cannot be an array or ` +
      'come from a macro. Put the module in another that makes the interfaces.',
  );
}

/** The interface ports for which Verilator refused a design. */
export async function refusedInterfaces(error: unknown, top: string): Promise<InterfaceDeclaration[]> {
  const refusals =
    error instanceof VerilogError ? error.diagnostics.filter(({ message }) => REFUSAL.test(message)) : [];
  return (await Promise.all(refusals.map((refusal) => declarationAt(refusal, top)))).flat();
}

/** `outer` is the netlist of a wrapper that holds the interfaces and the user's module `top`. */
export function seenFromInside(
  outer: Netlist,
  top: string,
  declarations: readonly InterfaceDeclaration[],
): Elaboration {
  const scopeOf = (name: string): NetlistScope => outer.top.children.get(name)?.scope() as NetlistScope;
  return {
    top: scopeOf(top) as NetlistModule,
    modules: outer.modules,
    interfaces: declarations.map((declaration) => ({ ...declaration, scope: scopeOf(declaration.name) })),
  };
}

/** What the design or the interface itself writes is an output. The testbench drives the rest. */
export function membersOf(top: NetlistScope, { name: bus, scope }: InterfacePort): Port[] {
  return scope.variables.flatMap(({ name, encodedName, type }) => {
    const known = type();
    const isOutput = isWritten(top, `${bus}.${name}`, 'assigned') || isWritten(scope, name, 'assigned');
    return known
      ? { ...known, name: `${bus}.${name}`, encodedName, role: isOutput ? 'output' : 'input', memberOf: bus }
      : [];
  });
}
