import { type Command, InvalidArgumentError } from 'commander';
import { parseNumber } from '../chips/common/script-numbers.js';
import { printable } from '../support/printable.js';

export const MAX_SEED = 2 ** 31 - 1;

export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = parseNumber(text);
    if (value !== undefined && value >= min && value <= max) return value;
    throw new InvalidArgumentError(`It takes a whole number from ${min} to ${max}.`);
  };
}

export function decimal(min: number, max: number): (text: string) => number {
  return (text) => {
    if (text.trim() !== '' && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`It takes a number from ${min} to ${max}, with a point for decimals.`);
  };
}

export function collect(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

function collectParameter(text: string, earlier: Readonly<Record<string, number>> = {}): Record<string, number> {
  const [, name, number = ''] = /^(\w+)=(.+)$/.exec(text) ?? [];
  const value = parseNumber(number);
  if (value === undefined) throw new InvalidArgumentError('It takes NAME=NUMBER.');
  return { ...earlier, [name]: value };
}

export interface JudgingFlags {
  readonly json?: boolean;
  readonly verbose?: boolean;
  readonly junit?: string;
  readonly out: string;
  readonly waive?: readonly string[];
  readonly param?: Readonly<Record<string, number>>;
}

export function withOutputOptions(command: Command): Command {
  return command
    .option('--verbose', 'print every rule, edge position and assumption')
    .option('--json', 'print the result as JSON, and nothing else')
    .option('--junit <file>', 'also write the result as JUnit XML')
    .option('--out <dir>', 'the folder for result.json, report.html and waves', 'out');
}

export function withJudgingOptions(command: Command): Command {
  return withOutputOptions(
    command
      .option('--param <name=value>', 'set a model parameter, such as an assumed address; repeatable', collectParameter)
      .option('--waive <name=reason>', 'excuse a rule or pin, or those in a .json file; repeatable', collect),
  );
}

/** A command line for people to paste into a shell. It is only ever printed. */
export function commandLine(args: readonly string[]): string {
  const quoted = args.map((arg) => (/^[\w@%+=:,./-]+$/.test(arg) ? arg : `'${arg.replaceAll("'", "'\\''")}'`));
  return ['npx', 'ccdbench', ...quoted].join(' ');
}

/** The command that is running. */
export function ownCommandLine(): string {
  return commandLine(process.argv.slice(2));
}

/** On standard error, so that it is seen with --json too. */
export function printNote(note: string): void {
  console.error(`note: ${printable(note)}`);
}
