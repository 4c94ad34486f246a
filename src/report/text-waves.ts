import type { Excerpt, Level, Trace } from '../check/result.js';
import { formatTime } from '../wave/time.js';
import { formatLevel } from './phrases.js';

const COLUMNS_BEFORE = 12;
const COLUMNS_AFTER = 8;

export function traceLabel(trace: Trace, traces: readonly Trace[]): string {
  const paired = traces.filter(({ pin }) => pin === trace.pin).length > 1;
  return paired ? `${trace.pin} ${trace.role}` : trace.pin;
}

/** A column for each instant at which something changes, so that edges 1 ps apart stand apart. */
export function drawWaves({ traces }: Excerpt, failurePs: number): string[] {
  const instants = new Set([failurePs, ...traces.flatMap(({ changes }) => changes.map(([timePs]) => timePs))]);
  const sorted = [...instants].sort((one, other) => one - other);
  const middle = sorted.indexOf(failurePs);
  const times = sorted.slice(Math.max(0, middle - COLUMNS_BEFORE), middle + COLUMNS_AFTER + 1);
  const rows = traces.map((trace) => {
    const levels = times.map((timePs) => trace.changes.findLast(([at]) => at <= timePs)?.[1] ?? 'x');
    return levels.map((level, column) => cellOf(trace, level, column === 0 ? undefined : levels[column - 1]));
  });
  const widths = times.map((_, column) => Math.max(3, ...rows.map((row) => row[column].text.length)));
  const labels = traces.map((trace) => traceLabel(trace, traces));
  const margin = Math.max(...labels.map((label) => label.length)) + 2;
  const offset = widths.slice(0, times.indexOf(failurePs)).reduce((total, width) => total + width, margin);
  return [
    ...rows.map(
      (row, index) =>
        labels[index].padEnd(margin) + row.map(({ text, fill }, column) => text.padEnd(widths[column], fill)).join(''),
    ),
    `${' '.repeat(offset)}^ ${formatTime(failurePs)} (not to scale)`,
  ];
}

function cellOf({ width }: Trace, level: Level, previous: Level | undefined): { text: string; fill: string } {
  if (width > 1) return { text: level === previous ? '' : `|${formatLevel(level)}`, fill: ' ' };
  if (typeof level === 'string') return { text: '', fill: level };
  const edge = previous === undefined || previous === level ? '' : level ? '/' : '\\';
  return { text: edge, fill: level ? '‾' : '_' };
}
