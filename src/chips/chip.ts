import { InputError } from '../support/errors.js';
import type { ChipModel } from './chip-model.js';
import type { RegisterMap } from './common/register-map.js';
import type { Sensor } from './sensor.js';

export interface Chip<PinName extends string = string> extends ChipModel<PinName> {
  /** For a sensor that can give a picture. */
  readonly sensor?: Sensor;
}

export function registersOf(chip: Chip, parameters: Readonly<Record<string, number>> = {}): RegisterMap {
  const registers = chip.registersFor?.(parameters) ?? chip.registers;
  if (!registers) throw new InputError(`${chip.name} has no registers, so it takes no register script`);
  return registers;
}
