import { ADC, CCD_GAINS, CLAMP_LEVELS, ccdDecibels, PIPELINE_CYCLES } from '../../chips/ad9806/laws.js';
import { CCD_LIMITS, CCD_TABLE, RATED_PERIOD_PS } from '../../chips/ad9806/limits.js';
import { parameters } from '../../chips/ad9806/parameters.js';
import { PowerMode, registers } from '../../chips/ad9806/registers.js';
import { SERIAL_WRITE } from '../../fpga/table.js';
import { atWorst, edgeAt, type Moment, spanOf } from '../delays.js';
import type { FrontEnd, FrontEndPlan, Request } from '../front-end.js';
import { chooseGain, requireInputRange, type SignalChain } from '../gain.js';
import { requireVideoPhases, scheduleOnGenerator } from '../generator.js';
import { type Margin, Refusal, within } from '../margin.js';
import {
  captureAxis,
  captureMargins,
  type Edges,
  type PixelContext,
  type PixelModel,
  pixelsToCapture,
  videoMargins,
} from '../pixel.js';
import { placeEdges } from '../place-edges.js';
import { generatorAxes, videoPatterns } from './generator-clocks.js';

/** The fewest that leave each level of the video a clock to settle in before it is sampled. */
const DEFAULT_PHASES = 6;
/** 0 dB, the lowest gain that the datasheet specifies. */
const LOWEST_GAIN_CODE = 95;

/** In phases, from the rise of R and H1. Each sample comes in the last phase of its level. */
function usualEdges(phases: number): Edges {
  const h1Fall = Math.ceil(phases / 2);
  const [shp, shd, width] = [h1Fall - 1, phases - 1, Math.ceil(phases / 4)];
  // Figure 1, note 3: from the end of SHD to the start of SHP, and strictly between them where there is room.
  const adcclk = shp > width ? phases : shd;
  // The glue takes a code as ADCCLK next rises, when it has had the longest to settle.
  const converter = { adcclk, adcclkHigh: phases >> 1, capture: adcclk + phases };
  const pulses = { shp, shd, shpWidth: width, shdWidth: width };
  return { rRise: 0, rFall: Math.round(phases / 6), h1Fall, h1Low: phases - h1Fall, ...pulses, ...converter };
}

const limit = (symbol: string, description: string, min: number, source = CCD_TABLE): Omit<Margin, 'planned'> => {
  return { rule: `ad9806.${symbol}`, description, source, min };
};

function chipLimits({ board, pixelPs, phases }: PixelContext, edges: Edges, instance: string): Margin[] {
  const edge = (pin: string, kind: 'rise' | 'fall', position: number): Moment =>
    edgeAt(board, `${instance}.${pin}`, kind, (position * pixelPs) / phases);
  const [shp, shd, adcclk] = ['shp', 'shd', 'adcclk'].map((pin) => edge(pin, 'rise', edges[pin]));
  const [shpStart, shdStart] = ['shp', 'shd'].map((pin) => edge(pin, 'fall', edges[pin] - edges[`${pin}Width`]));
  const adcclkFall = edge('adcclk', 'fall', edges.adcclk + edges.adcclkHigh);
  const next = ({ ps, path }: Moment): Moment => ({ ps: ps + pixelPs, path });
  const { adcclkWidthPs, pulseWidthPs, shpToShdPs } = CCD_LIMITS;
  const inhibit = limit('tINHIBIT', 'the time from SHP to ADCCLK', parameters.INHIBIT_PS.default, 'Figure 1, note 2');
  const placed = {
    ...limit('adcclkPlacement', 'the time between ADCCLK rising and the samples', 0, 'Figure 1, note 3'),
    warning: true,
  };
  const paired = {
    rule: 'plan.adcclk',
    description: 'the time from ADCCLK rising to the next sample',
    source: 'one conversion for each pixel',
    min: 1,
  };
  const onBoard = [
    atWorst(placed, spanOf(shd, adcclk)),
    atWorst(placed, spanOf(adcclk, next(shpStart))),
    atWorst({ ...paired, description: 'the time from SHD to ADCCLK rising', min: 0 }, spanOf(shd, adcclk)),
    atWorst(paired, spanOf(adcclk, next(shp))),
  ];
  return [
    atWorst(limit('adcclkWidth', "ADCCLK's high time", adcclkWidthPs), spanOf(adcclk, adcclkFall)),
    atWorst(limit('adcclkWidth', "ADCCLK's low time", adcclkWidthPs), spanOf(adcclkFall, next(adcclk))),
    atWorst(limit('shpWidth', 'the SHP pulse', pulseWidthPs), spanOf(shpStart, shp)),
    atWorst(limit('shdWidth', 'the SHD pulse', pulseWidthPs), spanOf(shdStart, shd)),
    atWorst(limit('shpToShd', 'the time from SHP to SHD', shpToShdPs), spanOf(shp, shd)),
    atWorst(inhibit, spanOf(shp, adcclk)),
    ...(board.file === undefined ? [] : onBoard),
  ];
}

