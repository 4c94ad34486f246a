type Row = readonly (string | number)[];

export const code = (text: string): string => `\`${text}\``;

export function markdownTable(headings: readonly string[], rows: readonly Row[]): string {
  const line = (cells: Row): string => `| ${cells.map((cell) => `${cell}`.replaceAll('|', '\\|')).join(' | ')} |`;
  return [line(headings), `|${'---|'.repeat(headings.length)}`, ...rows.map(line)].join('\n');
}

/** Nothing, if there are no rows. */
export function markdownSection(title: string, headings: readonly string[], rows: readonly Row[]): string {
  return rows.length === 0 ? '' : `\n## ${title}\n\n${markdownTable(headings, rows)}\n`;
}
