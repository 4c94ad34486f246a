import { PinEvent } from '../../../check/events.js';
import type { Span } from '../../../check/interval.js';
import { labelOf, NEVER, type Pin } from '../../../check/pin.js';
import type { Rule } from '../../../check/rule.js';
import { isKnown } from '../../../wave/stream.js';
import { NS } from '../../../wave/time.js';
import { type Ad9920aBench, relying } from '../pins.js';
import { isHalted } from '../raster.js';
import type { RegisterBank } from '../register-bank.js';
import type { ClockRules } from './clock.js';
import { serialPins } from './serial.js';

const SETUP_PS = 3 * NS;

/** HD and VD as inputs. */
export interface Syncs {
  /** The edges that start a line and a field. */
  readonly line: PinEvent;
  readonly field: PinEvent;
  /** Whether the chip is a slave, with its timing core running. */
  followed(): boolean;
}

export function syncsOf({ pins }: Ad9920aBench, bank: RegisterBank): Syncs {
  // The chip lets go of the pins only a tick after it has been told to.
  const isSlave = (): boolean => !bank.latest.MASTER && !bank.settings.MASTER;
  const activeEdge = (pin: Pin): PinEvent => {
    const isActive = (): boolean => pin.value === bank.latest.VDHDPOL && pin.sampled === (pin.value ^ 1);
    return new PinEvent(`${labelOf(pin)} pulses`, [pin], pin.changes.when(() => isSlave() && isActive()).listen);
  };
  return { line: activeEdge(pins.hd), field: activeEdge(pins.vd), followed: () => isSlave() && !isHalted(bank.latest) };
}

export function addSlaveRules(bench: Ad9920aBench, bank: RegisterBank, clock: ClockRules, syncs: Syncs): void {
  addSetupRules(bench, bank, clock, syncs);
  addOrderRule(bench, clock, syncs);
  const { hd, vd } = bench.pins;
  const inputsEnabled = bench.rule({
    symbol: 'VDHD_IE',
    description: 'The VD and HD inputs are enabled in slave mode',
    source: 'AD9990 register 0x0E',
    evidence: 'sibling',
    warning: true,
    needs: [vd, ...serialPins(bench)],
  });
  syncs.field.when(syncs.followed).listen(() => {
    inputsEnabled.require(bank.latest.VDHD_IE === 1, () =>
      relying(bench, 'registerMap', 'VD fell while VDHD_IE was 0'),
    );
  });
  const levels = bench.rule({
    symbol: 'syncLevel',
    description: 'HD and VD stay driven in slave mode',
    source: 'logic levels',
    advice: 'The model takes it as unchanged, which is harmless only when handing over to master mode',
    warning: true,
    needs: [hd, vd],
  });
  let started = false;
  syncs.line.listen(() => {
    started = true;
  });
  for (const pin of [hd, vd]) {
    pin.changes
      .when(() => started && syncs.followed())
      .listen(() => levels.require(isKnown(pin.value), () => `${pin.name} became undriven or unknown`));
  }
}

function addSetupRules(bench: Ad9920aBench, bank: RegisterBank, clock: ClockRules, syncs: Syncs): void {
  const { cli } = bench.pins;
  // A clock that has stopped is no setup fault: `cliRuns` reports it.
  const max = (): number => (clock.presentPeriodPs || Number.POSITIVE_INFINITY) - 2 * NS;
  const judge =
    bench.capture &&
    ((timePs: number, rule: Rule): void =>
      rule.measureWithin((bench.capture?.uncertaintyPs ?? 0) + clock.errorPs, timePs, SETUP_PS, max()));
  const toClock = (edge: PinEvent, oscillator: number, assumption?: 'crystalClock' | 'vdSetup'): Span => ({
    from: edge.when(() => {
      if (bank.latest.OSC_RST !== oscillator || Number.isNaN(clock.presentPeriodPs)) return false;
      if (assumption) bench.relyOn(assumption);
      return true;
    }),
    to: oscillator ? cli.falls : cli.rises,
    overdue: (time) => `${labelOf(edge.pins[0] as Pin)} fell, and no clock edge took it in ${time}`,
    remark: (time) => `${labelOf(edge.pins[0] as Pin)} fell ${time} before ${oscillator ? 'CLO' : 'CLI'} rising`,
  });
  const row = { source: 'Table 4', min: SETUP_PS, max, judge };
  bench.interval({
    symbol: 'tHDCLI',
    description: 'HD falling to CLI rising, 3 ns to tCONV - 2 ns',
    ...row,
    ...toClock(syncs.line, 0),
  });
  bench.interval({
    symbol: 'tHDCLO',
    description: 'HD falling to CLO rising (CLI falling), 3 ns to tCONV - 2 ns',
    evidence: 'assumed',
    ...row,
    ...toClock(syncs.line, 1, 'crystalClock'),
  });
  bench
    .interval({
      symbol: 'tVDCLI',
      description: 'VD falling to the clock edge that takes HD',
      source: 'AD9891 page 35',
      evidence: 'sibling',
      min: SETUP_PS,
      ...toClock(syncs.field, 0, 'vdSetup'),
    })
    .also(toClock(syncs.field, 1, 'vdSetup'));
}

function addOrderRule(bench: Ad9920aBench, clock: ClockRules, { line, field }: Syncs): void {
  const { cli, hd, vd } = bench.pins;
  // An HD that is still low, and has not yet reset the counter, was meant for this VD.
  const hdCameFirst = (): boolean =>
    hd.value === vd.value && bench.now - hd.changedAt < bench.parameters.SLAVE_RESET_EDGES * clock.periodPs;
  const { rule } = bench.interval({
    symbol: 'tVDHD',
    description: 'VD falling to HD falling; HD may lead within one CLI cycle',
    source: 'Table 4',
    from: field.when(() => !hdCameFirst()),
    to: line,
    min: 0,
    // Delays that put HD first do harm only if they move it past a CLI edge, which the setup rules report.
    judge: (timePs, rule) => rule.measure(Math.max(timePs, 0)),
    remark: (time) => `HD fell before VD, so the field starts a line late: VD to HD was ${time}`,
    needs: [cli],
  });
  field.when(hdCameFirst).listen(() => {
    if (hd.changedAt !== NEVER) rule.measure(cli.roseAt > hd.changedAt ? hd.changedAt - bench.now : 0);
  });
}
