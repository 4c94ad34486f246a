export interface Span {
  readonly start: number;
  readonly end: number;
}

interface Token extends Span {
  readonly text: string;
}

const IGNORED = /\/\/.*|\/\*[\s\S]*?\*\/|\(\* .*? \*\)|`.*/;
const WORD = /"(?:\\.|[^"\\])*"|\d*'s?[bodh][\da-fxz_]+|'[01xz]|\d[\d_]*|[a-z_$][\w$]*(?:::\w+)?/;
const OPERATOR = /<<<|>>>|===|!==|[<>=!]=|<<|>>|\*\*|&&|\|\||\+\+|--|[+-]:|\S/;
const TOKEN = new RegExp(`(${IGNORED.source})|${WORD.source}|${OPERATOR.source}`, 'gi');
const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };

/** A cursor over the tokens of a SystemVerilog file, without its comments and directives. */
export class Tokens {
  readonly all: readonly Token[];
  #index = 0;

  constructor(
    readonly file: string,
    readonly source: string,
  ) {
    this.all = [...source.matchAll(TOKEN)]
      .filter(([, ignored]) => !ignored)
      .map(({ 0: text, index }) => ({ text, start: index, end: index + text.length }));
  }

  /** The next token's text; '' at the end. */
  get next(): string {
    return this.all[this.#index]?.text ?? '';
  }

  get start(): number {
    return this.all[this.#index]?.start ?? this.source.length;
  }

  /** Where the last token taken ends. */
  get end(): number {
    return this.all[this.#index - 1].end;
  }

  sees(...texts: string[]): boolean {
    return texts.includes(this.next);
  }

  take(wanted?: string): Token {
    if (!this.next || (wanted && this.next !== wanted)) this.fail(wanted ? `'${wanted}'` : 'more');
    return this.all[this.#index++];
  }

  accept(...texts: string[]): boolean {
    return this.sees(...texts) && Boolean(this.take());
  }

  /** Passes one token, or all that a bracket encloses. */
  skip(): void {
    const closer = CLOSERS[this.take().text];
    if (closer) this.skipPast(closer);
  }

  skipUntil(...texts: string[]): void {
    while (!this.sees(...texts)) this.skip();
  }

  skipPast(text: string): void {
    this.skipUntil(text);
    this.take();
  }

  /** A span's text, whatever its layout and comments. */
  quote({ start, end }: Span): string {
    const text = this.source.slice(start, end).replace(new RegExp(IGNORED, 'g'), '');
    return text.replace(/\s+/g, ' ').trim();
  }

  lineOf(offset: number): number {
    return this.source.slice(0, offset).split('\n').length;
  }

  fail(wanted: string): never {
    throw new Error(`${this.file}:${this.lineOf(this.start)}: the mutator expected ${wanted}, not '${this.next}'`);
  }
}
