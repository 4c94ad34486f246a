import type { Model } from '../check/model.js';
import type { TraceSpec } from '../check/trace-spec.js';
import { InputError } from '../support/errors.js';
import type { PictureBus } from './common/picture-bus.js';
import type { RegisterMap } from './common/register-map.js';
import type { Sensor } from './sensor.js';

/** A golden model that has a Verilog twin: the top module of the same name, with its files in `rtl/<name>.f`. */
export interface Chip<PinName extends string = string> extends Model<PinName> {
  /** One line, for `ccdbench list`. */
  readonly description: string;
  readonly registers?: RegisterMap;
  /** For a sensor that can give a picture. */
  readonly sensor?: Sensor;
  /** Blocks of words that have no fixed address. Their addresses are offsets. */
  readonly memories?: readonly RegisterMap[];
  /** Its pins' voltages and edge times, which are judged where a capture has analog traces. */
  readonly traces?: TraceSpec;
  readonly pictureBus?: PictureBus;
  /** For a chip whose parameters move its fields: the table with those parameters. */
  registersFor?(parameters: Readonly<Record<string, number>>): RegisterMap;
}

export function registersOf(chip: Chip, parameters: Readonly<Record<string, number>> = {}): RegisterMap {
  const registers = chip.registersFor?.(parameters) ?? chip.registers;
  if (!registers) throw new InputError(`${chip.name} has no registers, so it takes no register script`);
  return registers;
}
