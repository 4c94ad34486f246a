// For GHDL 2.0 to 6.0.
// Faults of its synthesis itself, which show only beside the VHDL. GHDL says nothing of them.
import { InputError } from '../../support/errors.js';

/** The text of each VHDL file, by its path. */
export type VhdlTexts = ReadonlyMap<string, string>;

const PLACE = String.raw`/\*#? (.*?) +\*/\n`;
const TRUNCATION = new RegExp(
  String.raw`(${PLACE} {2}assign (n\d+)\w* = )(\\\S+ |\w+)\[(\d+)(?::0)?\]; +// trunc`,
  'g',
);
const COMPARISON = new RegExp(String.raw`${PLACE}.* (?:[<>]=?|[=!]=) (\$signed\(|\$unsigned\(|)(\d+)'b[01]+\)?;`, 'g');

/** The VHDL from `file:line:column` on. GHDL counts a tab as up to 8 columns. */
function textAt(texts: VhdlTexts, place: string): string {
  const [, file, line, column] = /^(.*):(\d+):(\d+)$/.exec(place) ?? [];
  const [first = '', ...rest] = (texts.get(file) ?? '').split('\n').slice(Number(line) - 1);
  const spaced = first.split('\t').reduce((left, piece) => left.padEnd(8 * Math.floor(left.length / 8 + 1)) + piece);
  return [spaced.slice(Number(column) - 1), ...rest].join('\n').replace(/--.*/g, '');
}

/** Whether the Verilog may have a fault that the two functions below mend. */
export const mayLoseSigns = (verilog: string): boolean => /\/\/ trunc|'b0+1[01]{31}\b/.test(verilog);

/** A negative integer that meets a vector of over 32 bits is written with zeros above its 32. */
export function extendNegatives(verilog: string, raw: string): string {
  const constants = [...raw.matchAll(/w(\d+)\} := \$const_([SU])B32\S* #\(\$val=(\d+)\)/g)]
    .map(([, width, kind, value]) => ({ width: Number(width), kind, low: Number(value).toString(2) }))
    .filter(({ width, low }) => width > 32 && low.length === 32);
  return constants.reduce((code, { width, kind, low }) => {
    if (kind === 'U') return code;
    if (constants.some((other) => other.kind === 'U' && other.width === width && other.low === low)) {
      throw new InputError(
        `GHDL writes ${Number(`0b${low}`) | 0} like a positive ${width}-bit constant of this design. Use to_signed for it.`,
      );
    }
    return code.replaceAll(`${width}'b${low.padStart(width, '0')}`, `${width}'b${low.padStart(width, '1')}`);
  }, verilog);
}

/** `resize` keeps the sign of a signed number that it makes narrower. GHDL's raw netlist says which ones are signed. */
export function keepSigns(verilog: string, raw: string, texts: VhdlTexts): string {
  const signed = new Set([...raw.matchAll(/%(\d+):\S+ := \$strunc\b/g)].map(([, id]) => `n${id}`));
  return verilog.replace(
    TRUNCATION,
    (whole, start: string, place: string, id: string, operand: string, high: string) => {
      if (!signed.has(id) || !/^resize\b/i.test(textAt(texts, place))) return whole;
      return `${start}{$signed(${operand}) < 0${high === '0' ? '' : `, ${operand}[${Number(high) - 1}:0]`}};`;
    },
  );
}

function refuseLostStorage(verilog: string): void {
  const edge = new RegExp(String.raw`(?:${PLACE})? {2}assign (\w+) = 1'b0; // (?:pos|neg)edge`, 'g');
  for (const [, place = 'The VHDL', net] of verilog.matchAll(edge)) {
    // A clock's edge is tied to 0 once it has become a register. It is then declared and assigned, but not used.
    if (verilog.split(new RegExp(`\\b${net}\\b`)).length <= 3) continue;
    throw new InputError(
      `${place}: this GHDL loses a register of that clocked process. It does so for a write to a bit at a variable ` +
        'index: write a loop over the bits, with an `if`, or use a later GHDL.',
    );
  }
  for (const [, net] of verilog.matchAll(/(\w+) = \d+'bX; \/\/ \(isignal\)/g)) {
    throw new InputError(`This GHDL loses the latch '${net}'. Make it a register, or use a later GHDL.`);
  }
}

function refuseCutNumbers(verilog: string, texts: VhdlTexts): void {
  for (const [, place, cast, width] of verilog.matchAll(COMPARISON)) {
    const [, digits, power = '1'] =
      /^[<>=/]+\s*(\d+)(?:\s*\*\*\s*(\d+))?(?![\w\s]*[-+*/#."])/.exec(textAt(texts, place)) ?? [];
    if (!digits || Number(digits) ** Number(power) < 2 ** (Number(width) - Number(cast === '$signed('))) continue;
    throw new InputError(
      `${place}: GHDL would cut this number to the other side's ${width} bits. Widen that side with resize.`,
    );
  }
}

/** GHDL reads such a memory before it writes it, whatever the order of the statements. */
function refuseWriteFirst(messages: string, texts: VhdlTexts): void {
  for (const [, place] of messages.matchAll(/^(.*:\d+:\d+): ?note: found RAM/gm)) {
    const text = textAt(texts, place);
    const name = /^\w+/.exec(text)?.[0];
    const write = new RegExp(`\\b${name}\\s*\\([^;]*?\\)\\s*:=[^;]*;`, 'gi');
    const isReadAfter = (part: string): boolean =>
      part
        .split(write)
        .slice(1)
        .some((after) => new RegExp(`\\b${name}\\s*\\(`, 'i').test(after));
    if (!name || !text.split(/\bend\s+process\b/i).some(isReadAfter)) continue;
    throw new InputError(
      `${place}: GHDL would give the old word where '${name}' is read after a write. ` +
        'Read it first, and pass the written word on with an `if`.',
    );
  }
}

export function refuseFaults(verilog: string, messages: string, texts: VhdlTexts): void {
  refuseLostStorage(verilog);
  refuseCutNumbers(verilog, texts);
  refuseWriteFirst(messages, texts);
}
