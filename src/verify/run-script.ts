import type { Violation } from '../check/result.js';
import { type Run, settle } from '../report/result.js';
import { type RunOptions, runScenario } from './run-scenario.js';
import type { ScriptScenario } from './target.js';

/** Judges all of a register script's scenario. If it is long, only its opening goes to the VCD. */
export async function runScript(chip: string, scenario: ScriptScenario, options: RunOptions): Promise<Run> {
  const { opening, leftOut, added = [], idleRules = [] } = scenario;
  let { run } = await runScenario(chip, opening ?? scenario, options);
  const notes = added.length > 0 ? [`The script does not set these, so run added them: ${added.join(', ')}.`] : [];
  if (opening) {
    run = { ...(await runScenario(chip, scenario, { ...options, vcd: undefined })).run, vcd: run.vcd };
    notes.push('The VCD and the table of pins show only the start of this run.');
  }
  const isIdle = ({ rule }: { rule: string }): boolean => idleRules.some((symbol) => rule === `${chip}.${symbol}`);
  const omissions: Violation[] = leftOut
    ? [{ rule: 'run.leftOut', timePs: run.durationPs, measured: null, limit: null, message: leftOut }]
    : [];
  return settle({
    ...run,
    notes: [...notes, ...run.notes],
    violations: run.violations.filter((violation) => !isIdle(violation)),
    warnings: [...run.warnings, ...run.violations.filter(isIdle), ...omissions],
    rules: run.rules.map((rule) => (isIdle(rule) && rule.status === 'fail' ? { ...rule, status: 'warning' } : rule)),
  });
}
