import type { Bench, CaptureView } from '../../check/model.js';
import { NEVER } from '../../check/pin.js';
import { NS } from '../../wave/time.js';
import type { FrameView } from './frame-view.js';

/** Half a period at 50 MHz. Samples farther apart can miss the pulses of a serial clock, legal or not. */
const SHORTEST_PULSE_PS = 10 * NS;

/**
 * Discards the frames of a capture whose bits cannot be told. The serial clock may run at any rate, so unlike the pixel
 * clock it is judged by what each frame shows.
 */
export function discardIllegibleFrames(bench: Bench, capture: CaptureView, frames: FrameView): void {
  const { select, clock, data } = frames.pins;
  const { shape } = frames;
  const coarse = capture.periodPs > SHORTEST_PULSE_PS;
  const fresh = { startPs: NEVER, race: '', thinPulse: false, dataChanges: 0, mostDataChanges: 0 };
  let frame = { ...fresh };
  /** The capture began inside this frame. */
  let cutOff = false;
  let takenPs = NEVER;
  /** The select line has been seen high for a single sample. */
  let thinGap = false;

  const checkSelect = (): void => {
    if (capture.unordered(select.changedAt, clock.roseAt))
      frame.race ||= `${select.name} changes as ${clock.name} rises`;
  };
  const checkData = (): void => {
    if (capture.unordered(data.changedAt, takenPs)) frame.race ||= `${data.name} changes as ${clock.name} rises`;
  };
  const lostPulses = (bitCount: number, ended: boolean): boolean => {
    const { startPs, thinPulse, mostDataChanges } = frame;
    if (coarse && mostDataChanges > 2) return true;
    if (!ended || shape.isWhole(bitCount)) return false;
    // Few bits were seen, but the frame lasted as long as a whole one whose clock is too fast for this capture.
    const bitPs = (bench.now - startPs) / shape.fewestBits;
    const mayAlias = 2 * bitCount < shape.fewestBits && bitPs >= SHORTEST_PULSE_PS && bitPs <= 3 * capture.periodPs;
    return thinPulse || (coarse && (mostDataChanges > 1 || mayAlias));
  };
  /** Two frames read as one if the select line is high between them for less than a sample. */
  const merged = (bitCount: number): boolean => {
    if (bitCount < 2 * shape.fewestBits || !(coarse || thinGap)) return false;
    if (thinGap || shape.wordBits === undefined) return true;
    const splitsAt = (_: unknown, bits: number): boolean => shape.isWhole(bits) && shape.isWhole(bitCount - bits);
    return !shape.isWhole(bitCount) && Array.from({ length: bitCount }).some(splitsAt);
  };
  const judge = (bitCount: number, ended: boolean): void => {
    const lost = lostPulses(bitCount, ended) ? clock : ended && merged(bitCount) ? select : undefined;
    if (!lost && !frame.race) return;
    const why = lost ? `the sample rate may have lost pulses of ${lost.name}` : frame.race;
    const neededPs = Math.min(capture.periodPs / 2, SHORTEST_PULSE_PS);
    capture.discardFrame(why, { select, neededPs, timingStands: !coarse && !lost });
  };

  frames.listen({
    onStart: () => {
      frame = { ...fresh, startPs: bench.now };
      thinGap ||= bench.now - select.roseAt < 1.5 * capture.periodPs;
      capture.startFrame();
      checkSelect();
    },
    onBit: () => {
      takenPs = frames.listening ? bench.now : NEVER;
      frame.dataChanges = 0;
      checkData();
    },
  });
  clock.onChange(() => {
    cutOff ||= select.value === 0 && !frames.active;
    if (!frames.active) return;
    checkSelect();
    frame.thinPulse ||= Math.abs(clock.roseAt - clock.fellAt) < 1.5 * capture.periodPs;
  });
  data.onChange(() => {
    if (!frames.active || !frames.listening) return;
    checkData();
    // Before the first bit, the line may still be going to its idle level.
    if (++frame.dataChanges > (frames.bitCount > 0 ? 0 : 2)) {
      frame.mostDataChanges = Math.max(frame.mostDataChanges, frame.dataChanges);
    }
  });
  bench.onStart(() => {
    if (!bench.preload) capture.doubtPowerOn();
    capture.startFrame();
  });
  frames.afterEach = (bitCount) => {
    checkSelect();
    judge(bitCount, true);
  };
  select.onRise(() => {
    if (cutOff) capture.discardFrame('the capture starts inside it', { select, timingStands: !coarse });
    cutOff = false;
  });
  bench.onEnd(() => {
    if (frames.active) judge(frames.bitCount, false);
  });
}
