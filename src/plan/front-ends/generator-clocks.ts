// What the front ends that make no clocks have in common: the generator places every edge, in its own phases.
import { highBetween } from '../../fpga/settings.js';
import type { FrontEndPlan } from '../front-end.js';
import { type Axis, type Edges, samplePattern, videoAxes, wrapped } from '../pixel.js';

export function generatorAxes(phases: number, { h1Low }: Edges): Record<string, Axis> {
  const axes = videoAxes(phases, h1Low, ['r_pattern', 'r_pattern', 'h1_pattern', 'shp_pattern', 'shd_pattern']);
  // SHP and SHD run all the time, so they can follow a slow H driver into the next pixel.
  const range = [0, 2 * phases] as const;
  return { ...axes, shp: { ...axes.shp, range }, shd: { ...axes.shd, range } };
}

export function videoPatterns(phases: number, edges: Edges): FrontEndPlan['clocks'] {
  const high = (rise: number, fall: number): number =>
    highBetween(wrapped(rise, phases), wrapped(fall, phases), phases);
  const { rRise, rFall, h1Fall, h1Low, shp, shd, adcclk } = edges;
  return {
    phases,
    h1_pattern: high(h1Fall + h1Low, h1Fall),
    r_pattern: high(rRise, rFall),
    shp_pattern: high(shp, shp - edges.shpWidth),
    shd_pattern: high(shd, shd - edges.shdWidth),
    adcclk_pattern: high(adcclk, adcclk + edges.adcclkHigh),
    sample_pattern: samplePattern(phases, edges.capture),
  };
}
