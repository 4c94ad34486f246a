import { NEVER } from '../../check/pin.js';
import { count } from '../../support/count.js';
import type { Readout } from './readout.js';
import { hClock } from './rule-kit.js';

/** A window of another shape moves the bins once. A divider that is never restarted moves them in every row. */
const MOVED_ROWS = 3;

/** FD and SUB can be swapped without breaking any limit, in a camera that dumps no rows. */
export function checkDumpPulses({ bench, timing }: Readout): void {
  const { fd, sub, v2 } = bench.pins;
  let [pulses, likeShutter] = [0, 0];
  fd.onFall(() => {
    if (fd.roseAt === NEVER) return;
    pulses++;
    const widthPs = bench.now - fd.roseAt;
    if (v2.changedAt < fd.roseAt && widthPs >= timing.tS.min && widthPs <= timing.tS.max) likeShutter++;
  });
  bench.need({
    symbol: 'fdDumps',
    description: 'FD does not pulse like the shutter, with no V pulse, while SUB is still',
    source: 'Vertical to Horizontal Transfer',
    evidence: 'assumed',
    needs: [fd, sub, v2],
    due: () => pulses > 0,
    met: () => likeShutter < pulses || sub.roseAt !== NEVER,
    complaint: () => `FD had ${count(pulses, 'pulse')} as long as tS that dumped no row, and SUB had none`,
    advice: 'Check that FD and SUB are not swapped',
    warning: true,
  });
}

/** Returns what to call when R ends a bin of several pixels that is as wide as the one before it. */
export function checkBinPlaces(readout: Readout): (width: number) => void {
  const { bench, geometry } = readout;
  const rule = bench.rule({
    symbol: 'binPlace',
    description: 'Horizontal bins take the same columns in each row',
    source: 'Output',
    evidence: 'assumed',
    needs: [bench.pins.r, hClock(bench), bench.pins.v2],
    advice: 'Columns come out jagged: restart the divider that makes R in each line',
    warning: true,
  });
  /** Of the row's first bin that ends in the picture. A width of 0 is none. */
  const bin = { width: 0, offset: 0 };
  let before = { ...bin };
  let movedRows = 0;
  readout.onRowOut(() => {
    const isComparable = bin.width > 0 && bin.width === before.width;
    movedRows = isComparable && bin.offset !== before.offset ? movedRows + 1 : 0;
    const complaint = (): string =>
      `R summed ${bin.width} pixels at a time, from another column in each of ${MOVED_ROWS} rows`;
    if (isComparable) rule.require(movedRows !== MOVED_ROWS, complaint);
    before = { ...bin };
    bin.width = 0;
  });
  return (width) => {
    const clocks = readout.reading?.clocks ?? 0;
    if (bin.width > 0 || clocks <= geometry.firstActivePixel) return;
    bin.width = width;
    bin.offset = clocks % width;
  };
}
