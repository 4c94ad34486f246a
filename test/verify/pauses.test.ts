import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { ad9849 } from '../../src/chips/ad9849/chip.js';
import { kai2020 } from '../../src/chips/kai2020/chip.js';
import { judgeWaveform } from '../../src/verify/judge-waveform.js';
import { openWaveform } from '../../src/wave/open.js';
import { writeVcd } from '../../src/wave/vcd-writer.js';
import { scratchFolder } from '../support/scratch.js';
import { brokenRules, ruleOf } from '../support/sketch.js';

/** Icarus's dump of an AD9849's clock, idle serial port and dead RG, and of a shutter pin. Times are in ns. */
async function dump(script) {
  const cwd = scratchFolder();
  writeFileSync(
    join(cwd, 'tb.v'),
    `\`timescale 1ns/1ps
     module tb; reg cli = 0, sl = 1, sck = 0, sdi = 0, rg = 1, sub = 0; real half = 20; always #half cli = !cli;
     initial begin $dumpfile("tb.vcd"); $dumpvars; ${script} $finish; end endmodule`,
  );
  await execa('iverilog', ['-o', 'sim', 'tb.v'], { cwd });
  await execa('vvp', ['sim'], { cwd });
  return join(cwd, 'tb.vcd');
}

const judge = async (path, subject) => judgeWaveform(await openWaveform(path), [subject]);
const inputsOnly = { model: ad9849, map: ['rg=none'] };

test('a pause is no fault, and both sides of it are judged, also after convert', async () => {
  const path = await dump('#1005 $dumpoff; #1000 $dumpon; #1000 $dumpoff; #10 $dumpon; #1000 $dumpoff; #100');
  await writeVcd(`${path}.vcd`, await openWaveform(path));
  for (const file of [path, `${path}.vcd`]) {
    const judgement = await judge(file, inputsOnly);
    expect([judgement.violations, judgement.warnings]).toEqual([[], []]);
    expect(ruleOf(judgement, 'ad9849.tCONV')).toMatchObject({ status: 'pass', checks: 72 });
    expect(judgement.notes[0]).toMatch(/^Dumping was paused 3 times, first at 1.005 us/);
  }
});

test.each([
  ['before', 'half = 10; #500 half = 20; #505 $dumpoff; #1000 $dumpon; #1000'],
  ['after', '#1005 $dumpoff; half = 10; #1000 $dumpon; #1000'],
])('a fault %s a pause fails', async (_, script) => {
  expect(brokenRules(await judge(await dump(script), inputsOnly))).toContain('ad9849.tCONV');
});

test('an X that is not a pause still fails', async () => {
  const path = await dump('#1005 $dumpoff; #1000 $dumpon; #1000');
  writeFileSync(path, readFileSync(path, 'utf8').replace(/\$dumpo(?:n|ff)/g, '$dumpall'));
  expect(brokenRules(await judge(path, inputsOnly))).toContain('ad9849.inputLevel');
});

test('after a pause the registers are unknown, unless they are given for a dump that starts switched off', async () => {
  const path = await dump('$dumpoff; #1005 $dumpon; #2000');
  const statusOf = async (preload) =>
    (await judge(path, { model: ad9849, preload })).pins.find(({ pin }) => pin === 'rg').status;
  expect([await statusOf(undefined), await statusOf([])]).toEqual(['undecided', 'mismatch']);
});

test('an interval is not timed across a pause', async () => {
  const pulse = (hidden) => dump(`#1000 sub = 1; #1000 ${hidden} #3000 sub = 0; #1000`);
  const broken = async (hidden) => brokenRules(await judge(await pulse(hidden), { model: kai2020 }));
  expect(await broken('$dumpoff; #50000 $dumpon;')).toEqual([]);
  expect(await broken('#50000')).toEqual(['kai2020.tS']);
});
