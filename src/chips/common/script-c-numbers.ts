import { InputError } from '../../support/errors.js';
import { parseDigits } from './script-numbers.js';
import { shown } from './script-source.js';

const MAX_STEPS = 10_000;
const MAX_DEPTH = 64;

type Operator = (left: bigint, right: bigint) => bigint;
/** From the loosest binding to the tightest. */
const OPERATORS: readonly Readonly<Record<string, Operator>>[] = [
  { '|': (left, right) => left | right },
  { '^': (left, right) => left ^ right },
  { '&': (left, right) => left & right },
  { '<<': (left, right) => left << (right & 63n), '>>': (left, right) => left >> (right & 63n) },
  { '+': (left, right) => left + right, '-': (left, right) => left - right },
  { '*': (left, right) => BigInt.asIntN(64, left * right) },
];
const UNARY: Readonly<Record<string, (value: bigint) => bigint>> = { '-': (v) => -v, '+': (v) => v, '~': (v) => ~v };

/** The value of a C constant expression. `macros` holds the tokens of each `#define` and enumerator. */
export function evaluate(tokens: readonly string[], macros: ReadonlyMap<string, readonly string[]>): number {
  // The next token is the last, so that a macro's text can be put in its place as the preprocessor does.
  const rest = [...tokens].reverse();
  let steps = 0;
  const unreadable = (): InputError =>
    new InputError(`${shown(tokens.join(' '))} is not a constant that can be worked out`);
  const peek = (): string => {
    for (let text = macros.get(rest.at(-1) ?? ''); text; text = macros.get(rest.at(-1) ?? '')) {
      steps += text.length + 1;
      if (steps > MAX_STEPS) throw unreadable();
      rest.splice(-1, 1, ...[...text].reverse());
    }
    return rest.at(-1) ?? '';
  };
  const take = (): string => (peek() && rest.pop()) || '';
  const operand = (depth: number): bigint => {
    const token = take();
    if (depth > MAX_DEPTH) throw unreadable();
    if (Object.hasOwn(UNARY, token)) return UNARY[token](operand(depth + 1));
    if (/^U?INT\d+_C$/.test(token)) return operand(depth + 1);
    if (token !== '(') return literal(token, unreadable);
    const castBits = /^u(?:int)?(\d\d?)(?:_t)?$/.exec(peek())?.[1];
    const value = castBits ? take() : expression(0, depth + 1);
    if (take() !== ')') throw unreadable();
    return typeof value === 'bigint' ? value : BigInt.asUintN(Number(castBits), operand(depth + 1));
  };
  const expression = (level: number, depth: number): bigint => {
    if (level === OPERATORS.length) return operand(depth);
    let value = expression(level + 1, depth);
    while (Object.hasOwn(OPERATORS[level], peek()))
      value = OPERATORS[level][take()](value, expression(level + 1, depth));
    return value;
  };
  const value = expression(0, 0);
  if (peek() !== '') throw unreadable();
  return Number(value);
}

function literal(token: string, unreadable: () => InputError): bigint {
  if (/^[a-z_]/i.test(token)) throw new InputError(`${token} is not a plain #define or enumerator in this file`);
  const [, prefix = '', digits = ''] = /^(0x|0b|0(?=\d))?([\da-f]+)[ul]*$/.exec(token.toLowerCase()) ?? [];
  const value = parseDigits(digits, { '0x': 16, '0b': 2, '0': 8 }[prefix] ?? 10);
  if (value === undefined || !Number.isFinite(value)) throw unreadable();
  return BigInt(value);
}
