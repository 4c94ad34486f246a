const SEPARATORS = [';', '\t', ','];

export const COMMENT_START = /^[\s,;]*"?\s*(?:#|\/\/|--)/;

/** The text inside quotes is masked, so that it holds no separator and starts no comment. */
export function masked(line: string): string {
  return line.replace(/"[^"]*"/g, (quoted) => '_'.repeat(quoted.length));
}

/** The line up to the comment at its end. */
export function beforeComment(line: string): string {
  return line.slice(0, masked(line).search(/#|\/\/|$/));
}

/** Undefined where only spaces or a colon part the cells. */
export function separatorOf(line: string): string | undefined {
  const code = masked(line);
  return SEPARATORS.find((candidate) => (candidate === '\t' ? code.trim() : code).includes(candidate));
}

export function cellsOf(line: string, separator: string | undefined): string[] {
  // A base in brackets belongs to the heading before it.
  if (!separator) return line.trim().split(/\s*:\s*|\s+(?![([\s])/);
  let start = 0;
  return masked(line)
    .split(separator)
    .map(({ length }) => {
      const cell = line.slice(start, start + length);
      start += length + 1;
      return cell
        .trim()
        .replace(/^"(.*)"$/, '$1')
        .trim();
    });
}

const FORMULA_ERROR = /^#(?:REF!|VALUE!|NAME\?|DIV\/0!|NUM!|NULL!|SPILL!|CALC!|ERROR!|N\/[AD]|NV)$|^Err:\d{3}$/;
/** The same in another language, or a column too narrow for its number. */
const LIKE_FORMULA_ERROR = /^#[¡¿]?[\p{Lu}/\d_.]+[!?]$|^#{3,}$/u;

/** What a spreadsheet shows in place of a result. Most start as a comment does. */
export function isBroken(cell: string, row: readonly string[]): boolean {
  return FORMULA_ERROR.test(cell) || (LIKE_FORMULA_ERROR.test(cell) && row.some((other) => /^[\w$]/.test(other)));
}
