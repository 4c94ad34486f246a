export const INDENT = '     ';
const COLUMNS = 100;

/** Breaks a long line between words, and indents what follows the first break. */
export function wrap(text: string): string[] {
  const [first, ...words] = text.split(/(?<=\S) /);
  const lines = [first];
  for (const word of words) {
    if (lines[lines.length - 1].length + word.length < COLUMNS) lines[lines.length - 1] += ` ${word}`;
    else lines.push(INDENT + word);
  }
  return lines;
}
