import type { Pin } from '../../check/pin.js';
import { isKnown, X, Z } from '../../wave/stream.js';

/** 1 if the pin was at its active level just before now, 0 if not, X if unknown. */
export function asserted(pin: Pin, activeLevel: number): number {
  const level = pin.sampled;
  if (!isKnown(level)) return X;
  return level === activeLevel ? 1 : 0;
}

/** STBY just before now: 1, 0 or X. The pin has a pull-down. */
export function standby(stby: Pin): number {
  const level = stby.sampled;
  return level === Z || !stby.present ? 0 : level;
}

/** Calls back at each sampling edge of SHP or SHD. */
export function onSamplingEdge(pin: Pin, activeLevel: () => number, listener: () => void): void {
  pin.onRise(() => {
    if (activeLevel() === 0) listener();
  });
  pin.onFall(() => {
    if (activeLevel() === 1) listener();
  });
}
