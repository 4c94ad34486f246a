import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { registers } from '../../src/chips/ad9849/registers.js';
import { readRegisterScript } from '../../src/chips/common/register-script.js';
import { glueRegisters, settingsIn } from '../../src/fpga/settings.js';
import { packagePath } from '../../src/support/package-root.js';
import { runCli } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';

const [, example] = /```json\n(.*?)```/s.exec(readFileSync(packagePath('docs/reference/plan.md'), 'utf8')) ?? [];

const PRINT_HEADER = `#include <stdio.h>
#include "out/camera.h"
int main(void) {
  printf("%u %u %u\\n", CAMERA_HEIGHT, CAMERA_GLUE_DUMP_BEFORE, (unsigned)camera_writes[1].address);
  for (unsigned i = 0; i < CAMERA_TABLE_LENGTH; i++) printf("%013llX\\n", (unsigned long long)camera_table[i]);
}
`;

test("the manual's camera becomes scripts, a table and a header that all say the same", async () => {
  const cwd = scratchFolder({ 'camera.json': example, 'main.c': PRINT_HEADER });
  const plan = JSON.parse((await runCli(['plan', 'camera.json', '--json'], { cwd })).stdout);
  expect(plan).toMatchObject({ formatVersion: 1, width: 1600, height: 600, fpgaClockHz: 60e6 });
  expect(await readRegisterScript(join(cwd, 'out/camera.ad9849.regs'), registers)).toEqual(plan.writes);

  const image = glueRegisters.resetImage();
  for (const word of await readRegisterScript(join(cwd, 'out/camera.glue.regs'), glueRegisters))
    image[word.address] = word.value;
  expect(settingsIn(image)).toEqual(plan.settings);

  await execa('c++', ['-x', 'c', '-std=c99', '-Wall', '-Wextra', '-pedantic', '-Werror', 'main.c', '-o', 'main'], {
    cwd,
  });
  const table = readFileSync(join(cwd, 'out/camera.memh'), 'utf8').match(/^[0-9A-F]{13}/gm) ?? [];
  expect((await execa(join(cwd, 'main'))).stdout.split('\n')).toEqual(['600 306 38', ...table]);
});

test('the text gives the frame rate and the margins', async () => {
  const cwd = scratchFolder({ 'camera.json': '{"formatVersion": 1, "frontEnd": "ideal", "mode": "dual"}' });
  const { stdout, exitCode } = await runCli(['plan', 'camera.json'], { cwd });
  expect(exitCode).toBe(0);
  expect(stdout).toMatch(/Frame rate +35\.\d\d frames a second/);
  expect(stdout).toMatch(/kai2020\.tHD +1\.3 us to 10 us +1\.383333 us +\+83\.333 ns/);
});

test('an impossible request writes nothing', async () => {
  const cwd = scratchFolder({ 'camera.json': '{"formatVersion": 1, "clock": "40 MHz"}' });
  const { stderr, exitCode } = await runCli(['plan', 'camera.json'], { cwd });
  expect([exitCode, readdirSync(cwd)]).toEqual([2, ['camera.json']]);
  expect(readFileSync(packagePath('docs/reference/plan.md'), 'utf8')).toContain(`\n${stderr}\n`);
});
