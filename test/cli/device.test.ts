import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { captureRequest, captureTo } from '../../src/cli/check-device.js';
import { openWaveform } from '../../src/wave/open.js';
import { runCli } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';
import { traces } from '../wave/support.js';

const DEMO = { device: 'demo', rate: '1MHz', samples: 200 };

async function capture(flags) {
  const path = join(scratchFolder(), 'a.sr');
  await captureTo(path, captureRequest([], { ...DEMO, ...flags }));
  return { path, signals: await traces(await openWaveform(path)) };
}

test('channels that are left out change nothing in the others, and sigrok still opens the file', async () => {
  const [all, some] = [await capture({}), await capture({ channels: 'D0=sck,D1' })];
  expect(some.signals).toEqual({ sck: all.signals.D0, D1: all.signals.D1 });
  expect((await execa('sigrok-cli', ['-i', some.path, '--show'])).stdout).toContain('sample count: 200');
});

test('a capture starts at its trigger', async () => {
  const at = async (trigger) => (await capture({ trigger, channels: 'D0', config: ['captureratio=0'] })).signals.D0;
  expect([await at('D0=r'), await at('D0=f')]).toEqual([
    expect.stringMatching(/^0:1 /),
    expect.stringMatching(/^0:0 /),
  ]);
});

test.each([
  [{ channels: 'D99' }, "unknown channel 'D99'"],
  [{ trigger: 'D0=r,D0=f', channels: 'D0' }, 'did not come'],
  [{ rate: undefined }, 'needs --rate'],
  [{ device: undefined }, '--samples is for a live capture'],
])('%j is refused', async (flags, message) => {
  await expect(capture(flags)).rejects.toThrow(message);
});

// The demo device's pattern is a legal clock for an AD9849 at 1 MS/s, and far too fast for one at 1 GS/s.
test.each([
  ['1MHz', ['--clock', '500kHz'], 0, ['pass', 'pass', 'pass']],
  ['1GHz', [], 1, ['fail']],
])('at %s, --repeat goes on until a capture fails', async (rate, more, exitCode, verdicts) => {
  const cwd = scratchFolder();
  const args = `check --chip ad9849 --device demo --rate ${rate} --samples 500 --channels D0=cli --repeat 3 --json`;
  const ran = await runCli([...args.split(' '), ...more], { cwd, env: { TMPDIR: cwd } });
  expect(ran).toMatchObject({ exitCode, stderr: '' });
  expect(JSON.parse(ran.stdout).runs.map(({ verdict }) => verdict)).toEqual(verdicts);
  expect(readdirSync(cwd, { recursive: true }).sort()).toEqual([
    'out',
    'out/capture.sr',
    'out/report.html',
    'out/result.json',
  ]);
});
