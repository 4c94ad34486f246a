import type { Parameter } from '../../check/model.js';
import { InputError } from '../../support/errors.js';
import { type Geometry, geometryOf } from '../common/sensor-geometry.js';
import { LAYOUT } from './timing.js';

const capacity = (electrons: number, description: string): Parameter => ({
  default: electrons,
  min: 1,
  max: 200_000,
  description,
});

export const PARAMETERS = {
  ACTIVE_COLUMNS: { default: LAYOUT.columns, min: 2, max: LAYOUT.columns, description: 'Width of the picture; even' },
  ACTIVE_ROWS: { default: LAYOUT.rows, min: 1, max: LAYOUT.rows, description: 'Height of the picture' },
  WHITE_RATE: { default: 400_000, min: 0, max: 2 ** 31 - 1, description: 'Electrons a second at a white site' },
  PHOTODIODE_E: {
    default: 20_000,
    min: 1,
    max: 200_000,
    description: 'Capacity of a photodiode in electrons; 40,000 for a camera biased for 20 MHz (Table 7)',
  },
  VCCD_E: capacity(50_000, 'Capacity of a VCCD cell in electrons (Table 7)'),
  HCCD_E: capacity(100_000, 'Capacity of an HCCD cell in electrons (Table 7)'),
  OUTPUT_E: capacity(80_000, 'Capacity of an output in electrons; 20,000 with a 5 V reset clock (Table 4)'),
  VIDEO_DC_UV: { default: 8_500_000, min: 0, max: 14_000_000, description: 'Reference level of the video (Table 7)' },
  RESET_UV: { default: 300_000, min: 0, max: 2_000_000, description: 'Reset level above the reference level' },
  NOISE_E: { default: 0, min: 0, max: 1000, description: 'Noise in electrons rms; 0 is off' },
  NOISE_SEED: { default: 1, min: 0, max: 2 ** 31 - 1, description: 'Chooses the noise' },
  FULL_SCALE_E: {
    ...capacity(
      200_000,
      'The signal in electrons at which the converter clips. Near 20,000, bins may exceed it (Table 4)',
    ),
    rulesOnly: true,
  },
} as const satisfies Record<string, Parameter>;

export type SensorParameters = Readonly<Record<keyof typeof PARAMETERS, number>>;

export function geometryFrom(
  parameters: Pick<SensorParameters, 'ACTIVE_COLUMNS' | 'ACTIVE_ROWS'>,
  layout = LAYOUT,
): Geometry {
  const width = parameters.ACTIVE_COLUMNS;
  if (width % 2 === 0) return geometryOf(layout, width, parameters.ACTIVE_ROWS);
  throw new InputError(`kai2020 parameter ACTIVE_COLUMNS is ${width}; it must be even, to split between two outputs`);
}
