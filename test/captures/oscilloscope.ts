import { Random } from '../../src/support/random.js';
import { SECOND } from '../../src/wave/time.js';

export interface Channel {
  changes: readonly (readonly [timePs: number, value: number])[];
  /** By the pin's value. */
  volts: readonly number[];
  /** From 10% to 90%. */
  risePs: number;
  /** An underdamped driver overshoots by about a sixth. */
  rings?: boolean;
}

/**
 * What an 8-bit oscilloscope saves of pins that go through drivers: each is a second-order filter, with noise of 0.7% of
 * the swing. Its delay to 50% is taken out, as on a board whose drivers are matched.
 */
export function scopeCsv(channels: Record<string, Channel>, { hz, fromPs, toPs, seed = 1, noise = 0.007 }) {
  const random = new Random(seed);
  const gaussian = () => Math.sqrt(-2 * Math.log(1 - random.fraction())) * Math.cos(2 * Math.PI * random.fraction());
  const periodPs = SECOND / hz;
  const probes = Object.values(channels).map(({ changes, volts, risePs, rings }) => {
    const [riseTimes, halfTimes] = rings ? [1.64, 1.29] : [3.36, 1.68];
    const tauPs = risePs / riseTimes;
    const step = (t) =>
      rings ? 1 - Math.exp(-t / 2) * (Math.cos(0.866 * t) + 0.577 * Math.sin(0.866 * t)) : 1 - Math.exp(-t) * (1 + t);
    const swing = Math.max(...volts) - Math.min(...volts);
    const codeVolts = (1.6 * swing) / 256;
    let settled = 0;
    return (timePs) => {
      const since = (index) => (timePs - changes[index][0]) / tauPs + halfTimes;
      while (settled + 1 < changes.length && since(settled + 1) > 20) settled++;
      let level = volts[changes[settled][1]];
      for (let index = settled + 1; index < changes.length && since(index) > 0; index++) {
        level += (volts[changes[index][1]] - volts[changes[index - 1][1]]) * step(since(index));
      }
      return (Math.round((level + noise * swing * gaussian()) / codeVolts) * codeVolts).toFixed(3);
    };
  });
  const rows = [`X,${Object.keys(channels)},Start,Increment,`, `Sequence,${probes.map(() => 'Volt')},0,${1 / hz}`];
  for (let sample = 0; fromPs + sample * periodPs < toPs; sample++) {
    rows.push(`${sample},${probes.map((probe) => probe(fromPs + sample * periodPs))},`);
  }
  return `${rows.join('\r\n')}\r\n`;
}

const H_CLOCK = { volts: [-4, 1], risePs: 4000, rings: true };

export const KAI2020_DRIVERS = {
  v1: { volts: [-9, 0], risePs: 100_000 },
  v2: { volts: [-9, 0, 8], risePs: 100_000 },
  fd: { volts: [-9, 5], risePs: 100_000 },
  sub: { volts: [12, 48], risePs: 200_000 },
  h1: H_CLOCK,
  h2: H_CLOCK,
  h1br: H_CLOCK,
  h2br: H_CLOCK,
  r: { volts: [-3.5, 1.5], risePs: 2500, rings: true },
};
