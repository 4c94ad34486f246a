import { type Level, parseBits } from './bits.js';
import { isKnown, type SignalInfo, X, Z } from './stream.js';

/** The value of a VCD token such as `x`, `b10z`, `r1.5` or `sIDLE`; undefined if it is not one for this signal. */
export function parseVcdValue(token: string, { kind, width }: SignalInfo): Level | undefined {
  const form = token[0].toLowerCase();
  const text = token.slice(1);
  // MyHDL writes strings to reals, and ModelSim reals to parameters. Their literals keep the letter of the form.
  if (form === 's') return { value: X, literal: kind === 'string' ? text : `s${text}` };
  if (form === 'r') {
    if (!/^[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?|nan|inf(?:inity)?)$/i.test(text)) return undefined;
    return kind === 'real' && Number.isFinite(Number(text))
      ? { value: Number(text) }
      : { value: X, literal: `r${text}` };
  }
  if (form === 'b' && text === '' && width > 0) return undefined;
  // PyMTL writes b0b0011.
  const digits = form === 'b' ? text.replace(/^0b(?=.)/, '') : token;
  return parseBits(digits, kind === 'real' ? 64 : width || Math.min(text.length, 1));
}

/** What stands before the id in a change, with the space if the form needs one. */
export function formatVcdValue(value: number, literal: string | undefined, { kind, width }: SignalInfo): string {
  if (literal !== undefined) {
    if (kind === 'string') return `s${literal} `;
    if (/^[rs]/.test(literal)) return `${literal} `;
    return literal.length === 1 ? literal : `b${literal} `;
  }
  if (kind === 'real' && isKnown(value)) return `r${Object.is(value, -0) ? '-0' : value} `;
  const digits = value === X ? 'x' : value === Z ? 'z' : (value < 0 ? value + 2 ** width : value).toString(2);
  return width === 1 && kind !== 'real' ? digits : `b${digits} `;
}
