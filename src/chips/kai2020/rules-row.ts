import { gapBetween } from '../../check/corners/gap.js';
import { keepOrder, requireGap } from '../../check/corners/keep-order.js';
import { ModelEvent } from '../../check/events.js';
import { NEVER } from '../../check/pin.js';
import { formatTime } from '../../wave/time.js';
import type { HeldFaults } from './held-faults.js';
import { isHigh, wasHighBefore } from './pins.js';
import type { Readout, Row } from './readout.js';
import { hClock, table14, uncertaintyOf } from './rule-kit.js';

export function checkHRest(readout: Readout, heldFaults: HeldFaults): void {
  const { bench, v, h, timing } = readout;
  const { v2, h1, h2, fd } = bench.pins;
  const hRest = bench.rule({
    symbol: 'hRest',
    provedByAnyEdge: true,
    description: 'H1 is high and H2 low during a line transfer',
    source: 'Vertical to Horizontal Transfer',
    evidence: 'assumed',
    needs: [v2, hClock(bench)],
    advice: 'The row is lost unless H1 stops high and H2 low',
  });
  const describeLevels = (): string => {
    const first = h1.present ? wasHighBefore(h1, bench.now) : !wasHighBefore(h2, bench.now);
    const second = h2.present ? wasHighBefore(h2, bench.now) : !first;
    if (first === second) return `H1 and H2 were both ${first ? 'high' : 'low'} during a line transfer`;
    return 'H1 was low and H2 high during a line transfer, as if the two were swapped';
  };

  const toPulse = gapBetween(h.shifts.timing, v2.rises.timing);
  const late = 'H1 and H2 came to rest only after a line transfer had begun';

  v.on('end', (pulse) => {
    if (!hRest.applies || pulse.cutOff || pulse.dumped || !readout.pictureIsNext) return;
    if (!readout.isLine(pulse)) return;
    bench.relyOn('lostRow');
    if (toPulse && pulse.hRested && !readout.early) {
      requireGap(hRest, toPulse.find(h.restSincePs, pulse.startPs), -v.restGracePs, late);
    }
    if (pulse.hRested) return hRest.require(true, describeLevels);
    const latePs = h.restSincePs - pulse.startPs - v.restGracePs;
    const moved = h.atRest || Math.max(h1.changedAt, h2.changedAt) > pulse.startPs + v.restGracePs;
    const ranThrough = h.shiftedAtPs > pulse.startPs && bench.now - h.shiftedAtPs <= timing.tH.max;
    if (h.atRest && latePs < uncertaintyOf(bench)) return hRest.tooCoarse();
    if (ranThrough && !fd.present) return hRest.cannotTell();
    const complaint = moved ? 'H1 and H2 were clocked during a line transfer' : describeLevels();
    heldFaults.submit(readout.early, complaint, () => hRest.require(false, () => complaint + heldFaults.when));
  });
}

/** The waits before the first H edge of a row. Returns what to call when H leaves rest. */
export function checkRowStart(readout: Readout): () => void {
  const { bench, v, h, timing } = readout;
  const { v2, sub, fd, h1, h2 } = bench.pins;
  const clocks = h1.present && h2.present ? [h1, h2] : [hClock(bench)];
  const hStarts = new ModelEvent('H starts', clocks, { pins: clocks, with: 'first' });
  const nextPulse = v.event('start');
  const loads = v.event(
    'end',
    (pulse) => readout.isLine(pulse) && pulse.hRested && (!pulse.dumped || readout.reading?.clocks === 0),
  );
  /** When the row that waits in the HCCD came, or NEVER. */
  const row = { loadedPs: NEVER };
  loads.listen(() => {
    row.loadedPs = bench.now;
  });
  nextPulse.listen(() => {
    row.loadedPs = NEVER;
  });

  const isWanted = (): boolean => {
    const { reading, ended } = readout;
    if (!reading || !ended) return reading !== undefined;
    // Rows that were flushed may stay in the HCCD until the waveform ends.
    return reading.transfers === 1 && (reading.early ? h.shiftedAtPs !== NEVER : reading.line < readout.litRowsEnd);
  };
  const shuttered = (): boolean => isHigh(sub) || sub.fellAt > row.loadedPs;
  /** A pin that the waveform lacks could explain the wait. */
  const mayBeExcused = (): boolean =>
    (!sub.present && bench.now - row.loadedPs <= timing.tHD.max + timing.tS.max + timing.tSD.max) ||
    (!fd.present && readout.reading?.transfers !== 1);
  const hasMaximum = (): boolean => isWanted() && !shuttered();
  const tHD = table14(readout, 'tHD', {
    description: 'V2 falling to the first H edge',
    from: loads,
    to: hStarts,
    cancel: nextPulse,
    maxWhen: () => hasMaximum() && !mayBeExcused(),
    provedByAnyEdge: true,
    remark: (time) => `H1 started ${time} after V2 fell`,
    overdue: (time) => `H1 had not started ${time} after V2 fell, with a row waiting`,
  });
  const shutterEnds = sub.falls.when(() => row.loadedPs !== NEVER && bench.now > row.loadedPs);
  table14(readout, 'tSD', {
    description: 'SUB falling to the first H edge of the row',
    evidence: 'assumed',
    from: shutterEnds,
    to: hStarts,
    cancel: nextPulse.or(sub.rises),
    needs: [v2],
    maxWhen: isWanted,
    provedByAnyEdge: true,
    remark: (time) => `H1 started ${time} after the shutter pulse`,
    overdue: (time) => `H1 had not started ${time} after the shutter pulse, with a row waiting`,
  });
  return () => {
    if (row.loadedPs === NEVER) return;
    if (sub.fellAt > row.loadedPs) bench.relyOn('shutterPlace');
    if (bench.now - row.loadedPs > timing.tHD.max && hasMaximum() && mayBeExcused()) tHD.rule.cannotTell();
    hStarts.fire();
    row.loadedPs = NEVER;
  };
}

