import { InputError } from '../support/errors.js';
import type { InterfaceDeclaration, InterfacePort } from './interface-ports.js';
import type { Overrides } from './parameters.js';
import { isPort, type Variable } from './variables.js';

/**
 * Some things Verilator does only inside a design: three-state nets, pull-ups, force, interface ports, and ports with
 * names that C++ has taken. Such a design is put in a wrapper, which is named TOP, as the root of any other design is.
 */
export const WRAPPER_MODULE = 'TOP_of_ccdbench';
/** 'TOP', with its T escaped: Verilator 5.006 mistakes the plain name for its root when a module is not inlined. */
export const WRAPPER_SCOPE = '__054OP';

export type Part = 'value' | 'drive' | 'enable' | 'floating' | 'seen';

/** The variables in the design's memory that stand for one signal, in the order of the addon's addresses. */
export function partsOf({ role, forceable }: Variable): readonly Part[] {
  if (role === 'inout') return ['value', 'drive', 'enable', 'floating'];
  // Verilator keeps a forced value apart from the variable, so `seen` gives what the logic sees.
  return forceable ? ['value', 'drive', 'enable', 'seen'] : ['value'];
}

export const wrapperPort = (part: Part, index: number): string => `ccdbench_${part}${index}`;

export interface Wrapped {
  readonly top: string;
  readonly variables: readonly Variable[];
  readonly interfaces: readonly (InterfaceDeclaration & Partial<InterfacePort>)[];
  /** One for an interface is named `port.PARAMETER`. */
  readonly parameters: Overrides;
  readonly pullUps: readonly string[];
}

/** What one signal adds to the wrapper. */
interface Piece {
  readonly ports: string[];
  readonly logic: string[];
  /** The instance that it connects to, and how. */
  pin?: readonly [instance: string, connection: string];
}

function declare(direction: string, { width, signed, real, dimensions }: Variable, name: string): string {
  const type = real ? 'real' : `wire ${signed ? 'signed ' : ''}[${width - 1}:0]`;
  return `${direction} ${type} ${name}${dimensions.map(([left, right]) => ` [${left}:${right}]`).join('')}`;
}

const escaped = (path: string): string => path.replace(/(?<=^|\.)[^.[]+/g, (name) => `\\${name} `);

function portPiece({ top, pullUps, interfaces }: Wrapped, port: Variable, index: number): Piece {
  const { name, role, width, memberOf } = port;
  const [value, drive, enable, floating] = (['value', 'drive', 'enable', 'floating'] as const).map((part) =>
    wrapperPort(part, index),
  );
  const ports = [declare(role === 'input' ? 'input' : 'output', port, value)];
  if (memberOf) {
    const member = name.slice(memberOf.length + 1);
    const { variables = [] } = interfaces.find((each) => each.name === memberOf)?.scope ?? {};
    const isPin = variables.some((each) => each.name === member && each.direction);
    if (isPin) return { ports, logic: [], pin: [memberOf, `.\\${member} (${value})`] };
    const sides = [value, escaped(name)];
    return { ports, logic: [`assign ${(role === 'input' ? sides.reverse() : sides).join(' = ')};`] };
  }
  // Verilator forces nothing that is joined straight to a port of the root.
  if (role !== 'inout' && !pullUps.includes(name) && !port.forceable)
    return { ports, logic: [], pin: [top, `.\\${name} (${value})`] };
  if (port.dimensions.length > 0 || port.real) {
    throw new InputError(`${top}.${name}: a three-state port must be a bit vector, as Verilator resolves no other`);
  }
  const pad = `ccdbench_pad${index}`;
  const logic = [`wire [${width - 1}:0] ${pad};`];
  if (role === 'inout') {
    ports.push(declare('input', port, drive), declare('input', port, enable), `output wire ${floating}`);
    for (let bit = 0; bit < width; bit++)
      logic.push(`assign ${pad}[${bit}] = ${enable}[${bit}] ? ${drive}[${bit}] : 1'bz;`);
    logic.push(`assign ${floating} = ${pad} === ${width}'bz;`);
  }
  if (pullUps.includes(name)) logic.push(`pullup ccdbench_pull${index} (${pad});`);
  return { ports, logic: [...logic, `assign ${value} = ${pad};`], pin: [top, `.\\${name} (${pad})`] };
}

function forcePiece(top: string, variable: Variable, index: number): Piece {
  const [drive, enable, seen] = (['drive', 'enable', 'seen'] as const).map((part) => wrapperPort(part, index));
  const path = isPort(variable) && !variable.memberOf ? `\\${variable.name} ` : escaped(variable.name);
  const target = variable.memberOf ? path : `${top}.${path}`;
  const forced = `ccdbench_forced${index}`;
  return {
    ports: [declare('input', variable, drive), declare('input', variable, enable), declare('output', variable, seen)],
    logic: [
      `reg ${forced} = 0;`,
      `always @(${enable}, ${drive}) begin`,
      `  if (|${enable}) force ${target} = ${drive};`,
      `  else if (${forced}) release ${target};`,
      `  ${forced} = |${enable};`,
      'end',
      `assign ${seen} = ${target};`,
    ],
  };
}

export function wrapperSource(wrapped: Wrapped): string {
  const { top, variables, interfaces, parameters } = wrapped;
  const pieces = variables.flatMap((variable, index) => [
    ...(isPort(variable) ? [portPiece(wrapped, variable, index)] : []),
    ...(variable.forceable ? [forcePiece(top, variable, index)] : []),
  ]);
  const instance = (module: string, name: string, prefix: string, more: readonly string[]): string => {
    const own = parameters.filter(([key]) => key.slice(0, key.indexOf('.') + 1) === prefix);
    const overrides = own.map(([key, literal]) => `.${key.slice(prefix.length)}(${literal})`).join(', ');
    const pins = [...pieces.flatMap(({ pin }) => (pin?.[0] === name ? pin[1] : [])), ...more];
    return `${module} ${overrides && `#(${overrides}) `}${name} (${pins.join(',\n')});`;
  };
  return [
    '/* verilator tracing_off */',
    '/* verilator coverage_off */',
    `module ${WRAPPER_MODULE} (${pieces.flatMap(({ ports }) => ports).join(',\n')});`,
    ...pieces.flatMap(({ logic }) => logic),
    '/* verilator tracing_on */',
    ...interfaces.map(({ name, typeName }) => instance(typeName, name, `${name}.`, [])),
    instance(
      top,
      top,
      '',
      interfaces.map(({ name }) => `.${name}(${name})`),
    ),
    'endmodule\n',
  ].join('\n');
}
