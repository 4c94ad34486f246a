import { atWorst, edgeAt, type Moment, spanOf } from '../delays.js';
import type { FrontEnd, FrontEndPlan, Request } from '../front-end.js';
import { requireInputRange } from '../gain.js';
import { requireVideoPhases, scheduleOnGenerator, VIDEO_PHASES } from '../generator.js';
import { Refusal } from '../margin.js';
import {
  captureAxis,
  captureMargins,
  type PixelContext,
  type PixelModel,
  pixelsToCapture,
  videoMargins,
} from '../pixel.js';
import { placeEdges } from '../place-edges.js';
import { generatorAxes, videoPatterns } from './generator-clocks.js';

const MICROVOLTS_PER_LSB = 150;
const MAX_CODE = 4095;

function pixel(context: PixelContext): PixelModel {
  const { pixelPs, phases, board } = context;
  const clockPs = pixelPs / phases;
  const [rFall, h1Fall] = [Math.ceil(phases / 4), Math.ceil(phases / 2)];
  // A sample clock rises one phase before its level ends, or as it ends if the level has only one.
  const samples = {
    shp: Math.max(h1Fall - 1, rFall + 1),
    shd: Math.max(phases - 1, h1Fall + 1),
    shpWidth: 1,
    shdWidth: 1,
  };
  const converter = { adcclk: phases + 1, adcclkHigh: phases >> 1, capture: 2 * phases };
  const usual = { rRise: 0, rFall, h1Fall, h1Low: phases - h1Fall, ...samples, ...converter };
  const adcclk = { name: 'ADCCLK', setting: 'adcclk_pattern', positions: phases, range: [1, 3 * phases] } as const;
  const order = {
    rule: 'plan.adcclk',
    description: 'the time between ADCCLK rising and a sample',
    source: 'one conversion for each pixel',
    min: 1,
  };
  return {
    pixelPs,
    usual,
    axes: { ...generatorAxes(phases, usual), adcclk, capture: captureAxis(phases) },
    marginsAt(edges) {
      const { goals, limits } = videoMargins(context, edges, clockPs);
      const converts = (board.isDelayed ? board.frontEnds : []).flatMap((instance) => {
        const rise = (pin: string, later = 0): Moment =>
          edgeAt(board, `${instance}.${pin}`, 'rise', (edges[pin] + later) * clockPs);
        return [spanOf(rise('shd'), rise('adcclk')), spanOf(rise('adcclk'), rise('shp', phases))];
      });
      return {
        goals: [...goals, ...captureMargins(context, 'd', edges.adcclk * clockPs, edges.capture * clockPs)],
        limits: [...converts.map((span) => atWorst(order, span)), ...limits],
      };
    },
  };
}

/** R and SHP skip pixels while columns are binned, so each pulse must lie in its own. */
function binned(model: PixelModel, phases: number): PixelModel {
  const kept = ['rRise', 'rFall', 'shp'].map((key) => [
    key,
    { ...model.axes[key], range: [Number(key !== 'rRise'), phases - 1] },
  ]);
  return { ...model, axes: { ...model.axes, ...Object.fromEntries(kept) } };
}

function plan(request: Request): FrontEndPlan {
  const { camera, pixelPs, board } = request;
  const { clocksPerPixel: phases = VIDEO_PHASES, gain = 0, blackLevel = 0 } = camera;
  if (gain !== 0 || blackLevel !== 0) throw new Refusal('ideal.gain', 'it has no gain or black level to set');
  requireVideoPhases(phases);
  requireInputRange('ideal', camera, (MAX_CODE * MICROVOLTS_PER_LSB) / 1000, 'its full scale');
  const model = pixel({ pixelPs, phases, board });
  const { edges, margins } = placeEdges(camera.binning.columns > 1 ? binned(model, phases) : model, board);
  const [firstFallPs, latency] = [(edges.h1Fall * pixelPs) / phases, pixelsToCapture(phases, edges.capture)];
  return {
    clocks: videoPatterns(phases, edges),
    edges,
    schedule: scheduleOnGenerator(request, { phases, firstFallPs, latency }),
    transfer: {
      gainDb: 0,
      blackLevel,
      maxCode: MAX_CODE,
      codeOf: (microvolts) => Math.min(MAX_CODE, Math.floor(microvolts / MICROVOLTS_PER_LSB)),
    },
    writes: [],
    margins,
  };
}

/** A sampler with no registers and no limits. The generator makes every clock, so only the sensor binds the plan. */
export const idealFrontEnd: FrontEnd = { name: 'ideal', defaultClockHz: 40e6, pixel, plan };
