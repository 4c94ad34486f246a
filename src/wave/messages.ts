import { InputError } from '../support/errors.js';

export function lineError(name: string, line: number, problem: string): InputError {
  return new InputError(`${name}:${line}: ${problem}`);
}

/** Text from a file, made short and safe for a terminal. */
export function quote(text: string): string {
  return `'${(text.length > 60 ? `${text.slice(0, 57)}...` : text).replace(/\p{Cc}/gu, '?')}'`;
}

export function listSome(names: readonly string[], most = 24): string {
  const shown = names.slice(0, most).join(', ');
  return names.length > most ? `${shown} and ${names.length - most} more` : shown;
}
