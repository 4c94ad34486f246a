import { NEVER } from '../../check/pin.js';
import { formatTime } from '../../wave/time.js';
import { isHigh } from './pins.js';
import { meantAsFrameTransfer, type Readout } from './readout.js';
import { table14 } from './rule-kit.js';
import { DARK_ROWS_LAST, TIMING, V_HIGH } from './timing.js';
import { isFrameTransfer, isLineTransfer } from './v-clocks.js';

const ANY = Number.NEGATIVE_INFINITY;

export function checkLineTransfers({ bench, v }: Readout): void {
  const { v2 } = bench.pins;
  const tVCCD = table14(bench, 'tVCCD', {
    description: 'V2 pulse of a line transfer',
    needs: [v2],
    remark: (time) => `The V2 pulse of a line transfer lasted ${time}`,
  });
  const vGap = bench.rule({
    symbol: 'vGap',
    description: 'V2 low after a line transfer',
    source: 'tVCCD in Table 14, taken to hold for both halves of the cycle',
    evidence: 'assumed',
    needs: [v2],
    min: TIMING.tVCCD.min,
    remark: (time) => `V2 rose again ${time} after a line transfer`,
    advice: 'Part of the row stays behind',
  });
  let lineEndPs = NEVER;
  v.on('start', () => vGap.measure(bench.now - lineEndPs));
  v.on('end', (pulse) => {
    const isLine = !pulse.cutOff && !meantAsFrameTransfer(pulse, bench);
    lineEndPs = isLine ? bench.now : NEVER;
    if (isLine) tVCCD.measure(bench.now - pulse.startPs);
  });
}

export function checkFrameTransfers(readout: Readout): void {
  const { bench, geometry, v } = readout;
  const { v2 } = bench.pins;
  const needs = [v2];
  const t3P = table14(bench, 't3P', {
    description: 'V2 at its middle level before the photodiode transfer',
    needs,
    remark: (time) => `V2 went high after ${time} at its middle level`,
  });
  const tV3rd = table14(bench, 'tV3rd', {
    description: 'V2 at its high level',
    needs,
    remark: (time) => `V2 was high, emptying the photodiodes, for ${time}`,
  });
  const t3D = table14(bench, 't3D', {
    description: 'V2 at its middle level after the photodiode transfer',
    needs,
    remark: (time) => `V2 went low ${time} after the photodiode transfer`,
  });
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
    min: geometry.rows - DARK_ROWS_LAST,
    remark: (count) => `A frame of ${geometry.rows} rows had ${count} before the next frame transfer`,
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
    const again = pulse.highEndPs !== NEVER;
    if (!pulse.cutOff) t3P.measure(bench.now - (again ? pulse.highEndPs : pulse.startPs));
    if (readout.early || again) return;
    rowsUnread.measure(readout.line);
    if (readout.line >= geometry.rows - DARK_ROWS_LAST) darkRowsUnread.measure(readout.line);
  });
  v.on('highEnd', (pulse) => {
    if (!pulse.cutOff || pulse.highPs > pulse.startPs) tV3rd.measure(bench.now - pulse.highPs);
  });
  v.on('end', (pulse) => {
    // V2 high at the start and then straight to low is a driver coming out of reset.
    if (!pulse.cutOff || pulse.highEndPs < bench.now) t3D.measure(bench.now - pulse.highEndPs);
    if (!meantAsFrameTransfer(pulse, bench)) return;
    v2Level.require(
      isFrameTransfer(pulse),
      () => `V2 was up for ${formatTime(bench.now - pulse.startPs)}, as in a frame transfer, but never went high`,
    );
  });
}

/** V1 goes low while V2 is up: through all of a line transfer, and through the high level of a frame transfer. */
export function checkVerticalPairing({ bench, v }: Readout): void {
  const { v1, v2 } = bench.pins;
  let edges = '';
  const tVE = table14(bench, 'tVE', {
    description: 'An edge of V1 to the opposite edge of V2',
    needs: [v1, v2],
    remark: (time) => `${edges} were ${time} apart`,
  });
  const vPair = bench.rule({
    symbol: 'vPair',
    description: 'V1 rests at its middle level, and goes low once for each pulse of V2',
    source: 'Vertical to Horizontal Transfer',
    evidence: 'sibling',
    needs: [v1, v2],
    advice: 'Rows move only when V1 is low while V2 is up: check the polarity of V1, and that the two are not swapped',
  });
  const align = (what: string, onePs: number, otherPs: number): void => {
    edges = what;
    tVE.measure(Math.abs(onePs - otherPs), ANY);
  };

  let v2UpPs = NEVER;
  let v1Falls = 0;
  /** The V2 edge that V1 has yet to answer by rising. */
  let unanswered: { edges: string; timePs: number } | undefined;
  const alignEnd = (what: string): void => {
    if (isHigh(v1)) align(what, v1.roseAt, bench.now);
    else unanswered = { edges: what, timePs: bench.now };
  };

  v.on('start', () => {
    v1Falls = 0;
  });
  v.on('highEnd', (pulse) => {
    if (pulse.cutOff) return;
    const paired = !isHigh(v1) || v1.roseAt > pulse.highPs;
    vPair.require(paired, () => 'V1 did not go low while V2 was high');
    if (!paired) return;
    align('V1 falling and V2 going high', v1.fellAt, pulse.highPs);
    alignEnd('V1 rising and V2 leaving high');
  });
  v.on('end', (pulse) => {
    v2UpPs = bench.now;
    if (pulse.cutOff || meantAsFrameTransfer(pulse, bench)) return;
    const moved = isLineTransfer(pulse);
    vPair.require(moved, () => 'V2 pulsed while V1 stayed at its middle level');
    if (!moved) return;
    const v1Pulsed = v1.fellAt !== NEVER && unanswered === undefined;
    vPair.require(v1Pulsed, () => 'V1 was low from before the pulse of V2');
    if (!v1Pulsed) return;
    align('V1 falling and V2 rising', v1.fellAt, pulse.startPs);
    alignEnd('V1 rising and V2 falling');
  });
  v1.onFall(() => {
    if (v.pulse) vPair.require(++v1Falls === 1, () => 'V1 fell twice in one pulse of V2');
  });
  v1.onRise(() => {
    if (unanswered) align(unanswered.edges, bench.now, unanswered.timePs);
    unanswered = undefined;
    // V1 may be low for long while a driver comes out of reset.
    if (v.pulse || v1.fellAt < v2UpPs || bench.now - v1.fellAt > TIMING.tVCCD.max) return;
    vPair.require(false, () => 'V1 pulsed while V2 stayed low');
  });
}
