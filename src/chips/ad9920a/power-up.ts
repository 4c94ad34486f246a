import { US } from '../../wave/time.js';
import type { Word } from '../common/register-map.js';
import { layOutMemory, type VField } from './layout.js';
import { CLOCK_PINS } from './pins.js';
import { type RegisterValues, registersFor } from './registers.js';

/** The wait after a software reset, and after Standby3. */
export const SETTLE_PS = 500 * US;

export interface Ad9920aProgram {
  readonly fields: readonly VField[];
  /** Which fields play, by index. All of them in turn, unless given. */
  readonly cycle?: readonly number[];
  /** Fixed registers, by name. They win over the defaults: master mode, clamp on, every drive 1, SUBCK at rest. */
  readonly settings?: RegisterValues;
}

export const WEAKEST_DRIVES: RegisterValues = Object.fromEntries(
  CLOCK_PINS.map((pin) => [`${pin.toUpperCase()}DRV`, 1]),
);

const DEFAULTS: RegisterValues = {
  VT_STBY12: 0xff8000,
  VT_STBY3: 0xff8000,
  XSUBCK_STBY12: 1,
  XSUBCK_STBY3: 1,
  SUBCK_POL: 1,
  CLPENABLE: 1,
  ...WEAKEST_DRIVES,
};

/**
 * The words that take the chip from reset to running, in an order that is safe for the CCD: first the parked levels,
 * and last the timing core. In master mode a software SYNC is held meanwhile, and its end starts the first field.
 */
export function powerUpWords(
  { fields, cycle, settings = {} }: Ad9920aProgram,
  parameters?: Readonly<Record<string, number>>,
): Word[] {
  const { MASTER = 1, TGCORE_RSTB = 1, SYNCSUSPEND = 0, SWSYNC = 0, ...rest } = settings;
  const registers = registersFor(parameters);
  const image = registers.resetImage();
  return [
    ...registers.set(image, { ...DEFAULTS, OUT_CONTROL: 1, VDHD_IE: 1 - MASTER, ...rest, MASTER }),
    ...layOutMemory(fields, { cycle, parameters }),
    ...registers.set(image, { SWSYNC: MASTER, SYNCSUSPEND: 1 }),
    ...registers.set(image, { TGCORE_RSTB }),
    ...registers.set(image, { SWSYNC, SYNCSUSPEND }),
  ];
}
