import { NS, SECOND } from '../../wave/time.js';
import { WHITE } from './scene.js';

const MOST_WHITE = 2 ** 32 - 1;
/** The standard deviation of a sum of four random bytes. */
export const BYTE_SUM_RMS = 148;

/** What a white site collects, with no limit but that of the arithmetic. */
export function whiteElectrons(exposurePs: number, whiteRate: number, kept = 0): number {
  return Math.min(MOST_WHITE, kept + Number((BigInt(Math.floor(exposurePs)) * BigInt(whiteRate)) / BigInt(SECOND)));
}

export function siteElectrons(light: number, white: number, capacity: number): number {
  return light === 0 ? 0 : Math.min(capacity, Math.floor((light * white) / WHITE));
}

/** How much of the time that a transfer needs it had, in whole nanoseconds. */
export function nanosecondsOf(hadPs: number, neededPs: number): number {
  return Math.floor(Math.min(hadPs, neededPs) / NS);
}

export function mix(value: number): number {
  let mixed = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return mixed ^ (mixed >>> 16);
}

export function byteSum(bits: number): number {
  return (bits & 255) + ((bits >>> 8) & 255) + ((bits >>> 16) & 255) + (bits >>> 24);
}

export function noiseKey(seed: number, frame: number): number {
  return mix((mix(seed) + frame) | 0);
}

export function noiseElectrons(key: number, cell: number, rms: number): number {
  return Math.floor((byteSum(mix((key + cell) | 0)) * rms) / BYTE_SUM_RMS);
}
