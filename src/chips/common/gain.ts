import { X } from '../../wave/stream.js';

const GAIN_FRACTION_BITS = 16;
// V8 folds a constant into the code only if it is not exported.
const ONE = 2 ** GAIN_FRACTION_BITS;
export const UNITY_GAIN = ONE;

/** A gain in decibels as a fixed-point factor. */
export function fixedGain(decibels: number): number {
  return Math.round(10 ** (decibels / 20) * UNITY_GAIN);
}

/** The fixed-point factor of each code, from 0. */
export function gainTable(codes: number, decibelsOf: (code: number) => number): Uint32Array {
  return Uint32Array.from({ length: codes }, (_, code) => fixedGain(decibelsOf(code)));
}

/** Microvolts times a fixed-point factor, rounded half up. X if either is X. */
export function applyGain(microvolts: number, gain: number): number {
  const product = microvolts * gain;
  return Number.isFinite(product) ? Math.floor((product + ONE / 2) / ONE) : X;
}

/** The two-part law of the 10-bit amplifiers. Each datasheet adds its own offset, in decibels, to each part. */
export function twoPartDecibels(code: number, lowerOffset: number, upperOffset: number): number {
  return code < 512 ? 20 * Math.log10((658 + code) / (658 - code)) + lowerOffset : 0.0354 * code + upperOffset;
}

export function formatDecibels(decibels: number): string {
  return `${(Math.round(decibels * 10) / 10).toFixed(1)} dB`;
}
