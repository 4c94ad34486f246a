import type { Bench, PinSpec } from '../../check/model.js';
import { NS } from '../../wave/time.js';

const analogInput: PinSpec = { direction: 'input', analog: true, mayFloat: true };
const SERIAL = ['sl', 'sck', 'sdata'];

// Listeners of one instant run in this order. The pixel clocks come before SL, so their edges see the old registers.
export const pins = {
  adcclk: { direction: 'input', aliases: ['dataclk'], shortestPulsePs: 17 * NS, shortestPeriodPs: 47 * NS },
  shp: { direction: 'input', shortestPulsePs: 10 * NS },
  shd: { direction: 'input', shortestPulsePs: 10 * NS },
  clpob: { direction: 'input' },
  clpdm: { direction: 'input' },
  pblk: { direction: 'input' },
  stby: { direction: 'input', mayFloat: true },
  sl: { direction: 'input', aliases: ['sload'] },
  sck: { direction: 'input', aliases: ['sclk'] },
  sdata: { direction: 'inout', aliases: ['sdi'], mayFloat: true, needs: SERIAL },
  ccdin: analogInput,
  auxin: analogInput,
  auxmid: analogInput,
  adcin: analogInput,
  // What else these need depends on the mode and on a preload, so the model expects X when it lacks something.
  d: { direction: 'output', width: 10, aliases: ['dout'], needs: ['adcclk'] },
  dac1: { direction: 'output', analog: true },
  dac2: { direction: 'output', analog: true },
  d_oe: { direction: 'output', internal: true },
  sdata_oe: { direction: 'output', internal: true, needs: SERIAL },
} as const satisfies Record<string, PinSpec>;

export type PinName = keyof typeof pins;
export type Ad9806Bench = Bench<PinName>;
