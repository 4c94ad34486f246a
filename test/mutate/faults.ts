import type { Expression } from './expression.js';
import { findSites, type Site } from './sites.js';
import type { Span, Tokens } from './tokens.js';

export const KINDS = [
  'operator swapped',
  'comparison changed',
  'condition negated',
  'condition stuck',
  'constant off by one',
  'statement dropped',
  'value wrong',
] as const;

type Kind = (typeof KINDS)[number];

export interface Fault extends Span {
  readonly file: string;
  readonly line: number;
  readonly kind: Kind;
  /** Tells a reader what the fault is, and stays the same when lines move. */
  readonly key: string;
  /** What stands in for the span, with its width and sign. Undefined drops a statement. */
  readonly replacement?: string;
  /** It acts while variables get their first values. */
  readonly atPowerOn: boolean;
}

interface Change {
  readonly kind: Kind;
  readonly shown: string;
  readonly replacement?: string;
}

// biome-ignore format: a table
const OPERATORS: Readonly<Record<string, string>> = {
  '+': '-', '-': '+', '*': '+', '/': '*', '%': '/', '&': '|', '|': '&', '^': '|', '&&': '||', '||': '&&',
  '<<': '>>', '>>': '<<', '<<<': '>>>', '>>>': '<<<',
};
// biome-ignore format: a table
const COMPARISONS: Readonly<Record<string, string>> = {
  '==': '!=', '!=': '==', '===': '!==', '!==': '===', '<': '<=', '<=': '<', '>': '>=', '>=': '>',
};
const CONSTANT_NAME = /^(?:\w+::)?[A-Z][A-Z\d_]*$/;
/** What cannot be one arm of a choice: a floating value, an allocation, and a call that reads or writes a file. */
const UNSWITCHABLE = /'b?z|\bnew\b|"|\$(?!signed|unsigned|time|clog2)/;
const LONGEST_QUOTE = 70;

function constantChanges(text: string): Change[] {
  const kind = 'constant off by one';
  const flipped = { "'0": "'1", "'1": "'0", "1'b0": "1'b1", "1'b1": "1'b0" }[text];
  if (flipped) return [{ kind, shown: flipped, replacement: flipped }];
  // Adding a literal 1 would change the width or the sign.
  return [
    { kind, shown: 'one more', replacement: `-(~${text})` },
    { kind, shown: 'one less', replacement: `~(-${text})` },
  ];
}

function changesOf(tokens: Tokens, node: Expression, role: Site['role']): Change[] {
  const text = tokens.quote(node);
  const { kind, operator = '', operands } = node;
  if (UNSWITCHABLE.test(text)) return [];
  const isConstant = kind === 'number' || (kind === 'name' && CONSTANT_NAME.test(text));
  const changes = isConstant && role !== 'condition' ? constantChanges(text) : [];
  const swapped = kind === 'binary' && (OPERATORS[operator] ?? COMPARISONS[operator]);
  if (swapped) {
    const [left, right] = operands.map((operand) => tokens.quote(operand));
    changes.push({
      kind: operator in OPERATORS ? 'operator swapped' : 'comparison changed',
      shown: `${swapped} for ${operator}`,
      replacement: `(${left}) ${swapped} (${right})`,
    });
  }
  if (role === 'condition') {
    changes.push(
      { kind: 'condition negated', shown: 'negated', replacement: `!(${text})` },
      { kind: 'condition stuck', shown: 'false', replacement: "1'b0" },
      { kind: 'condition stuck', shown: 'true', replacement: "1'b1" },
    );
  } else if (role === 'value' && !isConstant) {
    changes.push(
      { kind: 'value wrong', shown: 'inverted', replacement: `~(${text})` },
      { kind: 'value wrong', shown: 'zero', replacement: `(${text}) ^ (${text})` },
    );
  }
  return changes;
}

function* changesWithin(tokens: Tokens, node: Expression, role: Site['role']): Generator<[Span, Change]> {
  if (node.kind === 'brackets') return yield* changesWithin(tokens, node.operands[0], role);
  for (const change of changesOf(tokens, node, role)) yield [node, change];
  const isLogical = node.kind === 'binary' && (node.operator === '&&' || node.operator === '||');
  for (const [index, operand] of node.operands.entries()) {
    const isCondition = isLogical || (node.kind === 'choice' && index === 0);
    yield* changesWithin(tokens, operand, isCondition ? 'condition' : 'argument');
  }
}

/** Every fault that the mutator could put into a file. */
export function faultsOf(tokens: Tokens, isMutableRoutine: (name: string) => boolean): Fault[] {
  const { file } = tokens;
  const clipped = (span: Span): string => {
    const text = tokens.quote(span);
    return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text;
  };
  const repeats = new Map<string, number>();
  return findSites(tokens, isMutableRoutine).flatMap((site) => {
    const changes: [Span, Change][] =
      site.role === 'statement'
        ? [[site.context, { kind: 'statement dropped', shown: 'dropped' }]]
        : [...changesWithin(tokens, site.expression, site.role)];
    return changes.map(([{ start, end }, { kind, shown, replacement }]) => {
      const isWhole = site.role === 'statement' || (start === site.expression.start && end === site.expression.end);
      const part = isWhole && site.role !== 'argument' ? '' : ` @ ${clipped({ start, end })}`;
      const name = `${file}: ${clipped(site.context)}${part} => ${shown}`;
      const count = (repeats.get(name) ?? 0) + 1;
      repeats.set(name, count);
      const key = count === 1 ? name : `${name} (${count})`;
      const atPowerOn = site.role === 'initial';
      return { file, line: tokens.lineOf(start), kind, key, start, end, replacement, atPowerOn };
    });
  });
}
