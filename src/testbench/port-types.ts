import type { Variable } from '../verilator/variables.js';

const IDENTIFIER = /^[a-z_$][\w$]*$/i;
const SCALAR_TYPES: Readonly<Record<string, string>> = { input: 'Signal', output: 'Output', inout: 'Inout' };

/** `uart_tx` gives `UartTxPorts`. */
export function portsTypeName(top: string): string {
  const name = top.replace(/(?:^|[_$]+)([a-z\d]?)/gi, (_, letter: string) => letter.toUpperCase());
  return `${name.replace(/^(?=\d)/, '_')}Ports`;
}

function typeOf({ role, width, real, dimensions }: Variable): string {
  const isWide = width > 32 && !real;
  const array = role === 'output' ? 'OutputArray' : 'SignalArray';
  const scalar = SCALAR_TYPES[role] + (isWide ? '<bigint>' : '');
  return dimensions.reduce((element) => `${array}<${element}${isWide ? ', bigint' : ''}>`, scalar);
}

function declarationOf({ role, width, signed, real, dimensions }: Variable): string {
  const type = real ? 'real' : `${width} ${signed ? 'signed ' : ''}${width === 1 ? 'bit' : 'bits'}`;
  return `${role}, ${type}${dimensions.map(([left, right]) => ` [${left}:${right}]`).join('')}`;
}

/** A TypeScript module that declares the ports of a design. */
export function portTypesSource(top: string, ports: readonly Variable[]): string {
  const types = ports.map(typeOf);
  const imports = [...new Set(types.join(' ').match(/\b[A-Z]\w+/g))].sort();
  const members = ports.flatMap((port, index) => [
    `  /** ${declarationOf(port)} */`,
    `  readonly ${IDENTIFIER.test(port.name) ? port.name : JSON.stringify(port.name)}: ${types[index]};`,
  ]);
  return [
    `// The ports of ${top}, written by \`ccdbench types\`. Do not edit.`,
    ...(imports.length > 0 ? [`import type { ${imports.join(', ')} } from 'ccdbench';`] : []),
    '',
    `export interface ${portsTypeName(top)} {`,
    ...members,
    '}\n',
  ].join('\n');
}
