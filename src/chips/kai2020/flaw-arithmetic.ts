// The formulas of docs/models/kai2020-flaws.md. No product passes 2^53, so doubles hold them exactly.
import { BYTE_SUM_RMS, byteSum, mix } from './light.js';

export const STREAMS = { response: 0, photodiode: 1, vccd: 2, output: 3 } as const;
/** Means are in steps of 1/FINE electron. */
export const FINE = 256;
const MOST_MEAN = 2 ** 33;
const BYTE_SUM_MEAN = 510;
/** Under this many electrons, near-Gaussian noise could go below 0. */
const LEAST_NOISY = 12;
const BILLION = 1e9;

export function streamKey(seed: number, stream: number, turn: number): number {
  return mix((mix((mix(seed) + stream) | 0) + turn) | 0);
}

export function randomBits(key: number, index: number): number {
  return mix((key + index) | 0);
}

export function deviate(bits: number, rms: number): number {
  return Math.floor((byteSum(bits) * rms) / BYTE_SUM_RMS) - Math.floor((BYTE_SUM_MEAN * rms) / BYTE_SUM_RMS);
}

/** Whole electrons with this mean. */
export function draw(unlimited: number, bits: number, shotNoise: number): number {
  const mean = Math.min(unlimited, MOST_MEAN);
  if (shotNoise === 0) return Math.floor((mean + FINE / 2) / FINE);
  if (mean < LEAST_NOISY * FINE) return Math.floor((mean + (bits & 255)) / FINE);
  return Math.floor((mean + deviate(bits, Math.floor(Math.sqrt(FINE * mean))) + FINE / 2) / FINE);
}

/** The mean charge from a steady current. */
export function gathered(perSecond: number, timePs: number): number {
  return Math.floor((Math.min(Math.floor(timePs / 1e6), 60e6) * perSecond * 4) / 15_625);
}

/** What a packet leaves to the next one. `loss` is in billionths for each transfer. */
export function deferred(electrons: number, transfers: number, loss: number): number {
  return Math.floor((electrons * Math.min(transfers * loss, BILLION / 2) + BILLION / 2) / BILLION);
}
