import type { Bench, Parameter } from '../../check/model.js';
import { NEVER } from '../../check/pin.js';
import type { Rule } from '../../check/rule.js';
import type { SerialFrames } from './serial-frames.js';

/** A row of the serial timing table: its symbol and its minimum in picoseconds. */
type Row = readonly [symbol: string, minPs: number];

interface SerialTiming {
  readonly source: string;
  readonly period?: Row;
  readonly selectSetup?: Row;
  readonly selectHold?: Row;
  readonly dataSetup: Row;
  readonly dataHold: Row;
  /** The clock edge that the table measures the data hold from. */
  readonly holdFrom: 'rising' | 'falling';
}

/** For chips whose table times the hold from the falling edge, although data is taken on the rising one. */
export const HOLD_FROM_RISING: Parameter = {
  default: 0,
  min: 0,
  max: 1,
  rulesOnly: true,
  description: '1 times the serial data hold from SCK rising, not from SCK falling as the table prints it',
};

/** The setup, hold and period rules of a three-wire port. */
export function addSerialTimingRules(bench: Bench, frames: SerialFrames, timing: SerialTiming): void {
  addClockRules(bench, frames, timing);
  addDataRules(bench, frames, timing);
}

function addClockRules(bench: Bench, frames: SerialFrames, { source, ...rows }: SerialTiming): void {
  const { select, clock } = frames.pins;
  const [SELECT, CLOCK] = [select.name.toUpperCase(), clock.name.toUpperCase()];
  const shared = { source, needs: [select, clock], stateless: true };
  const rule = (row: Row | undefined, description: string, remark: (time: string) => string): Rule | undefined => {
    const periodic = row === rows.period;
    return (
      row &&
      bench.rule({ symbol: row[0], min: row[1], description, remark, ...shared, periodic, edgesMaySwap: !periodic })
    );
  };
  const period = rule(rows.period, `${CLOCK} period`, (time) => `${CLOCK} rose again after ${time}`);
  const setup = rule(
    rows.selectSetup,
    `${SELECT} falling to first ${CLOCK} rising`,
    (time) => `${CLOCK} rose ${time} after ${SELECT} fell`,
  );
  const hold = rule(
    rows.selectHold,
    `Last ${CLOCK} rising to ${SELECT} rising`,
    (time) => `${SELECT} rose ${time} after ${CLOCK} did`,
  );

  let lastRisePs = NEVER;
  select.onFall(() => {
    lastRisePs = NEVER;
  });
  clock.onRise(() => {
    if (select.value !== 0) return;
    if (lastRisePs === NEVER) setup?.measure(bench.now - select.fellAt);
    else period?.measure(bench.now - lastRisePs);
    lastRisePs = bench.now;
  });
  select.onRise(() => {
    if (lastRisePs !== NEVER) hold?.measure(bench.now - clock.roseAt);
  });
}

function addDataRules(
  bench: Bench,
  frames: SerialFrames,
  { source, dataSetup, dataHold, holdFrom }: SerialTiming,
): void {
  const { select, clock, data } = frames.pins;
  const [CLOCK, DATA] = [clock.name.toUpperCase(), data.name.toUpperCase()];
  const needs = [select, clock, data];
  const fromFalling = holdFrom === 'falling' && !bench.parameters.HOLD_FROM_RISING;
  // Data that changes as the clock rises breaks one limit or the other, if both are longer than the doubt.
  const mayBeLegal = (bench.capture?.uncertaintyPs ?? 0) > Math.min(dataSetup[1], dataHold[1]);
  const setup = bench.rule({
    symbol: dataSetup[0],
    stateless: true,
    edgesMaySwap: mayBeLegal,
    min: dataSetup[1],
    description: `${DATA} valid to ${CLOCK} rising`,
    remark: (time) => `${DATA} changed ${time} before ${CLOCK} rose`,
    source,
    needs,
  });
  const hold = bench.rule({
    symbol: dataHold[0],
    stateless: true,
    min: dataHold[1],
    description: `${DATA} hold after ${CLOCK} ${fromFalling ? 'falling' : 'rising'}`,
    remark: (time) => `${DATA} changed ${time} after ${CLOCK} ${fromFalling ? 'fell' : 'rose'}`,
    advice: fromFalling ? 'To time it from the rising edge, set the parameter HOLD_FROM_RISING to 1' : undefined,
    source,
    needs,
  });

  let takenPs = NEVER;
  let changedWhileHighPs = NEVER;
  frames.listen({
    onBit: () => {
      changedWhileHighPs = NEVER;
      takenPs = frames.listening ? bench.now : NEVER;
      if (frames.listening) setup.measure(bench.now - data.changedAt);
    },
    onClockFall: () => {
      // A change that came before the edge has a negative hold time.
      if (changedWhileHighPs !== NEVER) hold.measure(changedWhileHighPs - bench.now);
      changedWhileHighPs = NEVER;
    },
    onEnd: () => {
      // With the clock idling high, the last bit has no falling edge.
      if (changedWhileHighPs !== NEVER) hold.measure(changedWhileHighPs - clock.roseAt);
      changedWhileHighPs = NEVER;
    },
  });
  data.onChange(() => {
    if (takenPs === NEVER) return;
    const sinceTakenPs = bench.now - takenPs;
    takenPs = NEVER;
    if (bench.capture?.unordered(sinceTakenPs, 0) && (mayBeLegal || sinceTakenPs === 0)) return hold.tooCoarse();
    // Once the chip has the line, or the frame is over, only the edge that took the bit still matters.
    if (!fromFalling || !frames.active || !frames.listening) hold.measure(sinceTakenPs);
    else if (clock.value === 1) changedWhileHighPs = bench.now;
    else hold.measure(bench.now - clock.fellAt);
  });
}
