import { hasFailures, type Judgement, judgedNothing } from '../check/result.js';
import { registersOf } from '../chips/chip.js';
import { formatRegisterScript, readRegisterScript } from '../chips/common/register-script.js';
import { isPartPath, loadPart } from '../parts/load.js';
import { formatStatus, pinRemarks } from '../report/phrases.js';
import { toResult, toRun } from '../report/result.js';
import { writeWhole } from '../support/atomic-write.js';
import { groupBy } from '../support/collections.js';
import { InputError } from '../support/errors.js';
import { judgeWaveform } from '../verify/judge-waveform.js';
import { applyWaivers, requireKnownNames } from '../verify/waivers.js';
import { openWaveforms } from '../wave/open.js';
import type { OpenOptions } from '../wave/options.js';
import { formatTime } from '../wave/time.js';
import { type JudgingFlags, ownCommandLine, printNote } from './arguments.js';
import { type FidelityFlags, readFidelity } from './check-flags.js';
import { adviceOn, leavesDoubt, requireStatedClock } from './check-remarks.js';
import { readEnds } from './file-guard.js';
import { Outputs } from './outputs.js';
import { namedFile } from './own-files.js';
import { Progress } from './progress.js';

export interface CheckFlags extends JudgingFlags, FidelityFlags, Pick<OpenOptions, 'rate' | 'radix' | 'reader'> {
  readonly chip: string;
  readonly map?: readonly string[];
  readonly scope?: string;
  readonly regs?: string;
  readonly saveRegs?: string;
  readonly strict?: boolean;
}

export async function check(files: readonly string[], flags: CheckFlags): Promise<void> {
  const { map, scope, rate, radix, reader, param: parameters } = flags;
  const outputs = await Outputs.open(flags, {
    inputs: [...files, flags.regs, isPartPath(flags.chip) ? flags.chip : undefined],
  });
  if (flags.saveRegs) await outputs.guard.claim([namedFile(flags.saveRegs, 'the saved script', '--save-regs')]);
  const chip = await loadPart(flags.chip);
  const preload =
    flags.regs === undefined
      ? undefined
      : await readRegisterScript(flags.regs, registersOf(chip, parameters), printNote);
  const saved =
    flags.saveRegs === undefined ? undefined : { path: flags.saveRegs, registers: registersOf(chip, parameters) };
  const fidelity = readFidelity(flags, chip);

  const waveform = await openWaveforms(files, { rate, radix, reader });
  const progress = new Progress(false);
  const judgement = await progress.during(
    judgeWaveform(waveform, [{ model: chip, parameters, preload, map, scope }], {
      ...fidelity,
      onProgress: (timePs) => progress.update(0, `checked up to ${formatTime(Math.round(timePs / 1e6) * 1e6)}`),
    }),
  );
  const stated = { hasRegs: preload !== undefined, clockHz: fidelity.clockHz };
  requireStatedClock(judgement, chip, stated);
  judgement.notes.push(...adviceOn(judgement, chip, stated));
  if (saved && judgement.capture?.unreadFrames) {
    throw noJudgement(`${saved.path} was not saved: it would lack the writes that cannot be read`, judgement);
  }

  const run = toRun(
    { target: chip.name, scenario: waveform.name, seed: null, vcd: files[0], repeat: ownCommandLine() },
    judgement,
  );
  if (judgedNothing(judgement)) throw noJudgement(`${waveform.name}: nothing could be checked`, judgement);
  // One waiver file serves captures with and without traces.
  const analog = [...(chip.traces?.levels ?? []), ...(chip.traces?.edges ?? [])].map(
    ({ symbol }) => `${chip.name}.${symbol}`,
  );
  requireKnownNames(
    outputs.waivers.filter(({ name }) => !analog.includes(name)),
    [run],
  );
  const waived = applyWaivers(run, outputs.waivers);
  if (flags.strict && !hasFailures(waived) && leavesDoubt(waived, chip)) {
    throw noJudgement(`${waveform.name}: --strict was given, and not everything could be decided`, waived);
  }
  if (saved && judgement.writes.length === 0 && (await readEnds(saved.path))?.head) {
    throw noJudgement(`${saved.path} was left as it is: ${waveform.name} holds no serial write to save`, judgement);
  }
  if (saved) await writeWhole(saved.path, formatRegisterScript(judgement.writes, saved.registers));
  await outputs.publish(toResult([waived]), { detailed: true });
}

function noJudgement(headline: string, judgement: Judgement): InputError {
  const undecided = judgement.rules.filter(({ status }) => status === 'undecided');
  const details = [
    `It lasts ${formatTime(judgement.durationPs)}, and ${judgement.cyclesCompared} cycles were compared`,
    ...[...groupBy(undecided, formatStatus)].map(
      ([status, rules]) => `${rules.map(({ rule }) => rule).join(', ')}: ${status}`,
    ),
    ...pinRemarks(judgement),
    ...judgement.notes,
  ];
  return new InputError([`${headline}.`, ...details].join('\n  '));
}
