import type { RegisterMap, Word } from '../chips/common/register-map.js';
import { MICROVOLTS_PER_ELECTRON } from '../chips/kai2020/timing.js';
import type { Settings } from '../fpga/settings.js';
import type { SerialWord } from '../fpga/table.js';
import type { Camera } from './camera.js';
import { type Margin, Refusal } from './margin.js';
import type { Readout } from './readout.js';

export const SATURATION_ELECTRONS = 20_000;

/** What is asked for, with the defaults filled in. */
export interface Request {
  readonly camera: Camera;
  readonly readout: Readout;
  readonly pixelPs: number;
  /** 'frame' is no shutter. */
  readonly exposure: number | 'frame';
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
  plan(request: Request): FrontEndPlan;
}

export interface GainCodes {
  readonly first: number;
  readonly last: number;
  transferAt(code: number): Transfer;
}

/** The code nearest to the camera's gain. Given none, the highest that leaves a saturated pixel just under full scale. */
export function chooseGain(name: string, { gain }: Camera, { first, last, transferAt }: GainCodes): number {
  const codes = Array.from({ length: last - first + 1 }, (_, index) => first + index);
  if (gain === undefined) {
    const fits = ({ codeOf, maxCode }: Transfer): boolean =>
      codeOf(SATURATION_ELECTRONS * MICROVOLTS_PER_ELECTRON) <= 0.99 * maxCode;
    return codes.findLast((code) => fits(transferAt(code))) ?? first;
  }
  const [least, most] = [first, last].map((code) => transferAt(code).gainDb);
  // Datasheets round the ends of the range.
  if (gain < least - 0.25 || gain > most + 0.25) {
    throw new Refusal(
      `${name}.gain`,
      `the gain would be ${gain} dB; it has ${least.toFixed(1)} to ${most.toFixed(1)} dB`,
    );
  }
  const error = (code: number): number => Math.abs(transferAt(code).gainDb - gain);
  return codes.reduce((best, code) => (error(code) < error(best) ? code : best));
}