function pixel(context: PixelContext): PixelModel {
  const { pixelPs, phases, board } = context;
  const [clockPs, usual] = [pixelPs / phases, usualEdges(phases)];
  return {
    pixelPs,
    usual,
    axes: {
      ...generatorAxes(phases, usual),
      // A shorter pulse leaves ADCCLK more room to rise in.
      shpWidth: { positions: phases, range: [1, usual.shpWidth] },
      adcclk: { name: 'ADCCLK', setting: 'adcclk_pattern', positions: phases, range: [1, 2 * phases] },
      capture: captureAxis(phases),
    },
    marginsAt(edges) {
      const { goals, limits } = videoMargins(context, edges, clockPs, parameters.APERTURE_DELAY_PS.default);
      return {
        // The chip's delay to its data is part of the data's path.
        goals: [...goals, ...captureMargins(context, 'd', edges.adcclk * clockPs, edges.capture * clockPs)],
        limits: [...board.frontEnds.flatMap((instance) => chipLimits(context, edges, instance)), ...limits],
      };
    },
  };
}

const CHAIN: SignalChain = {
  name: 'ad9806',
  adc: ADC,
  gains: CCD_GAINS,
  lowestCode: LOWEST_GAIN_CODE,
  decibelsAt: ccdDecibels,
};

function plan(request: Request): FrontEndPlan {
  const { camera, pixelPs, board } = request;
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
  requireInputRange('ad9806', camera, 1000, CCD_TABLE);
  const [start, end] = [0, pixelPs].map((ps) => edgeAt(board, 'afe.adcclk', 'rise', ps));
  const rated = within(atWorst(limit('ratedClock', 'the ADCCLK period', RATED_PERIOD_PS), spanOf(start, end)));
  const { edges, margins } = placeEdges(pixel({ pixelPs, phases, board }), board);
  const [firstFallPs, latency] = [
    (edges.h1Fall * pixelPs) / phases,
    PIPELINE_CYCLES + pixelsToCapture(phases, edges.capture),
  ];
  const { code: pga, transfer } = chooseGain(CHAIN, camera, blackLevel);
  const image = registers.resetImage();
  return {
    clocks: videoPatterns(phases, edges),
    edges,
    schedule: scheduleOnGenerator(request, { phases, firstFallPs, latency }),
    transfer,
    // The clocks start from all low, which cuts their first pulses short, so the chip sleeps through that.
    firstWrites: registers.set(image, { power_mode: PowerMode.referenceStandby }),
    // It has no reset, so MODES2 is written although it keeps its default.
    writes: registers.set(image, { even_odd_off: 0, pga, clamp_level: clampLevel, power_mode: PowerMode.normal }),
    margins: [rated, ...margins],
  };
}

/** The AD9806 makes no clocks, so the generator makes them all. */
export const ad9806FrontEnd: FrontEnd = {
  name: 'ad9806',
  defaultClockHz: 18e6,
  serial: { registers, wordFor: SERIAL_WRITE.ad9806 },
  pixel,
  plan,
};
