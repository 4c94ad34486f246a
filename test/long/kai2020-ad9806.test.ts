import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { failedRunLines } from '../../src/report/text.js';
import { packagePath } from '../../src/support/package-root.js';
import { Random } from '../../src/support/random.js';
import { runScenario } from '../../src/verify/run-scenario.js';
import { boardScenario, randomScene } from '../../tb/boards/camera-target.js';
import { kai2020Ad9806Target } from '../../tb/boards/kai2020-ad9806.js';

test('a full frame comes back as its scene, within rounding', async () => {
  const scene = randomScene(new Random(1), 1600, 1200);
  const { run, frame } = await runScenario('kai2020-ad9806', kai2020Ad9806Target.shoot({ scene, frames: 1 }), {
    seed: 1,
  });
  expect(run, failedRunLines(run).join('\n')).toMatchObject({ verdict: 'pass', warnings: [] });
  expect(frame).toMatchObject({ width: 1600, height: 1200, maxValue: 1023 });
  // From the datasheets alone: white is 20,000 electrons of 30 uV, and one LSB is 1 V / 1024.
  const pga = run.writes.find(({ address }) => address === 1).value;
  const whiteLsb = 0.6 * 1024 * ((658 + pga) / (658 - pga)) * 10 ** (-2.4 / 20);
  const worst = frame.data.reduce(
    (error, code, index) => Math.max(error, Math.abs(code - 32 - (whiteLsb * scene.data[index]) / scene.maxValue)),
    0,
  );
  expect(whiteLsb).toBeGreaterThan(950);
  // Half a code, and a little for whole electrons.
  expect(worst).toBeLessThan(0.57);
});

async function withGlue(change) {
  const glue = [packagePath('rtl/fpga.f'), fileURLToPath(new URL('../boards/kai2020-ad9806/glue.sv', import.meta.url))];
  const scenario = boardScenario('kai2020-ad9806', {
    name: change,
    description: '',
    camera: {},
    glue,
    plusargs: [`+${change}`],
  });
  return (await runScenario('kai2020-ad9806', scenario, { seed: 1 })).run;
}

test.each(['unchanged', 'active_high'])(
  'glue that is %s passes, with every sampling rule exercised',
  async (change) => {
    const run = await withGlue(change);
    expect(run, failedRunLines(run).join('\n')).toMatchObject({ verdict: 'pass', warnings: [] });
    const sampling = run.rules.filter(({ rule }) => /^board\.(sh[pd]|clp..)$/.test(rule));
    expect(sampling.map(({ checks }) => checks > 0)).toEqual([true, true, true, true]);
  },
);

test.each([
  ['invert_clamps', 'board.clpob'],
  ['swap', 'board.shp'],
  ['early_adcclk', 'ad9806.tINHIBIT'],
  ['extra_stage', 'board.latency'],
  ['no_gain', 'board.gain'],
  ['asleep', 'board.picture'],
])('glue with the fault %s breaks %s', async (change, rule) => {
  const run = await withGlue(change);
  expect(run).toMatchObject({ verdict: 'fail', mismatches: [] });
  expect(run.violations.map((violation) => violation.rule)).toContain(rule);
});
