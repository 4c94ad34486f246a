import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, test } from 'vitest';
import { kai2020, kai2020Seeing } from '../../../src/chips/kai2020/chip.js';
import { PARAMETERS } from '../../../src/chips/kai2020/parameters.js';
import { sceneText } from '../../../src/chips/kai2020/scene.js';
import { packagePath } from '../../../src/support/package-root.js';
import { runCli } from '../../support/cli.js';
import { judgeVcd, runIcarus } from '../../support/icarus.js';
import { rtlWithFault } from '../../support/rtl-faults.js';
import { scratchFolder } from '../../support/scratch.js';
import { brokenRules } from '../../support/sketch.js';
import { NS, SMALL, US } from './camera.js';
import { BRIGHT } from './vectors.js';

const BENCH = packagePath('test/chips/kai2020/bench.sv');
const parameters = { ...SMALL, ...BRIGHT, NOISE_E: 20 };
const judge = async (vcd: string, model = kai2020) => judgeVcd(vcd, { model, parameters });
const compile = (output: string, ...args: string[]) =>
  execa('iverilog', ['-g2012', '-o', output, '-f', 'kai2020.f', ...args], { cwd: packagePath('rtl'), reject: false });

test('check passes the VCD of a plain testbench', async () => {
  const { vcd } = await runIcarus(BENCH, 'kai2020.f');
  const flags = Object.entries(parameters).flatMap(([name, value]) => ['--param', `${name}=${value}`]);
  const { exitCode, stdout } = await runCli(['check', vcd, '--chip', 'kai2020', '--json', ...flags], {
    cwd: scratchFolder(),
  });
  expect(JSON.parse(stdout).runs).toMatchObject([{ cyclesCompared: 16 * (52 + 28), mismatches: [], violations: [] }]);
  expect(exitCode).toBe(0);
});

test('unknown pins and a short tHD spoil both pictures alike', async () => {
  const judgement = await judge((await runIcarus(BENCH, 'kai2020.f', { flags: ['-DMISUSE'] })).vcd);
  expect(judgement.mismatches).toEqual([]);
  expect(brokenRules(judgement)).toEqual(['kai2020.inputLevel', 'kai2020.tHD']);
});

describe('a fault in the Verilog', () => {
  /** When H1 falls for a pixel in the bench's first frame, or in its second. */
  const pixelPs = (framePs: number, clocks: number, row: number, pixel: number) =>
    framePs + 125 * US + row * (4787.5 + 25 * clocks) * NS + (4800 + 25 * pixel) * NS;
  const single = (row: number, pixel: number) => pixelPs(1100 * NS, 52, row, pixel);
  const dual = (row: number, pixel: number) => pixelPs(single(16, 0) - 2800 * NS, 28, row, pixel);

  // biome-ignore format: a table
  test.each([
    ['kai2020.sv', 'UV_PER_ELECTRON = 30', 'UV_PER_ELECTRON = 31', 'vout_l', single(0, 4)],
    ['kai2020_photodiodes.sv', 'y = row - DARK_ROWS_FIRST', 'y = row - 2 * DARK_ROWS_FIRST', 'vout_l', single(2, 20)],
    ['kai2020_hccd.sv', "BITS'(HALF-1)", "BITS'(HALF-2)", 'vout_r', dual(0, 3)],
    ['kai2020_charge.sv', 'if (sub_q) vccd', 'if (fd_q) vccd', 'vout_l', single(2, 20)],
  ])('in %s is caught at its first wrong pixel', async (file, original, faulty, pin, timePs) => {
    const { vcd } = await runIcarus(BENCH, 'kai2020.f', { rtl: rtlWithFault(`kai2020/${file}`, original, faulty) });
    expect((await judge(vcd)).mismatches[0]).toMatchObject({ pin, timePs });
  });
});

describe('a scene file', () => {
  const scene = Uint16Array.from({ length: 160 }, (_, site) => 65_535 - 401 * site);
  const runWith = async (text?: string) => {
    const cwd = scratchFolder();
    if (text !== undefined) writeFileSync(join(cwd, 'scene.hex'), text);
    await compile(join(cwd, 'sim.vvp'), BENCH);
    const { failed, stdout } = await execa('vvp', ['-n', 'sim.vvp', '+scene=scene.hex'], { cwd, reject: false });
    return { failed, stdout, vcd: join(cwd, 'waves.vcd') };
  };

  test('is what the sensor sees', async () => {
    const { vcd } = await runWith(sceneText(scene));
    expect(await judge(vcd, kai2020Seeing(scene))).toMatchObject({ cyclesCompared: 1280, mismatches: [] });
    expect((await judge(vcd)).mismatches).not.toEqual([]);
  });

  test.each([
    ['missing', undefined],
    ['short', sceneText(scene.subarray(1))],
  ])('that is %s is fatal', async (_, text) => {
    const { failed, stdout } = await runWith(text);
    expect(stdout).toContain('scene.hex is missing, or lacks some of its 16 x 10 values');
    expect(failed).toBe(true);
  });
});

const inVerilog = Object.entries(PARAMETERS).filter(([, parameter]) => !('rulesOnly' in parameter));

test.each(inVerilog)('%s elaborates only within its range', async (name, { min, max }) => {
  const output = join(scratchFolder(), 'sim.vvp');
  for (const value of [min - 1, min, max, max + 1]) {
    const { stderr } = await compile(output, `-Pkai2020.${name}=${value}`);
    expect(stderr, `${value}`).toMatch(value < min || value > max ? new RegExp(`${name}_\\w*must`) : /^$/);
  }
});
