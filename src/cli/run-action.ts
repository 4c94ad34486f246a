import { join } from 'node:path';
import { loadTarget } from '../../tb/registry.js';
import { registersOf } from '../chips/chip.js';
import { readRegisterScript } from '../chips/common/register-script.js';
import { loadChip } from '../chips/registry.js';
import { InputError } from '../support/errors.js';
import { measureActivity } from '../verify/activity.js';
import { runScript } from '../verify/run-script.js';
import { openWaveform } from '../wave/open.js';
import { hertz } from '../wave/time.js';
import { type JudgingFlags, ownCommandLine, printNote } from './arguments.js';
import { Outputs } from './outputs.js';
import { wavesFile } from './own-files.js';
import { Progress } from './progress.js';

export interface RunFlags extends JudgingFlags {
  readonly regs: string;
  readonly clock?: string;
}

export async function run(name: string, flags: RunFlags): Promise<void> {
  const outputs = await Outputs.open(flags, { inputs: [flags.regs] });
  const chip = await loadChip(name);
  const target = await loadTarget(chip.name);
  const words = await readRegisterScript(flags.regs, registersOf(chip, flags.param), printNote);
  if (!target.program) throw new InputError(`${chip.name} cannot be programmed`);
  if (words.length === 0) throw new InputError(`${flags.regs}: holds no register write`);
  const clockHz = flags.clock === undefined ? undefined : hertz(flags.clock);
  const scenario = target.program(words, { clockHz, parameters: flags.param });

  const vcd = join(flags.out, chip.name, 'run.vcd');
  await outputs.guard.claim([wavesFile(vcd)]);
  const progress = new Progress();
  const judged = await progress.during(
    runScript(chip.name, scenario, {
      seed: 1,
      vcd,
      parameters: flags.param,
      repeat: ownCommandLine(),
      onCompile: (top) => progress.compiling(top),
      onProgress: (fraction) => progress.update(fraction, chip.name),
    }),
  );
  const activity = await measureActivity(await openWaveform(vcd), { model: chip, scope: `TOP.${chip.name}` });
  await outputs.conclude([{ ...judged, activity }], { detailed: true });
}
