import type { Parameter } from '../../check/model.js';
import { clampShiftParameter } from '../common/clamp-loop.js';
import { parameter } from '../common/parameter.js';
import { HOLD_FROM_RISING } from '../common/serial-rules.js';

function steering(pattern: number, mode: string): Parameter {
  const description = `Gains in ${mode} mode, as hex digits from 0 to 3: four for even lines, then four for odd lines`;
  return { default: pattern, min: 0, max: 0x33333333, description };
}

export const parameters = {
  ADDRESS_BITS: { default: 8, min: 8, max: 16, description: 'Clocks in a serial frame before the first data bit' },
  CLI_DELAY_PS: parameter(6000, 1, 15_000, 'tCLIDLY: from CLI rising to position 0'),
  OUTPUT_DELAY_PS: parameter(6000, 1, 15_000, 'tOD: from the programmed edge to the data outputs'),
  READ_DELAY_PS: parameter(10_000, 1, 50_000, 'tDV: from SCK falling to read data'),
  INPUT_CLAMP_SHIFT: clampShiftParameter('input clamp'),
  BLACK_CLAMP_SHIFT: clampShiftParameter('black clamp'),
  STEERING_3: steering(0x01011212, 'mosaic repeat'),
  STEERING_4: steering(0x01200120, 'three-colour'),
  STEERING_5: steering(0x01202100, 'three-colour II'),
  STEERING_6: steering(0x01230123, 'four-colour'),
  STEERING_7: steering(0x01232301, 'four-colour II'),
  HBLK_MASK_INVERTED: parameter(0, 0, 1, '1 makes a mask bit of 1 hold H1 low under HBLK, as the prose has it'),
  HOLD_FROM_RISING,
} satisfies Record<string, Parameter>;
