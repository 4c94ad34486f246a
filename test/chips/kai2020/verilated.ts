import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { kai2020Seeing } from '../../../src/chips/kai2020/chip.js';
import { type Scene, sceneText } from '../../../src/chips/kai2020/scene.js';
import { packagePath } from '../../../src/support/package-root.js';
import { build } from '../../../src/testbench/build.js';
import { attach } from '../../../src/verify/attach.js';
import type { Testbench } from '../../../src/verify/target.js';
import { scratchFolder } from '../../support/scratch.js';

/** Runs the Verilog model on a scene. With `judged`, any mismatch or broken rule fails the run. */
export async function onSensor<T>(
  parameters: Record<string, number>,
  scene: Scene,
  body: (testbench: Testbench) => Promise<T>,
  { judged = true } = {},
) {
  const path = join(scratchFolder(), 'scene.hex');
  writeFileSync(path, sceneText(scene));
  const design = await build({ top: 'kai2020', fileLists: [packagePath('rtl/kai2020.f')], parameters });
  return design.simulate(
    (testbench) => {
      if (judged) attach(testbench.sim, kai2020Seeing(scene), testbench.dut, { parameters });
      return body(testbench);
    },
    { plusargs: { scene: path }, randomInitialState: true },
  );
}
