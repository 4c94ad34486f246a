import { type Expression, parseExpression, parseOperand } from './expression.js';
import type { Span, Tokens } from './tokens.js';

/** A place where a fault can be switched on at run time. `context` is the statement, or the head of one. */
export type Site =
  | { readonly role: 'statement'; readonly context: Span }
  | {
      /** A `value` is assigned or connected, and `initial` is a variable's first value. */
      readonly role: 'condition' | 'value' | 'initial' | 'argument';
      readonly context: Span;
      readonly expression: Expression;
    };

type ExpressionRole = Exclude<Site['role'], 'statement'>;

const VARIABLE_TYPES = ['logic', 'bit', 'int', 'integer', 'longint', 'time', 'string'];

/** Finds the sites of a file, in the subset of SystemVerilog that rtl/ uses. It throws at what it cannot read. */
export function findSites(tokens: Tokens, isMutableRoutine: (name: string) => boolean): Site[] {
  const sites: Site[] = [];

  function expression(role: ExpressionRole, start: number): void {
    const parsed = parseExpression(tokens);
    sites.push({ role, expression: parsed, context: { start, end: tokens.end } });
  }

  function bracketed(role: ExpressionRole, start: number): void {
    tokens.take('(');
    const parsed = parseExpression(tokens);
    sites.push({ role, expression: parsed, context: { start, end: tokens.take(')').end } });
  }

  function delay(start: number): void {
    const parsed = parseOperand(tokens);
    sites.push({ role: 'argument', expression: parsed, context: { start, end: tokens.end } });
  }

  /** `a = 1, b, c = 2;` */
  function declarations(role: ExpressionRole): void {
    do {
      let { start } = tokens;
      for (; !tokens.sees('=', ',', ';'); tokens.skip()) if (!tokens.sees('[')) start = tokens.start;
      if (!tokens.accept('=')) continue;
      // Such a wire only tells the linter that a signal is not needed.
      if (tokens.source.startsWith('unused', start)) parseExpression(tokens);
      else expression(role, start);
    } while (tokens.take().text === ',');
  }

  function statementsUntil(...closers: string[]): void {
    while (!tokens.accept(...closers)) statement();
  }

  function assignmentOrCall(start: number): void {
    const target = parseOperand(tokens);
    if (tokens.accept('=', '<=')) {
      if (tokens.accept('#')) delay(start);
      expression('value', start);
    } else if (!tokens.accept('++', '--')) {
      const context = { start, end: tokens.end };
      for (const operand of target.operands) sites.push({ role: 'argument', expression: operand, context });
    }
    sites.push({ role: 'statement', context: { start, end: tokens.take(';').end } });
  }

  function statement(): void {
    const { start } = tokens;
    if (tokens.accept(';')) return;
    if (tokens.accept('begin', 'fork')) {
      if (tokens.accept(':')) tokens.take();
      statementsUntil('end', 'join', 'join_any', 'join_none');
    } else if (tokens.accept('if', 'while')) {
      bracketed('condition', start);
      statement();
      if (tokens.accept('else')) statement();
    } else if (tokens.accept('for')) {
      tokens.take('(');
      tokens.skipPast(';');
      expression('condition', start);
      tokens.skipPast(')');
      statement();
    } else if (tokens.accept('case', 'casez')) {
      bracketed('value', start);
      while (!tokens.accept('endcase')) {
        tokens.skipPast(':');
        statement();
      }
    } else if (tokens.accept('@')) {
      tokens.skip();
      statement();
    } else if (tokens.accept('#')) {
      if (tokens.sees('(')) bracketed('argument', start);
      else delay(start);
      statement();
    } else if (tokens.accept('return')) expression('value', start);
    else if (tokens.sees(...VARIABLE_TYPES) || /^\$|_t$/.test(tokens.next)) tokens.skipPast(';');
    else assignmentOrCall(start);
  }

  function routine(): void {
    let name = '';
    while (!tokens.sees('(', ';')) name = tokens.take().text;
    tokens.skipPast(';');
    const before = sites.length;
    statementsUntil('endfunction', 'endtask');
    if (!isMutableRoutine(name)) sites.length = before;
  }

  /** An input's name ends in _i, or else it is told by what no output could drive. */
  function connection(start: number): void {
    const port = tokens.take().text;
    if (!tokens.accept('(') || tokens.accept(')')) return;
    const parsed = parseExpression(tokens);
    const context = { start, end: tokens.take(')').end };
    const isInput = port.endsWith('_i') || (parsed.kind !== 'name' && parsed.kind !== 'other');
    if (isInput) sites.push({ role: 'value', expression: parsed, context });
  }

  while (tokens.next) {
    const { text, start } = tokens.take();
    if (/^(?:always(?:_ff|_comb|_latch)?|initial)$/.test(text)) statement();
    else if (text === 'function' || text === 'task') routine();
    else if (text === 'assign' || text === 'wire') declarations('value');
    else if (VARIABLE_TYPES.includes(text)) declarations('initial');
    else if (/^(?:module|localparam|parameter|import|typedef)$/.test(text)) tokens.skipPast(';');
    // Generate conditions and parameter values are fixed when the design is built.
    else if (text === 'if' || text === 'for' || text === '#') tokens.skip();
    else if (text === '.') connection(start);
  }
  return sites;
}
