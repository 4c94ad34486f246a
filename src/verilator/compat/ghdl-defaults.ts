// For GHDL 2.0.
// Its Verilog leaves out the `when others` of every case statement. Its VHDL for the same netlist has them.
import { InputError } from '../../support/errors.js';

const LAST_ARM = /^ {6}\d+'b[01]+: (\w+) <= .*\n(?= {4}endcase)/gm;
const SELECTION = /\bselect (\w+) <=[^;]*?\n *(.*) when others;/g;

export const lacksDefaults = (verilog: string): boolean => verilog.search(LAST_ARM) >= 0;

function asVerilog(value = ''): string | undefined {
  const bits = /^['"]([01XZ]+)['"]$/.exec(value)?.[1];
  if (bits) return `${bits.length}'b${bits}`;
  const [, high, bit] = /^\((\d+) downto 0 => '([01XZ])'\)$/.exec(value) ?? [];
  if (bit) return `{${Number(high) + 1}{1'b${bit}}}`;
  return /^\w+$/.test(value) ? value : undefined;
}

export function withDefaults(verilog: string, vhdl: string): string {
  const defaults = new Map([...vhdl.matchAll(SELECTION)].map(([, net, value]) => [net, value]));
  return verilog.replace(LAST_ARM, (arm, net: string) => {
    const value = asVerilog(defaults.get(net));
    if (value) return `${arm}      default: ${net} <= ${value};\n`;
    throw new InputError(`This GHDL left the 'when others' out of a case statement (net ${net}). Use a later GHDL.`);
  });
}
