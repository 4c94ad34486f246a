import { join } from 'node:path';
import { loadTarget } from '../../tb/registry.js';
import { imageEncoderFor, readImage } from '../image/files.js';
import { writeWhole } from '../support/atomic-write.js';
import { InputError } from '../support/errors.js';
import { runScenario } from '../verify/run-scenario.js';
import { findToolchain } from '../verilator/toolchain.js';
import { type JudgingFlags, ownCommandLine } from './arguments.js';
import { Outputs } from './outputs.js';
import { wavesFile } from './own-files.js';
import { Progress } from './progress.js';

export interface BoardFlags extends JudgingFlags {
  readonly scene?: string;
  readonly frame?: string;
  readonly camera?: string;
  readonly glue?: readonly string[];
  readonly frames: number;
  readonly seed: number;
  readonly vcd?: boolean;
}

export async function board(name: string, flags: BoardFlags): Promise<void> {
  const { camera, glue, frames, seed } = flags;
  // The tools are asked their versions on another core meanwhile. The build reports what is wrong with them.
  findToolchain().catch(() => undefined);
  const framePath = flags.frame ?? join(flags.out, 'frame.png');
  const outputs = await Outputs.open(flags, {
    inputs: [flags.scene, camera, ...(glue ?? [])],
    frame: { path: framePath, named: flags.frame !== undefined },
  });
  const target = await loadTarget(name);
  if (!target.shoot) throw new InputError(`${target.name} is not a board. 'ccdbench list' shows the boards.`);
  const encode = imageEncoderFor(framePath);
  const vcd = flags.vcd ? join(flags.out, target.name, 'board.vcd') : undefined;
  if (vcd) await outputs.guard.claim([wavesFile(vcd)]);
  const scene = flags.scene === undefined ? undefined : await readImage(flags.scene);

  const progress = new Progress();
  const { run, frame } = await progress.during(
    runScenario(target.name, target.shoot({ scene, camera, glue, frames }), {
      seed,
      vcd,
      parameters: flags.param,
      repeat: ownCommandLine(),
      onCompile: (top) => progress.compiling(top),
      onProgress: (fraction) => progress.update(fraction, target.name),
    }),
  );
  if (frame) await writeWhole(framePath, encode(frame));
  const judged = frame ? { ...run, frame: framePath } : { ...run, errors: [...run.errors, 'No frame came out'] };
  await outputs.conclude([judged], { detailed: false, frame });
}
