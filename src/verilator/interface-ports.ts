// Verilator takes no interface port on a top module. So the wrapper makes the interfaces, and their signals become ports.
import { InputError } from '../support/errors.js';
import { VerilogError } from './diagnostics.js';
import { isWritten } from './drivers.js';
import type { Netlist, NetlistModule, NetlistScope } from './netlist.js';
import { codeOf } from './source-text.js';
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
/** `bus.sink a, b, ` */
const TYPE_BEFORE = /(\w+)(?:\s*\.\s*\w+)?\s+(?:\w+\s*,\s*)*$/;

/** The interface ports for which Verilator refused a design. It points at each name, and the type stands before it. */
export function refusedInterfaces(error: unknown): Promise<InterfaceDeclaration[]> {
  const refusals =
    error instanceof VerilogError ? error.diagnostics.filter(({ message }) => REFUSAL.test(message)) : [];
  return Promise.all(
    refusals.map(async ({ file = '', line = 1, text }) => {
      const column = Number(new RegExp(`:${line}:(\\d+):`).exec(text)?.[1]);
      const lines = (await codeOf(file)).split('\n');
      const before = [...lines.slice(Math.max(0, line - 20), line - 1), lines[line - 1].slice(0, column - 1)].join(
        '\n',
      );
      const name = /^(\w+)(?!\w|\s*\[)/.exec(lines[line - 1].slice(column - 1))?.[1];
      const typeName = TYPE_BEFORE.exec(before)?.[1];
      if (name && typeName && typeName !== 'interface') return { name, typeName };
      throw new InputError(
        `${file}:${line}: an interface port of the top module must name its interface, and cannot be an array or ` +
          'come from a macro. Put the module in another that makes the interfaces.',
      );
    }),
  );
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
