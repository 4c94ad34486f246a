import type { Model } from '../check/model.js';
import type { TraceSpec } from '../check/trace-spec.js';
import type { PictureBus } from './common/picture-bus.js';
import type { RegisterMap } from './common/register-map.js';

/** A golden model that has a Verilog twin: the top module of the same name, with its files in `rtl/<name>.f`. */
export interface ChipModel<PinName extends string = string> extends Model<PinName> {
  /** One line, for `ccdbench list`. */
  readonly description: string;
  readonly registers?: RegisterMap;
  /** Blocks of words that have no fixed address. Their addresses are offsets. */
  readonly memories?: readonly RegisterMap[];
  /** Its pins' voltages and edge times, which are judged where a capture has analog traces. */
  readonly traces?: TraceSpec;
  readonly pictureBus?: PictureBus;
  /** For a chip whose parameters move its fields: the table with those parameters. */
  registersFor?(parameters: Readonly<Record<string, number>>): RegisterMap;
}
