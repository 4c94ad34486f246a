// What the front ends that make H and RG from one clock, CLI, have in common.
import { highBetween } from '../../fpga/settings.js';
import type { Camera } from '../camera.js';
import type { FrontEnd, FrontEndPlan } from '../front-end.js';
import { Refusal } from '../margin.js';
import { type PixelContext, samplePattern } from '../pixel.js';

const MAX_BLACK_LEVEL = 255;

export const cliPhasesOf = ({ clocksPerPixel = 2 }: Camera): number => clocksPerPixel;

/** CLI rises mid-pixel, well clear of the edges of HD, VD and the pulses. */
export const cliRiseOf = (phases: number): number => Math.ceil(phases / 2);

/** The glue takes the data so many of its clocks after the start of the pixel in which CLI rose to send it. */
export function cliClocks(phases: number, capture: number): FrontEndPlan['clocks'] {
  return {
    phases,
    adcclk_pattern: highBetween(cliRiseOf(phases), 0, phases),
    sample_pattern: samplePattern(phases, capture),
  };
}

export const cliHighPs = ({ pixelPs, phases }: PixelContext): number =>
  ((phases - cliRiseOf(phases)) * pixelPs) / phases;

export const H_DRIVES: FrontEnd['drives'] = {
  h1: ['h1', 'h3', '!h2', '!h4'],
  h2: ['h2', 'h4', '!h1', '!h3'],
  r: ['rg'],
};

export function refuseColumnBinning(chip: string, { binning }: Camera): void {
  if (binning.columns > 1)
    throw new Refusal('plan.binning', `the ${chip} pulses RG in every pixel, so it cannot bin columns`);
}

/** `field` is the register that holds it, as a refusal names it. */
export function blackLevelFor(field: string, { blackLevel = 128 }: Camera): number {
  if (blackLevel <= MAX_BLACK_LEVEL) return blackLevel;
  throw new Refusal(field, `the black level would be ${blackLevel}; at most ${MAX_BLACK_LEVEL} is allowed`);
}
