import { kai2020 } from '../../src/chips/kai2020/chip.js';
import { encodeNetpbm } from '../../src/image/netpbm.js';
import { inspect } from '../../src/inspect/inspect.js';
import { judgementOf } from '../../src/inspect/verdict.js';

export const BLACK = 200;
/** A count is 0.1 mV. */
export const OPTIONS = { black: BLACK, mvPerCount: 0.1 };

/** Twelve regions in place of 192, for speed. */
export const SMALL = { ...kai2020.sensor, layout: { ...kai2020.sensor.layout, columns: 400, rows: 300 } };

/** `mv` is by x and y from 1, and so are the `spots`, which replace it. */
export function frame(mv, spots = [], [width, height] = [400, 300]) {
  const data = new Uint16Array(width * height);
  const set = (x, y, value) => {
    data[(y - 1) * width + x - 1] = Math.round(BLACK + 10 * value);
  };
  for (let y = 1; y <= height; y++) for (let x = 1; x <= width; x++) set(x, y, typeof mv === 'number' ? mv : mv(x, y));
  for (const [x, y, value] of spots) set(x, y, value);
  return { file: 'frame.pgm', width, height, data, maxValue: 65_535 };
}

export const pgm = (counts) => encodeNetpbm({ ...counts, channels: 1 });

export function grade(frames, options = {}, sensor = SMALL) {
  const inspection = inspect(sensor, frames, { ...OPTIONS, ...options });
  const failed = judgementOf(sensor, inspection).violations.map(({ rule }) => rule.replace('kai2020.', ''));
  return { ...inspection, failed, found: inspection.defects.map(({ x, y, kind }) => [x, y, kind]) };
}
