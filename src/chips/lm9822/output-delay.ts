import type { Bench } from '../../check/model.js';
import type { Pin } from '../../check/pin.js';
import { X } from '../../wave/stream.js';

/** Returns a function that launches a value now. A captured chip may take any time up to the datasheet's longest. */
export function delayedOutput(bench: Bench, pin: Pin, delayPs: number, longestPs: number): (value: number) => void {
  let launched: number | undefined;
  return (value) => {
    if (value === launched) return;
    launched = value;
    if (bench.resolutionPs === 0) {
      pin.expect(value, bench.now + delayPs);
      return;
    }
    pin.expect(X);
    pin.expect(value, bench.now + Math.max(longestPs, delayPs));
  };
}
