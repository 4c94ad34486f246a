import type { PinSpec } from '../check/model.js';
import type { Word } from '../chips/common/register-map.js';
import type { Part } from '../verify/target.js';

/** Inputs that must move for a picture to come out. When none does, or a wrong one, a still pin is the first suspect. */
export interface Movers {
  /** At least once. */
  readonly once?: readonly string[];
  /** In every frame. */
  readonly always?: readonly string[];
  /** In every frame, if they moved in the first. */
  readonly ifUsed?: readonly string[];
  /** In every frame, in the mode that these writes set. */
  afterWrites?(writes: readonly Word[]): readonly string[];
  /** Inputs that need not move, but must come to this level. */
  readonly steady?: Readonly<Record<string, number>>;
}

/** What a board needs to know of a chip, besides its golden model. */
export interface ChipWiring {
  /** Its Verilog module, and that module's files: lists and sources, relative to rtl/. */
  readonly module: string;
  readonly files: readonly string[];
  /** The module's ports; unless given, the model's pins that are not internal. */
  readonly ports?: Readonly<Record<string, PinSpec>>;
  /** Sources for the inputs that a board file may leave out. */
  readonly defaults?: Readonly<Record<string, string>>;
  /** Inouts that need no source, and read 1 while nothing drives them. */
  readonly pulledUp?: readonly string[];
  readonly movers?: Movers;
  /** Levels that break a limit if they last as long as a reset does, and what they do. */
  readonly neverInReset?: Readonly<Record<string, readonly [level: number, effect: string]>>;
  /** Inputs at which one stray edge does harm, so they must not start at random. */
  readonly mustBeReset?: readonly string[];
}

/** One chip on a board: `sensor`, `afe` or `afe2`. */
export interface BoardChip extends ChipWiring, Part {
  readonly verilogParameters?: Readonly<Record<string, number>>;
}

export function portsOfChip({ ports, model }: Partial<Pick<BoardChip, 'ports' | 'model'>>): [string, PinSpec][] {
  return Object.entries(ports ?? model?.pins ?? {}).filter(([, { internal }]) => !internal);
}
