import { NEVER } from '../../check/pin.js';
import { formatTime } from '../../wave/time.js';
import type { Readout } from './readout.js';
import { table14 } from './rule-kit.js';
import { V_HIGH } from './timing.js';
import { isFrameTransfer, type VPulse } from './v-clocks.js';

// A pulse that is under way at V2's first known value may be a driver coming out of reset, so its end cancels the
// interval. If it never ends, it is overdue like any other.

export function checkLineTransfers(readout: Readout): void {
  const { bench, v, timing } = readout;
  const { v1 } = bench.pins;
  const isLine = (pulse: VPulse): boolean => !pulse.cutOff && !readout.meantAsFrameTransfer(pulse);
  const starts = v.event('start');
  const lineEnds = v.event('end', isLine);
  // Until it ends, only V1 tells a line transfer from a pedestal.
  const cannotBePedestal = (pulse: VPulse): boolean =>
    v1.fellAt >= pulse.startPs - timing.tVE.max && readout.v1FellAtStart(pulse);
  table14(readout, 'tVCCD', {
    description: 'V2 pulse of a line transfer',
    from: starts,
    to: lineEnds,
    cancel: v.event('high').or(v.event('end', (pulse) => !isLine(pulse))),
    maxWhen: () => !v.pulse || cannotBePedestal(v.pulse),
    remark: (time) => `The V2 pulse of a line transfer lasted ${time}`,
    overdue: (time) => `V2 rose for a line transfer, and was still up ${time} later`,
  });
  bench.interval({
    symbol: 'vGap',
    description: 'V2 low after a line transfer',
    source: 'tVCCD in Table 14, taken to hold for both halves of the cycle',
    evidence: 'assumed',
    from: lineEnds,
    to: starts,
    min: timing.tVCCD.min,
    remark: (time) => `V2 rose again ${time} after a line transfer`,
    advice: 'Part of the row stays behind',
  });
  lineEnds.listen(() => bench.relyOn('verticalGap'));
}

function checkFrameTransferTimes(readout: Readout): void {
  const { bench, v } = readout;
  const startedHigh = (pulse: VPulse): boolean => pulse.cutOff && pulse.highPs === pulse.startPs;
  const highFromStartEnds = v.event('highEnd', startedHigh);
  const pedestalFromStartEnds = v.event('high', (pulse) => pulse.cutOff);
  const resetEnds = v.event('end', (pulse) => pulse.cutOff && pulse.highEndPs === bench.now);
  const [goesHigh, leavesHigh, ends] = [v.event('high'), v.event('highEnd'), v.event('end')];
  const remark = (time: string): string => `V2 went high after ${time} at its middle level`;
  table14(readout, 't3P', {
    description: 'V2 at its middle level before the photodiode transfer',
    from: v.event('start'),
    to: goesHigh,
    cancel: pedestalFromStartEnds.or(ends),
    remark,
    overdue: (time) => `V2 was still at its middle level after ${time}, and had not gone high or low`,
  }).also({ from: leavesHigh, to: goesHigh, cancel: ends, maxWhen: () => !readout.ended, remark });
  table14(readout, 'tV3rd', {
    description: 'V2 at its high level',
    from: goesHigh,
    to: leavesHigh,
    cancel: highFromStartEnds,
    remark: (time) => `V2 was high, emptying the photodiodes, for ${time}`,
    overdue: (time) => `V2 was still high, emptying the photodiodes, after ${time}`,
  });
  table14(readout, 't3D', {
    description: 'V2 at its middle level after the photodiode transfer',
    from: leavesHigh,
    to: ends,
    cancel: resetEnds.or(goesHigh),
    remark: (time) => `V2 went low ${time} after the photodiode transfer`,
    overdue: (time) => `V2 had not gone low ${time} after the photodiode transfer`,
  });
}

export function checkFrameTransfers(readout: Readout): void {
  const { bench, geometry, v, litRowsEnd } = readout;
  const { v2 } = bench.pins;
  const needs = [v2];
  checkFrameTransferTimes(readout);
  const v2Level = bench.rule({
    symbol: 'v2Level',
    description: 'V2 is low (0), middle (1) or, in a frame transfer, high (2)',
    source: 'Table 13',
    needs,
    advice: 'If two logic signals make V2, bind them with --map v2=levels(MIDDLE,HIGH)',
  });
  const unread = { source: 'Architecture', needs, unit: 'line transfers' };
  const rowsUnread = bench.rule({
    ...unread,
    symbol: 'rowsUnread',
    description: 'Every photoactive row is read or dumped before the next frame transfer',
    min: litRowsEnd,
    remark: (count) => `A frame of ${geometry.rows} rows had ${count} before the next frame transfer on V2`,
    advice: 'The rows left in the VCCD add to the top of the new frame: read or dump them',
  });
  const darkRowsUnread = bench.rule({
    ...unread,
    symbol: 'darkRowsUnread',
    description: 'The last dark rows are read or dumped too',
    min: geometry.rows,
    remark: (count) => `Dark rows were left in the VCCD after ${count}`,
    warning: true,
  });

  v2.onChange(() => {
    if (v2.value > V_HIGH && Number.isFinite(v2.value)) v2Level.require(false, () => `V2 was ${v2.value}`);
  });
  v.on('high', (pulse) => {
    if (readout.early || pulse.highEndPs !== NEVER) return;
    rowsUnread.measure(readout.line);
    if (readout.line >= litRowsEnd) darkRowsUnread.measure(readout.line);
  });
  v.on('end', (pulse) => {
    if (!readout.meantAsFrameTransfer(pulse)) return;
    v2Level.require(
      isFrameTransfer(pulse),
      () => `V2 was up for ${formatTime(bench.now - pulse.startPs)}, as in a frame transfer, but never went high`,
    );
  });
}
