import type { RowHistory } from '../../../chips/sensor-quality.js';
import type { Readout } from '../../../plan/readout.js';
import type { TimingCosts } from '../../../report/result.js';
import { sum } from '../../../support/collections.js';

const tenths = (value: number): number => Math.round(10 * value) / 10;

/** `rows` are those of one picture, and there is at least one. */
export function costsOf(rows: readonly RowHistory[], { binning }: Readout): TimingCosts {
  const cells = binning.columns * binning.rows;
  const meanOf = (key: 'photodiodeDark' | 'vccdDark' | 'smear'): number =>
    (cells * sum(rows, (row) => row[key])) / rows.length;
  const [first, last] = [rows[0], rows[rows.length - 1]].map(({ vccdDark, smear }) => cells * (vccdDark + smear));
  return {
    smear: tenths(meanOf('smear')),
    darkSignal: tenths(meanOf('photodiodeDark') + meanOf('vccdDark')),
    photodiodeDarkSignal: tenths(meanOf('photodiodeDark')),
    gradient: tenths(last - first),
  };
}

export function describeCosts({ smear, darkSignal, photodiodeDarkSignal, gradient }: TimingCosts): string {
  return (
    `The timing costs each pixel ${darkSignal} electrons of dark signal (${photodiodeDarkSignal} in the photodiode), and ` +
    `${smear} of smear in the brightest column; the gradient from the first row to the last is ${gradient} electrons`
  );
}

/**
 * How long the picture's first row stood in the vertical register before its transfer, beyond what the exposure and one
 * readout take. A flush would have taken away what it gathered in that time.
 */
export function idlePs(rows: readonly RowHistory[], { geometry }: Readout, exposurePs: number, linePs: number): number {
  const slowestPs = rows
    .slice(1)
    .reduce((most, { leftPs }, index) => Math.max(most, leftPs - rows[index].leftPs), linePs);
  return rows[0].waitedPs - exposurePs - geometry.rows * slowestPs;
}
