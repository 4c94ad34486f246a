import { join } from 'node:path';
import { hasFailures, type Judgement, judgedNothing } from '../check/result.js';
import type { Fidelity } from '../check/sampling.js';
import { type Chip, registersOf } from '../chips/chip.js';
import { formatRegisterScript, readRegisterScript } from '../chips/common/register-script.js';
import type { Image } from '../image/image.js';
import { isPartPath, loadPart } from '../parts/load.js';
import { formatStatus, pinRemarks } from '../report/phrases.js';
import { type Run, toResult, toRun } from '../report/result.js';
import { runLine } from '../report/text.js';
import { writeWhole } from '../support/atomic-write.js';
import { groupBy } from '../support/collections.js';
import { InputError } from '../support/errors.js';
import { judgeWaveform, type PlacedSubject } from '../verify/judge-waveform.js';
import { applyWaivers, requireKnownNames } from '../verify/waivers.js';
import { openWaveforms } from '../wave/open.js';
import type { OpenOptions } from '../wave/options.js';
import type { CaptureRequest } from '../wave/sigrok-capture.js';
import type { Waveform } from '../wave/stream.js';
import { formatTime } from '../wave/time.js';
import { type JudgingFlags, ownCommandLine, printNote } from './arguments.js';
import type { CheckedBoard } from './check-board.js';
import { captureRequest, captureTo, type DeviceFlags } from './check-device.js';
import { type FidelityFlags, readFidelity } from './check-flags.js';
import type { FrameWriter } from './check-frame.js';
import { adviceOn, leavesDoubt, requireStatedClock } from './check-remarks.js';
import { readEnds } from './file-guard.js';
import { Outputs } from './outputs.js';
import { captureFile, namedFile } from './own-files.js';
import { Progress } from './progress.js';

export interface CheckFlags extends JudgingFlags, FidelityFlags, DeviceFlags, Pick<OpenOptions, 'radix' | 'reader'> {
  readonly chip?: string;
  readonly board?: string;
  readonly camera?: string;
  readonly map?: readonly string[];
  readonly scope?: string;
  readonly regs?: string;
  readonly saveRegs?: string;
  readonly frame?: string;
  readonly strict?: boolean;
}

/** What stays the same from one capture to the next. */
interface Job {
  readonly flags: CheckFlags;
  readonly outputs: Outputs;
  readonly chip: Chip;
  readonly board: CheckedBoard | undefined;
  readonly subject: PlacedSubject;
  readonly fidelity: Fidelity;
  readonly frames: FrameWriter | undefined;
}

interface Checked {
  readonly runs: Run[];
  readonly frame?: Image;
}

function requireOneSubject({ chip, board, camera, lag, frame }: CheckFlags): void {
  if ((chip === undefined) === (board === undefined)) {
    throw new InputError("Give either --chip, for a waveform of a chip's pins, or --board, for one of the design's");
  }
  if (board === undefined && camera !== undefined) throw new InputError('--camera is for a board: give --board too');
  if (board !== undefined && (lag?.length || frame))
    throw new InputError('--lag and --frame go with --chip, not --board');
}

