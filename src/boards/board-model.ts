import type { Bench, Model } from '../check/model.js';
import type { Rule } from '../check/rule.js';
import type { Image } from '../image/image.js';
import { count } from '../support/count.js';
import type { Part } from '../verify/target.js';
import { formatTime } from '../wave/time.js';
import type { HostLog, Schedule } from './host.js';
import type { DrivenBit } from './net-verilog.js';
import { addResetRules } from './reset-rules.js';
import { describeStillPins, findStillPins, isHang, type Rhythm } from './still-pins.js';
import type { BoardTiming } from './timing/board-timing.js';
import { collectFrames, type FrameListener, type FrameShape, type Video } from './video-frames.js';
import type { Wiring } from './wiring.js';

/** What one kind of board, a camera or a scanner, makes of a run. */
export interface PictureWatch extends FrameListener {
  /** Whether a picture was wrong in a way that it does not itself explain. */
  isSpoiled(): boolean;
  rhythm(): Rhythm;
  /** How far the sensor got: 'the sensor had 2 photodiode transfers'. */
  progress(): string;
  /** A wrong picture is reported only now, so that its causes come before it. */
  conclude(allCame: boolean): void;
}

export interface Expectation {
  readonly shape: FrameShape;
  readonly schedule: Schedule;
  /** Adds the rules of this kind of board. `chips` are by instance. */
  watch(bench: Bench, chips: ReadonlyMap<string, Bench>): PictureWatch;
}

/** The board's own rules rest on the camera file and on our models, and on no datasheet. */
export function boardRule(bench: Bench, symbol: string, description: string, source: string, advice?: string): Rule {
  return bench.rule({ symbol, description, source, advice, evidence: 'assumed', needs: [] });
}

/** Gives what to call as each frame starts. */
function addTriggerRule(bench: Bench<'trigger'>, name: string, log: HostLog): () => void {
  const rule = boardRule(
    bench,
    'trigger',
    'Each trigger brings one frame, and no frame comes without one',
    'the camera file',
  );
  // The first trigger is repeated until it is answered, and a design may remember one of the repeats.
  let [owed, frames] = [0, 0];
  bench.pins.trigger.onRise(() => {
    owed = Math.min(owed + 1, frames > 0 ? 1 : 2);
  });
  bench.onEnd(() => {
    const [firstPs] = log.unansweredPs;
    const when = frames > 0 ? `at ${formatTime(firstPs ?? 0)}` : count(log.unansweredPs.length, 'time');
    rule.require(firstPs === undefined, () => `${name} was pulsed ${when}, and no frame followed`, firstPs);
  });
  return () => {
    frames++;
    rule.require(owed > 0, () => `A frame came out that no pulse on ${name} had asked for: the design runs free`);
    owed = Math.max(owed - 1, 0);
  };
}

function attachRules(
  bench: Bench<'video' | 'alive' | 'trigger'>,
  wiring: Wiring,
  chips: ReadonlyMap<string, Bench>,
  expected: Expectation,
  log: HostLog,
  timing: BoardTiming,
): Video {
  const { frames, periodPs, triggered } = expected.schedule;
  const { board } = wiring;
  const watch = expected.watch(bench, chips);
  const checkData = timing.addRules(bench, chips);
  const checkTrigger = triggered ? addTriggerRule(bench, board.trigger?.replace(/^[!~]/, '') ?? '', log) : undefined;
  let whole = 0;
  const video = collectFrames(bench, wiring, expected.shape, {
    onStart() {
      bench.locate(whole, 0, 0);
      checkTrigger?.();
      watch.onStart();
    },
    onWhole(frame) {
      whole++;
      watch.onWhole(frame);
    },
  });
  const stream =
    board.video.backPressure && boardRule(bench, 'stream', 'A pixel stays as it is until it is taken', 'AXI4-Stream');
  const moving = boardRule(bench, 'stillPin', 'Each pin that the picture needs keeps moving', 'no right picture came');
  const advice = 'For a design that is slow to start, raise simulation.timeLimit there';
  const delivered = boardRule(bench, 'frames', 'The frames come out in time', 'the camera file', advice);

  bench.onEnd(() => {
    for (const { timePs, message } of log.breaches) if (stream) stream.require(false, () => message, timePs);
    if (stream && whole > 0) stream.require(true, String);
    const progress = [watch.progress(), log.stall].filter(Boolean).join(', and ');
    const allCame = whole >= frames;
    const { firstPs, sincePs } = watch.rhythm();
    const quietPs = log.timedOut ? bench.now - periodPs * (triggered ? 4 : 1) : 0;
    // Video of the wrong shape may end the run before the sensor has had its turn.
    const isSuspect = log.timedOut || watch.isSpoiled();
    const still = isSuspect ? findStillPins(wiring, chips, { firstPs, sincePs: Math.max(sincePs, quietPs) }) : [];
    // A design that waits for a trigger is meant to be still.
    const isWaiting = isHang(still) && log.unansweredPs.some((askedPs) => askedPs > (still.at(-1)?.pin.changedAt ?? 0));
    const [message, beganPs] = still.length > 0 && !isWaiting ? describeStillPins(still, wiring, progress) : [];
    moving.require(message === undefined, () => message ?? '', beganPs);
    if (whole > 0) checkData();
    watch.conclude(allCame);
    delivered.require(
      allCame,
      () => `${whole} of ${count(frames, 'frame')} came out whole; ${progress}; ${video.silence()}`,
    );
  });
  return video;
}

/** The chips, and after them a model named `board`, for what is wrong only when they are seen together. */
export function withBoardRules(
  wiring: Wiring,
  expected: Expectation,
  drivenBits: readonly DrivenBit[],
  log: HostLog,
  timing: BoardTiming,
): { parts: Part[]; frame(): Image | undefined } {
  // The board's rules listen to the chips' own pins: a second copy of each fast pin would slow every run.
  const chips = new Map<string, Bench>();
  const tapped = wiring.chips.map((chip): Part => {
    const { model, instance, label, parameters } = chip;
    const attach = (bench: Bench): void => {
      model.attach(bench);
      chips.set(instance, bench);
    };
    return { model: { ...model, attach }, instance, label, parameters, paths: timing.paths.ofChip(chip) };
  });
  let video: Video | undefined;
  const input = (width: number) => ({ direction: 'input', width }) as const;
  const model: Model<'powered' | 'video' | 'alive' | 'trigger'> = {
    name: 'board',
    pins: { powered: input(1), video: input(19), alive: input(4), trigger: input(1) },
    clock: 'powered',
    assumptions: {
      golden: {
        evidence: 'assumed',
        description: "The board's rules come from the camera file and the chips' models, and not from a datasheet",
      },
    },
    attach(bench) {
      bench.relyOn('golden');
      addResetRules(bench, wiring, drivenBits, () => log.start?.levels ?? []);
      video = attachRules(bench, wiring, chips, expected, log, timing);
    },
  };
  return { parts: [...tapped, { model, instance: 'rig' }], frame: () => video?.frame() };
}
