import type { Judgement, Write } from '../check/result.js';
import { hex } from '../chips/common/register-map.js';
import { describeFields } from '../chips/common/register-script.js';
import { groupBy } from '../support/collections.js';
import { count } from '../support/count.js';
import { printable } from '../support/printable.js';
import { textTable } from '../support/text-table.js';
import { formatFrequency, formatTime } from '../wave/time.js';
import {
  ACTIVITY_HEADINGS,
  activityCells,
  allNotes,
  failureRemarks,
  formatLimits,
  formatStatus,
  formatWorst,
  mergeRules,
  pinRemarks,
  type Remark,
  runTitle,
  TROUBLED,
  tally,
  warningRemarks,
} from './phrases.js';
import type { Result, Run } from './result.js';
import { sweepLines } from './sweep-text.js';
import { drawWaves } from './text-waves.js';

const INDENT = '     ';
const WRITES_SHOWN = 40;
const FAILED_RUNS_DETAILED = 5;

function remarkLines(label: string, { name, message, when }: Remark): string[] {
  return [`${label} ${name}  ${message}`, INDENT + when];
}

/** Every failing rule and pin. The earliest failure and the earliest mismatch come with their waveforms. */
export function failureLines(judgement: Judgement): string[] {
  const remarks = failureRemarks(judgement);
  const firstMismatch = remarks.find(({ finding }) => 'pin' in finding);
  return remarks.flatMap((remark, index) => {
    const { excerpt, timePs } = remark.finding;
    const waves = excerpt && (index === 0 || remark === firstMismatch) ? drawWaves(excerpt, timePs) : [];
    return [...remarkLines('FAIL', remark), ...waves.map((line) => INDENT + line)];
  });
}

export function warningLines(runs: readonly [Judgement] | readonly Run[]): string[] {
  return warningRemarks(runs).map((remark) => remarkLines('WARN', remark).join('\n'));
}

export function failedRunLines(run: Run): string[] {
  return [
    ...failureLines(run),
    ...run.errors.map((error) => `FAIL ${error.replaceAll('\n', `\n${INDENT}`)}`),
    ...(run.vcd ? [`${INDENT}Waves: ${run.vcd}`] : []),
    `${INDENT}Repeat: ${run.repeat}`,
  ];
}

/** The line printed when a run ends. */
export function runLine(run: Run): string {
  const seed = run.seed === null ? '' : `seed ${run.seed}, `;
  const name = `${run.target} ${run.scenario}`.padEnd(36);
  return `${run.verdict === 'pass' ? 'ok  ' : 'FAIL'} ${name} ${seed}${count(run.cyclesCompared, 'cycle')}`;
}

function writeLines(writes: readonly Write[]): string[] {
  if (writes.length === 0) return [];
  const rows = writes
    .slice(0, WRITES_SHOWN)
    .map(({ timePs, address, value, fields }) => [
      formatTime(timePs),
      hex(address),
      hex(value),
      describeFields(fields),
    ]);
  const more =
    writes.length > WRITES_SHOWN ? [`  and ${writes.length - WRITES_SHOWN} more; --json lists them all`] : [];
  return [...textTable([['Written at', 'Address', 'Value', 'Fields'], ...rows]), ...more];
}

function ruleLines(runs: readonly Run[]): string[] {
  const rules = mergeRules(runs);
  // A row is for a rule with a margin to show, or with trouble. The others are only named.
  const shown = rules.filter(
    ({ status, worst, undecidedBecause }) => !undecidedBecause && (worst || TROUBLED.includes(status)),
  );
  const rows = shown.map((rule) => [rule.rule, formatLimits(rule), ...formatWorst(rule), formatStatus(rule)]);
  const idle = groupBy(
    rules.filter((rule) => !shown.includes(rule)),
    formatStatus,
  );
  return [
    ...(rows.length > 0 ? textTable([['Rule', 'Limit', 'Worst', 'Margin', 'Status'], ...rows]) : []),
    ...[...idle].map(([status, group]) =>
      wrap(`  ${status === 'pass' ? 'Also held' : capital(status)}: ${group.map(({ rule }) => rule).join(', ')}`),
    ),
  ];
}

/** Breaks a long list after its commas. */
function wrap(list: string): string {
  return list.replace(/(.{1,110}(?:,|$))(?: |$)/g, `$1\n${INDENT}`).trimEnd();
}

function capital(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}

function caveatLines(runs: readonly Run[]): string[] {
  const assumptions = groupBy(
    runs.flatMap((run) => run.assumptions),
    ({ evidence }) => evidence,
  );
  const lines = [
    ...warningLines(runs),
    ...runs.flatMap((run) =>
      run.waived.map(({ name, reason, count: times }) => `WAIVED ${name}, ${count(times, 'failure')}: ${reason}`),
    ),
    ...allNotes(runs).map((note) => `Note: ${note}`),
    ...[...assumptions].map(([evidence, used]) => {
      const names = [...new Set(used.map(({ name }) => name))].join(', ');
      return wrap(`Relied on, ${evidence === 'sibling' ? 'from a sibling part' : 'assumed'}: ${names}`);
    }),
  ];
  return [...new Set(lines)];
}

function detailSections(run: Run): string[][] {
  const hz = run.capture?.sampleRateHz;
  const rate = hz ? `, sampled at ${formatFrequency(hz, 'S/s')}` : '';
  return [
    [`${runTitle(run)}: ${formatTime(run.durationPs)}${rate}`, ...pinRemarks(run).map((line) => `  ${line}`)],
    writeLines(run.writes),
    run.activity ? textTable([ACTIVITY_HEADINGS, ...run.activity.map(activityCells)]) : [],
  ];
}

interface TextOptions {
  /** Also each run's pins and register writes. */
  readonly detailed: boolean;
  /** The HTML report's path. */
  readonly report?: string;
}

/** Ends with the failures and the verdict, which is what the tail of a CI log shows. */
export function textReport(result: Result, { detailed, report }: TextOptions): string {
  const { runs, shard } = result;
  const failed = runs.filter((run) => run.verdict === 'fail');
  const sections = [
    ...(detailed ? runs.flatMap(detailSections) : []),
    ruleLines(runs),
    sweepLines(runs.length === 1 ? (runs[0].timing?.sweeps ?? []) : []),
    caveatLines(runs),
    ...failed.slice(0, FAILED_RUNS_DETAILED).map((run) => [`${runTitle(run)}:`, ...failedRunLines(run)]),
    failed.slice(FAILED_RUNS_DETAILED).map((run) => `Also failed: ${run.repeat}`),
    result.errors.map((error) => `FAIL ${error}`),
    [
      `${result.verdict.toUpperCase()}${shard ? ` (shard ${shard.index}/${shard.count})` : ''}  ${tally(result)}`,
      ...runs.flatMap((run) => (run.frame ? [`Frame: ${run.frame}`] : [])),
      ...(report ? [`Report: ${report}`] : []),
    ],
  ];
  return printable(
    sections
      .filter((lines) => lines.length > 0)
      .map((lines) => lines.join('\n'))
      .join('\n\n'),
  );
}
