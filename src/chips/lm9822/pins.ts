import type { Bench, PinSpec } from '../../check/model.js';
import { SHORTEST_MCLK_PS, SHORTEST_MCLK_PULSE_PS } from './limits.js';

// Pins that change together are heard in this order: clocks first, so that they find the state from before the instant.
export const pins = {
  mclk: { direction: 'input', shortestPulsePs: SHORTEST_MCLK_PULSE_PS, shortestPeriodPs: SHORTEST_MCLK_PS },
  vsmp: { direction: 'input', shortestPulsePs: SHORTEST_MCLK_PS / 2 },
  clmp: { direction: 'input', aliases: ['clp'] },
  sclk: { direction: 'input', aliases: ['sck'] },
  sen: { direction: 'input', aliases: ['sen_n', 'nsen'] },
  sdi: { direction: 'input', mayFloat: true, aliases: ['mosi'] },
  os_r: { direction: 'input', analog: true, aliases: ['osr'] },
  os_g: { direction: 'input', analog: true, aliases: ['osg'] },
  os_b: { direction: 'input', analog: true, aliases: ['osb'] },
  d: { direction: 'output', width: 8, needs: ['mclk', 'vsmp', 'clmp'] },
  sdo: { direction: 'output', needs: ['sen', 'sclk', 'sdi'], aliases: ['miso'] },
  clamp: { direction: 'output', internal: true, needs: ['mclk', 'vsmp', 'clmp'] },
} as const satisfies Record<string, PinSpec>;

export type Lm9822Pin = keyof typeof pins;
export type Lm9822Bench = Bench<Lm9822Pin>;
