import { expect, test } from 'vitest';
import { captureModel } from '../../src/fpga/capture-model.js';
import { loaderModel } from '../../src/fpga/loader-model.js';
import { serialModel } from '../../src/fpga/serial-model.js';
import { timingModel } from '../../src/fpga/timing-model.js';
import { failedRunLines } from '../../src/report/text.js';
import { runScenario } from '../../src/verify/run-scenario.js';
import { boardScenario } from '../../tb/boards/camera-target.js';

const GLUE = Object.entries({ loader: loaderModel, timing: timingModel, serial: serialModel, capture: captureModel });

test.each([
  ['a small sensor', {}],
  ['a full frame in dual output', { mode: 'dual', simulation: {}, exposure: '1 ms' }],
] as const)('on a board with %s, each part of the reference glue matches its golden model', async (name, camera) => {
  const scenario = boardScenario('kai2020-ad9849', { name, description: '', camera });
  const setUp = async (context) => {
    const setup = await scenario.setUp(context);
    const glue = GLUE.map(([part, model]) => ({ model, instance: `fpga.camera.${part}` }));
    return { ...setup, parts: [...setup.parts, ...glue] };
  };
  const { run } = await runScenario('kai2020-ad9849', { ...scenario, setUp }, { seed: 1 });
  expect(run.verdict, failedRunLines(run).join('\n')).toBe('pass');
  const moved = run.pins.filter(({ valuesCompared }) => valuesCompared > 10).map(({ pin }) => pin);
  const wanted = ['glue_loader.table_address', 'glue_timing.hblk', 'glue_serial.sck', 'glue_capture.tdata'];
  expect(moved).toEqual(expect.arrayContaining(wanted));
});
