import { InputError } from '../support/errors.js';

/** One warning or error from Verilator. */
export interface Diagnostic {
  readonly severity: 'warning' | 'error';
  /** Verilator's name for the kind, such as WIDTH. */
  readonly code?: string;
  readonly file?: string;
  readonly line?: number;
  readonly message: string;
  /** Everything Verilator said about it, with the source line. */
  readonly text: string;
}

const MAX_SHOWN = 10;
const HEADING = /^%(Warning|Error)(?:-(\w+))?: (?:(.+?):(\d+):(?:\d+:)? )?(.*)/;
const BOILERPLATE = /^\s*\.\.\. (?:For (?:warning|error) description|Use "\/\* verilator lint_off|See the manual)/;
const SUMMARY = /^(?:Exiting due to|Command Failed)/;

export function parseDiagnostics(output: string): Diagnostic[] {
  return output.split(/^(?=%(?:Warning|Error))/m).flatMap((block) => {
    const [, severity, code, file, line, message] = HEADING.exec(block) ?? [];
    if (!severity || SUMMARY.test(message)) return [];
    const lines = block
      .split('\n')
      .filter((text, index) => index === 0 || (/^\s/.test(text) && !BOILERPLATE.test(text)));
    return {
      severity: severity === 'Error' ? 'error' : 'warning',
      code,
      file,
      line: line ? Number(line) : undefined,
      message,
      text: lines.join('\n'),
    };
  });
}

export function formatDiagnostics(diagnostics: readonly Diagnostic[]): string {
  const shown = diagnostics.slice(0, MAX_SHOWN).map(({ text }) => text);
  if (diagnostics.length > MAX_SHOWN) shown.push(`... and ${diagnostics.length - MAX_SHOWN} more`);
  return shown.join('\n');
}

/** Verilator refused the design. `file` and `line` are those of the first fault that has a place. */
export class VerilogError extends InputError {
  override name = 'VerilogError';
  readonly file?: string;
  readonly line?: number;

  constructor(
    summary: string,
    readonly diagnostics: readonly Diagnostic[],
  ) {
    super(`${summary}\n${formatDiagnostics(diagnostics)}`);
    const first = diagnostics.find(({ file }) => file);
    this.file = first?.file;
    this.line = first?.line;
  }
}
