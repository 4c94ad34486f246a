import type { Model } from '../check/model.js';
import type { RegisterMap } from './common/register-map.js';

/** A golden model that has a Verilog twin: the top module of the same name, with its files in `rtl/<name>.f`. */
export interface Chip<PinName extends string = string> extends Model<PinName> {
  /** One line, for `ccdbench list`. */
  readonly description: string;
  readonly registers?: RegisterMap;
}
