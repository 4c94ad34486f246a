import type { Parameter } from '../../check/model.js';
import { LONGEST_DDO_PS, LONGEST_SDDO_PS } from './limits.js';

/** Indexed by COLOUR_ORDER. Channel 0 is red, 1 green and 2 blue. */
// biome-ignore format: a table
export const COLOUR_ORDERS = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]] as const;

function offset(description: string): Parameter {
  return { default: 0, min: -100_000, max: 100_000, description: `Equation 4: ${description}, in microvolts` };
}

export const parameters = {
  LATENCY_PIXELS: { default: 3, min: 1, max: 8, description: "Pixels from a signal sample to that pixel's first byte" },
  LATENCY_MCLKS: { default: 0, min: 0, max: 7, description: 'MCLK cycles of latency on top of LATENCY_PIXELS' },
  COLOUR_ORDER: { default: 0, min: 0, max: 5, description: 'On the bus: 0 RGB, 1 RBG, 2 GRB, 3 GBR, 4 BRG, 5 BGR' },
  T_DDO_PS: {
    default: LONGEST_DDO_PS,
    min: 0,
    max: 40_000,
    description: 'MCLK edge to new data on D. Above 25000 it raises the limit tDDO too: take 39000 with VD at 3.3 V',
  },
  T_SDDO_PS: {
    default: LONGEST_SDDO_PS,
    min: 0,
    max: 45_000,
    description: 'SCLK falling to new data on SDO. Above 20000 it raises tSDDO too: take 45000 with VD at 3.3 V',
  },
  C_CODES_PER_V: { default: 2048, min: 1934, max: 2281, description: 'Equation 4: C, in 12-bit codes for one volt' },
  VOS1_CCD_UV: offset('the offset before the boost with CDS on'),
  VOS1_CIS_UV: offset('the offset before the boost with CDS off'),
  VOS2_UV: offset('the offset before the PGA'),
  VOS3_UV: offset('the offset after the PGA'),
} as const satisfies Record<string, Parameter>;
