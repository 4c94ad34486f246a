import type { PinSource } from '../wave/pin-source.js';
import { type Board, refusal } from './board-file.js';
import type { Terminals } from './terminals.js';

const WIDEST_PIXEL = 16;

/** How lines and frames are marked, in the order of `ccdbench_rig`'s FRAMING. Unmarked pixels are counted. */
export const FRAMINGS = ['unmarked', 'stream', 'flags'] as const;

export interface VideoWiring {
  readonly framing: (typeof FRAMINGS)[number];
  readonly clock: PinSource;
  readonly data: PinSource;
  readonly valid: PinSource;
  /** `user` or `frameValid`. */
  readonly frameMark: PinSource;
  /** `last` or `lineValid`. */
  readonly lineMark: PinSource;
}

function framingOf(board: Board): VideoWiring['framing'] {
  const { video } = board;
  const given = (...keys: (keyof typeof video)[]): boolean => {
    const [some, lacking] = [keys.find((key) => video[key]), keys.find((key) => !video[key])];
    if (some && lacking) throw refusal(board, `video.${lacking}`, `it is missing, and ${some} needs it`);
    return some !== undefined;
  };
  const [flags, stream] = [given('frameValid', 'lineValid'), given('user', 'last')];
  if (flags && (stream || video.ready)) {
    throw refusal(board, 'video', 'give either frameValid and lineValid, or user, last and ready');
  }
  if (!flags && !video.valid) throw refusal(board, 'video.valid', 'it is missing: give the signal that marks a pixel');
  if (video.backPressure && !video.ready)
    throw refusal(board, 'video.ready', 'it is missing, and back-pressure needs it');
  return flags ? 'flags' : stream ? 'stream' : 'unmarked';
}

export function wireVideo(board: Board, terminals: Terminals): VideoWiring {
  const { video } = board;
  const framing = framingOf(board);
  const bit = (key: 'clock' | 'valid' | 'frameValid' | 'lineValid' | 'user' | 'last', otherwise = '0'): PinSource =>
    terminals.source(`video.${key}`, video[key] ?? otherwise, 1);
  const data = terminals.source('video.data', video.data);
  if (data.width > WIDEST_PIXEL) {
    const advice = `choose the pixel's, as in ${video.data}[11:0]`;
    throw refusal(board, 'video.data', `it has ${data.width} bits, and the limit is ${WIDEST_PIXEL}: ${advice}`);
  }
  const [frameMark, lineMark] =
    framing === 'flags' ? [bit('frameValid'), bit('lineValid')] : [bit('user'), bit('last')];
  return { framing, clock: bit('clock'), data, valid: bit('valid', '1'), frameMark, lineMark };
}
