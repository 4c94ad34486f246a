import { gapBetween } from '../../check/corners/gap.js';
import { keepOrder, requireGap } from '../../check/corners/keep-order.js';
import { ModelEvent } from '../../check/events.js';
import { NEVER, type Pin } from '../../check/pin.js';
import type { Rule } from '../../check/rule.js';
import { isHigh } from './pins.js';
import type { Readout, Row } from './readout.js';
import { hClock, requireUnless, table14, uncertaintyOf } from './rule-kit.js';

/** No V, FD or shutter pulse while image data shifts. Returns what to call at each shift of a row being read. */
export function checkQuietReadout(readout: Readout): (row: Row) => void {
  const { bench, v } = readout;
  const { v1, v2, fd, sub } = bench.pins;
  const quiet = (symbol: string, pin: Pin, what: string): { rule: Rule; what: string; row: Row | undefined } => ({
    rule: bench.rule({
      symbol,
      description: `No ${what} while a picture row is being clocked out`,
      source: 'Horizontal Register to Floating Diffusion',
      needs: [...new Set([pin, hClock(bench), v2])],
      advice: 'It couples into the video: move it into line blanking',
    }),
    what,
    row: undefined,
  });
  const vertical = quiet('vDuringReadout', v2, 'V pulse');
  const firstPhase = { ...vertical, what: 'V1 edge' };
  const dump = quiet('fdDuringReadout', fd, 'FD edge');
  const shutter = quiet('subDuringReadout', sub, 'shutter pulse');
  vertical.what = 'V2 pulse';
  const all = [vertical, firstPhase, dump, shutter];
  /** A disturbance counts once the row goes on shifting. A row that stops there is for other rules. */
  let disturbed = false;
  let waitingAtStart: Row | undefined;

  const disturb = (kind: typeof vertical, row: Row | undefined): void => {
    kind.row = row;
    disturbed = true;
  };
  const disturbIfUnderWay = (kind: typeof vertical): void => {
    if (readout.reading?.clocks) disturb(kind, readout.reading);
  };
  const complain = ({ rule, what }: typeof vertical, row: Row, clocks: number): void =>
    requireUnless(
      readout.coarse,
      rule,
      false,
      () => `The ${what} came after ${clocks} of a row's ${row.clocksNeeded} H clocks`,
    );

  v.on('start', () => {
    waitingAtStart = readout.reading?.clocks === 0 ? readout.reading : undefined;
    disturbIfUnderWay(vertical);
  });
  v.on('end', (pulse) => {
    if (waitingAtStart?.clocks && !readout.meantAsFrameTransfer(pulse)) complain(vertical, waitingAtStart, 0);
  });
  v1.rises.or(v1.falls).listen(() => {
    if (vertical.row !== readout.reading) disturbIfUnderWay(firstPhase);
  });
  fd.onRise(() => disturbIfUnderWay(dump));
  fd.onFall(() => disturbIfUnderWay(dump));
  sub.onRise(() => disturbIfUnderWay(shutter));
  const rowStarts = new ModelEvent('a row starts', [], readout.h.shifts.timing);
  const rowEnds = new ModelEvent('a row is out', [], readout.h.shifts.timing);
  readout.onRowOut(() => rowEnds.fire());
  for (const [{ rule, what }, begins, ends] of [
    [vertical, v2.rises, v2.falls],
    [firstPhase, v1.changes, v1.changes],
    [dump, fd.changes, fd.changes],
    [shutter, sub.rises, sub.falls],
  ] as const) {
    const complaint = `the ${what} came while a row was being clocked out`;
    keepOrder(bench, rule, { first: rowEnds, second: begins, leastPs: 1, complaint });
    keepOrder(bench, rule, { first: ends, second: rowStarts, complaint });
  }
  const judge = (row: Row): void => {
    disturbed = false;
    for (const kind of all) {
      if (kind.row === row) complain(kind, row, row.clocks);
      else if (row.clocks + 1 === row.clocksNeeded) kind.rule.require(true, String);
      kind.row = undefined;
    }
  };
  return (row) => {
    if (row.clocks === 0) {
      if (isHigh(sub)) disturb(shutter, row);
      rowStarts.fire();
    }
    if (disturbed || row.clocks + 1 >= row.clocksNeeded) judge(row);
  };
}

