import { InputError } from '../../support/errors.js';
import { beforeComment, COMMENT_START, cellsOf, isBroken, separatorOf } from './script-cells.js';
import { baseIn, type Headings, headingsOf, wordsOf } from './script-headings.js';
import { type Base, parseNumber } from './script-numbers.js';
import { isAssignment, plainWrite, tableWrite } from './script-rows.js';
import { type ScriptSource, type ScriptWrite, shown } from './script-source.js';

const MAX_LINE_LENGTH = 4096;

/** A script or a spreadsheet's table: a write on each line. */
export function lineWrites(source: ScriptSource): ScriptWrite[] {
  const lines = source.text.split('\n');
  const long = lines.findIndex((line) => line.length > MAX_LINE_LENGTH);
  if (long >= 0) throw source.error(long + 1, `the line is longer than ${MAX_LINE_LENGTH} characters`);
  const firstHeadings = lines.findIndex((line) => headingsIn(line) !== undefined);
  const writes: ScriptWrite[] = [];
  let headings: Headings | undefined;
  // Outside its own column, a base that the file speaks of leaves plain digits in doubt.
  let base: Base | undefined = statesBase(headingsIn(lines[firstHeadings] ?? '')) ? 'unclear' : undefined;
  for (const [row, line] of lines.entries()) {
    source.at(row + 1, () => {
      const found = row < firstHeadings ? undefined : headingsIn(line);
      if (found) {
        headings = withBase(found, base);
        return;
      }
      refuseBrokenCell(line, headings);
      if (isComment(line, headings)) return;
      if (row < firstHeadings && isTitle(line, source)) {
        source.note(row + 1, `${shown(line.replace(/[,;\s]+$/, ''))} is taken for a title`);
        if ((baseIn(`${wordsOf(line)} .`) ?? 10) !== 10) base = 'unclear';
      } else if (headings && (headings.separator || !isAssignment(line))) {
        writes.push({ line: row + 1, ...tableWrite(line, source, headings) });
      } else writes.push({ line: row + 1, ...plainWrite(line, source, base) });
    });
  }
  if (headings && writes.length === 0) source.note(firstHeadings + 1, 'the table has no rows, so nothing is written');
  return writes;
}

function statesBase(headings: Headings | undefined): boolean {
  return [...(headings?.keys ?? []), ...(headings?.values ?? [])].some(
    ({ base }) => base === 'unclear' || (base ?? 10) !== 10,
  );
}

/** Headings in a comment count only if they state a base, without which the numbers below would be misread. */
function headingsIn(line: string): Headings | undefined {
  if (!/name|field|reg|ad+r|offset|param|setting/i.test(line)) return undefined;
  if (!COMMENT_START.test(line) || /^\s*"?#"?[,;\t]/.test(line))
    return /^\s*; /.test(line) ? undefined : headingsOf(line);
  const commented = headingsOf(line.replace(COMMENT_START, '').trim());
  const isTable = commented?.count === 2 || commented?.separator !== undefined;
  return isTable && statesBase(commented) ? commented : undefined;
}

function withBase(headings: Headings, base: Base | undefined): Headings {
  const [keys, values] = [headings.keys, headings.values].map((columns) =>
    columns.map((column) => ({ ...column, base: column.base ?? base })),
  );
  return { ...headings, keys, values };
}

function refuseBrokenCell(line: string, headings: Headings | undefined): void {
  if (!/#|Err:/.test(line)) return;
  const separator = headings?.separator ?? separatorOf(line);
  const cells = cellsOf(line, separator);
  const first = cells.findIndex(Boolean);
  const used = headings ? [...headings.keys, ...headings.values].map(({ index }) => index) : [first + 1];
  // With only spaces between them, the words of a comment are no cells.
  const row = separator ? cells : [];
  const broken = [first, ...used].map((index) => cells[index] ?? '').find((cell) => isBroken(cell, row));
  const isCommentedOut = COMMENT_START.test(line) && broken !== cells[first];
  if (broken && !isCommentedOut) throw new InputError(`${shown(broken)} is a spreadsheet's error: mend that cell`);
}

function isComment(line: string, headings: Headings | undefined): boolean {
  const separator = headings?.separator;
  // Dashes alone in a cell stand for nothing.
  if (separator && /^-+$/.test(cellsOf(line, separator)[0])) return !/\w/.test(line);
  if (COMMENT_START.test(line) || /^[\s,;"]*$/.test(beforeComment(line))) return true;
  // A leading semicolon is an assembler's comment, or a spreadsheet's empty first column.
  if (separator === ';') return /^\s*;[^;\d]*$|^\s*; [^;]*$/.test(line);
  return /^\s*;(?!.*;)/.test(line) || /^\s*;+\s+[^;\s]/.test(line);
}

/** Above the headings there may be a title. Nothing that looks like a write is passed over as one. */
function isTitle(line: string, source: ScriptSource): boolean {
  const words = line.split(/[\s=,;:"]+/).filter(Boolean);
  const isKey = (word: string): boolean => source.isField(word) || parseNumber(word) !== undefined;
  const isValue = (word = ''): boolean => /^-?[$']?(?:\d[\w']*|[a-f][\da-f]?)$/i.test(word);
  if (words.some((word, at) => isKey(word) && isValue(words[at + 1]) && (at === 0 || source.isField(word))))
    return false;
  return !/^\W*[\w']+["\s]*[=,;:\s]["\s]*[-$']?\d\w*[\s",;]*($|#|\/\/)|^\W*\w+\s*=\s*[-$']?\d/.test(line);
}
