import { NS, US } from '../../src/wave/time.js';
import type { Board } from './boards.js';
import type { Recording } from './recording.js';

/** `from` is the lowest of 24, 100 and 500 MS/s that can show it. */
export type Fault = [board: Board, what: string, found: string, from: number, plant: (good: Recording) => Recording];

const H_CLOCKS = ['h1', 'h2', 'h1br', 'h2br', 'r'];

const faster = (share: number) => (good: Recording) => good.warp((timePs) => timePs * (1 - share));

/** Takes out the nth pulse that goes to `level`. */
const drop =
  (pins: string | string[], nth: number, level = 1) =>
  (good: Recording) => {
    const [first] = [pins].flat();
    const fromPs = good.edges(first, level)[nth];
    const toPs = good.edges(first, 1 - level).find((timePs) => timePs > fromPs) as number;
    return good.edit(pins, (changes) => changes.filter(([timePs]) => timePs < fromPs || timePs > toPs));
  };

/** Moves each change of the data to so long before the clock edge that takes it. */
const setUpBy = (data: string, clock: string, setupPs: number) => (good: Recording) => {
  const rises = good.edges(clock, 1);
  const next = (timePs: number) => rises.find((risePs) => risePs > timePs && risePs < timePs + 200 * NS);
  return good.edit(data, (changes) =>
    changes.map(([timePs, value]) => [(next(timePs) ?? timePs + setupPs) - setupPs, value]),
  );
};

/** Sets every bit of the first frame, so that it goes to the last address. */
const allOnes = (select: string, data: string) => (good: Recording) => {
  const [fromPs] = good.edges(select, 0);
  const toPs = good.edges(select, 1).find((timePs) => timePs > fromPs) as number;
  return good.edit(data, (changes) => [
    ...changes.filter(([timePs]) => timePs < fromPs || timePs > toPs),
    [fromPs - 50 * NS, 1],
    [toPs, changes.findLast(([timePs]) => timePs <= toPs)?.[1] ?? 0],
  ]);
};

const swap = (one: string, other: string) => (good: Recording) =>
  good.edit(one, () => good.pins[other]).edit(other, () => good.pins[one]);

/** Each pulse lasts so long. */
const narrow = (pin: string, level: number, widthPs: number) => (good: Recording) =>
  good.edit(pin, (changes) =>
    changes.map(([timePs, value], index) => [
      index > 1 && changes[index - 1][1] === level ? changes[index - 1][0] + widthPs : timePs,
      value,
    ]),
  );

// biome-ignore format: a table
export const FAULTS: Fault[] = [
  ['ad9849', 'H1 stuck low', 'h1', 100, (good) => good.stick('h1', 0)],
  ['ad9849', 'H1 stuck high', 'h1', 100, (good) => good.stick('h1', 1)],
  ['ad9849', 'H2 stops', 'h2', 100, (good) => good.stick('h2', 0, 220 * US)],
  ['ad9849', 'H1 and H2 swapped', 'h1', 100, swap('h1', 'h2')],
  ['ad9849', 'H3 4 ns late', 'h3', 500, (good) => good.shift('h3', 4 * NS)],
  ['ad9849', 'H3 15 ns late', 'h3', 100, (good) => good.shift('h3', 15 * NS)],
  ['ad9849', 'H4 a pixel late', 'h4', 100, (good) => good.shift('h4', 33_333)],
  ['ad9849', 'one pulse of H1 missing', 'h1', 500, drop('h1', 200)],
  ['ad9849', 'RG stuck low', 'rg', 500, (good) => good.stick('rg', 0)],
  ['ad9849', 'CLI 0.2 % fast', 'ad9849.tCONV', 100, faster(0.002)],
  ['ad9849', 'CLI high for 12 ns', 'ad9849.tADC', 500, narrow('cli', 1, 12 * NS)],
  ['ad9849', 'SDI set up for 5 ns', 'ad9849.tDS', 500, setUpBy('sdi', 'sck', 5 * NS)],
  ['ad9849', 'a frame a clock short', 'ad9849.shortFrame', 24, drop('sck', 13)],
  ['ad9849', 'a write to no register', 'ad9849.reservedAddress', 24, allOnes('sl', 'sdi')],
  ['ad9849 in internal mode', 'H1 a pixel early', 'h1', 100, (good) => good.shift('h1', -33_333)],
  ['kai2020', 'H starts 0.5 us early', 'kai2020.tHD', 24, (good) => good.shift(H_CLOCKS, -500 * NS)],
  ['kai2020', 'H1 and H2 swapped', 'kai2020.hRest', 24, swap('h1', 'h2')],
  ['kai2020', 'V1 0.3 us late', 'kai2020.tVE', 24, (good) => good.shift('v1', 300 * NS)],
  ['kai2020', 'V2 pulses 1 us', 'kai2020.tVCCD', 24, narrow('v2', 1, US)],
  ['kai2020', 'a 2 us shutter', 'kai2020.tS', 24, narrow('sub', 1, 2 * US)],
  ['kai2020', 'H at 43 MHz', 'kai2020.tH', 100, faster(0.3)],
  ['kai2020', 'R pulses 2.5 ns', 'kai2020.tR', 500, narrow('r', 1, 2500)],
  ['kai2020', 'no R', 'kai2020.resetMissing', 500, (good) => good.stick('r', 0)],
  ['kai2020', 'H1BR 7 ns late', 'kai2020.hbrSkew', 500, (good) => good.shift('h1br', 7 * NS)],
  ['lm9822', 'MCLK 1 % fast', 'lm9822.tMCLK', 100, faster(0.01)],
  ['lm9822', 'MCLK high for a quarter', 'lm9822.dutyCycle', 100, narrow('mclk', 1, 18 * NS)],
  ['lm9822', 'VSMP two cycles wide', 'lm9822.divideBy', 100, narrow('vsmp', 1, 166 * NS)],
  ['lm9822', 'D 15 ns late', 'lm9822.tDDO', 100, (good) => good.shift('d', 15 * NS)],
  ['lm9822', 'a frame a clock short', 'lm9822.frameLength', 24, drop('sclk', 12)],
  ['ad9806', 'ADCCLK at 22.5 MHz', 'ad9806.adcclkPeriod', 100, faster(0.2)],
  ['ad9806', 'SHD 13 ns early', 'ad9806.shpToShd', 500, (good) => good.shift('shd', -13 * NS)],
  ['ad9806', 'SHP pulses 6 ns', 'ad9806.shpWidth', 500, narrow('shp', 0, 6 * NS)],
  ['ad9806', 'a frame a clock short', 'ad9806.frameLength', 24, drop('sck', 13)],
  ['ad9920a as a slave', 'V1A stuck', 'v1a', 500, (good) => good.stick('v1a', 1, good.endPs / 2)],
  ['ad9920a as a slave', 'V2A 100 ns late', 'v2a', 500, (good) => good.shift('v2a', 100 * NS)],
  ['ad9920a as a slave', 'H1 5 ns late', 'h1', 500, (good) => good.shift('h1', 5 * NS)],
  ['ad9920a as a slave', 'a frame a clock short', 'ad9920a.frameLength', 500, drop('sck', 39)],
  ['ad9920a as a slave', 'H1 stuck', 'h1', 500, (good) => good.stick('h1', 0)],
  ['ad9848', 'H1 stuck low', 'h1', 100, (good) => good.stick('h1', 0)],
  ['ad9848', 'CLI 1 % fast', 'ad9848.tCLI', 100, faster(0.01)],
];