export function checkShutter(readout: Readout): void {
  const { bench, v } = readout;
  const { sub, v2 } = bench.pins;
  // A pulse from SUB's first known value on may be a driver coming out of reset, unless it never ends.
  table14(readout, 'tS', {
    description: 'SUB high',
    from: sub.changes.when(() => sub.value === 1),
    to: sub.falls,
    cancel: sub.falls.when(() => sub.roseAt === NEVER),
    remark: (time) => `The shutter pulse lasted ${time}`,
    overdue: (time) => `SUB was still high, draining the photodiodes, after ${time}`,
  });
  checkShutterLead(readout);
  const subDuringTransfer = bench.rule({
    symbol: 'subDuringTransfer',
    description: "No shutter pulse during V2's high level, or the line transfer of a picture row",
    source: 'Electronic Shutter Description',
    evidence: 'sibling',
    needs: [sub, v2],
    advice: 'Pulse SUB with V1 and V2 at rest',
  });
  const lead = gapBetween(sub.falls.timing, v2.rises.timing);
  const transferEnds = new ModelEvent('a transfer ends', [v2]);
  const complaint = 'the shutter pulse began before a transfer on V2 had ended';
  keepOrder(bench, subDuringTransfer, { first: transferEnds, second: sub.rises, complaint });
  /** Called at the end of a transfer that began at `fromPs`. */
  const requireApart = (fromPs: number, what: string): void => {
    transferEnds.fire();
    if (sub.roseAt === NEVER) return;
    if (lead) requireGap(subDuringTransfer, lead.find(sub.fellAt, fromPs), 0, `the shutter pulse overlapped ${what}`);
    const overlapPs = Math.min(isHigh(sub) ? bench.now : sub.fellAt, bench.now) - Math.max(sub.roseAt, fromPs);
    const inDoubt = overlapPs <= uncertaintyOf(bench);
    requireUnless(inDoubt, subDuringTransfer, overlapPs <= 0, () => `The shutter pulse overlapped ${what}`);
  };

  sub.onFall(() => {
    if (sub.roseAt !== NEVER) bench.cover('shutter');
  });
  v.on('highEnd', (pulse) => requireApart(pulse.highPs, 'the photodiode transfer on V2, and drained the picture'));
  v.on('end', (pulse) => {
    if (pulse.dumped || !readout.pictureIsNext || readout.meantAsFrameTransfer(pulse)) return;
    requireApart(pulse.startPs, 'a line transfer');
  });
}

function checkShutterLead(readout: Readout): void {
  const { bench, v, timing } = readout;
  const { sub } = bench.pins;
  let leadPs = NEVER;
  const { rule } = bench.interval({
    symbol: 'subBeforeTransfer',
    description: 'SUB falling to the line transfer of a picture row',
    source: 'tSD in Table 14',
    evidence: 'sibling',
    from: sub.falls.when(() => sub.roseAt !== NEVER && (!v.pulse || v.pulse.startPs === bench.now)),
    to: v.event('start'),
    min: timing.tSD.min,
    // Only the end of the pulse shows whether it moved a picture row.
    judge(measuredPs) {
      leadPs = measuredPs;
    },
    remark: (time) => `V2 rose ${time} after the shutter pulse on SUB`,
    advice: 'The substrate needs time to settle before charge moves',
    warning: true,
  });
  v.on('end', (pulse) => {
    if (leadPs !== NEVER && readout.isLine(pulse) && !pulse.dumped && readout.pictureIsNext && !readout.early) {
      bench.relyOn('shutterLead');
      rule.measure(leadPs);
    }
    leadPs = NEVER;
  });
}
