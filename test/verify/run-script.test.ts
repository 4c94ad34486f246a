import { join } from 'node:path';
import { expect, test } from 'vitest';
import { layOutMemory } from '../../src/chips/ad9920a/layout.js';
import { loadChip } from '../../src/chips/registry.js';
import { runScript } from '../../src/verify/run-script.js';
import { PLAIN_LINE } from '../../tb/ad9920a/rig.js';
import { loadTarget } from '../../tb/registry.js';
import { scratchFolder } from '../support/scratch.js';

const MASTER = { address: 0x20, value: 1 };
const names = (findings) => [...new Set(findings.map(({ rule }) => rule))];

async function ran(chip: string, words, vcd?: string) {
  return runScript(chip, (await loadTarget(chip)).program(words, {}), { seed: 1, vcd });
}

async function byName(chip: string, values) {
  const { registers } = await loadChip(chip);
  return ran(chip, registers.set(registers.resetImage(), values));
}

test('a fault that lies past the end of the VCD is judged', async () => {
  const regions = [
    { line: 0, sequence: { ...PLAIN_LINE, lineLength: 8000 } },
    { line: 9, sequence: { ...PLAIN_LINE, clpob: [9, 10] } },
  ];
  const vcd = join(scratchFolder(), 'run.vcd');
  const run = await ran('ad9920a', [MASTER, ...layOutMemory([{ lines: 10, regions }])], vcd);
  expect(names(run.violations)).toEqual(['ad9920a.clpobWidth']);
  expect(run).toMatchObject({ vcd, warnings: [] });
  expect(run.notes.join()).toContain('only the start');
});

test('what is too long to play is a warning', async () => {
  const regions = [{ line: 0, sequence: { ...PLAIN_LINE, lineLength: 8000 } }];
  const run = await ran('ad9920a', [MASTER, ...layOutMemory([{ lines: 2001, regions }])]);
  expect(run).toMatchObject({ verdict: 'pass', warnings: [{ rule: 'run.leftOut' }] });
  expect(run.warnings[0].message).toContain('the first 8 of its 2001 lines');
});

test.each([
  ['ad9920a', { OUT_CONTROL: 0 }],
  ['ad9920a', { TGCORE_RSTB: 0 }],
  ['ad9920a', { STANDBY: 3 }],
  ['ad9920a', { STANDBY: 1, MASTER: 1 }],
])('a script that leaves the %s idle with %j only warns', async (chip, values) => {
  const run = await byName(chip, values);
  expect(run.verdict).toBe('pass');
  expect(run.warnings).toHaveLength(1);
});

test.each([
  ['ad9920a', { VGAGAIN: 100, CLPENABLE: 1, UPDATE: 9 }],
  ['ad9849', { ccdgain: 100 }],
])('a script of a few registers of the %s passes, and is told what was added', async (chip, values) => {
  const run = await byName(chip, values);
  expect(run).toMatchObject({ verdict: 'pass', warnings: [] });
  expect(run.notes[0]).toMatch(/run added them: .*out_cont/i);
});
