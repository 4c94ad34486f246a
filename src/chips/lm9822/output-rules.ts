import { isKnown } from '../../wave/stream.js';
import { AC_TABLE, LONGEST_DDO_PS, LONGEST_SDDO_PS } from './limits.js';
import type { Lm9822Bench } from './pins.js';
import type { Configuration } from './settings.js';

/** The chip's own delays. They need no analog input, so they also judge a capture. Add them before the serial port. */
export function addOutputRules(bench: Lm9822Bench, configuration: Configuration): void {
  const { mclk, sen, sclk, d, sdo } = bench.pins;
  const data = bench.rule({
    symbol: 'tDDO',
    description: 'The MCLK edge that DOE selects to new data on D',
    source: AC_TABLE,
    max: LONGEST_DDO_PS,
    remark: (time) => `D changed ${time} after the MCLK edge that DOE selects`,
    needs: [mclk, d],
  });
  const serial = bench.rule({
    symbol: 'tSDDO',
    description: 'SCLK falling to new data on SDO',
    source: AC_TABLE,
    max: LONGEST_SDDO_PS,
    remark: (time) => `SDO changed ${time} after SCLK fell`,
    needs: [sen, sclk, sdo],
  });

  sdo.onChange(() => {
    const shifting = sen.value === 0 && sclk.fellAt > sen.fellAt;
    if (shifting && isKnown(sdo.sampled)) serial.measure(bench.now - sclk.fellAt);
  });
  if (!data.applies) return;

  let onRise = true;
  mclk.onRise(() => {
    onRise = configuration.settings.outputOnRise;
  });
  d.onChange(() => {
    if (!isKnown(d.sampled)) return;
    const selectedPs = onRise ? mclk.roseAt : mclk.fellAt;
    data.measure(bench.now - (configuration.known && !configuration.supposed ? selectedPs : mclk.changedAt));
  });
}
