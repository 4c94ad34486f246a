import type { PictureBus } from '../common/picture-bus.js';
import { COLOUR_ORDERS } from './parameters.js';

/** VSMP rises in one cycle, is found in the next, and the first byte leaves in the one after. */
const CYCLES_TO_FIRST_BYTE = 2;
const COLOUR_BYTES = 6;

export const PICTURE_BUS: PictureBus = {
  clocks: ['mclk'],
  lineStarts: ['clmp'],
  strobe: 'vsmp',
  pixelsOf(lines, { LATENCY_MCLKS, COLOUR_ORDER }) {
    const bytes = lines.map(({ words, strobes }) =>
      strobes.map((cycle, index) => {
        const first = cycle + CYCLES_TO_FIRST_BYTE + LATENCY_MCLKS;
        return words.subarray(
          first,
          first + Math.min(COLOUR_BYTES, (strobes[index + 1] ?? Number.POSITIVE_INFINITY) - cycle),
        );
      }),
    );
    // In monochrome, the bus holds a pixel's second byte through its spare cycles.
    const all = bytes.flat();
    const isColour =
      all.filter(({ length }) => length === COLOUR_BYTES).length > all.length / 2 &&
      all.some((pixel) => pixel.subarray(2).some((byte) => byte !== pixel[1]));
    const order: readonly number[] = COLOUR_ORDERS[COLOUR_ORDER];
    const places = isColour ? [0, 1, 2].map((channel) => 2 * order.indexOf(channel)) : [0];
    const codesOf = (pixel: Uint16Array): number[] => places.map((at) => (pixel[at] << 6) | (pixel[at + 1] >> 2));
    const whole = (pixel: Uint16Array): boolean => pixel.length >= 2 * places.length;
    return {
      lines: bytes.map((line) => line.filter(whole).flatMap(codesOf)),
      channels: isColour ? 3 : 1,
      maxValue: 2 ** 14 - 1,
    };
  },
};
