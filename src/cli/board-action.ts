import { join } from 'node:path';
import { loadTarget } from '../../tb/registry.js';
import { filesOf, nameOfBoard, readBoardFile } from '../boards/board-file.js';
import { shoot } from '../boards/shoot.js';
import { imageEncoderFor, readImage } from '../image/files.js';
import { type Run, settle } from '../report/result.js';
import { writeWhole } from '../support/atomic-write.js';
import { count } from '../support/count.js';
import { InputError } from '../support/errors.js';
import { type Outcome, type RunOptions, runScenario } from '../verify/run-scenario.js';
import type { BoardRequest, Scenario } from '../verify/target.js';
import { applyWaivers } from '../verify/waivers.js';
import { findToolchain } from '../verilator/toolchain.js';
import { type JudgingFlags, ownCommandLine } from './arguments.js';
import { Outputs } from './outputs.js';
import { wavesFile } from './own-files.js';
import { Progress } from './progress.js';

export interface BoardFlags extends JudgingFlags {
  readonly scene?: string;
  readonly frame?: string;
  readonly camera?: string;
  readonly sensor?: string;
  readonly glue?: readonly string[];
  readonly frames?: number;
  readonly backPressure?: boolean;
  readonly strict?: boolean;
  readonly seed: number;
  readonly vcd?: boolean;
}

const isFile = (name: string): boolean => /[./\\]/.test(name);

async function openBoard(
  name: string,
  { glue }: BoardFlags,
  outputs: Outputs,
): Promise<{ name: string; shoot(shot: BoardRequest): Scenario }> {
  if (!isFile(name)) {
    const target = await loadTarget(name);
    if (target.shoot) return { name: target.name, shoot: target.shoot };
    throw new InputError(`${target.name} is not a board. Give a board file, or a board that 'ccdbench list' shows.`);
  }
  if (glue) throw new InputError(`--glue is for a built-in board; ${name} names its own sources`);
  const given = await readBoardFile(name);
  await outputs.guard.protect(filesOf(given));
  return { name: nameOfBoard(name), shoot: (shot) => shoot(given, shot) };
}

/** With --strict, a pass leaves nothing for a person to look at. */
function strictly(run: Run, { waivers }: Outputs): Run {
  const { verdict, warnings, rules, pins } = applyWaivers(run, waivers);
  if (verdict === 'fail') return run;
  const warned = new Set(warnings.map(({ rule }) => rule));
  if (warned.size > 0) {
    return settle({
      ...run,
      errors: [`--strict was given, and ${count(warned.size, 'rule')} warned: ${[...warned].join(', ')}`],
    });
  }
  const doubtful = [
    ...rules.filter(({ status }) => status === 'undecided').map(({ rule }) => rule),
    ...pins
      .filter(
        ({ status, internal, still }) => status === 'undecided' || (status === 'unpredicted' && !internal && !still),
      )
      .map(({ pin }) => pin),
  ];
  if (doubtful.length === 0) return run;
  throw new InputError(
    `${run.target}: --strict was given, and not everything could be decided: ${doubtful.join(', ')}`,
  );
}

export async function board(name: string, flags: BoardFlags): Promise<void> {
  const { camera, sensor, glue, frames, seed, backPressure } = flags;
  // The tools are asked their versions on another core meanwhile. The build reports what is wrong with them.
  findToolchain().catch(() => undefined);
  const framePath = flags.frame ?? join(flags.out, 'frame.png');
  const outputs = await Outputs.open(flags, {
    inputs: [
      isFile(name) ? name : undefined,
      flags.scene,
      camera,
      sensor && isFile(sensor) ? sensor : undefined,
      ...(glue ?? []),
    ],
    frame: { path: framePath, named: flags.frame !== undefined },
  });
  const target = await openBoard(name, flags, outputs);
  const encode = imageEncoderFor(framePath);
  const vcd = flags.vcd ? join(flags.out, target.name, 'board.vcd') : undefined;
  if (vcd) await outputs.guard.claim([wavesFile(vcd)]);
  const scene = flags.scene === undefined ? undefined : await readImage(flags.scene);

  const progress = new Progress();
  const scenarioFor = (fromZero: boolean): Scenario =>
    target.shoot({ scene, camera, sensor, glue, frames, backPressure, fromZero });
  const options: RunOptions = {
    seed,
    vcd,
    parameters: flags.param,
    repeat: ownCommandLine(),
    onCompile: () => progress.compiling(target.name),
    onProgress: (fraction) => progress.update(fraction, target.name),
  };
  const simulate = async (): Promise<Outcome> => {
    const outcome = await runScenario(target.name, scenarioFor(false), options);
    if (!(glue || isFile(name)) || applyWaivers(outcome.run, outputs.waivers).verdict === 'pass') return outcome;
    const { explainByInitialState } = await import('../boards/unreset.js');
    return { ...outcome, run: await explainByInitialState(outcome.run, scenarioFor, options) };
  };
  const { run, frame } = await progress.during(simulate());
  if (frame) await writeWhole(framePath, encode(frame));
  const judged = frame ? { ...run, frame: framePath } : { ...run, errors: [...run.errors, 'No frame came out'] };
  await outputs.conclude([flags.strict ? strictly(judged, outputs) : judged], { detailed: false, frame });
}
