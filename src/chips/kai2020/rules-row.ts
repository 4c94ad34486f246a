import { NEVER } from '../../check/pin.js';
import { formatTime } from '../../wave/time.js';
import { isHigh, wasHighBefore } from './pins.js';
import type { Probation } from './probation.js';
import { meantAsFrameTransfer, type Readout, type Row } from './readout.js';
import { hClock, table14, uncertaintyOf } from './rule-kit.js';
import { TIMING } from './timing.js';
import { isLineTransfer, type VPulse } from './v-clocks.js';

const UNLIMITED = Number.POSITIVE_INFINITY;

export function checkHRest(readout: Readout, probation: Probation): void {
  const { bench, v, h } = readout;
  const { v2, h1, h2, fd } = bench.pins;
  const hRest = bench.rule({
    symbol: 'hRest',
    provedByAnyEdge: true,
    description: 'H1 is high and H2 low during a line transfer',
    source: 'Vertical to Horizontal Transfer',
    needs: [v2, hClock(bench)],
    advice: 'The row is lost unless H1 stops high and H2 low',
  });
  const describeLevels = (): string => {
    const first = h1.present ? wasHighBefore(h1, bench.now) : !wasHighBefore(h2, bench.now);
    const second = h2.present ? wasHighBefore(h2, bench.now) : !first;
    if (first === second) return `H1 and H2 were both ${first ? 'high' : 'low'} during a line transfer`;
    return 'H1 was low and H2 high during a line transfer, as if the two were swapped';
  };

  v.on('end', (pulse) => {
    if (!hRest.applies || pulse.cutOff || pulse.dumped || !readout.pictureIsNext) return;
    if (!isLineTransfer(pulse) || meantAsFrameTransfer(pulse, bench)) return;
    if (pulse.hRested) return hRest.require(true, describeLevels);
    const latePs = h.restSincePs - pulse.startPs - TIMING.tVR.nominal;
    const moved = h.atRest || Math.max(h1.changedAt, h2.changedAt) > pulse.startPs + TIMING.tVR.nominal;
    const ranThrough = h.shiftedAtPs > pulse.startPs && bench.now - h.shiftedAtPs <= TIMING.tH.max;
    if (h.atRest && latePs < uncertaintyOf(bench)) return hRest.tooCoarse();
    if (ranThrough && !fd.present) return hRest.cannotTell();
    const complaint = moved ? 'H1 and H2 were clocked during a line transfer' : describeLevels();
    probation.submit(readout.early, complaint, () => hRest.require(false, () => complaint + probation.when));
  });
}

/** The waits before the first H edge of a row. Returns what to call when H leaves rest. */
export function checkRowStart(readout: Readout): () => void {
  const { bench, v } = readout;
  const { v2, sub, fd } = bench.pins;
  const clock = hClock(bench);
  const tHD = table14(bench, 'tHD', {
    description: 'V2 falling to the first H edge',
    needs: [v2, clock],
    provedByAnyEdge: true,
    remark: (time) => `H1 started ${time} after V2 fell`,
  });
  const tSD = table14(bench, 'tSD', {
    description: 'SUB falling to the first H edge of the row',
    evidence: 'assumed',
    needs: [sub, clock, v2],
    provedByAnyEdge: true,
    remark: (time) => `H1 started ${time} after the shutter pulse`,
  });
  let waitingAfter: VPulse | undefined;

  v.on('start', () => {
    waitingAfter = undefined;
  });
  v.on('end', (pulse) => {
    if (!isLineTransfer(pulse) || meantAsFrameTransfer(pulse, bench) || !pulse.hRested) return;
    if (!pulse.dumped || readout.reading?.clocks === 0) waitingAfter = pulse;
  });
  return () => {
    if (!waitingAfter) return;
    const { endPs } = waitingAfter;
    waitingAfter = undefined;
    const row = readout.reading;
    const delayPs = bench.now - endPs;
    const shuttered = isHigh(sub) || sub.fellAt > endPs;
    if (shuttered && !isHigh(sub)) {
      bench.relyOn('shutterPlace');
      tSD.measure(bench.now - sub.fellAt, TIMING.tSD.min, row ? TIMING.tSD.max : UNLIMITED);
    }
    if (!row || shuttered) return tHD.measure(delayPs, TIMING.tHD.min, UNLIMITED);
    const mayHideShutter = !sub.present && delayPs <= TIMING.tHD.max + TIMING.tS.max + TIMING.tSD.max;
    const mayBeDumped = !fd.present && row.transfers > 1;
    if (delayPs > TIMING.tHD.max && (mayHideShutter || mayBeDumped)) tHD.cannotTell();
    else tHD.measure(delayPs);
  };
}

