import { highBetween } from '../../fpga/settings.js';
import type { FrontEnd, FrontEndPlan, Request } from '../front-end.js';
import { requireVideoPhases, scheduleOnGenerator, VIDEO_PHASES } from '../generator.js';
import { Refusal, sensorMargin } from '../margin.js';

const MICROVOLTS_PER_LSB = 150;
const MAX_CODE = 4095;

function plan(request: Request): FrontEndPlan {
  const { camera, pixelPs } = request;
  const { clocksPerPixel: phases = VIDEO_PHASES, gain = 0, blackLevel = 0 } = camera;
  if (gain !== 0 || blackLevel !== 0) throw new Refusal('ideal.gain', 'it has no gain or black level to set');
  requireVideoPhases(phases);
  const clockPs = pixelPs / phases;
  const [rFall, h1Fall] = [Math.ceil(phases / 4), Math.ceil(phases / 2)];
  // A sample clock rises one phase before its level ends, or as it ends if the level has only one.
  const sampleClock = (from: number, to: number): number => {
    const rise = Math.max(to - 1, from + 1);
    return highBetween(rise, rise - 1, phases);
  };
  return {
    clocks: {
      phases,
      h1_pattern: highBetween(0, h1Fall, phases),
      r_pattern: highBetween(0, rFall, phases),
      shp_pattern: sampleClock(rFall, h1Fall),
      shd_pattern: sampleClock(h1Fall, phases),
      adcclk_pattern: highBetween(1, 1 + Math.floor(phases / 2), phases),
      sample_pattern: 1 << (phases - 1),
    },
    schedule: scheduleOnGenerator(request, { phases, firstFallPs: h1Fall * clockPs, latency: 1 }),
    transfer: {
      gainDb: 0,
      blackLevel,
      maxCode: MAX_CODE,
      codeOf: (microvolts) => Math.min(MAX_CODE, Math.floor(microvolts / MICROVOLTS_PER_LSB)),
    },
    writes: [],
    margins: [...sensorMargin(camera.sensor, 'tR', rFall * clockPs)],
  };
}

/** A sampler with no registers and no limits. The generator makes every clock, so only the sensor binds the plan. */
export const idealFrontEnd: FrontEnd = { name: 'ideal', defaultClockHz: 40e6, plan };
