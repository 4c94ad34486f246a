import type { Finding, Judgement, Level, Mismatch, RuleStatus, RuleSummary, Violation } from '../check/result.js';
import { formatAmount } from '../check/rule.js';
import type { Doubt } from '../check/sampling.js';
import { firstOfEach, groupBy, sum } from '../support/collections.js';
import { count } from '../support/count.js';
import { formatFrequency, formatTime } from '../wave/time.js';
import type { PinActivity, Result, Run } from './result.js';

export function formatLevel(level: Level): string {
  return typeof level === 'number' ? `${level}` : level.toUpperCase();
}

export function runTitle({ target, scenario, seed }: Run): string {
  return `${target} ${scenario}${seed === null ? '' : `, seed ${seed}`}`;
}

/** 'first at 412.71 us (frame 0, line 7, pixel 3), 1,207 times in all' */
function whenAndHowOften(finding: Finding, times: number): string {
  const { timePs, position } = finding;
  const place = position ? ` (frame ${position.frame}, line ${position.line}, pixel ${position.pixel})` : '';
  const when = `at ${formatTime(timePs)}${place}`;
  return times > 1 ? `first ${when}, ${count(times, 'time')} in all` : when;
}

/** The first finding of one rule or pin, put into words. */
export interface Remark {
  readonly name: string;
  readonly message: string;
  readonly when: string;
  readonly finding: Finding;
}

function violationRemarks(judgement: Judgement, violations: readonly Violation[]): Remark[] {
  return firstOfEach(violations, ({ rule }) => rule).map((finding) => {
    const times = sum(judgement.rules, ({ rule, failures }) => (rule === finding.rule ? failures : 0));
    return { name: finding.rule, message: finding.message, when: whenAndHowOften(finding, times), finding };
  });
}

function describeMismatch({ expected, actual }: Mismatch): string {
  return `expected ${formatLevel(expected)}, but it was ${formatLevel(actual)}`;
}

/** The first warning of each rule. Among several runs, it names the run that it is from. */
export function warningRemarks(runs: readonly [Judgement] | readonly Run[]): Remark[] {
  const remarks = runs.flatMap((run) =>
    violationRemarks(run, run.warnings).map((remark) =>
      runs.length > 1 ? { ...remark, when: `${runTitle(run as Run)}: ${remark.when}` } : remark,
    ),
  );
  return firstOfEach(remarks, ({ name }) => name);
}

/** In time order, since the first failure is the likeliest cause of the others. */
export function failureRemarks(judgement: Judgement): Remark[] {
  const mismatches = firstOfEach(judgement.mismatches, ({ pin }) => pin).map((finding) => {
    const times = judgement.pins.find(({ pin }) => pin === finding.pin)?.mismatches ?? 1;
    const when = whenAndHowOften(finding, times);
    return { name: `pin ${finding.pin}`, message: describeMismatch(finding), when, finding };
  });
  return [...violationRemarks(judgement, judgement.violations), ...mismatches].sort(
    (one, other) => one.finding.timePs - other.finding.timePs,
  );
}

export function formatLimits({ min, max, unit = '' }: Pick<RuleSummary, 'min' | 'max' | 'unit'>): string {
  if (min === undefined) return max === undefined ? '' : `<= ${formatAmount(max, unit)}`;
  return max === undefined
    ? `>= ${formatAmount(min, unit)}`
    : `${formatAmount(min, unit)} to ${formatAmount(max, unit)}`;
}

export function formatWorst({ worst, unit = '' }: RuleSummary): [measured: string, margin: string] {
  if (!worst) return ['', ''];
  return [formatAmount(worst.measured, unit), `${worst.margin > 0 ? '+' : ''}${formatAmount(worst.margin, unit)}`];
}

/** No logic analyser samples faster. */
const FASTEST_ANALYSER_HZ = 10e9;

function formatDoubt({ rateNeededHz, undecidedBecause }: Doubt): string {
  if (!rateNeededHz) return undecidedBecause ?? '';
  if (rateNeededHz > FASTEST_ANALYSER_HZ) {
    return `on the limit, needs over ${formatFrequency(FASTEST_ANALYSER_HZ, 'S/s')}`;
  }
  return `${undecidedBecause ? `${undecidedBecause}, ` : ''}needs ${formatFrequency(rateNeededHz, 'S/s')}`;
}

export function formatStatus(rule: RuleSummary): string {
  const { status, missingPins } = rule;
  if (status === 'undecided' && formatDoubt(rule)) return `undecided: ${formatDoubt(rule)}`;
  if (status === 'absent') return `not checked: no ${missingPins?.join(', ')}`;
  if (status === 'provoked') return 'fired when provoked';
  return status === 'unexercised' ? 'never exercised' : status;
}

