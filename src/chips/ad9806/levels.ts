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

/** When the last pulse of SHP or SHD began, the present instant included. */
export function pulseBeganAt(pin: Pin, activeLevel: number): number {
  return activeLevel === 1 ? pin.roseAt : pin.fellAt;
}

/** When it ended: the sampling edge. */
export function pulseEndedAt(pin: Pin, activeLevel: number): number {
  return activeLevel === 1 ? pin.fellAt : pin.roseAt;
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