export function checkRowLength(readout: Readout, heldFaults: HeldFaults): void {
  const { bench, geometry, v } = readout;
  const { v2, fd } = bench.pins;
  let subject = 'A row';
  const pixelsUnread = bench.rule({
    symbol: 'pixelsUnread',
    description: 'A row is clocked out before the next one enters the HCCD',
    source: 'Single Output Operation, Dual Output Operation',
    needs: [v2, hClock(bench)],
    unit: 'H clocks',
    remark: (count) => `${subject} had ${count} before the next one came${heldFaults.when}`,
    advice:
      `The pixels left over add to the next row. A row takes ${geometry.singleClocks} clocks, ` +
      `or ${geometry.dualClocks} if H1BR copies H1 for dual output`,
  });
  const judge = ({ clocks, clocksNeeded, early, lit, abandoned, transfers }: Row): void => {
    const measure = (): void => {
      subject = abandoned && transfers > 1 ? `A sum of ${transfers} rows that FD did not dump` : 'A row';
      pixelsUnread.measure(clocks, clocksNeeded);
    };
    if (clocks >= clocksNeeded) {
      measure();
      if (readout.coarse || readout.direction !== undefined || clocks >= geometry.singleClocks) return;
      bench.note(`kai2020: H1BR and H2BR are absent, so rows of ${clocks} H clocks were taken as dual output.`);
    } else if (abandoned ? !lit : clocks === 0) {
      // No fault: a row with no H clock is binned with the next, and an unlit one leaves no charge behind.
    } else if (readout.coarse || (!fd.present && abandoned && transfers > 1)) {
      pixelsUnread.cannotTell();
    } else {
      heldFaults.submit(early, `a row had only ${clocks} H clocks`, measure);
    }
  };

  v.on('end', (pulse) => {
    if (!readout.row || !readout.isLine(pulse)) return;
    if (!pulse.dumped && pulse.hRested && pixelsUnread.applies) judge(readout.row);
  });
  bench.onEnd(() => {
    const { row } = readout;
    if (row && row.clocks >= row.clocksNeeded) judge(row);
  });
}

/** Table 14 does not say which edges tFD lies between, and working cameras exceed its maximum, so that is a note. */
export function checkFastDump(readout: Readout): void {
  const { bench, v, timing } = readout;
  const { fd } = bench.pins;
  const edge = fd.rises.or(fd.falls).when(() => readout.pictureIsNext);
  const isInside = (): boolean => v.pulse !== undefined && bench.now > v.pulse.startPs;
  const { rule } = table14(readout, 'tFD', {
    description: 'FD changing to V2 rising',
    evidence: 'sibling',
    from: edge.when(() => !isInside()),
    to: v.event('start'),
    max: undefined,
    remark: (time) => `FD changed inside a line transfer, so its lead was ${time}`,
  });
  const lineEnds = v.event('end', (pulse) => !pulse.cutOff && readout.pictureIsNext && readout.isLine(pulse));
  keepOrder(bench, rule, { first: lineEnds, second: fd.changes, complaint: 'FD changed inside a line transfer' });
  let changedInsidePs = NEVER;
  let lastEndPs = NEVER;

  edge.listen(() => {
    if (isInside()) changedInsidePs = bench.now;
  });
  v.on('end', (pulse) => {
    const leadPs = fd.roseAt >= lastEndPs ? pulse.startPs - fd.roseAt : 0;
    lastEndPs = bench.now;
    if (pulse.cutOff || !readout.pictureIsNext || readout.meantAsFrameTransfer(pulse)) return;
    if (pulse.dumped) bench.relyOn('fastDumpTiming');
    if (pulse.dumped && Number.isFinite(leadPs) && leadPs > timing.tFD.max + uncertaintyOf(bench)) {
      const limit = formatTime(timing.tFD.max);
      bench.note(`kai2020: FD rose more than ${limit} before V2. That may be the tFD of Table 14; see its Figure 33.`);
    }
    if (changedInsidePs <= pulse.startPs) return;
    // A capture can show an edge that came with V2's fall just before it.
    if (bench.now - changedInsidePs <= uncertaintyOf(bench)) rule.cannotTell();
    else rule.measure(pulse.startPs - changedInsidePs);
  });
}