export async function check(files: readonly string[], flags: CheckFlags): Promise<void> {
  const { map, scope, rate, radix, reader, regs, saveRegs, param: parameters } = flags;
  requireOneSubject(flags);
  const { chip: part = '' } = flags;
  const frame = flags.frame === undefined ? undefined : { path: flags.frame, named: true };
  const outputs = await Outputs.open(flags, {
    inputs: [...files, regs, isPartPath(part) ? part : undefined, flags.board, flags.camera],
    frame,
  });
  const request = captureRequest(files, flags);
  if (saveRegs) await outputs.guard.claim([namedFile(saveRegs, 'the saved script', '--save-regs')]);
  const board =
    flags.board === undefined ? undefined : await (await import('./check-board.js')).openBoard(flags, outputs);
  const chip = board?.frontEnd ?? (await loadPart(part));
  const preload =
    regs === undefined ? undefined : await readRegisterScript(regs, registersOf(chip, parameters), printNote);
  const saved = saveRegs === undefined ? undefined : { path: saveRegs, registers: registersOf(chip, parameters) };
  const subject = { model: chip, parameters, preload, map, scope };
  const frames = frame && new (await import('./check-frame.js')).FrameWriter(frame.path, subject);
  const job = {
    flags,
    outputs,
    chip,
    board,
    subject: frames?.judged ?? subject,
    fidelity: readFidelity(flags, chip),
    frames,
  };

  const checked = request ? await checkDevice(request, job) : await checkFiles(files, { rate, radix, reader }, job);
  const last = checked.runs[checked.runs.length - 1];
  if (saved && last.capture?.unreadFrames) {
    throw noJudgement(`${saved.path} was not saved: it would lack the writes that cannot be read`, last);
  }
  if (saved && last.writes.length === 0 && (await readEnds(saved.path))?.head) {
    throw noJudgement(`${saved.path} was left as it is: ${last.scenario} holds no serial write to save`, last);
  }
  if (saved) await writeWhole(saved.path, formatRegisterScript(last.writes, saved.registers));
  if (checked.frame) await frames?.write(checked.frame);
  await outputs.publish(toResult(checked.runs), { detailed: checked.runs.length === 1, frame: checked.frame });
}

/** Stops at the first capture that fails, so that it is the one that is kept. */
async function checkDevice(request: CaptureRequest, job: Job): Promise<Checked> {
  const { out, json, repeat = 1 } = job.flags;
  const path = join(out, 'capture.sr');
  await job.outputs.guard.claim([captureFile(path)]);
  const runs: Run[] = [];
  for (;;) {
    if (request.trigger) console.error(`Waiting for ${request.trigger}`);
    const remarks = await captureTo(path, request);
    const {
      runs: [run],
      frame,
    } = await checkFiles([path], {}, job);
    const scenario = `${request.device}, capture ${runs.length + 1}`;
    runs.push({ ...run, scenario, notes: [...remarks, ...run.notes] });
    if (repeat > 1 && !json) console.log(runLine({ ...run, scenario }));
    if (run.verdict === 'fail' || runs.length === repeat) {
      return {
        runs: runs.map((each, index) => (index === runs.length - 1 ? each : { ...each, vcd: null, frame: undefined })),
        frame,
      };
    }
  }
}

async function checkFiles(files: readonly string[], options: OpenOptions, job: Job): Promise<Checked> {
  const { flags, outputs, chip, fidelity, frames } = job;
  const read = await frames?.rebuild(files, options, fidelity.clockHz);
  const waveform = read?.waveform ?? (await openWaveforms(files, options));
  const judgement = await judge(waveform, job);
  if (read) judgement.notes.push(read.note);
  if (judgedNothing(judgement)) {
    // A capture of the bus alone may have been made only for its picture.
    if (read) await frames?.write(read.image);
    const picture = read ? `, but its picture is in ${flags.frame}` : '';
    throw noJudgement(`${waveform.name}: nothing could be checked${picture}`, judgement);
  }

  const identity = {
    target: job.board?.name ?? chip.name,
    scenario: waveform.name,
    seed: null,
    vcd: files[0],
    repeat: ownCommandLine(),
  };
  const run = { ...toRun(identity, judgement), frame: flags.frame };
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
  return { runs: [waived], frame: read?.image };
}

async function judge(waveform: Waveform, { chip, board, subject, fidelity }: Job): Promise<Judgement> {
  const progress = new Progress(false);
  const { preload, map, scope } = subject;
  const options = {
    ...fidelity,
    onProgress: (timePs: number) => progress.update(0, `checked up to ${formatTime(Math.round(timePs / 1e6) * 1e6)}`),
  };
  const judgement = await progress.during(
    board?.judge(waveform, { ...options, preload, map, scope }) ?? judgeWaveform(waveform, [subject], options),
  );
  const stated = { hasRegs: subject.preload !== undefined, clockHz: fidelity.clockHz };
  requireStatedClock(judgement, chip, stated);
  judgement.notes.push(...adviceOn(judgement, chip, stated));
  return judgement;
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
