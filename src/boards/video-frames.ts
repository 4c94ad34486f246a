import type { Bench } from '../check/model.js';
import { blankImage, type Image } from '../image/image.js';
import { count } from '../support/count.js';
import { formatTime } from '../wave/time.js';
import type { Wiring } from './wiring.js';

/** Bits of `ccdbench_rig`'s `video`. */
const [DATA, LAST, FIRST] = [0xffff, 1 << 16, 1 << 17];

export interface FrameShape {
  readonly width: number;
  readonly height: number;
  readonly maxCode: number;
}

export interface FrameListener {
  onStart(): void;
  /** The frame has all its lines, and each has the right length. Its buffer is used again. */
  onWhole(frame: Image): void;
}

export interface Video {
  /** The last frame, whole or not. */
  frame(): Image | undefined;
  /** Why no more came, as far as the video's own signals show. */
  silence(): string;
}

/** What the marks do, in the design's own names. */
function wordsFor({ board: { video }, video: { framing } }: Wiring): Record<'opens' | 'closes' | 'counted', string> {
  const { valid, frameValid, lineValid, user, last } = video;
  const flags = framing === 'flags';
  return {
    opens: flags ? `${frameValid} rose` : `${user} was set`,
    closes: flags ? `${lineValid} fell` : `${last} was set`,
    counted: `A pixel is a clock with ${(flags ? [frameValid, lineValid, valid] : [valid]).filter(Boolean).join(' and ')} high`,
  };
}

/** Puts the video together, and judges its shape. */
export function collectFrames(
  bench: Bench<'video' | 'alive'>,
  wiring: Wiring,
  shape: FrameShape,
  listener: FrameListener,
): Video {
  const { video, alive } = bench.pins;
  const { width, height, maxCode } = shape;
  const { framing } = wiring.video;
  const { opens, closes, counted } = wordsFor(wiring);
  const rule = bench.rule({
    symbol: 'frameSize',
    description: `Frames are ${width} x ${height}, and the start of each and the ends of its lines are marked`,
    source: 'the camera file',
    evidence: 'assumed',
    needs: [],
  });
  const blank = (): Image => blankImage(width, height, 1, maxCode);
  let filling = blank();
  let [finished, spare]: (Image | undefined)[] = [];
  let [started, sound, x, y] = [false, true, 0, 0];
  const require = (holds: boolean, complaint: () => string): void => {
    if (sound) rule.require(holds, complaint);
    sound &&= holds;
  };
  const sofar = (): string => `${count(y, 'line')} and ${count(x, 'pixel')}`;
  const unclosed = (): string =>
    `Line ${y} went on for ${count(x, 'pixel')}, not ${width}, and never ended: that is when ${closes}`;
  const endedEarly = (): string => `A frame ended after ${sofar()}, not ${height} lines: ${opens} again. ${counted}`;
  const unopened = (): string => `Pixels came before ${opens}. ${counted}`;
  const overlong = (): string =>
    `A frame has more than ${count(height, 'line')}: more pixels came before ${opens} again. ${counted}`;
  const wrongLength = (): string =>
    `Line ${y} has ${count(x, 'pixel')}, not ${width}, up to where ${closes}. ${counted}`;

  video.onChange(() => {
    const word = video.value;
    if (word & FIRST || (framing === 'unmarked' && (!started || y >= height))) {
      if (started) require(y >= height, x > width ? unclosed : endedEarly);
      if (finished === filling) [filling, spare] = [spare ?? blank(), filling];
      filling.data.fill(0);
      [started, sound, x, y] = [true, true, 0, 0];
      listener.onStart();
    }
    if (!started) require(false, unopened);
    else if (y >= height) require(false, overlong);
    else if (x < width) filling.data[y * width + x] = word & DATA;
    x++;
    if (!(word & LAST)) return;
    require(x === width, wrongLength);
    x = 0;
    if (++y !== height || !started) return;
    finished = filling;
    if (sound) listener.onWhole(filling);
  });
  bench.onEnd(() => x > width && require(false, unclosed));

  const silence = (): string => {
    const { clock, valid, frameValid, lineValid } = wiring.board.video;
    const dead = [clock, valid, frameValid, lineValid].find((name, bit) => name && !(alive.value & (1 << bit)));
    if (dead) return `${dead} never rose`;
    if (video.changedAt < 0) return `no pixel came. ${counted}`;
    return `the last pixel came at ${formatTime(video.changedAt)}, after ${sofar()} of a frame. ${counted}`;
  };
  return { frame: () => finished ?? (started ? filling : undefined), silence };
}
