import type { Bench } from '../../check/model.js';
import type { SensorWatch } from './sensor-watch.js';

/** Past the start of a line, where the clocks may still be leaving their levels of rest. */
const JUDGED_CLOCK = 4;

/** Both ways of clocking the right half are legal for the sensor. Only the camera file says which was meant. */
export function addOutputModeRule(bench: Bench, chip: Bench, sensor: SensorWatch, dual: boolean): void {
  const { h1, h2, h1br } = sensor.pins;
  if (!h1br) return;
  const [meant, other] = dual ? ['dual', 'single'] : ['single', 'dual'];
  const rule = bench.rule({
    symbol: 'outputMode',
    description: 'H1BR and H2BR are clocked for the outputs that the camera file reads',
    source: 'the camera file',
    evidence: 'assumed',
    advice: 'Swap them',
    needs: [h1, h2, h1br],
  });
  sensor.onPixel(() => {
    if (sensor.clock !== JUDGED_CLOCK) return;
    const halfPeriodPs = chip.now - h1.roseAt;
    // An H1BR that is still has a rule of the sensor's own.
    if (chip.now - h1br.changedAt > 2 * halfPeriodPs) return;
    const copiesH1 = Math.abs(h1br.roseAt - h1.roseAt) < halfPeriodPs / 2;
    rule.require(
      copiesH1 === dual,
      () => `H1BR and H2BR are clocked for ${other} output, and the camera has ${meant} output`,
    );
  });
}
