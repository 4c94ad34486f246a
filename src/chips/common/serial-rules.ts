import { keepOrder } from '../../check/corners/keep-order.js';
import { ModelEvent } from '../../check/events.js';
import type { Assumption, Bench, Parameter } from '../../check/model.js';
import { labelOf, NEVER } from '../../check/pin.js';
import type { Evidence } from '../../check/result.js';
import type { Rule } from '../../check/rule.js';
import { sibling } from './assumptions.js';
import type { SerialFrames } from './serial-frames.js';

/** A row of the serial timing table: its symbol and its minimum in picoseconds. */
type Row = readonly [symbol: string, minPs: number];

interface SerialTiming {
  readonly source: string;
  readonly evidence?: Evidence;
  readonly period?: Row;
  readonly selectSetup?: Row;
  readonly selectHold?: Row;
  readonly dataSetup: Row;
  readonly dataHold: Row;
  /** The clock edge that the table prints for the data hold. With 'falling', the chip has the two exports below. */
  readonly holdFrom: 'rising' | 'falling';
}

export const HOLD_FROM_RISING: Parameter = {
  default: 1,
  min: 0,
  max: 1,
  rulesOnly: true,
  description: '1 times the serial data hold from SCK rising; 0 from SCK falling, as the table prints it',
};

export const holdEdge: Assumption = sibling(
  'tDH runs from SCK rising, which takes the bit (AD9995, AD9949, AD9979); the table prints the falling edge',
);

/** The setup, hold and period rules of a three-wire port. */
export function addSerialTimingRules(bench: Bench, frames: SerialFrames, timing: SerialTiming): void {
  addClockRules(bench, frames, timing);
  addDataRules(bench, frames, timing);
}

function addClockRules(bench: Bench, frames: SerialFrames, timing: SerialTiming): void {
  const { source, evidence, period, selectSetup, selectHold } = timing;
  const { select, clock } = frames.pins;
  const [SELECT, CLOCK] = [select, clock].map(labelOf);
  const row = ([symbol, min]: Row) => ({ symbol, min, source, evidence, stateless: true });
  if (period) {
    bench.interval({
      ...row(period),
      from: clock.rises,
      to: clock.rises,
      while: select.is(0),
      description: `${CLOCK} period`,
      remark: (time) => `${CLOCK} rose again after ${time}`,
    });
  }
  if (selectSetup) {
    bench.interval({
      ...row(selectSetup),
      from: select.falls,
      to: clock.rises,
      while: select.is(0),
      edgesMaySwap: true,
      description: `${SELECT} falling to first ${CLOCK} rising`,
      remark: (time) => `${CLOCK} rose ${time} after ${SELECT} fell`,
    });
  }
  if (selectHold) {
    // At boot, the clock and select may go to their idle levels together.
    const isInFrame = (): boolean => select.fellAt !== NEVER && (select.value === 0 || select.sampled === 0);
    const { rule } = bench.interval({
      ...row(selectHold),
      from: clock.rises.when(() => isInFrame() || (frames.active && frames.bitCount > 1)),
      to: select.rises,
      edgesMaySwap: true,
      description: `Last ${CLOCK} rising to ${SELECT} rising`,
      remark: (time) => `${SELECT} rose ${time} after ${CLOCK} did`,
    });
    const frameEnds = select.rises.when(() => select.fellAt !== NEVER);
    const complaint = `${CLOCK} rose once more before ${SELECT} did`;
    keepOrder(bench, rule, { first: frameEnds, second: clock.rises, complaint });
  }
}

function addDataRules(bench: Bench, frames: SerialFrames, timing: SerialTiming): void {
  const { source, evidence, dataSetup, dataHold, holdFrom } = timing;
  const { select, clock, data } = frames.pins;
  const [CLOCK, DATA] = [clock, data].map(labelOf);
  const fromFalling = holdFrom === 'falling' && !bench.parameters.HOLD_FROM_RISING;
  const reinterpreted = holdFrom === 'falling' && !fromFalling;
  // Data that changes as the clock rises breaks one limit or the other, if both are longer than the doubt.
  const mayBeLegal = (bench.capture?.uncertaintyPs ?? 0) > Math.min(dataSetup[1], dataHold[1]);
  const shared = { source, evidence, needs: [select], stateless: true };

  const taken = new ModelEvent(`${CLOCK} takes a bit`, [clock]);
  frames.listen({
    onBit: (_bit, index) => {
      if (!frames.listening || (frames.fromBoot && index === 0)) return;
      if (reinterpreted) bench.relyOn('holdEdge');
      taken.fire();
    },
  });
  bench.interval({
    ...shared,
    symbol: dataSetup[0],
    min: dataSetup[1],
    from: data.changes,
    to: taken,
    edgesMaySwap: mayBeLegal,
    description: `${DATA} valid to ${CLOCK} rising`,
    remark: (time) => `${DATA} changed ${time} before ${CLOCK} rose`,
  });

  const measure: HoldJudge = fromFalling ? holdPastFalling(bench, frames) : (heldPs, rule) => rule.measure(heldPs);
  const judge: HoldJudge = (heldPs, rule) => {
    if (bench.capture?.unordered(heldPs, 0) && (mayBeLegal || heldPs === 0)) rule.tooCoarse();
    else measure(heldPs, rule);
  };
  bench.interval({
    ...shared,
    symbol: dataHold[0],
    min: dataHold[1],
    from: taken,
    to: data.changes,
    judge: fromFalling || bench.capture ? judge : undefined,
    evidence: reinterpreted ? holdEdge.evidence : evidence,
    description: `${DATA} hold after ${CLOCK} ${fromFalling ? 'falling' : 'rising'}`,
    remark: (time) => `${DATA} changed ${time} after ${CLOCK} ${fromFalling ? 'fell' : 'rose'}`,
    advice: fromFalling ? 'To time it from the rising edge, set the parameter HOLD_FROM_RISING to 1' : undefined,
  });
}

/** Takes the time from the rising edge that took a bit to the next change of the data. */
type HoldJudge = (heldPs: number, rule: Rule) => void;

/** The hold as the table prints it. A change while the clock is high has a negative one, known when the clock falls. */
function holdPastFalling(bench: Bench, frames: SerialFrames): HoldJudge {
  const { clock } = frames.pins;
  let early: { heldPs: number; rule: Rule } | undefined;
  const settle = (highPs: number): void => {
    early?.rule.measure(early.heldPs - highPs);
    early = undefined;
  };
  // With the clock idling high, the last bit has no falling edge.
  frames.listen({ onClockFall: () => settle(bench.now - clock.roseAt), onEnd: () => settle(0) });
  return (heldPs, rule) => {
    // Once the chip has the line, or the frame is over, only the edge that took the bit still matters.
    if (!frames.active || !frames.listening || frames.bitCount === 0) rule.measure(heldPs);
    else if (clock.value === 1) early = { heldPs, rule };
    else rule.measure(heldPs - (clock.fellAt - clock.roseAt));
  };
}
