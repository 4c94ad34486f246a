import { groupBy } from '../support/collections.js';
import { type Markup, markup } from './markup.js';
import { failureRemarks, formatStatus } from './phrases.js';
import type { Result, Run } from './result.js';
import { failedRunLines } from './text.js';

function testCase(run: Run): Markup {
  const name = `${run.scenario}${run.seed === null ? '' : ` (seed ${run.seed})`}`;
  const [first] = failureRemarks(run);
  const message = first ? `${first.name}: ${first.message}` : run.errors[0];
  const failure =
    run.verdict === 'fail' && markup`<failure message="${message}">${failedRunLines(run).join('\n')}</failure>`;
  const caveats = [
    `${run.cyclesCompared} cycles compared`,
    ...run.waived.map((waiver) => `waived ${waiver.name}: ${waiver.reason}`),
    ...run.warnings.map((warning) => `warning ${warning.rule}: ${warning.message}`),
    ...run.rules.filter(({ status }) => status === 'undecided').map((rule) => `${rule.rule} ${formatStatus(rule)}`),
  ];
  return markup`    <testcase classname="${run.target}" name="${name}">${failure}<system-out>${caveats.join('\n')}</system-out></testcase>\n`;
}

function suite(name: string, cases: readonly Markup[], failures: number): Markup {
  return markup`  <testsuite name="${name}" tests="${cases.length}" failures="${failures}" errors="0">\n${cases}  </testsuite>\n`;
}

/** A suite for each target, and a case for each run. */
export function junitReport({ runs, errors }: Result): string {
  const failedIn = (group: readonly Run[]): number => group.filter((run) => run.verdict === 'fail').length;
  const suites = [...groupBy(runs, (run) => run.target)].map(([target, group]) =>
    suite(target, group.map(testCase), failedIn(group)),
  );
  const errorCases = errors.map(
    (error) => markup`    <testcase classname="ccdbench" name="${error}"><failure message="${error}"/></testcase>\n`,
  );
  if (errors.length > 0) suites.push(suite('ccdbench', errorCases, errors.length));
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="ccdbench" tests="${runs.length + errors.length}" failures="${failedIn(runs) + errors.length}">
${suites}</testsuites>
`.text;
}
