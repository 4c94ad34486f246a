import type { Span, Tokens } from './tokens.js';

export interface Expression extends Span {
  readonly kind: 'number' | 'name' | 'unary' | 'binary' | 'choice' | 'brackets' | 'other';
  readonly operator?: string;
  /** Only those that may vary at run time: not a range's bounds, a cast's width or a replication's count. */
  readonly operands: readonly Expression[];
}

/** From the loosest to the tightest. */
const PRECEDENCE = ['||', '&&', '|', '^', '&', '== != === !==', '< <= > >=', '<< >> <<< >>>', '+ -', '* / %', '**'].map(
  (level) => level.split(' '),
);

export function parseExpression(tokens: Tokens): Expression {
  const condition = parseBinary(tokens, 0);
  if (!tokens.accept('?')) return condition;
  const whenTrue = parseExpression(tokens);
  tokens.take(':');
  const operands = [condition, whenTrue, parseExpression(tokens)];
  return { kind: 'choice', operands, start: condition.start, end: tokens.end };
}

function parseBinary(tokens: Tokens, level: number): Expression {
  if (level === PRECEDENCE.length) return parseOperand(tokens);
  let left = parseBinary(tokens, level + 1);
  while (tokens.sees(...PRECEDENCE[level])) {
    const operator = tokens.take().text;
    const operands = [left, parseBinary(tokens, level + 1)];
    left = { kind: 'binary', operator, operands, start: left.start, end: tokens.end };
  }
  return left;
}

function parseList(tokens: Tokens, closer: string): Expression[] {
  const items: Expression[] = [];
  while (!tokens.accept(closer)) {
    const item = parseExpression(tokens);
    items.push(...(tokens.accept('{') ? parseList(tokens, '}') : [item]));
    if (!tokens.sees(closer)) tokens.take(',');
  }
  return items;
}

function parseSelect(tokens: Tokens): Expression[] {
  const first = parseExpression(tokens);
  const isRange = tokens.sees(':');
  tokens.skipPast(']');
  return isRange ? [] : [first];
}

/** Anything that binds tighter than a binary operator. That includes the left side of an assignment. */
export function parseOperand(tokens: Tokens): Expression {
  if (!/^[\w$'"({!~&|^-]/.test(tokens.next)) tokens.fail('an expression');
  const { text, start } = tokens.take();
  const node = (kind: Expression['kind'], operands: readonly Expression[]): Expression => {
    return { kind, operands, operator: text, start, end: tokens.end };
  };
  if (/^[!~&|^-]$/.test(text)) return node('unary', [parseOperand(tokens)]);
  if (text === '{') return node('other', parseList(tokens, '}'));
  let operand =
    text === '(' ? node('brackets', parseList(tokens, ')')) : node(/^[\d']/.test(text) ? 'number' : 'name', []);
  for (;;) {
    if (tokens.accept("'")) operand = node('other', parseOperand(tokens).operands);
    else if (tokens.accept('(')) operand = node('other', parseList(tokens, ')'));
    else if (tokens.accept('[')) operand = node('other', [...operand.operands, ...parseSelect(tokens)]);
    else if (tokens.accept('.') && tokens.take()) operand = node('other', operand.operands);
    else return operand;
  }
}