export const TROUBLED: readonly RuleStatus[] = ['fail', 'waived', 'warning', 'undecided'];
const MOST_TELLING_FIRST: readonly RuleStatus[] = [...TROUBLED, 'pass', 'provoked', 'unexercised', 'absent'];

/** One row for each rule over all runs: its most telling status and its worst margin, leaving out provoked failures. */
export function mergeRules(runs: readonly Judgement[]): RuleSummary[] {
  return [
    ...groupBy(
      runs.flatMap((run) => run.rules),
      ({ rule }) => rule,
    ).values(),
  ].map((rows) => {
    const rank = (row: RuleSummary): number => MOST_TELLING_FIRST.indexOf(row.status);
    const margin = (row: RuleSummary): number => row.worst?.margin ?? Number.MAX_VALUE;
    const [lead] = rows.toSorted((one, other) => rank(one) - rank(other) || margin(one) - margin(other));
    const earnest = rows.filter(({ status }) => status !== 'provoked');
    return {
      ...lead,
      worst: lead.status === 'provoked' ? undefined : lead.worst,
      checks: sum(rows, (row) => row.checks),
      failures: sum(earnest, (row) => row.failures),
      undecided: sum(earnest, (row) => row.undecided),
    };
  });
}

/** What a reader must know about the outputs: which were compared, and which were not and why. */
export function pinRemarks({ pins }: Judgement): string[] {
  const named = (status: string): typeof pins => pins.filter((pin) => pin.status === status && !pin.internal);
  const list = (label: string, names: readonly string[]): string[] =>
    names.length ? [`${label}: ${names.join(', ')}`] : [];
  const names = (status: string): string[] => named(status).map(({ pin }) => pin);
  const unpredicted = named('unpredicted').map(({ pin, missingPins }) =>
    missingPins ? `${pin} (needs ${missingPins.join(', ')})` : pin,
  );
  return [
    ...list('Outputs that match', names('match')),
    ...[...groupBy(named('undecided'), formatDoubt)].flatMap(([doubt, group]) =>
      list(
        `Outputs undecided (${doubt})`,
        group.map(({ pin }) => pin),
      ),
    ),
    ...list('Outputs that could not be predicted, so not compared', unpredicted),
    ...list('Pins not in the waveform', names('absent')),
  ];
}

/** Each note once. Among several runs, it names the first that made it. */
export function allNotes(runs: readonly Run[]): string[] {
  const notes = runs.flatMap((run) => run.notes.map((note) => ({ note, from: `${run.target} ${run.scenario}` })));
  return firstOfEach(notes, ({ note }) => note).map(({ note, from }) => (runs.length > 1 ? `${from}: ${note}` : note));
}

export const ACTIVITY_HEADINGS = [
  'Pin',
  'Changes',
  'Period',
  'High',
  'Rises after clock',
  'Falls after clock',
  'Ends at',
];

export function activityCells({ pin, changes, periodPs, highPs, risePs, fallPs, last }: PinActivity): string[] {
  const times = [periodPs, highPs, risePs, fallPs].map((ps) => (ps === undefined ? '' : formatTime(ps)));
  return [pin, changes.toLocaleString('en-US'), ...times, formatLevel(last)];
}

/** '24 runs, 1,234,567 cycles compared, 0 mismatches, 0 violations' */
export function tally({ runs }: Result): string {
  const rules = mergeRules(runs);
  const pins = runs.flatMap((run) => run.pins);
  const failed = runs.filter((run) => run.verdict === 'fail').length;
  const extras = {
    undecided: [...rules, ...pins].filter(({ status }) => status === 'undecided').length,
    'not compared': runs
      .filter(({ seed }) => seed === null)
      .flatMap((run) => run.pins.filter(({ status, internal }) => status === 'unpredicted' && !internal)).length,
    waived: runs.flatMap((run) => run.waived).filter((waiver) => waiver.count > 0).length,
    'with warnings': rules.filter(({ status }) => status === 'warning').length,
  };
  return [
    `${count(runs.length, 'run')}${failed > 0 && runs.length > 1 ? ` (${failed} failed)` : ''}`,
    `${count(
      sum(runs, (run) => run.cyclesCompared),
      'cycle',
    )} compared`,
    count(
      sum(pins, (pin) => (pin.status === 'mismatch' ? pin.mismatches : 0)),
      'mismatch',
      'mismatches',
    ),
    count(
      sum(
        runs.flatMap((run) => run.rules),
        (rule) => (rule.status === 'fail' ? rule.failures : 0),
      ),
      'violation',
    ),
    ...Object.entries(extras).flatMap(([label, amount]) => (amount > 0 ? [`${amount} ${label}`] : [])),
  ].join(', ');
}
