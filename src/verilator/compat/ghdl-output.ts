// For GHDL 2.0 to 6.0.
// Some of the Verilog that they write does not compile, and some means something else than the VHDL did.
import { inlineThreeStates } from './ghdl-three-states.js';

const MODULE = /^module (\S+)\n[\s\S]*?^endmodule$/gm;
const MAX_ALIASES = 16;
/** In VHDL's quotes, which Verilog would take for text. A component's generic may well be text. */
const WIDE_CONSTANT = /(?<!\.\w+\()"([01XZ]{33,})"/g;
const OPERAND = String.raw`(\\\S+ |\S+)`;
const binary = (operator: string, note: string): RegExp =>
  new RegExp(`= ${OPERAND} ${operator} ${OPERAND}; // ${note}$`, 'gm');

const MENDS: readonly (readonly [RegExp, string])[] = [
  // Signed operations, written as unsigned ones.
  [binary('/', 'sdiv'), '= $$signed($1) / $$signed($2);'],
  [binary('%', 'srem'), '= $$signed($1) % $$signed($2);'],
  [
    binary('%', 'smod'),
    '= $$signed($1) % $$signed($2) + ($$signed($1) % $$signed($2) != 0 && ($$signed($1) < 0) != ($$signed($2) < 0) ? $$signed($2) : 0);',
  ],
  [/= (\$signed\([^()]+\)) >> /g, '= $1 >>> '],
  // VHDL, left as it was.
  [/^ {2}(\S+) <= std_logic_vector\(abs \$signed\((.+)\)\);/gm, '  assign $1 = $$signed($2) < 0 ? -$2 : $2;'],
  [/^ {2}(\S+) <= (\S+) when (.+) else (\S+);/gm, '  assign $1 = $3 ? $2 : $4;'],
  // A latch, written as a register.
  [/^ {2}always @\((\w+)\)\n {4}(\w+) <= /gm, '  always @*\n    if ($1) $2 <= '],
  // First values and combinational logic, with delayed assignments.
  [/^( {2}initial\n {4}\S+ ) ?<= /gm, '$1= '],
  [/^( {6}(?:\d+'b[01]+|default): \S+ ) ?<= /gm, '$1= '],
];

/** Those of Verilog's keywords that VHDL allows as names, and that designs do use. */
const KEYWORD =
  /(?<![\w$\\.])(?:always|assign|automatic|buf|cell|config|default|design|disable|edge|event|force|forever|fork|include|initial|input|instance|integer|join|large|medium|module|output|parameter|real|reg|release|repeat|signed|small|table|task|time|tri|wire)(?![\w$.])/g;

/** GHDL's own keywords start their lines. */
function escapeKeywords(line: string): string {
  const [, code, comment] = /^(.*?)((?:\/\/|\/\*|").*|)$/.exec(line) ?? [];
  const isPin = /^\s*\.\w/.test(code);
  const escapedCode = (isPin ? code.replace('.', ' ') : code).replace(KEYWORD, (word, at: number, whole: string) => {
    const startsLine = !isPin && /^\s*#?\(?$/.test(whole.slice(0, at));
    return startsLine && !/^(?:\[.*?\])? <?= /.test(whole.slice(at + word.length)) ? word : `\\${word} `;
  });
  return (isPin ? escapedCode.replace(/ (?=\S)/, '.') : escapedCode) + comment;
}

/** A clocked assertion is a register, which must not fail before its first clock. The message gets the VHDL's place. */
function mendAssertions(module: string): string {
  const assertion = /\/\*#? (.*?) +\*\/\n {2}always @\*\n {4}if \(!(\w+)\)\n {6}\$fatal\(1, "assertion failure.*/g;
  return module.replace(assertion, (_, place: string, holds: string) => {
    const isRegister = new RegExp(`^ {2}reg ${holds};`, 'm').test(module) && module.includes(` ${holds} <= `);
    const message = JSON.stringify(`the assertion at ${place} failed`.replaceAll('%', '%%'));
    const check = `\`begin_keywords "1800-2017"\n  always @* if (!${holds}) $fatal(1, ${message});\n  \`end_keywords`;
    return isRegister ? `initial ${holds} = 1'b1;\n  ${check}` : check;
  });
}

/** A signal with a first value follows its driver. The value belongs to that, if it is made of registers. */
function moveFirstValues(module: string): string {
  const sources = new Map(
    [...module.matchAll(/^ {2}assign (\w+) = (\w+|\{[\w, ]+\});/gm)].map(([, net, source]) => [net, source]),
  );
  const clocked = new Set(
    [...module.matchAll(/^ {2}always @\((?!\*).*\n(?: {4}if .*\n)? +(\w+) <= /gm)].map(([, net]) => net),
  );
  const registersOf = (source: string, depth: number): string[] =>
    (source.match(/\w+/g) ?? []).flatMap((net) =>
      sources.has(net) && depth < MAX_ALIASES ? registersOf(sources.get(net) as string, depth + 1) : [net],
    );
  const firstValue = /( = (.*); \/\/ \(isignal\))\n {2}initial\n.*? <?= (.*)/g;
  return module.replace(firstValue, (_, follows: string, source: string, value: string) => {
    const registers = registersOf(source, 0);
    return registers.every((net) => clocked.has(net))
      ? `${follows}\n  initial {${registers.join(', ')}} = ${value}`
      : follows;
  });
}

/** Before GHDL 6, a real generic of a component is written as its 64 bits. */
function mendReals(module: string, vhdl: string): string {
  return module.replace(/\.(\w+)\(64'b([01]{64})\)/g, (whole, name: string, bits: string) => {
    if (!new RegExp(`\\b${name}\\s*:\\s*real\\b`, 'i').test(vhdl)) return whole;
    return `.${name}(${new Float64Array(BigUint64Array.of(BigInt(`0b${bits}`)).buffer)[0].toExponential(16)})`;
  });
}

/** Each module by its name. The last is the entity, which is given the spelling `name`. */
export function mendedModules(verilog: string, name: string, vhdl: string): [name: string, text: string][] {
  const modules = [...verilog.matchAll(MODULE)];
  return modules.flatMap(([text, own], index): [string, string][] => {
    const isEntity = index === modules.length - 1;
    // GHDL 2 writes an empty module for a component with no entity, which would hide the Verilog or stand-in for it.
    const isUnbound = !new RegExp(`\\bentity\\s+${own.replace(/\W/g, '')}\\b`, 'i').test(vhdl);
    if (!isEntity && isUnbound && /^[^;]*;\nendmodule$/.test(text)) return [];
    const named = isEntity ? text.replace(own, () => name) : text;
    const sized = named.replace(WIDE_CONSTANT, (_, bits: string) => `${bits.length}'b${bits}`);
    const mended = MENDS.reduce((code, [fault, mend]) => code.replace(fault, mend), moveFirstValues(sized));
    const lines = inlineThreeStates(mendReals(mended, vhdl), own).split('\n').map(escapeKeywords);
    const quiet = ['WIDTH', 'CASEINCOMPLETE', 'COMBDLY', 'INITIALDLY', 'UNOPTFLAT', 'LATCH'].map(
      (code) => `/* verilator lint_off ${code} */`,
    );
    return [[isEntity ? name : own, [...quiet, mendAssertions(lines.join('\n'))].join('\n')]];
  });
}
