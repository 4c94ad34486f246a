import type { Judgement, Write } from '../check/result.js';
import { hex } from '../chips/common/register-map.js';
import { describeFields } from '../chips/common/register-script.js';
import { count } from '../support/count.js';
import { printable } from '../support/printable.js';
import { textTable } from '../support/text-table.js';
import { formatFrequency, formatTime } from '../wave/time.js';
import {
  ACTIVITY_HEADINGS,
  activityCells,
  allNotes,
  failureRemarks,
  mergeRules,
  pinRemarks,
  type Remark,
  runTitle,
  tally,
  warningRemarks,
} from './phrases.js';
import type { Result, Run } from './result.js';
import { sweepLines } from './sweep-text.js';
import { INDENT, wrap } from './text-layout.js';
import { assumptionLines, notCheckedLines, shortNames, thinnestMarginLines } from './text-short.js';
import { allAssumptionLines, allRuleLines } from './text-verbose.js';
import { drawWaves } from './text-waves.js';

const WRITES_SHOWN = { short: 8, verbose: 40 };
const REMARKS_OF_REGRESSION = 2;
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

function writeLines(writes: readonly Write[], most: number): string[] {
  if (writes.length === 0) return [];
  const rows = writes
    .slice(0, most)
    .map(({ timePs, address, value, fields }) => [
      formatTime(timePs),
      hex(address),
      hex(value),
      describeFields(fields),
    ]);
  const more = writes.length > most ? [`  and ${writes.length - most} more; --json lists them all`] : [];
  return [...textTable([['Written at', 'Address', 'Value', 'Fields'], ...rows]), ...more];
}

/**
 * Notes, waivers and warnings. Some of a regression's scenarios break rules on purpose, so the short form only names the
 * warnings that come with that.
 */
function remarksOn(runs: readonly Run[], verbose: boolean): string[] {
  const earnest = verbose ? runs : runs.filter((run) => run.provoked.length === 0 || run.verdict === 'fail');
  const isRegression = runs.length > 1 && runs.every(({ seed }) => seed !== null);
  const most = isRegression && !verbose ? REMARKS_OF_REGRESSION : Number.POSITIVE_INFINITY;
  const notes = allNotes(earnest);
  const warned = warningRemarks(runs).map(({ name }) => name);
  const shown = warningRemarks(earnest).slice(0, most);
  const others = warned.filter((rule) => !shown.some(({ name }) => name === rule));
  const lines = [
    ...notes.slice(0, most).map((note) => `Note: ${note}`),
    ...(notes.length > most ? [`Note: and ${notes.length - most} more, which the report lists`] : []),
    ...runs.flatMap((run) =>
      run.waived.map(({ name, reason, count: times }) => `WAIVED ${name}, ${count(times, 'failure')}: ${reason}`),
    ),
    ...shown.map((remark) => remarkLines('WARN', remark).join('\n')),
    ...(others.length > 0 ? wrap(`Other scenarios warned of ${shortNames(others)}`) : []),
  ];
  return [...new Set(lines)];
}

function detailSections(run: Run, verbose: boolean): string[][] {
  const hz = run.capture?.sampleRateHz;
  const rate = hz ? `, sampled at ${formatFrequency(hz, 'S/s')}` : '';
  return [
    [`${runTitle(run)}: ${formatTime(run.durationPs)}${rate}`, ...pinRemarks(run).map((line) => `  ${line}`)],
    writeLines(run.writes, WRITES_SHOWN[verbose ? 'verbose' : 'short']),
    run.activity ? textTable([ACTIVITY_HEADINGS, ...run.activity.map(activityCells)]) : [],
  ];
}

interface TextOptions {
  /** Also each run's pins and register writes. */
  readonly detailed: boolean;
  /** Every rule, edge position and assumption, in place of the few that matter most. */
  readonly verbose?: boolean;
  /** The HTML report's path. */
  readonly report?: string;
}

/** Ends with the failures and the verdict, which is what the tail of a CI log shows. */
export function textReport(result: Result, { detailed, verbose = false, report }: TextOptions): string {
  const { runs, shard } = result;
  const failed = runs.filter((run) => run.verdict === 'fail');
  const rules = mergeRules(runs);
  const absent = rules.filter(({ status }) => status === 'absent').length;
  const blind = absent > 0 ? `, ${count(absent, 'rule')} not checked for want of pins` : '';
  const sweeps = runs.length === 1 ? (runs[0].timing?.sweeps ?? []) : [];
  const misplaced = sweeps.filter(({ positions, current }) => positions[current].status !== 'pass');
  const findings = verbose
    ? [allRuleLines(rules), sweepLines(sweeps), allAssumptionLines(runs)]
    : [thinnestMarginLines(rules), sweepLines(misplaced), [...notCheckedLines(rules), ...assumptionLines(runs, rules)]];
  const sections = [
    ...(detailed ? runs.flatMap((run) => detailSections(run, verbose)) : []),
    ...findings,
    remarksOn(runs, verbose),
    ...failed.slice(0, FAILED_RUNS_DETAILED).map((run) => [`${runTitle(run)}:`, ...failedRunLines(run)]),
    failed.slice(FAILED_RUNS_DETAILED).map((run) => `Also failed: ${run.repeat}`),
    result.errors.map((error) => `FAIL ${error}`),
    [
      `${result.verdict.toUpperCase()}${shard ? ` (shard ${shard.index}/${shard.count})` : ''}  ${tally(result)}${blind}`,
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
