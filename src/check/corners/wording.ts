import { formatTime } from '../../wave/time.js';
import type { CornerDelay } from '../result.js';

/** 'sensor.r at 26 ns and sensor.h1 at 4 ns' */
export function describeCorner(corner: readonly CornerDelay[]): string {
  const parts = [...new Set(corner.map(({ net, delayPs }) => `${net} at ${formatTime(delayPs)}`))];
  return parts.length > 1 ? `${parts.slice(0, -1).join(', ')} and ${parts.at(-1)}` : (parts[0] ?? '');
}

/** What follows the limit in a message. */
export function cornerRemark(corner: readonly CornerDelay[], shown: string, crossed: boolean): string {
  const where = corner.length > 0 ? `with ${describeCorner(corner)}` : "with the chips' own delays";
  const crosses = crossed ? ', where the two edges change order' : '';
  return `. That is the worst case, ${where}${crosses}; the waveform shows ${shown}`;
}
