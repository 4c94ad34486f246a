import type { Pin } from '../../check/pin.js';
import type { RuleSpec } from '../../check/rule.js';
import { isKnown } from '../../wave/stream.js';
import { AC_TABLE, LONGEST_DDO_PS, LONGEST_SDDO_PS } from './limits.js';
import type { Lm9822Bench } from './pins.js';
import type { Configuration } from './settings.js';

type Limit = Pick<RuleSpec, 'max' | 'source' | 'evidence' | 'advice'>;

/** The table's limit, unless the parameter says that the part is slower, as it is at 3.3 V. */
function limitOf(bench: Lm9822Bench, parameter: string, tablePs: number, output: Pin): Limit {
  const givenPs = bench.parameters[parameter];
  if (givenPs <= tablePs) {
    return {
      max: tablePs,
      source: `${AC_TABLE}, at 5 V`,
      advice: `With VD at 3.3 V, raise the parameter ${parameter}`,
    };
  }
  if (output.present) bench.relyOn('slowOutputs');
  return { max: givenPs, source: `the parameter ${parameter}`, evidence: 'assumed' };
}

/**
 * The chip's own delays. They need no analog input, so they also judge a capture. Add them before the serial port.
 * They are not intervals, because an output that keeps its value is not overdue.
 */
export function addOutputRules(bench: Lm9822Bench, configuration: Configuration): void {
  const { mclk, sen, sclk, d, sdo } = bench.pins;
  const data = bench.rule({
    symbol: 'tDDO',
    description: 'The MCLK edge that DOE selects to new data on D',
    ...limitOf(bench, 'T_DDO_PS', LONGEST_DDO_PS, d),
    remark: (time) => `D changed ${time} after the MCLK edge that DOE selects`,
    needs: [mclk, d],
  });
  const serial = bench.rule({
    symbol: 'tSDDO',
    description: 'SCLK falling to new data on SDO',
    ...limitOf(bench, 'T_SDDO_PS', LONGEST_SDDO_PS, sdo),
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
