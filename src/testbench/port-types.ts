import { groupBy } from '../support/collections.js';
import type { DataType } from '../verilator/netlist-types.js';
import type { Variable } from '../verilator/variables.js';

const IDENTIFIER = /^[a-z_$][\w$]*$/i;
const TYPE_NAME = /(?<=: |& |Array<)(?:(?:Enum)?(?:Signal|Output)(?:Array)?|Inout|WithFields)\b/g;
const SCALAR_TYPES: Readonly<Record<string, string>> = { input: 'Signal', output: 'Output', inout: 'Inout' };

/** `uart_tx` gives `UartTxPorts`. */
export function portsTypeName(top: string): string {
  const name = top.replace(/(?:^|[_$]+)([a-z\d]?)/gi, (_, letter: string) => letter.toUpperCase());
  return `${name.replace(/^(?=\d)/, '_')}Ports`;
}

const keyOf = (name: string): string => (IDENTIFIER.test(name) ? name : JSON.stringify(name));

function typeOf(role: Variable['role'], { width, real, dimensions, fields, enumItems }: DataType): string {
  const isWide = width > 32 && !real;
  const array = role === 'output' ? 'OutputArray' : 'SignalArray';
  let scalar = SCALAR_TYPES[role] + (isWide ? '<bigint>' : '');
  if (enumItems && role !== 'inout') {
    const names = enumItems.map(([name]) => JSON.stringify(name).replace(/^"(\w+)"$/, "'$1'"));
    scalar = `Enum${SCALAR_TYPES[role]}<${names.join(' | ')}${isWide ? ', bigint' : ''}>`;
  } else if (fields) {
    const members = fields.map(({ name, type }) => `readonly ${keyOf(name)}: ${typeOf(role, type)}`);
    scalar += ` & WithFields<{ ${members.join('; ')} }>`;
  }
  return dimensions.reduce((element) => `${array}<${element}${isWide ? ', bigint' : ''}>`, scalar);
}

function declarationOf({ role, width, signed, real, dimensions }: Variable): string {
  const type = real ? 'real' : `${width} ${signed ? 'signed ' : ''}${width === 1 ? 'bit' : 'bits'}`;
  return `${role}, ${type}${dimensions.map(([left, right]) => ` [${left}:${right}]`).join('')}`;
}

function memberLines(port: Variable, name: string, indent: string): string[] {
  return [`${indent}/** ${declarationOf(port)} */`, `${indent}readonly ${keyOf(name)}: ${typeOf(port.role, port)};`];
}

/** A TypeScript module that declares the ports of a design. */
export function portTypesSource(top: string, ports: readonly Variable[]): string {
  const members = [...groupBy(ports, ({ name, memberOf }) => memberOf ?? name)].flatMap(([name, group]) => {
    if (!group[0].memberOf) return memberLines(group[0], name, '  ');
    const signals = group.flatMap((port) => memberLines(port, port.name.slice(name.length + 1), '    '));
    return [`  readonly ${keyOf(name)}: {`, ...signals, '  };'];
  });
  const imports = [...new Set(members.join(' ').match(TYPE_NAME))].sort();
  return [
    `// The ports of ${top}, written by \`ccdbench types\`. Do not edit.`,
    ...(imports.length > 0 ? [`import type { ${imports.join(', ')} } from 'ccdbench';`] : []),
    '',
    `export interface ${portsTypeName(top)} {`,
    ...members,
    '}\n',
  ].join('\n');
}
