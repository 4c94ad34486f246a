import { ADC, CCD_GAINS, CLAMP_LEVELS, ccdDecibels, PIPELINE_CYCLES } from '../../chips/ad9806/laws.js';
import { CCD_LIMITS, CCD_TABLE, RATED_PERIOD_PS } from '../../chips/ad9806/limits.js';
import { parameters } from '../../chips/ad9806/parameters.js';
import { PowerMode, registers } from '../../chips/ad9806/registers.js';
import type { AreaSensor } from '../../chips/sensor.js';
import { highBetween } from '../../fpga/settings.js';
import { SERIAL_WRITE } from '../../fpga/table.js';
import type { FrontEnd, FrontEndPlan, Request } from '../front-end.js';
import { chooseGain, type SignalChain } from '../gain.js';
import { requireVideoPhases, scheduleOnGenerator } from '../generator.js';
import { type Margin, Refusal, sensorMargin, within } from '../margin.js';

/** The fewest that leave each level of the video a clock to settle in before it is sampled. */
const DEFAULT_PHASES = 6;
/** The glue takes a code as ADCCLK next rises, when it has had the longest to settle. */
const LATENCY = PIPELINE_CYCLES + 1;
/** 0 dB, the lowest gain that the datasheet specifies. */
const LOWEST_GAIN_CODE = 95;

type Edges = Record<'rFall' | 'h1Fall' | 'shpRise' | 'shdRise' | 'width' | 'adcclkRise' | 'adcclkHigh', number>;

/** In phases, from the rise of R and H1. Each sample comes in the last phase of its level. */
function edgesOf(phases: number): Edges {
  const h1Fall = Math.ceil(phases / 2);
  const [shpRise, shdRise, width] = [h1Fall - 1, phases - 1, Math.ceil(phases / 4)];
  // Figure 1, note 3: from the end of SHD to the start of SHP, and strictly between them where there is room.
  const adcclkRise = shpRise > width ? phases : shdRise;
  return { rFall: Math.round(phases / 6), h1Fall, shpRise, shdRise, width, adcclkRise, adcclkHigh: phases >> 1 };
}

function marginsOf(sensor: AreaSensor, edges: Edges, pixelPs: number, clockPs: number): Margin[] {
  const margin = (symbol: string, description: string, planned: number, min: number, source = CCD_TABLE): Margin =>
    within({ rule: `ad9806.${symbol}`, description, source, planned, min });
  const inhibitPs = (edges.adcclkRise - edges.shpRise) * clockPs;
  return [
    margin('ratedClock', 'the ADCCLK period', pixelPs, RATED_PERIOD_PS),
    margin('adcclkWidth', "ADCCLK's high time", edges.adcclkHigh * clockPs, CCD_LIMITS.adcclkWidthPs),
    margin('shpWidth', 'the SHP pulse', edges.width * clockPs, CCD_LIMITS.pulseWidthPs),
    margin('shdWidth', 'the SHD pulse', edges.width * clockPs, CCD_LIMITS.pulseWidthPs),
    margin('shpToShd', 'the time from SHP to SHD', (edges.shdRise - edges.shpRise) * clockPs, CCD_LIMITS.shpToShdPs),
    margin('tINHIBIT', 'the time from SHP to ADCCLK', inhibitPs, parameters.INHIBIT_PS.default, 'Figure 1, note 2'),
    ...sensorMargin(sensor, 'tR', edges.rFall * clockPs),
  ];
}

const CHAIN: SignalChain = {
  name: 'ad9806',
  adc: ADC,
  gains: CCD_GAINS,
  lowestCode: LOWEST_GAIN_CODE,
  decibelsAt: ccdDecibels,
};

function plan(request: Request): FrontEndPlan {
  const { camera, pixelPs } = request;
  const { clocksPerPixel: phases = DEFAULT_PHASES, blackLevel = CLAMP_LEVELS[0] } = camera;
  const clampLevel = (CLAMP_LEVELS as readonly number[]).indexOf(blackLevel);
  if (clampLevel < 0) {
    throw new Refusal('ad9806.clamp_level', `the black level would be ${blackLevel}; it can be 16, 32, 48 or 64`);
  }
  if (camera.binning.columns > 1) {
    const reason = "the AD9806 needs one ADCCLK cycle for each sample, and the generator's ADCCLK does not pause";
    throw new Refusal('plan.binning', `${reason}, so it cannot bin columns`);
  }
  requireVideoPhases(phases);
  const edges = edgesOf(phases);
  const { rFall, h1Fall, shpRise, shdRise, width, adcclkRise, adcclkHigh } = edges;
  const clockPs = pixelPs / phases;
  const margins = marginsOf(camera.sensor, edges, pixelPs, clockPs);
  const { code: pga, transfer } = chooseGain(CHAIN, camera, blackLevel);
  const image = registers.resetImage();
  return {
    clocks: {
      phases,
      h1_pattern: highBetween(0, h1Fall, phases),
      r_pattern: highBetween(0, rFall, phases),
      shp_pattern: highBetween(shpRise, shpRise - width, phases),
      shd_pattern: highBetween(shdRise, shdRise - width, phases),
      adcclk_pattern: highBetween(adcclkRise, adcclkRise + adcclkHigh, phases),
      sample_pattern: 1 << (adcclkRise - 1),
    },
    schedule: scheduleOnGenerator(request, { phases, firstFallPs: h1Fall * clockPs, latency: LATENCY }),
    transfer,
    // The clocks start from all low, which cuts their first pulses short, so the chip sleeps through that.
    firstWrites: registers.set(image, { power_mode: PowerMode.referenceStandby }),
    // It has no reset, so MODES2 is written although it keeps its default.
    writes: registers.set(image, { even_odd_off: 0, pga, clamp_level: clampLevel, power_mode: PowerMode.normal }),
    margins,
  };
}

/** The AD9806 makes no clocks, so the generator makes them all. */
export const ad9806FrontEnd: FrontEnd = {
  name: 'ad9806',
  defaultClockHz: 18e6,
  serial: { registers, wordFor: SERIAL_WRITE.ad9806 },
  plan,
};
