import type { SerialFrames } from '../common/serial-frames.js';
import { burstOf, type FrameShape } from '../common/serial-shape.js';
import { ADDRESS_BITS, DATA_BITS } from './frames.js';
import type { Ad9920aBench } from './pins.js';

export const FRAME_SHAPE: FrameShape = burstOf(ADDRESS_BITS, DATA_BITS);

/** Calls back with each complete word. */
export function receiveWords(
  bench: Ad9920aBench,
  frames: SerialFrames,
  onWord: (address: number, value: number) => void,
): void {
  let address = 0;
  let value = 0;
  frames.listen({
    onStart: () => {
      address = 0;
      value = 0;
    },
    onBit: (bit, index) => {
      if (index < ADDRESS_BITS) {
        address |= bit << index;
        return;
      }
      const place = (index - ADDRESS_BITS) % DATA_BITS;
      value |= bit << place;
      if (place < DATA_BITS - 1) return;
      if (index > ADDRESS_BITS + DATA_BITS) bench.cover('continuousWrite');
      onWord(address, value);
      address = (address + 1) % 2 ** ADDRESS_BITS;
      value = 0;
    },
  });
}
