import { NEVER } from '../../check/pin.js';
import { count } from '../../support/count.js';
import { formatTime, MS } from '../../wave/time.js';
import { isHigh } from './pins.js';
import type { Readout } from './readout.js';
import { hClock } from './rule-kit.js';

/** A rest this long in mid-frame is no line blanking, and no test that is winding down. */
const STALL_PS = MS;

/** What became of the photoactive rows of one frame. */
interface Fate {
  readonly startPs: number;
  dumped: number;
  /** Of the dumped rows, those that H clocked out all the same. */
  dumpedYetClocked: number;
  read: number;
}

/** A frame's rows reach the output. A frame that is dumped whole may be a flush, if another is kept. */
export function checkPictureRead(readout: Readout): void {
  const { bench, v, litRows } = readout;
  const { v2, fd } = bench.pins;
  let frame: Fate | undefined;
  /** The last frame whose photoactive rows all left the VCCD. */
  let whole: Fate | undefined;
  let wholeBefore: Fate | undefined;
  let everKept = false;
  let lastWasDumped = false;

  v.on('start', () => {
    if (frame && lastWasDumped && readout.rowWasClocked) frame.dumpedYetClocked++;
    lastWasDumped = false;
  });
  v.on('end', (pulse) => {
    if (readout.meantAsFrameTransfer(pulse))
      frame = { startPs: pulse.startPs, dumped: 0, dumpedYetClocked: 0, read: 0 };
    if (!frame || !readout.isLine(pulse) || !readout.isLit(readout.line)) return;
    if (pulse.dumped) frame.dumped++;
    else everKept = true;
    lastWasDumped = pulse.dumped && pulse.hRested;
    if (readout.isLit(readout.line + 1)) return;
    [wholeBefore, whole] = [whole, frame];
  });
  readout.onRowOut((row) => {
    if (frame && row.lit) frame.read++;
  });

  // A frame whose rows were all dumped may be a deliberate flush. It is taken for one if H did not clock its rows out.
  // If H did, it must follow a real picture, not be the second in a row, and have an FD pulse of its own.
  const isQuick = ({ dumpedYetClocked }: Fate): boolean => dumpedYetClocked <= litRows / 2;
  const mayBeFlush = (fate: Fate): boolean => {
    if (!everKept) return isQuick(fate) && !wholeBefore;
    const isSecond = wholeBefore?.dumped === litRows && !isQuick(wholeBefore);
    return isQuick(fate) || (!isSecond && (!isHigh(fd) || fd.roseAt >= fate.startPs));
  };
  bench.need({
    symbol: 'rowsKept',
    description: 'Some photoactive row is not dumped',
    source: 'Vertical to Horizontal Transfer',
    needs: [fd, v2],
    due: () => whole !== undefined,
    met: () => whole !== undefined && (whole.dumped < litRows || mayBeFlush(whole)),
    complaint: () => `FD was high for every row of ${everKept ? 'the last' : 'every'} frame, so all were dumped`,
    advice: 'Unless that was a flush, check the polarity of FD, and that it falls for the rows to be read',
    warning: true,
  });
  bench.need({
    symbol: 'rowRead',
    description: 'Some photoactive row of a frame is clocked out',
    source: 'Horizontal Register to Floating Diffusion',
    needs: [hClock(bench), v2],
    due: () => whole !== undefined && whole.dumped < litRows && (fd.present || frame === whole),
    met: () => whole?.read !== 0 || Boolean(readout.reading?.clocks),
    complaint: () => 'V2 shifted a whole frame, and H1 and H2 clocked out none of its rows',
    advice: 'Check that the H clocks run between the V pulses',
    warning: true,
  });
}

/** Line transfers with no long pause between them. */
interface Burst {
  lines: number;
  /** Those that a row's worth of H clocks followed. */
  clocked: number;
}

/** Frames start, and go on to their end. */
export function checkFrames(readout: Readout): void {
  const { bench, geometry, h, v } = readout;
  const needs = [bench.pins.v2, hClock(bench)];
  const source = 'Progressive Scan';
  let burst: Burst = { lines: 0, clocked: 0 };
  /** The burst that held the picture, once it is over. */
  let picture: Burst | undefined;
  let repeats = 0;
  let longestGapPs = 0;
  let lastEndPs = NEVER;
  let linesBefore = Number.POSITIVE_INFINITY;
  let afterLine = false;

  const countRow = (): void => {
    if (afterLine && readout.rowWasClocked) burst.clocked++;
    afterLine = false;
  };
  const endBurst = (): void => {
    if (picture && picture.clocked > 0 && burst.lines === picture.lines && burst.clocked >= picture.clocked) repeats++;
    picture ??= burst;
    burst = { lines: 0, clocked: 0 };
  };
  v.on('start', () => {
    countRow();
    if (readout.early || readout.line === 0) return;
    const gapPs = bench.now - lastEndPs;
    if (readout.pictureIsNext) longestGapPs = Math.max(longestGapPs, gapPs);
    else if (gapPs >= longestGapPs + readout.shortestFrameTransferPs / 2) endBurst();
  });
  v.on('end', (pulse) => {
    lastEndPs = bench.now;
    afterLine = readout.isLine(pulse);
    if (afterLine) burst.lines++;
    if (!readout.meantAsFrameTransfer(pulse)) return;
    if (!readout.early) linesBefore = picture?.lines ?? readout.line;
    [burst, picture, repeats] = [{ lines: 0, clocked: 0 }, undefined, 0];
  });
  bench.onEnd(() => {
    countRow();
    if (!readout.early) endBurst();
  });

  // A waveform that starts in mid-run may hold the rest of a frame, or an exposure in which only H runs.
  const enoughRows = (): boolean => burst.clocked > 0 && burst.lines >= geometry.rows * (readout.fromPowerOn ? 1 : 2);
  const onlyH = (): boolean =>
    readout.fromPowerOn && lastEndPs === NEVER && !v.pulse && h.shiftCount > 2 * geometry.rows * geometry.singleClocks;
  bench.need({
    symbol: 'frameTransfer',
    description: 'A frame that is read starts with a frame transfer',
    source,
    needs,
    due: () => !readout.early || enoughRows() || onlyH(),
    met: () => !readout.early && repeats === 0,
    complaint() {
      if (onlyH()) return 'H ran for as long as two frames take, and V2 never pulsed';
      if (readout.early) return `V2 made ${count(burst.lines, 'line transfer')}, and never a frame transfer`;
      return `The rows were read ${count(repeats, 'more time')} after the last frame transfer on V2`;
    },
    advice: 'The picture stays in the photodiodes until V2 goes to its high level. That is harmless in a flush',
    warning: true,
  });

  const restedPs = (): number => bench.now - lastEndPs;
  const rowsAreLeft = (): boolean => readout.line < Math.min(linesBefore, readout.litRowsEnd);
  bench.need({
    symbol: 'frameEnds',
    description: 'The line transfers go on to the last photoactive row',
    source,
    needs: [bench.pins.v2],
    due: () => !readout.early && !v.pulse && (!rowsAreLeft() || restedPs() > Math.max(STALL_PS, 2 * longestGapPs)),
    met: () => !rowsAreLeft(),
    complaint: () =>
      `V2 stopped after ${readout.line} of a frame's ${geometry.rows} rows, and was still at rest ${formatTime(restedPs())} later`,
    advice: 'That is harmless if the rest are flushed before the next frame',
    warning: true,
  });
}
