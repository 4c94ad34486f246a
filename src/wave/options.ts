import { InputError } from '../support/errors.js';
import { type Frequency, hertz, SECOND } from './time.js';

export const READERS = ['own', 'vcd-stream'] as const;
export const RADIXES = ['hex', 'binary', 'octal', 'unsigned', 'signed'] as const;
export type Reader = (typeof READERS)[number];
export type Radix = (typeof RADIXES)[number];

export interface OpenOptions {
  /** Which parser reads a VCD's changes. */
  readonly reader?: Reader;
  /** The sample rate. It gives the time base where the file counts samples, and the resolution everywhere. */
  readonly rate?: Frequency;
  /** The base of a CSV's bus values, where the file does not say. */
  readonly radix?: Radix;
  /** The file is still being written: at its end, wait for more until this settles. */
  readonly follow?: Promise<unknown>;
  /** Lets a VCD with no time base through without `rate`, for copying it. */
  readonly allowUntimed?: boolean;
}

/** The sample period that the user gave, if any. */
export function givenPeriodPs({ rate }: OpenOptions): number | undefined {
  if (rate === undefined) return undefined;
  const periodPs = SECOND / hertz(rate);
  if (periodPs < 1) throw new InputError(`--rate ${rate} is above the limit of 1000 GS/s`);
  return periodPs;
}

export function rateNeeded(name: string, why: string): InputError {
  return new InputError(`${name}: has no time base (${why}): give the sample rate, such as --rate 100MHz`);
}

/** The period of a rate that a file states; undefined if it states none that makes sense. */
export function statedPeriodPs(rate: string | undefined): number | undefined {
  try {
    return givenPeriodPs({ rate });
  } catch {
    return undefined;
  }
}
