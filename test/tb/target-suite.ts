import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { chipNames, loadChip } from '../../src/chips/registry.js';
import { mergeRules } from '../../src/report/phrases.js';
import type { Run } from '../../src/report/result.js';
import { failedRunLines } from '../../src/report/text.js';
import { runScenario } from '../../src/verify/run-scenario.js';
import type { Target } from '../../src/verify/target.js';
import { openWaveform } from '../../src/wave/open.js';
import { loadTarget, targetNames } from '../../tb/registry.js';
import { scratchFolder } from '../support/scratch.js';
import { digestOf } from '../support/waveform-digest.js';

/** What every target must show: its scenarios pass, and for a chip they leave nothing unexercised. */
export async function describeTargets(kind: 'chips' | 'others') {
  const names = targetNames.filter((name) => isChip(name) === (kind === 'chips'));
  describe.each(await Promise.all(names.map(loadTarget)))('$name', targetSuite);
}

const isChip = (name: string) => chipNames.some((chip) => chip === name);

async function targetSuite(target: Target) {
  const runs: Run[] = [];

  // Most of a board's scenarios compile a board of their own, and `make verify` runs them all.
  const scenarios = isChip(target.name) ? target.scenarios : target.scenarios.slice(0, 1);

  test.each(scenarios)('$name passes, and both readers agree on its VCD', async (scenario) => {
    const vcd = join(scratchFolder(), 'waves.vcd');
    const { run } = await runScenario(target.name, scenario, { seed: 1, vcd });
    runs.push(run);
    expect(run.verdict, failedRunLines(run).join('\n')).toBe('pass');
    const [own, theirs] = [await openWaveform(vcd), await openWaveform(vcd, { reader: 'vcd-stream' })];
    expect(await digestOf(theirs)).toEqual(await digestOf(own));
  });

  test('checking live, with nearly every step compiled, gives the same judgement as checking the VCD', async () => {
    const scenario = scenarios.findLast(({ seeded }) => seeded) ?? scenarios[0];
    const { run } = await runScenario(target.name, scenario, { seed: 1, compileAfter: 3 });
    const essence = ({ cyclesCompared, rules, writes, pins, verdict }) => {
      return { cyclesCompared, rules, writes, verdict, compared: pins.map((pin) => pin.valuesCompared) };
    };
    expect(essence(run)).toEqual(essence(runs[target.scenarios.indexOf(scenario)]));
  });

  test('the test plan and the scenarios name each other', () => {
    const planned = Object.values(target.features);
    expect(planned.filter((scenarios) => scenarios.length === 0)).toEqual([]);
    expect([...new Set(planned.flat())].sort()).toEqual(target.scenarios.map(({ name }) => name).sort());
  });

  if (!isChip(target.name)) return;
  const chip = await loadChip(target.name);

  test('the scenarios exercise every rule and mode, and move every output', () => {
    expect(
      mergeRules(runs)
        .filter(({ checks }) => checks === 0)
        .map(({ rule }) => rule),
    ).toEqual([]);
    const covered = new Set(runs.flatMap((run) => run.modesCovered));
    expect(chip.modes?.filter((mode) => !covered.has(`${chip.name}.${mode}`))).toEqual([]);
    const moved = new Set(
      runs.flatMap((run) => run.pins.filter((pin) => pin.valuesCompared > 1).map(({ pin }) => pin)),
    );
    expect(Object.keys(chip.pins).filter((pin) => chip.pins[pin].direction !== 'input' && !moved.has(pin))).toEqual([]);
  });

  test.runIf(chip.registers)('the scenarios give every register field a value other than its reset value', () => {
    const written = runs.flatMap((run) => run.writes.flatMap(({ fields }) => fields));
    const untouched = chip.registers?.fields.filter(
      ({ name, reset }) => !written.some((field) => field.name === name && field.value !== reset),
    );
    expect(untouched?.map(({ name }) => name)).toEqual([]);
  });
}
