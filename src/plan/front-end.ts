import type { RegisterMap, Word } from '../chips/common/register-map.js';
import type { Settings } from '../fpga/settings.js';
import type { SerialWord } from '../fpga/table.js';
import type { Camera } from './camera.js';
import type { BoardDelays } from './delays.js';
import type { Margin } from './margin.js';
import type { Edges, PixelContext, PixelModel } from './pixel.js';
import type { Readout } from './readout.js';

/** What is asked for, with the defaults filled in. */
export interface Request {
  readonly camera: Camera;
  readonly readout: Readout;
  readonly pixelPs: number;
  /** 'frame' is no shutter. */
  readonly exposure: number | 'frame';
  readonly board: BoardDelays;
}

/** The frames that result, whichever part makes the sensor's clocks. */
export interface Schedule {
  /** For the reference glue, capture included. */
  readonly settings: Partial<Settings>;
  /** What differs in the first frame. */
  readonly firstFrame?: Partial<Settings>;
  /** For a triggered camera, the shortest. */
  readonly periodPs: number;
  readonly exposurePs: number;
  readonly margins: readonly Margin[];
}

/** From the sensor's video to a pixel's value. */
export interface Transfer {
  /** Of the whole front end. */
  readonly gainDb: number;
  readonly blackLevel: number;
  readonly maxCode: number;
  /** Exactly, with the clamps settled on black. */
  codeOf(microvolts: number): number;
}

export interface FrontEndPlan {
  /** FPGA clocks in a pixel, and the patterns of the fast clocks. */
  readonly clocks: Partial<Settings> & Pick<Settings, 'phases'>;
  readonly edges: Edges;
  readonly schedule: Schedule;
  readonly transfer: Transfer;
  /** Sent before the fast clocks start, for a chip that must not see their first pulses. */
  readonly firstWrites?: readonly Word[];
  /** The power-up sequence. It is sent with the fast clocks running, before the first frame. */
  readonly writes: readonly (Word | { readonly waitPs: number })[];
  readonly margins: readonly Margin[];
}

/** One kind of front end, as the planner sees it. `plan` throws a Refusal for what it cannot do. */
export interface FrontEnd {
  readonly name: string;
  readonly defaultClockHz: number;
  readonly serial?: { readonly registers: RegisterMap; wordFor(word: Word): SerialWord };
  /** For each pin of the sensor that it drives, the outputs that the plan suits, with `!` for an inverting driver. */
  readonly drives?: Readonly<Record<string, readonly string[]>>;
  /** Its programmable edges, and the margins that they leave. */
  pixel(context: PixelContext): PixelModel;
  /** For one whose registers place the edges: where they do, by the keys of its model. */
  edgesIn?(read: (field: string) => number): Readonly<Record<string, number>>;
  plan(request: Request): FrontEndPlan;
}
