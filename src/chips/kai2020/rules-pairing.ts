import { NEVER } from '../../check/pin.js';
import { isHigh } from './pins.js';
import type { Readout } from './readout.js';
import { table14 } from './rule-kit.js';
import { isFrameTransfer, isLineTransfer, type VPulse } from './v-clocks.js';

/** V1 was low at some time while V2 was high. */
function crossedWhileHigh({ bench }: Readout, pulse: VPulse): boolean {
  return !isHigh(bench.pins.v1) || bench.pins.v1.roseAt > pulse.highPs;
}

/** tVE. V1's fall belongs to V2's rise in a line transfer, and to its going high in a frame transfer. */
export function checkVerticalAlignment(readout: Readout): void {
  const { bench, v } = readout;
  const { v1 } = bench.pins;
  const apart = (edges: string) => (time: string) => `${edges} were ${time} apart`;
  const whole = (pulse: VPulse): boolean => !pulse.cutOff;
  const fellForHigh = (): boolean => v.pulse !== undefined && !readout.v1FellAtStart(v.pulse);
  const [ends, goesHigh] = [v.event('end'), v.event('high')];
  let pulsed = false;
  let cause = '';

  const tVE = table14(readout, 'tVE', {
    description: 'An edge of V1 to the opposite edge of V2',
    min: undefined,
    from: v1.falls.when(() => !fellForHigh()),
    to: v.event('start', whole),
    eitherOrder: true,
    cancel: v1.rises.or(goesHigh).or(ends),
    // V2 rises alone for a pedestal, and V1 may be low for long while its driver is in reset.
    maxWhen: () => !readout.ended || (pulsed && !v.pulse),
    remark: (time) => `${cause || 'V1 falling and V2 rising'} were ${time} apart`,
    overdue: (time) => `V1 fell, and ${time} later V2 had not risen`,
  });
  tVE.also({
    from: v1.falls.when(() => fellForHigh() && v.pulse?.cutOff === false && v.pulse.highEndPs === NEVER),
    to: v.event('high', whole),
    eitherOrder: true,
    cancel: v.event('highEnd').or(ends),
    remark: (time) => `${cause || 'V1 falling and V2 going high'} were ${time} apart`,
    overdue: (time) =>
      isHigh(v1)
        ? `V2 went high, and ${time} later V1 had not fallen`
        : `V1 fell, and ${time} later V2 had not gone high`,
  });
  // V1 fell for the wrong one of the two, which shows only once the kind of pulse does.
  const misplaced = (edges: string, ps: number): void => {
    cause = edges;
    tVE.rule.measure(ps);
    cause = '';
  };
  v.on('high', (pulse) => {
    if (whole(pulse) && !isHigh(v1) && v1.fellAt < bench.now && !fellForHigh()) {
      misplaced('V1 falling and V2 going high', bench.now - v1.fellAt);
    }
  });
  v.on('end', (pulse) => {
    pulsed = true;
    if (whole(pulse) && readout.isLine(pulse) && !readout.v1FellAtStart(pulse)) {
      misplaced('V1 falling and V2 rising', v1.fellAt - pulse.startPs);
    }
  });

  /** V2 has come down, and the listeners have yet to hear V1 rise. */
  let owed = false;
  const lowers = v
    .event('highEnd', (pulse) => whole(pulse) && crossedWhileHigh(readout, pulse))
    .or(v.event('end', (pulse) => whole(pulse) && readout.isLine(pulse)));
  lowers.listen(() => {
    owed = !isHigh(v1) || v1.roseAt === bench.now;
  });
  const noHighLevel = v.event('end', (pulse) => readout.meantAsFrameTransfer(pulse) && !isFrameTransfer(pulse));
  tVE.also({
    from: v1.rises.when(() => owed || v.pulse?.cutOff === false),
    to: lowers,
    eitherOrder: true,
    cancel: v.event('start').or(noHighLevel),
    remark: apart('V1 rising and V2 falling'),
    overdue: (time) =>
      owed ? `V2 fell, and ${time} later V1 had not risen` : `V1 rose, and ${time} later V2 had not fallen`,
  });
  v1.onRise(() => {
    owed = false;
  });
}

/** V1 goes low while V2 is up: through all of a line transfer, and through the high level of a frame transfer. */
export function checkVerticalPairing(readout: Readout): void {
  const { bench, v, timing } = readout;
  const { v1, v2 } = bench.pins;
  const vPair = bench.rule({
    symbol: 'vPair',
    description: 'V1 rests at its middle level, and goes low once for each pulse of V2',
    source: 'Vertical to Horizontal Transfer',
    evidence: 'sibling',
    needs: [v1, v2],
    advice: 'Rows move only when V1 is low while V2 is up: check the polarity of V1, and that the two are not swapped',
  });
  let v2UpPs = NEVER;
  let v1Falls = 0;

  v.on('start', () => {
    v1Falls = 0;
  });
  v.on('highEnd', (pulse) => {
    if (!pulse.cutOff) vPair.require(crossedWhileHigh(readout, pulse), () => 'V1 did not go low while V2 was high');
  });
  v.on('end', (pulse) => {
    const lastEndPs = v2UpPs;
    v2UpPs = bench.now;
    if (pulse.cutOff || readout.meantAsFrameTransfer(pulse)) return;
    vPair.require(isLineTransfer(pulse), () => 'V2 pulsed while V1 stayed at its middle level');
    // A capture may start between the two edges.
    if (!isLineTransfer(pulse) || pulse.startPs - readout.startPs <= timing.tVE.max) return;
    vPair.require(v1.fellAt > lastEndPs, () => 'V1 was low from before the pulse of V2');
  });
  v1.onFall(() => {
    if (v.pulse) vPair.require(++v1Falls === 1, () => 'V1 fell twice in one pulse of V2');
  });
  v1.onRise(() => {
    if (v.pulse || v1.fellAt <= v2UpPs) return;
    // Until V2 first moves, V1 may be low for long while its driver comes out of reset.
    if (v2UpPs === NEVER && bench.now - v1.fellAt > timing.tVCCD.max) return;
    vPair.require(false, () => 'V1 pulsed while V2 stayed low');
  });
}
