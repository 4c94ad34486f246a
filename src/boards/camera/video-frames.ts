import type { Bench } from '../../check/model.js';
import { blankImage, type Image } from '../../image/image.js';
import type { Plan } from '../../plan/plan.js';
import { count } from '../../support/count.js';

/** Bits of `kai2020_rig`'s `video`. */
const [DATA, LAST, FIRST] = [0xffff, 1 << 16, 1 << 17];

export interface FrameListener {
  onStart(): void;
  /** The frame has all its lines, and each has the right length. */
  onWhole(frame: Image): void;
}

/** Puts the AXI4-Stream video together, and judges its shape. Gives a way to get the last frame, whole or not. */
export function collectFrames(bench: Bench<'video'>, plan: Plan, listener: FrameListener): () => Image | undefined {
  const { video } = bench.pins;
  const { width, height } = plan.readout;
  const shape = bench.rule({
    symbol: 'frameSize',
    description: `Frames are ${width} x ${height}, with tuser on the first pixel and tlast at the end of each line`,
    source: 'the camera file',
    needs: [],
  });
  const blank = (): Image => blankImage(width, height, 1, plan.transfer.maxCode);
  let [filling, spare] = [blank(), blank()];
  let finished: Image | undefined;
  let [started, sound, x, y] = [false, true, 0, 0];
  const require = (holds: boolean, complaint: string): void => {
    if (sound) shape.require(holds, () => complaint);
    sound &&= holds;
  };

  video.onChange(() => {
    const word = video.value;
    if (word & FIRST) {
      if (started)
        require(y >= height, `A frame ended after ${count(y, 'line')} and ${count(x, 'pixel')}, not ${height} lines`);
      if (finished === filling) [filling, spare] = [spare, filling];
      filling.data.fill(0);
      [started, sound, x, y] = [true, true, 0, 0];
      listener.onStart();
    }
    if (!started) require(false, 'Pixels came before any had tuser set');
    else if (y >= height) require(false, `A frame has more than ${count(height, 'line')}`);
    else if (x < width) filling.data[y * width + x] = word & DATA;
    x++;
    if (!(word & LAST)) return;
    require(x === width, `Line ${y} has ${count(x, 'pixel')}, not ${width}`);
    x = 0;
    if (++y !== height || !started) return;
    finished = filling;
    if (sound) listener.onWhole(filling);
  });
  return () => finished ?? (started ? filling : undefined);
}