export function checkRowLength(readout: Readout, probation: Probation): void {
  const { bench, geometry, v } = readout;
  const { v2, fd } = bench.pins;
  const pixelsUnread = bench.rule({
    symbol: 'pixelsUnread',
    description: 'A row is clocked out before the next one enters the HCCD',
    source: 'Single Output Operation, Dual Output Operation',
    needs: [v2, hClock(bench)],
    unit: 'H clocks',
    remark: (count) => `A row had ${count} before the next one came${probation.when}`,
    advice:
      `The pixels left over add to the next row. A row takes ${geometry.singleClocks} clocks, ` +
      `or ${geometry.dualClocks} if H1BR copies H1 for dual output`,
  });
  const judge = ({ clocks, clocksNeeded, early, lit, abandoned, transfers }: Row): void => {
    const measure = (): void => pixelsUnread.measure(clocks, clocksNeeded);
    if (clocks >= clocksNeeded) {
      measure();
      if (readout.coarse || readout.direction !== undefined || clocks >= geometry.singleClocks) return;
      bench.note(`kai2020: H1BR and H2BR are absent, so rows of ${clocks} H clocks were taken as dual output.`);
    } else if (abandoned ? !lit : clocks === 0) {
      // Binning, or nothing that could show in the next row.
    } else if (readout.coarse || (!fd.present && abandoned && transfers > 1)) {
      pixelsUnread.cannotTell();
    } else {
      probation.submit(early, `a row had only ${clocks} H clocks`, measure);
    }
  };

  v.on('end', (pulse) => {
    if (!readout.row || !isLineTransfer(pulse) || meantAsFrameTransfer(pulse, bench)) return;
    if (!pulse.dumped && pulse.hRested && pixelsUnread.applies) judge(readout.row);
  });
  bench.onEnd(() => {
    const { row } = readout;
    if (row && row.clocks >= row.clocksNeeded) judge(row);
  });
}

export function checkFastDump(readout: Readout, probation: Probation): void {
  const { bench, v } = readout;
  const { v2, fd } = bench.pins;
  let inside = false;
  const tFD = table14(bench, 'tFD', {
    description: 'FD changing to V2 rising',
    evidence: 'sibling',
    needs: [fd, v2],
    remark: (time) =>
      inside
        ? `FD changed inside a line transfer, so its lead was ${time}`
        : `FD rose ${time} before V2${probation.when}`,
  });
  let lastEndPs = NEVER;
  let leadPs = UNLIMITED;
  let changedInsidePs = NEVER;

  v.on('start', () => {
    leadPs = isHigh(fd) && fd.roseAt >= lastEndPs ? bench.now - fd.roseAt : UNLIMITED;
    changedInsidePs = NEVER;
  });
  fd.onChange(() => {
    if (v.pulse && bench.now > v.pulse.startPs && fd.changedAt === Math.max(fd.roseAt, fd.fellAt)) {
      changedInsidePs = bench.now;
    }
  });
  v.on('end', (pulse) => {
    lastEndPs = bench.now;
    if (pulse.cutOff || !readout.pictureIsNext || meantAsFrameTransfer(pulse, bench)) return;
    inside = changedInsidePs !== NEVER;
    if (inside) {
      // A capture can show an edge that came with V2's fall just before it.
      if (bench.now - changedInsidePs <= uncertaintyOf(bench)) tFD.cannotTell();
      else tFD.measure(pulse.startPs - changedInsidePs);
      inside = false;
    } else if (leadPs !== UNLIMITED) {
      bench.relyOn('fastDumpTiming');
      const lead = leadPs;
      const held = readout.early && lead > TIMING.tFD.max + uncertaintyOf(bench);
      probation.submit(held, `FD rose ${formatTime(lead)} before V2`, () => tFD.measure(lead, -UNLIMITED));
    }
  });
}
