// For GHDL 2.0 to 6.0.
// Some of the Verilog that they write does not compile, and some means something else than the VHDL did.
import { InputError } from '../../support/errors.js';

const MODULE = /^module (\S+)\n[\s\S]*?^endmodule$/gm;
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
  // A signal with a first value follows its driver, which has that value too if it is a register.
  [/(\/\/ \(isignal\))\n {2}initial\n.*/g, '$1'],
  // Combinational logic with delayed assignments.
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

/** GHDL 2 may fail to make a register of a clocked assignment. It then ties the clock's edge to 0, and says nothing. */
function refuseLostEdges(module: string): void {
  for (const [, place = 'The VHDL', net] of module.matchAll(
    /(?:\/\* (.*?) +\*\/\n)? {2}assign (\w+) = 1'b0; \/\/ (?:pos|neg)edge/g,
  )) {
    // It is declared and assigned. A third mention is a use.
    if (module.split(new RegExp(`\\b${net}\\b`)).length <= 3) continue;
    throw new InputError(
      `${place}: this GHDL loses a register of that clocked process. It does so for a write to a bit at a variable ` +
        'index: write a loop over the bits, with an `if`, or use a later GHDL.',
    );
  }
}

const NAME_OR_LITERAL = /\\\S+ |\d+'b\w+|\w+/g;

/** Verilator does not pass a Z from one `assign` to the next, so each net gets the whole expression. */
function inlineThreeStates(module: string, name: string): string {
  const definition = /^( {2}(?:assign|localparam(?: \[.*?\])?) (\\\S+ |\w+) = )(.*?);/gm;
  const sources = new Map([...module.matchAll(definition)].map(([, , net, source]) => [net, source]));
  const floating = new Set(module.match(/\d+'b\w*Z\w*/gi));
  const mayFloat = (code: string): boolean => (code.match(NAME_OR_LITERAL) ?? []).some((word) => floating.has(word));
  const ports = new Set([...module.matchAll(/^ +\(?inout .*?(\\\S+ |\w+)[,)]/gm)].map(([, port]) => port));
  for (let known = 0; known < floating.size; ) {
    known = floating.size;
    // Reading an inout gives the level of its line.
    for (const [net, source] of sources) if (!ports.has(net) && mayFloat(source)) floating.add(net);
  }
  if (module.split('\n').some((line) => /^ {4,}.* <?= /.test(line) && mayFloat(line))) {
    throw new InputError(
      `${name}: a 'Z' in a register or a case statement cannot be simulated. Write: pin <= value when enable else 'Z'`,
    );
  }
  const whole = (source: string, above: readonly string[]): string =>
    source.replace(NAME_OR_LITERAL, (net) => {
      const inner = floating.has(net) && !above.includes(net) ? sources.get(net) : undefined;
      return inner === undefined ? net : `(${whole(inner, [...above, net])})`;
    });
  return module.replace(
    definition,
    (_, start: string, net: string, source: string) => `${start}${whole(source, [net])};`,
  );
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
    refuseLostEdges(text);
    const named = isEntity ? text.replace(own, () => name) : text;
    const mended = MENDS.reduce((code, [fault, mend]) => code.replace(fault, mend), named);
    const lines = inlineThreeStates(mendReals(mended, vhdl), own).split('\n').map(escapeKeywords);
    const quiet = ['WIDTH', 'CASEINCOMPLETE', 'COMBDLY', 'INITIALDLY', 'UNOPTFLAT'].map(
      (code) => `/* verilator lint_off ${code} */`,
    );
    return [[isEntity ? name : own, [...quiet, mendAssertions(lines.join('\n'))].join('\n')]];
  });
}
