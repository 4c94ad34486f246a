import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { kai2020 } from '../../../src/chips/kai2020/chip.js';
import { type Scene, sceneText } from '../../../src/chips/kai2020/scene.js';
import { packagePath } from '../../../src/support/package-root.js';
import { build } from '../../../src/testbench/build.js';
import { attach } from '../../../src/verify/attach.js';
import type { Testbench } from '../../../src/verify/target.js';
import { scratchFile, scratchFolder } from '../../support/scratch.js';

/** Runs the Verilog model on a scene. With `judged`, any mismatch or broken rule fails the run. */
export async function onSensor<T>(
  parameters: Record<string, number>,
  scene: Scene,
  body: (testbench: Testbench) => Promise<T>,
  { judged = true, flaws = undefined } = {},
) {
  const path = join(scratchFolder(), 'scene.hex');
  writeFileSync(path, sceneText(scene));
  const table = flaws && kai2020.sensor.flawFile(flaws, parameters.ACTIVE_COLUMNS, parameters.ACTIVE_ROWS);
  const design = await build({ top: 'kai2020', fileLists: [packagePath('rtl/kai2020.f')], parameters });
  return design.simulate(
    (testbench) => {
      if (judged) attach(testbench.sim, kai2020.sensor.seeing(scene, flaws), testbench.dut, { parameters });
      return body(testbench);
    },
    { plusargs: { scene: path, ...(table && { flaws: scratchFile('flaws.txt', table) }) }, randomInitialState: true },
  );
}
