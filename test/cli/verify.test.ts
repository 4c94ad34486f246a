import { chmodSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test, vi } from 'vitest';
import { CLI, runCli } from '../support/cli.js';
import { rtlWithFault } from '../support/rtl-faults.js';
import { scratchFolder } from '../support/scratch.js';

const POWER_UP = ['verify', 'ad9849', '--scenario', 'power-up'];

test('a pass leaves its VCD, which `check` passes too, and a second run compiles nothing', async () => {
  const cwd = scratchFolder();
  const { exitCode, stdout } = await runCli([...POWER_UP, '--json'], { cwd });
  expect(exitCode).toBe(0);
  const [run] = JSON.parse(stdout).runs;
  expect(run).toMatchObject({ target: 'ad9849', scenario: 'power-up', seed: 1, mismatches: [], violations: [] });
  expect(run.cyclesCompared).toBeGreaterThan(100);

  const checked = await runCli(['check', run.vcd, '--chip', 'ad9849', '--reader', 'vcd-stream', '--json'], { cwd });
  expect(JSON.parse(checked.stdout).runs[0]).toMatchObject({ verdict: 'pass', cyclesCompared: run.cyclesCompared });
  expect(await runCli(POWER_UP, { cwd })).toMatchObject({
    exitCode: 0,
    stderr: '',
    stdout: expect.stringContaining('PASS'),
  });
});

test('shards run in processes, merge into a pass, and fail when one is missing', async () => {
  const cwd = scratchFolder();
  const regression = [...POWER_UP, '--scenario', 'random', '--seeds', '3', '--live', '--jobs', '2'];
  for (const shard of ['1/2', '2/2'])
    expect((await runCli([...regression, '--shard', shard], { cwd })).exitCode).toBe(0);
  const whole = await runCli(['merge', 'out/result-1-of-2.json', 'out/result-2-of-2.json', '--json'], { cwd });
  const runs = JSON.parse(whole.stdout).runs.map(({ scenario, seed }) => `${scenario} ${seed}`);
  expect([whole.exitCode, runs.sort()]).toEqual([0, ['power-up 1', 'random 1', 'random 2', 'random 3']]);
  const part = await runCli(['merge', 'out/result-1-of-2.json'], { cwd });
  expect([part.exitCode, part.stdout]).toEqual([1, expect.stringContaining('Shard 2/2 is missing')]);
});

const childrenOf = async (pid) =>
  (await execa('pgrep', ['-P', `${pid}`, '-f', 'worker'], { reject: false })).stdout
    .split('\n')
    .filter(Boolean)
    .map(Number);
const isRunning = async (pid) =>
  /^[^Z]/.test((await execa('ps', ['-o', 'stat=', '-p', `${pid}`], { reject: false })).stdout);

test.each([
  ['is interrupted', (parent) => process.kill(parent, 'SIGINT')],
  ['is killed', (parent) => process.kill(parent, 'SIGKILL')],
  ['loses a worker', (_, workers) => process.kill(workers[0], 'SIGKILL')],
])('a job that %s leaves no process and no result', async (_, upset) => {
  const cwd = scratchFolder({
    'out/result.json': '{"formatVersion":1,"verdict":"pass"}',
    'junit.xml': '<testsuites name="ccdbench"/>',
  });
  const args = [
    'verify',
    'ad9849',
    '--scenario',
    'random',
    '--seeds',
    '5000',
    '--live',
    '--jobs',
    '2',
    '--junit',
    'junit.xml',
  ];
  const job = execa(process.execPath, [CLI, ...args], { cwd, reject: false });
  await new Promise((resolve) => job.stdout.once('data', resolve));
  const workers = await childrenOf(job.pid);
  expect(workers).toHaveLength(2);
  upset(job.pid, workers);
  expect([0, 1]).not.toContain((await job).exitCode);
  await vi.waitFor(async () => expect(await Promise.all(workers.map(isRunning))).toEqual([false, false]), 60_000);
  expect([readdirSync(join(cwd, 'out')), existsSync(join(cwd, 'junit.xml'))]).toEqual([[], false]);
});

test('a Verilog error names its file and line, with status 2', async () => {
  const rtl = rtlWithFault('ad9849/ad9849.sv', 'endmodule', 'wire = ;\nendmodule');
  const line = readFileSync(join(rtl, 'ad9849/ad9849.sv'), 'utf8').split('\n').indexOf('wire = ;') + 1;
  const { exitCode, stderr } = await runCli([...POWER_UP, '--rtl', rtl], { cwd: scratchFolder() });
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining(`ad9849.sv:${line}`)]);
});

test.each([
  ['missing', {}, /Verilator/],
  ['too old', { verilator: '#!/bin/sh\necho "Verilator 4.038 2020-07-11"\n' }, /4\.038.*5\.006/],
])('a Verilator that is %s gives one message and status 2, from verify and doctor', async (_, files, message) => {
  const cwd = scratchFolder(files);
  for (const name of Object.keys(files)) chmodSync(join(cwd, name), 0o755);
  const options = { cwd, env: { PATH: cwd, VERILATOR_ROOT: undefined } };
  const verify = await runCli(POWER_UP, options);
  expect([verify.exitCode, verify.stderr.split('ccdbench: ')]).toEqual([2, ['', expect.stringMatching(message)]]);
  const doctor = await runCli(['doctor', '--json'], options);
  expect([doctor.exitCode, JSON.parse(doctor.stdout).ready]).toEqual([2, false]);
});

test.each([
  [['verify', 'ad9489'], "Unknown chip or board 'ad9489'"],
  [['verify', 'ad9849', '--scenario', 'powerup'], "Did you mean 'power-up'?"],
  [['verify', '--shard', '3/2'], 'i from 1 to n'],
])('%j is refused', async (args, message) => {
  expect(await runCli(args, { cwd: scratchFolder() })).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining(message),
  });
});

test('`run` programs a chip from a script and shows its pins', async () => {
  const cwd = scratchFolder({ 'a.regs': 'rgnegloc = 6\n', 'bad.regs': '\nrgnegloc = 64\n' });
  const { exitCode, stdout } = await runCli(['run', 'ad9849', '--regs', 'a.regs', '--clock', '25MHz', '--json'], {
    cwd,
  });
  expect(exitCode).toBe(0);
  const rg = JSON.parse(stdout).runs[0].activity.find(({ pin }) => pin === 'rg');
  expect(rg).toMatchObject({ periodPs: 40_000, risePs: 6000, highPs: 5000 });
  const refused = await runCli(['run', 'ad9849', '--regs', 'bad.regs'], { cwd });
  expect(refused).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('bad.regs:2: 64 does not fit rgnegloc'),
  });
});

test('`list` and `doctor` say what there is', async () => {
  const { targets } = JSON.parse((await runCli(['list', '--json'])).stdout);
  const chips = targets.filter(({ kind }) => kind === 'chip').map(({ name }) => name);
  expect(chips.sort()).toEqual(['ad9806', 'ad9848', 'ad9849', 'ad9920a', 'kai2020', 'lm9822']);
  expect((await runCli(['list', 'ad9849'])).stdout).toMatch(/ad9849\.tDS +>= 10 ns[\s\S]*serialFrame +assumed/);
  expect(await runCli(['doctor'])).toMatchObject({ exitCode: 0, stdout: expect.stringMatching(/ok +verilator +5\./i) });
});
