// When each chip's outputs change, as far as its datasheet promises. Plain data, by the chip's Verilog module.
import { parameters as ad9806, MAX_OUTPUT_DELAY_PS, OUTPUT_HOLD_PS } from '../../chips/ad9806/parameters.js';
import { type DriverOutput, V_DRIVER_TIMES } from '../../chips/ad9920a/v-driver-times.js';
import { LONGEST_DDO_PS } from '../../chips/lm9822/limits.js';
import type { DelayRange } from '../nets.js';

export interface ChipDelays {
  /** The input whose rising edges launch the outputs, and with `bothEdges` its falling ones too. */
  readonly clock: string;
  readonly bothEdges?: boolean;
  /** A pin that rises once for each word of data; the clock unless given. */
  readonly cycle?: string;
  /** From the clock's edge, the time in which the data is undefined, and when the model changes it. */
  data?(parameters: Readonly<Record<string, number>>): DelayRange & { readonly simulatedPs: number };
  /** Outputs that pass through a driver, which the model takes as instant. */
  readonly driver?: Readonly<Record<string, DriverOutput>>;
}

/** A front end's data output. */
export const DATA_PIN = 'd';

/** The AD9849 and the AD9920A have only typical delays to their data, so those have no range. */
export const CHIP_DELAYS: Readonly<Record<string, ChipDelays | undefined>> = {
  ad9806: {
    clock: 'adcclk',
    data: ({ OUTPUT_DELAY_PS = ad9806.OUTPUT_DELAY_PS.default }) => ({
      minPs: OUTPUT_HOLD_PS,
      maxPs: MAX_OUTPUT_DELAY_PS,
      simulatedPs: OUTPUT_DELAY_PS,
    }),
  },
  ad9849: { clock: 'cli' },
  ad9920a: { clock: 'cli', cycle: 'shp', driver: V_DRIVER_TIMES },
  ideal_sampler: { clock: 'adcclk' },
  lm9822: {
    clock: 'mclk',
    bothEdges: true,
    // The table promises no hold time.
    data: ({ T_DDO_PS = LONGEST_DDO_PS }) => ({
      minPs: 0,
      maxPs: Math.max(LONGEST_DDO_PS, T_DDO_PS),
      simulatedPs: T_DDO_PS,
    }),
  },
};
