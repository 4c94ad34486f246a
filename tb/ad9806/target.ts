import { ad9806 } from '../../src/chips/ad9806/chip.js';
import { InputMode } from '../../src/chips/ad9806/registers.js';
import type { Word } from '../../src/chips/common/register-map.js';
import { InputError } from '../../src/support/errors.js';
import { chipScenario } from '../../src/verify/chip-scenario.js';
import type { Scenario, Target } from '../../src/verify/target.js';
import { SECOND } from '../../src/wave/time.js';
import { ccdScenarios, clampLines } from './ccd.js';
import { clockScenarios } from './clocks.js';
import { misuseScenarios } from './misuse.js';
import { outputScenarios, sweepDacs } from './outputs.js';
import { ccdLine, RATED, ramp, timingAt, videoLine, videoTimingAt } from './pixels.js';
import { randomTraffic } from './random.js';
import { Rig, scenario } from './rig.js';
import { serialScenarios, walkEveryField } from './serial.js';
import { followSyncTip, videoScenarios } from './video.js';

// biome-ignore format: grouped by kind
const OTHER_PARAMETERS = {
  ADDR_MODES: 5, ADDR_PGA: 4, ADDR_DAC1: 6, ADDR_DAC2: 0, ADDR_MODES2: 2,
  LSB_A: 2, LSB_B: 0, LSB_C: 8, LSB_D: 6, LSB_E: 4, LSB_J: 0, LSB_M: 9,
  APERTURE_DELAY_PS: 4321, OUTPUT_DELAY_PS: 7000,
  BLACK_CLAMP_SHIFT: 2, INPUT_CLAMP_SHIFT: 1, CLAMP_DROOP_UV: 777, AUXMID_CENTRE_UV: 150_000, VDD_UV: 3_300_000,
};

const parameters = scenario(
  {
    name: 'parameters',
    description: 'Another register map, slow clamps, droop, and other delays and supply',
    provokes: ['inputRange'],
    parameters: OTHER_PARAMETERS,
  },
  async (rig) => {
    await walkEveryField(rig);
    await rig.driver.powerUp({ pga: 400 });
    await clampLines(rig, 12);
    await sweepDacs(rig, 15);
    for (const mode of [InputMode.aux, InputMode.adc]) await followSyncTip(rig, mode);
    await randomTraffic(rig);
  },
);

const firstValues = chipScenario(ad9806, {
  name: 'first-values',
  description: 'ADCCLK, SHP and SHD start high, which is no edge',
  async run(bench) {
    const rig = new Rig(bench);
    bench.dut.adcclk.value = 1;
    await bench.sim.wait('100 ns');
    // The first SHD meets the reference of power-on, 0 V.
    await rig.play([{ referenceUv: 0, signalUv: 250_000 }], { ...RATED, shp: undefined });
    await rig.show(ramp(4, 100_000, 400_000));
  },
});

const random = scenario(
  {
    name: 'random',
    description: 'Random modes, timing, pictures and serial traffic',
    provokes: ['inputRange'],
    seeded: true,
  },
  randomTraffic,
);

/** The clocks start after the last word, as only then are their polarity and their limits known. */
function program(words: readonly Word[], { clockHz }: { readonly clockHz?: number }): Scenario {
  if (clockHz !== undefined && (clockHz < 1 || clockHz > 1e9)) {
    throw new InputError(`The ad9806 can be run with a clock from 1 Hz to 1 GHz, not ${clockHz} Hz`);
  }
  const periodPs = clockHz === undefined ? RATED.periodPs : Math.round(SECOND / clockHz);
  return scenario({ name: 'script', description: 'A register script, then four lines of a ramp' }, async (rig) => {
    await rig.driver.writeWords(words);
    const mode = rig.driver.written('input_mode');
    rig.timing = mode === InputMode.ccd ? timingAt(periodPs) : videoTimingAt(periodPs);
    const lines = {
      [InputMode.ccd]: ccdLine(ramp(64, 0, 975_000), 20_000, 5000),
      [InputMode.auxmid]: ramp(64, -350_000, 350_000),
    };
    const line = lines[mode as keyof typeof lines] ?? videoLine(ramp(64, 200_000, 700_000), 500_000);
    await rig.play([...line, ...line, ...line, ...line]);
  });
}

export const ad9806Target: Target = {
  name: ad9806.name,
  description: ad9806.description,
  scenarios: [
    ...serialScenarios,
    ...ccdScenarios,
    ...clockScenarios,
    ...videoScenarios,
    ...outputScenarios,
    ...misuseScenarios,
    firstValues,
    parameters,
    random,
  ],
  features: {
    'Power-on defaults of registers A to M': ['power-on', 'first-values'],
    'Serial write and readback': ['readback', 'short-frames', 'bad-words', 'random'],
    'Clocks after the 14th are ignored': ['extra-clocks'],
    'The 8-bit AUX gain write': ['aux-gain-write', 'short-frames'],
    'Serial timing': ['serial-timing', 'bad-serial-timing', 'write-at-edge'],
    'MODES2 bit D1 is 0': ['bad-words'],
    'CCD mode and its gain law': ['ccd-gain', 'ccd-range', 'random'],
    'Input clamp and black clamp': ['clamps', 'clamps-hold', 'long-clamp', 'bad-clamps', 'parameters'],
    'The four clamp levels': ['clamp-levels'],
    Preblanking: ['preblanking', 'bad-clamps'],
    'SHP, SHD and clamp polarities': ['polarities', 'inverted-pulses'],
    'Sampling edges and aperture delay': ['aperture', 'settling-input', 'parameters'],
    'Nine-cycle pipeline and output delay': ['power-on', 'adcclk-placement', 'clocks-stop', 'lost-pixels'],
    'AUX mode, its gain law and clamp': ['aux', 'parameters'],
    'AUXMID mode and its gain law': ['auxmid'],
    'ADC mode and its clamp': ['adc'],
    'High-speed AUX and ADC modes': ['high-speed'],
    'Test patterns and high impedance': ['output-modes'],
    'Power-down and STBY': ['power-down', 'clamps-hold'],
    'Both DACs, and registers J and M': ['dacs'],
    'Clock period of each mode': [
      'clock-rates',
      'ccd-too-fast',
      'aux-too-fast',
      'auxmid-too-fast',
      'high-speed-too-fast',
    ],
    'Pulse widths, SHP to SHD and the inhibited period': ['clock-rates', 'narrow-pulses', 'early-shd', 'inhibited'],
  },
  program,
};
