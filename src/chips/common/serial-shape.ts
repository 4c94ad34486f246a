import type { Evidence } from '../../check/result.js';

/** Which frames a chip takes. */
export interface FrameShape {
  readonly fewestBits: number;
  /** In a longer frame, the length of each further word. Without it a frame holds one word, however long it is. */
  readonly wordBits?: number;
  /** The one word is the last bits of the frame, not the first. */
  readonly keepsLast?: boolean;
  /** A frame of zeros selects a mode, so a host may well repeat it. */
  readonly zerosAreUsual?: boolean;
  /** 'datasheet' unless given. */
  readonly evidence?: Evidence;
  isWhole(bitCount: number): boolean;
}

type Details = Pick<FrameShape, 'keepsLast' | 'zerosAreUsual' | 'evidence'>;

/** For a chip that takes one word from a frame of at least this many bits. */
export function oneWordOf(fewestBits: number, details: Details = {}): FrameShape {
  return { fewestBits, ...details, isWhole: (bitCount) => bitCount >= fewestBits };
}

/** For a chip that takes an address and then any number of words. The frame may be padded to a whole byte. */
export function burstOf(addressBits: number, wordBits: number, details: Details = {}): FrameShape {
  const fewestBits = addressBits + wordBits;
  const isWhole = (bitCount: number): boolean => {
    const spare = (bitCount - addressBits) % wordBits;
    return bitCount >= fewestBits && (spare === 0 || (spare < 8 && bitCount % 8 === 0));
  };
  return { fewestBits, wordBits, ...details, isWhole };
}

/** How many bits of a frame belong to no word. */
export function spareBits({ fewestBits, wordBits = Number.POSITIVE_INFINITY }: FrameShape, bitCount: number): number {
  return (bitCount - fewestBits) % wordBits;
}
