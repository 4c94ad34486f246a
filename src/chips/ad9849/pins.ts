import type { Bench, PinSpec } from '../../check/model.js';
import type { Variant } from './variants.js';

export const PULSES = ['clpdm', 'clpob', 'hblk', 'pblk'] as const;
export const DRIVERS = ['h1', 'h2', 'h3', 'h4', 'rg'] as const;

export type PulseName = (typeof PULSES)[number];
export type DriverName = (typeof DRIVERS)[number];
type Input = 'cli' | 'hd' | 'vd' | 'sl' | 'sck' | 'ccdin' | PulseName;
type ThreeState = DriverName | 'd' | 'sdi';
export type PinName = Input | ThreeState | `${ThreeState}_oe` | 'shp' | 'shd' | `${PulseName}_active`;
export type Ad9849Bench = Bench<PinName>;

export function pinsOf({ bits, minPulsePs, minPeriodPs }: Variant): Record<PinName, PinSpec> {
  const input: PinSpec = { direction: 'input' };
  // Unused in internal mode; a rule of its own covers external mode.
  const pulse: PinSpec = { direction: 'input', mayFloat: true };
  const internal: PinSpec = { direction: 'output', internal: true, needs: ['cli'] };
  const clock: PinSpec = { direction: 'output', needs: ['cli'], idleUntilWritten: true };
  return {
    // First, so that a CLI edge is handled before a serial edge of the same instant, as flip-flops would.
    cli: { direction: 'input', shortestPulsePs: minPulsePs, shortestPeriodPs: minPeriodPs },
    hd: input,
    vd: input,
    sl: input,
    sck: { direction: 'input', aliases: ['sclk'] },
    sdi: { direction: 'inout', aliases: ['sdata'], mayFloat: true, needs: ['sl', 'sck'] },
    clpob: pulse,
    clpdm: pulse,
    hblk: pulse,
    pblk: pulse,
    ccdin: { direction: 'input', analog: true },
    h1: clock,
    h2: clock,
    h3: clock,
    h4: clock,
    rg: clock,
    d: {
      direction: 'output',
      width: bits,
      aliases: ['dout'],
      needs: ['cli', 'ccdin'],
      idleUntilWritten: true,
    },
    h1_oe: internal,
    h2_oe: internal,
    h3_oe: internal,
    h4_oe: internal,
    rg_oe: internal,
    d_oe: internal,
    sdi_oe: { ...internal, needs: ['sl', 'sck', 'sdi'] },
    shp: internal,
    shd: internal,
    clpob_active: internal,
    clpdm_active: internal,
    hblk_active: internal,
    pblk_active: internal,
  };
}
