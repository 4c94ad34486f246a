import type { RuleSummary } from '../check/result.js';
import type { Run } from '../report/result.js';
import { count } from '../support/count.js';
import { printable } from '../support/printable.js';
import { textTable } from '../support/text-table.js';
import type { Defect } from './defects.js';
import type { Inspection } from './inspect.js';
import { amountOf } from './verdict.js';

const DEFECTS_SHOWN = 12;

export const TEST_HEADINGS = ['Test', 'Found', 'At most', 'Status'];
export const DEFECT_HEADINGS = ['x', 'y', 'kind', 'group', 'darkMv', 'brightPercent'];

export function testCells({ description, worst, max = 0, unit, status }: RuleSummary): string[] {
  return [description, worst ? amountOf(worst.measured, unit) : '', amountOf(max, unit), worst ? status : 'not made'];
}

export function defectCells({ x, y, kind, group, darkMv, brightPercent }: Defect): string[] {
  return [x, y, kind, group, darkMv, brightPercent].map((cell) => String(cell ?? ''));
}

/** Major defects before minor ones. */
export function gravestFirst(defects: readonly Defect[]): Defect[] {
  const rank = ({ kind, group }: Defect): number => (kind === 'minor-dark-field' ? 2 : Number(group === 'column'));
  return defects.toSorted((one, other) => rank(one) - rank(other));
}

export function defectMapCsv(defects: readonly Defect[]): string {
  return [DEFECT_HEADINGS, ...defects.map(defectCells)].map((cells) => `${cells.join(',')}\n`).join('');
}

export function frameLines(inspection: Inspection): string[] {
  return (['bright', 'dark'] as const).flatMap((name) => {
    const field = inspection[name];
    if (!field) return [];
    const levels = inspection.colours.map(
      (each) => `${each[`${name}Mv`]?.toFixed(1)} mV${each.colour === 'mono' ? '' : ` in ${each.colour}`}`,
    );
    const black = `black is ${Number(field.black.toFixed(1))} counts, from ${field.blackFrom}`;
    return `${name === 'bright' ? 'Bright' : 'Dark'} frame ${field.file}: ${levels.join(', ')}; ${black}`;
  });
}

export function summaryOf({ rules }: Run, { defects }: Inspection): string {
  const made = rules.filter(({ checks }) => checks > 0).length;
  const failed = rules.filter(({ status }) => status === 'fail').length;
  return `${failed > 0 ? `${failed} of ${made} tests failed` : count(made, 'test')}, ${count(defects.length, 'defective pixel')}`;
}

export function inspectionText(run: Run, inspection: Inspection, files: { map: string; report: string }): string {
  const { defects } = inspection;
  const more = defects.length - DEFECTS_SHOWN;
  const shown = gravestFirst(defects).slice(0, DEFECTS_SHOWN).map(defectCells);
  const sections = [
    frameLines(inspection),
    textTable([TEST_HEADINGS, ...run.rules.map(testCells)]),
    defects.length > 0 ? [...textTable([DEFECT_HEADINGS, ...shown]), ...(more > 0 ? [`  and ${more} more`] : [])] : [],
    [...run.waived.map(({ name, reason }) => `WAIVED ${name}: ${reason}`), ...run.notes.map((note) => `Note: ${note}`)],
    run.violations.map(({ rule, message }) => `FAIL ${rule}  ${message}`),
    [
      `${run.verdict.toUpperCase()}  ${summaryOf(run, inspection)}`,
      `Defect map: ${files.map}`,
      `Report: ${files.report}`,
    ],
  ];
  const filled = sections.filter((lines) => lines.length > 0);
  return printable(filled.map((lines) => lines.join('\n')).join('\n\n'));
}
