import { isKnown, X } from '../../wave/stream.js';

/** Keeps every later product exact. At 2.1 V it is twice the input range of any of the front ends. */
const SIGNAL_LIMIT_UV = 2 ** 21 - 1;

/** Correlated double sampling: video goes negative from the reference level, so light gives a positive result. */
export function doubleSample(referenceUv: number, videoUv: number): number {
  if (!isKnown(referenceUv) || !isKnown(videoUv)) return X;
  return Math.max(-SIGNAL_LIMIT_UV, Math.min(SIGNAL_LIMIT_UV, referenceUv - videoUv));
}
