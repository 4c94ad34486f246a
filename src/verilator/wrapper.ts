import { InputError } from '../support/errors.js';
import type { Port } from './variables.js';

/**
 * Verilator resolves three-state nets only inside a design. So a design with inout ports is put in a wrapper that
 * holds the testbench's drivers, and the wrapper is named TOP, as the root of an unwrapped design is.
 */
export const WRAPPER_MODULE = 'TOP_of_ccdbench';
/** 'TOP', with its T escaped: Verilator 5.006 mistakes the plain name for its root when a module is not inlined. */
export const WRAPPER_SCOPE = '__054OP';

/** An inout is four variables, in this order. */
export const INOUT_PARTS = ['value', 'drive', 'enable', 'floating'] as const;

/** The wrapper's ports that stand for the design's port at `index`. */
export function wrapperPortNames({ role }: Port, index: number): string[] {
  return (role === 'inout' ? INOUT_PARTS : ['value']).map((part) => `ccdbench_${part}${index}`);
}

function declare(direction: string, { width, signed, real, dimensions }: Port, name: string): string {
  const type = real ? 'real' : `wire ${signed ? 'signed ' : ''}[${width - 1}:0]`;
  return `  ${direction} ${type} ${name}${dimensions.map(([left, right]) => ` [${left}:${right}]`).join('')}`;
}

export function wrapperSource(
  top: string,
  ports: readonly Port[],
  parameters: readonly (readonly [name: string, literal: string])[],
  pullUps: readonly string[],
): string {
  const declarations: string[] = [];
  const pads: string[] = [];
  const connections = ports.map((port, index) => {
    const [value, drive, enable, floating] = wrapperPortNames(port, index);
    if (port.role !== 'inout') {
      declarations.push(declare(port.role, port, value));
      return `    .\\${port.name} (${value})`;
    }
    if (port.dimensions.length > 0 || port.real) {
      throw new InputError(`${top}.${port.name}: an inout port must be a bit vector, as Verilator resolves no other`);
    }
    const pad = `ccdbench_pad${index}`;
    declarations.push(declare('output', port, value), declare('input', port, drive), declare('input', port, enable));
    declarations.push(`  output wire ${floating}`);
    pads.push(`  wire [${port.width - 1}:0] ${pad};`);
    for (let bit = 0; bit < port.width; bit++) {
      pads.push(`  assign ${pad}[${bit}] = ${enable}[${bit}] ? ${drive}[${bit}] : 1'bz;`);
    }
    if (pullUps.includes(port.name)) pads.push(`  pullup ccdbench_pull${index} (${pad});`);
    pads.push(`  assign ${value} = ${pad};`, `  assign ${floating} = ${pad} === ${port.width}'bz;`);
    return `    .\\${port.name} (${pad})`;
  });
  const overrides = parameters.map(([name, literal]) => `.${name}(${literal})`).join(', ');
  return [
    '/* verilator tracing_off */',
    '/* verilator coverage_off */',
    `module ${WRAPPER_MODULE} (\n${declarations.join(',\n')}\n);`,
    ...pads,
    '  /* verilator tracing_on */',
    `  ${top} ${overrides && `#(${overrides}) `}${top} (\n${connections.join(',\n')}\n  );`,
    'endmodule\n',
  ].join('\n');
}
