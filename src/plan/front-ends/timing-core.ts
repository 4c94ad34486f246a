// What the front ends that make H and RG from one clock, CLI, have in common.
import { highBetween } from '../../fpga/settings.js';
import type { Camera } from '../camera.js';
import type { FrontEndPlan, Request } from '../front-end.js';
import { Refusal } from '../margin.js';

const MAX_BLACK_LEVEL = 255;

/** CLI rises mid-pixel, well clear of the edges of HD, VD and the pulses. The glue takes the data on that edge. */
export function planCli({ camera, pixelPs }: Request): {
  clocks: FrontEndPlan['clocks'];
  risePs: number;
  highPs: number;
} {
  const { clocksPerPixel: phases = 2 } = camera;
  const rise = Math.ceil(phases / 2);
  return {
    clocks: { phases, adcclk_pattern: highBetween(rise, 0, phases), sample_pattern: 1 << (rise - 1) },
    risePs: (rise * pixelPs) / phases,
    highPs: ((phases - rise) * pixelPs) / phases,
  };
}

export function refuseColumnBinning(chip: string, { binning }: Camera): void {
  if (binning.columns > 1)
    throw new Refusal('plan.binning', `the ${chip} pulses RG in every pixel, so it cannot bin columns`);
}

/** `field` is the register that holds it, as a refusal names it. */
export function blackLevelFor(field: string, { blackLevel = 128 }: Camera): number {
  if (blackLevel <= MAX_BLACK_LEVEL) return blackLevel;
  throw new Refusal(field, `the black level would be ${blackLevel}; at most ${MAX_BLACK_LEVEL} is allowed`);
}
