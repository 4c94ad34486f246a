import { decodeBytes, plainText } from '../support/text.js';

export const DELIMITERS = [',', ';', '\t'] as const;

/** The last item is what follows the last line end. */
export function linesOf(bytes: Uint8Array): string[] {
  return plainText(decodeBytes(bytes)).split('\n');
}

/** Trimmed and unquoted, without the empty cells at the end. So an empty row has no cells. */
export function cellsOf(line: string, delimiter: string): string[] {
  const cells = line.includes('"') ? splitQuoted(line, delimiter) : line.split(delimiter);
  for (let index = 0; index < cells.length; index++) cells[index] = cells[index].trim();
  while (cells.at(-1) === '') cells.pop();
  return cells;
}

/** No cells for an empty row or a comment. */
export function rowOf(line: string, delimiter: string): string[] {
  return /^(?:# |; [a-z]{2})/i.test(line) ? [] : cellsOf(line, delimiter);
}

function splitQuoted(line: string, delimiter: string): string[] {
  const cells = [''];
  let isQuoted = false;
  for (let at = 0; at < line.length; at++) {
    const char = line[at];
    if (char === '"' && isQuoted && line[at + 1] === '"') cells[cells.length - 1] += line[at++];
    else if (char === '"') isQuoted = !isQuoted;
    else if (char === delimiter && !isQuoted) cells.push('');
    else cells[cells.length - 1] += char;
  }
  return cells;
}

/** Why a cell cannot be read. The reader adds the file and the line. */
export class CellError extends Error {}
