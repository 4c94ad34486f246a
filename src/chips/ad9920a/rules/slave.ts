import { NEVER, type Pin } from '../../../check/pin.js';
import type { Rule } from '../../../check/rule.js';
import { isKnown } from '../../../wave/stream.js';
import { NS } from '../../../wave/time.js';
import type { Ad9920aBench } from '../pins.js';
import { isHalted } from '../raster.js';
import type { RegisterBank } from '../register-bank.js';
import type { ClockRules } from './clock.js';
import { serialPins } from './serial.js';

/** HD and VD as inputs. */
export function addSlaveRules(bench: Ad9920aBench, bank: RegisterBank, clock: ClockRules): void {
  const { cli, hd, vd } = bench.pins;
  const onActiveEdge = (pin: Pin, listener: () => void): void => {
    pin.onChange(() => {
      const { MASTER, VDHDPOL } = bank.latest;
      // The chip lets go of the pins only a tick after it has been told to.
      if (MASTER || bank.settings.MASTER) return;
      if (pin.value === VDHDPOL && pin.sampled === (VDHDPOL ^ 1)) listener();
    });
  };
  const toClock = (symbol: string, edge: string): Rule =>
    bench.rule({
      symbol,
      description: `HD falling to ${edge}, 3 ns to tCONV - 2 ns`,
      source: 'Table 4',
      min: 3 * NS,
      remark: (time) => `HD fell ${time} before ${edge}`,
      needs: [cli, hd],
    });
  const toCli = toClock('tHDCLI', 'CLI rising');
  const toClo = toClock('tHDCLO', 'CLO rising (CLI falling)');
  const order = bench.rule({
    symbol: 'tVDHD',
    description: 'VD falling to HD falling; HD may lead within one CLI cycle',
    source: 'Table 4',
    min: 0,
    remark: (time) => `HD fell before VD, so the field starts a line late: VD to HD was ${time}`,
    needs: [cli, hd, vd],
  });
  const inputsEnabled = bench.rule({
    symbol: 'VDHD_IE',
    description: 'The VD and HD inputs are enabled in slave mode',
    source: 'AD9990 register 0x0E',
    evidence: 'sibling',
    warning: true,
    needs: [vd, ...serialPins(bench)],
  });
  const levels = bench.rule({
    symbol: 'syncLevel',
    description: 'HD and VD stay driven in slave mode',
    source: 'logic levels',
    advice: 'The model takes it as unchanged, which is harmless only when handing over to master mode',
    warning: true,
    needs: [hd, vd],
  });

  let hdFellPs = NEVER;
  let vdFellPs = NEVER;
  let hdAwaitsClock = false;
  let hdTakenPs = NEVER;
  const measureSetup = (oscillator: number): void => {
    if (bank.latest.OSC_RST !== oscillator || hdFellPs === bench.now) return;
    hdAwaitsClock = false;
    if (!Number.isNaN(clock.periodPs)) {
      const errorPs = (bench.capture?.uncertaintyPs ?? 0) + clock.errorPs;
      (oscillator ? toClo : toCli).measureWithin(errorPs, bench.now - hdFellPs, 3 * NS, clock.periodPs - 2 * NS);
    }
  };
  if (hd.present) {
    cli.onRise(() => {
      if (hdTakenPs < hdFellPs) hdTakenPs = bench.now;
      if (hdAwaitsClock) measureSetup(0);
    });
    cli.onFall(() => hdAwaitsClock && measureSetup(1));
  }
  onActiveEdge(hd, () => {
    hdFellPs = bench.now;
    hdTakenPs = NEVER;
    hdAwaitsClock = true;
    if (vdFellPs !== NEVER) order.measure(bench.now - vdFellPs);
    vdFellPs = NEVER;
  });
  onActiveEdge(vd, () => {
    const leadPs = bench.now - hdFellPs;
    // An HD that is still low, and has not yet reset the counter, was meant for this VD.
    const sameLine = hd.value === vd.value && leadPs < bench.parameters.SLAVE_RESET_EDGES * clock.periodPs;
    if (sameLine) order.measure(hdTakenPs === NEVER ? 0 : -leadPs);
    else vdFellPs = bench.now;
    if (!isHalted(bank.latest)) inputsEnabled.require(bank.latest.VDHD_IE === 1, () => 'VD fell while VDHD_IE was 0');
  });
  for (const pin of [hd, vd]) {
    pin.onChange(() => {
      const listening = !bank.latest.MASTER && !bank.settings.MASTER && hdFellPs !== NEVER;
      if (listening && !isHalted(bank.latest)) {
        levels.require(isKnown(pin.value), () => `${pin.name} became undriven or unknown`);
      }
    });
  }
}
