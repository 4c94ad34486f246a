import { HEADER_BITS, readHeader, writeFrame } from '../../src/chips/ad9806/frames.js';
import { InputMode, PowerMode } from '../../src/chips/ad9806/registers.js';
import type { Scenario } from '../../src/verify/target.js';
import { NS } from '../../src/wave/time.js';
import {
  HIGH_SPEED_PERIOD_PS,
  RATED,
  RATED_PERIOD_PS,
  repeat,
  scattered,
  TIGHTEST,
  type Timing,
  timingAt,
  videoTimingAt,
} from './pixels.js';
import { type Rig, scenario } from './rig.js';
import { readEveryField } from './serial.js';

const PICTURE = scattered(12, 300_000, 400_000);

function misuse(name: string, description: string, provokes: string[], run: (rig: Rig) => Promise<void>): Scenario {
  return scenario({ name, description, provokes }, async (rig) => {
    await run(rig);
    await rig.bench.sim.wait('100 ns');
  });
}

/** One clock that is 1 ps outside its limit. */
function badTiming(name: string, description: string, provokes: string[], changes: Partial<Timing>): Scenario {
  return misuse(name, description, provokes, (rig) =>
    rig.play(PICTURE, { ...TIGHTEST, periodPs: RATED_PERIOD_PS, ...changes }),
  );
}

function tooFast(name: string, input_mode: number, power_mode: number, limitPs: number): Scenario {
  return misuse(name, 'ADCCLK is 1 ps too fast for this mode', ['adcclkPeriod'], async (rig) => {
    await rig.driver.write({ input_mode, power_mode });
    await rig.play(PICTURE, videoTimingAt(limitPs - 1));
  });
}

export const misuseScenarios: readonly Scenario[] = [
  misuse(
    'bad-serial-timing',
    'Each serial limit is missed by 1 ps',
    ['fSCLK', 'tLS', 'tLH', 'tDS', 'tDH'],
    async (rig) => {
      const short = 10 * NS - 1;
      const timings = [
        { rate: 1e12 / (100 * NS - 1) },
        { selectSetup: short },
        { duty: 0.05, selectHold: short - 5 * NS },
        { dataSetup: short },
        { dataSetup: 100 * NS - short },
      ];
      for (const [index, timing] of timings.entries()) {
        await rig.driver.spi.transferBits(
          writeFrame({ address: rig.bench.parameters.ADDR_PGA, value: 0x55 + index }),
          timing,
        );
        await rig.play(PICTURE);
      }
    },
  ),

  misuse('short-frames', 'Frames of every length that is too short write nothing', ['frameLength'], async (rig) => {
    const { driver, bench } = rig;
    const { ADDR_PGA, ADDR_DAC1 } = bench.parameters;
    for (const input_mode of Object.values(InputMode)) {
      await driver.write({ input_mode, pga: 0x0aa, dac1: 0x33, dac_enable: 1 });
      for (let bits = 1; bits < 14; bits++) {
        for (const address of input_mode === InputMode.aux && bits >= 12 ? [ADDR_DAC1] : [ADDR_PGA, ADDR_DAC1]) {
          await driver.spi.transferBits(writeFrame({ address, value: 0x155 }).slice(0, bits));
        }
        const read = [...readHeader(ADDR_PGA), ...new Array<number>(10).fill(0)].slice(0, bits);
        await driver.spi.transferBits(read, { releaseFrom: Math.min(bits, HEADER_BITS) });
      }
      await readEveryField(rig);
    }
  }),

  misuse(
    'bad-words',
    'MODES2 with D1 set, and addresses that hold no register',
    ['modes2D1', 'unusedAddress'],
    async (rig) => {
      const { driver, bench } = rig;
      await driver.write({ pga: 0x1c3, dac1: 0x5a, dac2: 0xe1 });
      await driver.writeWords([{ address: bench.parameters.ADDR_MODES2, value: 0x3ff }]);
      await driver.readWord(bench.parameters.ADDR_MODES2);
      const used = Object.entries(bench.parameters).flatMap(([name, value]) => (name.startsWith('ADDR_') ? value : []));
      for (const address of [0, 1, 2, 3, 4, 5, 6, 7].filter((at) => !used.includes(at))) {
        await driver.writeWords([{ address, value: 0x2b4 }]);
        await driver.readWord(address);
      }
      await readEveryField(rig);
    },
  ),

  misuse('ccd-too-fast', 'The period is 1 ps under 47 ns', ['adcclkPeriod', 'shpPeriod', 'shdPeriod'], (rig) =>
    rig.play(PICTURE, timingAt(47 * NS - 1)),
  ),
  tooFast('aux-too-fast', InputMode.aux, PowerMode.normal, 55_555),
  tooFast('auxmid-too-fast', InputMode.auxmid, PowerMode.highSpeed, 55_555),
  tooFast('high-speed-too-fast', InputMode.adc, PowerMode.highSpeed, HIGH_SPEED_PERIOD_PS),
  badTiming('narrow-pulses', 'SHP, SHD and ADCCLK pulses are 1 ps too short', ['shpWidth', 'shdWidth', 'adcclkWidth'], {
    shp: [3 * NS + 1, 13 * NS],
    shd: [23 * NS + 1, 33 * NS],
    adcclk: [38 * NS, 18 * NS + 1],
  }),
  badTiming('early-shd', 'SHD follows SHP 1 ps too soon', ['shpToShd'], { shd: [23 * NS - 1, 33 * NS - 1] }),

  misuse('inhibited', 'ADCCLK rises inside the inhibited period', ['tINHIBIT', 'adcclkPlacement'], async (rig) => {
    const { INHIBIT_PS, APERTURE_DELAY_PS } = rig.bench.parameters;
    for (const latePs of [0, APERTURE_DELAY_PS - 1, APERTURE_DELAY_PS, APERTURE_DELAY_PS + 1, INHIBIT_PS - 1]) {
      await rig.play(PICTURE, { ...TIGHTEST, periodPs: 80 * NS, adcclk: [13 * NS + latePs, 55 * NS] });
      await rig.rest();
    }
  }),

  misuse('lost-pixels', 'SHP and SHD run while ADCCLK does not', ['lostPixel'], async (rig) => {
    for (const lost of [1, 2, 3]) {
      await rig.play(PICTURE);
      await rig.play(scattered(lost, 100_000, 100_000), { ...RATED, adcclk: undefined });
    }
  }),

  misuse(
    'bad-clamps',
    'Short clamp pulses, and CLPOB under PBLK',
    ['clpobWidth', 'clpdmWidth', 'clpobInPblk'],
    async (rig) => {
      await rig.play([...PICTURE, { signalUv: 9000, clpob: true }, ...PICTURE]);
      await rig.play([...repeat(3, { signalUv: -7000, clpdm: true }), ...PICTURE]);
      await rig.play([...repeat(4, { signalUv: 50_000, clpob: true, pblk: true }), ...PICTURE]);
    },
  ),

  misuse(
    'inverted-pulses',
    'Every pulse is active for most of its period',
    ['shpPolarity', 'shdPolarity', 'clpobPolarity', 'clpdmPolarity'],
    async (rig) => {
      const pixels = repeat(100, (index) => ({ signalUv: index * 1000, clpob: index % 16 > 1, clpdm: index % 16 > 3 }));
      const timing = { periodPs: 100 * NS, shp: [NS, 70 * NS], shd: [20 * NS, 90 * NS], inputsPs: 0 } as const;
      await rig.play(pixels, { ...timing, adcclk: [99 * NS, 50 * NS] });
    },
  ),
];
