import type { Pin } from '../../../check/pin.js';
import { NS } from '../../../wave/time.js';
import type { SerialFrames } from '../../common/serial-frames.js';
import { addSerialTimingRules } from '../../common/serial-rules.js';
import { ADDRESS_BITS, DATA_BITS } from '../frames.js';
import type { Ad9920aBench } from '../pins.js';
import { FRAME_SHAPE } from '../serial-port.js';

/** 40.5 MHz, which Table 4 rounds to 24.7 ns, less 1 ps for the rounding of edges. */
export const SHORTEST_PERIOD_PS = 24_690;

export function serialPins({ pins }: Ad9920aBench): Pin[] {
  return [pins.sl, pins.sck, pins.sdata];
}

/** What a rule on the registers needs: a preload can stand in for the serial pins. */
export function registerPins(bench: Ad9920aBench): Pin[] {
  const serial = serialPins(bench);
  return bench.preload && !serial.every((pin) => pin.present) ? [bench.pins.cli] : serial;
}

/** `cliPeriodPs` gives NaN while it is not known. */
export function addSerialRules(bench: Ad9920aBench, frames: SerialFrames, cliPeriodPs: () => number): void {
  const { cli, sl, sck } = bench.pins;
  addSerialTimingRules(bench, frames, {
    source: 'Table 4',
    period: ['fSCLK', SHORTEST_PERIOD_PS],
    selectSetup: ['tLS', 10 * NS],
    selectHold: ['tLH', 10 * NS],
    dataSetup: ['tDS', 10 * NS],
    dataHold: ['tDH', 10 * NS],
    holdFrom: 'falling',
  });
  // Both periods are measured between rounded edges.
  const min = (): number => cliPeriodPs() - 1 || Number.NEGATIVE_INFINITY;
  bench.interval({
    symbol: 'sckAboveCli',
    from: sck.rises,
    to: sck.rises,
    while: sl.is(0),
    min,
    periodic: false,
    judge: bench.capture && ((periodPs, rule) => rule.measureWithin(2 * bench.resolutionPs, periodPs, min())),
    stateless: true,
    description: 'SCK period, against the CLI period',
    source: 'Table 4: SCK must not exceed the CLI frequency',
    remark: (time) => `SCK rose again after ${time}, which is faster than CLI`,
    needs: [cli],
  });
  const wholeWords = bench.rule({
    symbol: 'frameLength',
    stateless: true,
    description: 'A frame has 12 address bits and whole words of 28 bits; padding to a byte is allowed',
    source: 'page 93',
    needs: serialPins(bench),
  });

  frames.listen({
    onEnd: (bits) => {
      if (bits === 0) return;
      const dataBits = bits - ADDRESS_BITS;
      wholeWords.require(
        FRAME_SHAPE.isWhole(bits),
        () => `SL rose after ${bits} pulses of SCK, so the ${dataBits < DATA_BITS ? '' : 'last '}word was not written`,
      );
    },
  });
}
