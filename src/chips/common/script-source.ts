import { InputError } from '../../support/errors.js';
import type { RegisterMap } from './register-map.js';

/** One write as a file gives it: a field's name or a word's address, and a value. */
export interface ScriptWrite {
  readonly line: number;
  readonly key: string | number;
  readonly value: number;
}

/** What each reader of a script's formats is given. */
export class ScriptSource {
  constructor(
    readonly file: string,
    readonly text: string,
    readonly registers: RegisterMap,
    /** For whatever is passed over or inferred: nothing but a comment goes unread in silence. */
    readonly onNote: (note: string) => void,
  ) {}

  error(line: number, problem: string): InputError {
    return new InputError(`${this.file}:${line}: ${problem}`);
  }

  note(line: number, remark: string): void {
    this.onNote(`${this.file}:${line}: ${remark}`);
  }

  /** Puts the file and the line on whatever `work` refuses. */
  at<Value>(line: number, work: () => Value): Value {
    try {
      return work();
    } catch (error) {
      throw error instanceof InputError ? this.error(line, error.message) : error;
    }
  }

  isField(name: string): boolean {
    const wanted = name.toLowerCase();
    const { fields, parts } = this.registers;
    return [...fields, ...parts].some((field) =>
      [field.name, ...(field.aliases ?? [])].some((spelling) => spelling.toLowerCase() === wanted),
    );
  }
}

export interface Token {
  readonly text: string;
  readonly line: number;
}

/** The matches of a global pattern, each with its line. */
export function tokensOf(text: string, pattern: RegExp): Token[] {
  let line = 1;
  let nextEnd = text.indexOf('\n');
  return Array.from(text.matchAll(pattern), (match) => {
    for (; nextEnd >= 0 && nextEnd < match.index; line++) nextEnd = text.indexOf('\n', nextEnd + 1);
    return { text: match[0], line };
  });
}

/** The text with each match taken out but for its line ends, so that lines keep their numbers. */
export function without(text: string, pattern: RegExp): string {
  return text.replace(pattern, (found) => ` ${found.replace(/[^\n]/g, '')}`);
}

export function shown(text: string): string {
  return `'${text.trim().slice(0, 80)}'`;
}
