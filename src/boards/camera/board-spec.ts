import type { Bench, Model } from '../../check/model.js';
import type { Plan } from '../../plan/plan.js';
import type { Part, Setup } from '../../verify/target.js';

/** Which pins of the front end's golden model the board's own rules look at. */
export interface Taps {
  /** Each samples as it rises. */
  readonly shp: string;
  readonly shd: string;
  /** From that edge to the moment at which the video is taken. */
  readonly aperturePs?: number;
  /** By the datasheet's name: the pin, and its level while the clamp acts. */
  readonly clamps: Readonly<Record<string, readonly [pin: string, active: 0 | 1]>>;
  /** For a front end with polarity registers: whether, just now, its sample clocks or clamps are the other way up. */
  inverted?(frontEnd: Bench, pins: 'samples' | 'clamps'): boolean;
  readonly serial?: Readonly<Record<'select' | 'clock' | 'data', string>>;
}

/**
 * A board with a KAI-2020. Its top module is its name with `_` for `-`. It has the parameters ACTIVE_COLUMNS,
 * ACTIVE_ROWS, WHITE_RATE and DUAL, the ports of `kai2020_rig` that the testbench drives, and instances named `rig` and
 * `sensor`. In rtl/boards/, `<top>.f` lists the board's own files, and `<top>_glue.sv` is its reference glue.
 */
export interface BoardSpec {
  readonly name: string;
  readonly description: string;
  /** As a camera file names it. */
  readonly frontEnd: string;
  /** The front end's, relative to rtl/. */
  readonly fileLists: readonly string[];
  /** The left output's first. */
  frontEnds(plan: Plan): readonly Part[];
  readonly taps: Taps;
  /** As in a `Setup`. A test holds them to the Verilog. */
  wires?(dual: boolean): Setup['wires'];
}

/** A chip at `left` and, in dual mode, another at `second.right`. */
export function onEachOutput(model: Model): BoardSpec['frontEnds'] {
  return ({ readout }) => [
    { model, instance: 'left' },
    ...(readout.dual ? [{ model, instance: 'second.right', label: 'right' }] : []),
  ];
}
