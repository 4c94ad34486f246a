import { InputError } from '../../support/errors.js';
import { gainTable, twoPartDecibels } from '../common/gain.js';

export const POSITIONS = 48;
/** Of the pixel and line counters. */
export const LAST_COUNT = 4095;
export const FULL_SCALE_UV = 2_000_000;

export function isEdgeCode(code: number): boolean {
  return code % 16 < 12;
}

/** Table III. An invalid code acts as the last position of its quadrant. */
export function edgePosition(code: number): number {
  return 12 * (code >> 4) + Math.min(code % 16, 11);
}

/** The register value for a position from 0 to 47. */
export function edgeCode(position: number): number {
  if (!Number.isInteger(position) || position < 0 || position >= POSITIONS) {
    throw new InputError(`${position} is not an edge position: give a whole number from 0 to ${POSITIONS - 1}`);
  }
  return 16 * Math.floor(position / 12) + (position % 12);
}

export function vgaDecibels(code: number): number {
  return twoPartDecibels(code, -0.4, -0.04);
}

/** `code` is the register's six bits, in two's complement. */
export function pxgaDecibels(code: number): number {
  return code < 32 ? 4 + (6 * code) / 31 : 4 + (6 * (code - 64)) / 32;
}

export const vgaGains = gainTable(1024, vgaDecibels);
export const pxgaGains = gainTable(64, pxgaDecibels);

export const POWER_MODES = ['fullPower', 'fastRecovery', 'referenceStandby', 'totalShutdown'] as const;
export const STEERING_MODES = [
  'off',
  'mosaicSeparate',
  'vdSelected',
  'mosaicRepeat',
  'threeColor',
  'threeColorII',
  'fourColor',
  'fourColorII',
] as const;

export interface OperationMode {
  readonly powerdown: (typeof POWER_MODES)[number];
  readonly disblack: boolean;
}

export interface ControlMode {
  readonly steering: (typeof STEERING_MODES)[number];
  readonly enablepxga: boolean;
  readonly outputlat: boolean;
  readonly tristateout: boolean;
}

/** The test bits of oprmode, by the level that the datasheet asks for. */
export const TEST_BITS_LOW = 0b1110_1000;
export const TEST_BIT_HIGH = 0b0001_0000;

/** A value for oprmode, with its test bits as the datasheet asks. */
export function oprmode({ powerdown = 'fullPower', disblack = false }: Partial<OperationMode> = {}): number {
  return TEST_BIT_HIGH | indexIn(POWER_MODES, powerdown) | (disblack ? 4 : 0);
}

export function decodeOprmode(value: number): OperationMode {
  return { powerdown: POWER_MODES[value & 3], disblack: (value & 4) > 0 };
}

export function decodeCtlmode(value: number): ControlMode {
  const [enablepxga, outputlat, tristateout] = [8, 16, 32].map((bit) => (value & bit) > 0);
  return { steering: STEERING_MODES[value & 7], enablepxga, outputlat, tristateout };
}

function indexIn(modes: readonly string[], mode: string): number {
  if (!modes.includes(mode)) throw new InputError(`'${mode}' is not one of ${modes.join(', ')}`);
  return modes.indexOf(mode);
}
