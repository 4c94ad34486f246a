import type { Bench } from '../../check/model.js';
import { labelOf, NEVER } from '../../check/pin.js';
import { hex, type RegisterMap } from './register-map.js';
import type { SerialFrames } from './serial-frames.js';

/** A host that sends its bits wrongly does so from the start, so only this much is kept. */
const KEPT = { frames: 64, bits: 64 };

/**
 * Warns of a write that the chip takes for a read. `cause` says what made it one.
 * Returns what to call at the end of each read, with whether the data line held a word of the host's own.
 */
export function readRule(bench: Bench, frames: SerialFrames, cause: string): (address: number, sent: boolean) => void {
  const { select, clock, data } = frames.pins;
  const DATA = labelOf(data);
  const rule = bench.rule({
    symbol: 'readNotWrite',
    description: `The host sends no word on ${DATA} in a read`,
    source: 'serial interface',
    evidence: 'assumed',
    advice: 'If it was meant as a write, nothing was written',
    warning: true,
    needs: [select, clock, data],
  });
  return (address, sent) =>
    rule.require(!sent, () => `The frame to ${hex(address)} was a read, as ${cause}, yet ${DATA} carried another word`);
}

/** A line that nobody drives shows one level, so only bits of both levels can be the host's. */
export function isHostWord(bits: readonly number[], answer: (index: number) => number): boolean {
  return bits.includes(0) && bits.includes(1) && bits.some((bit, index) => bit !== answer(index));
}

/** A frame is a read flag if the chip has one, then an address and a word. */
interface WordLayout {
  readonly registers: Pick<RegisterMap, 'wordBits' | 'mask'>;
  readonly hasReadFlag?: boolean;
  readonly msbFirst?: boolean;
  /** From this address on there is memory, which takes any word. */
  readonly memoryFrom?: number;
}

type Bits = readonly number[];
/** The frames that the host may have meant by the one that it sent. */
type Reading = (bits: Bits) => Bits[];

/** Warns when words that fit no register would fit in the other bit order, or moved by one clock. */
export function addBitOrderRule(bench: Bench, frames: SerialFrames, layout: WordLayout): void {
  const { select, clock, data } = frames.pins;
  const { fewestBits, keepsLast } = frames.shape;
  const { registers, hasReadFlag, msbFirst, memoryFrom = Number.POSITIVE_INFINITY } = layout;
  const [addressAt, valueAt] = [hasReadFlag ? 1 : 0, fewestBits - registers.wordBits];
  const DATA = labelOf(data);
  const rule = bench.rule({
    symbol: 'bitOrder',
    description: `The words on ${DATA} fit the registers no better in another bit order, or shifted by one bit`,
    source: 'serial interface',
    evidence: 'assumed',
    advice: 'Other findings may follow from that',
    warning: true,
    needs: [select, clock, data],
  });

  const sent = new Map<string, Bits>();
  let frame: number[] = [];
  let firstPs = NEVER;
  frames.listen({
    onStart: () => {
      frame = [];
    },
    onBit: (bit, index) => {
      if (index < KEPT.bits) frame.push(bit);
    },
    onEnd: (bitCount) => {
      if (bitCount < fewestBits || sent.size === KEPT.frames || (keepsLast && bitCount > KEPT.bits)) return;
      if (sent.size === 0) firstPs = bench.now;
      sent.set(frame.join(''), frame);
    },
  });

  const partsOf = (bits: Bits): Bits[] => {
    const word = keepsLast ? bits.slice(-fewestBits) : bits.slice(0, fewestBits);
    return [word.slice(0, addressAt), word.slice(addressAt, valueAt), word.slice(valueAt)];
  };
  const numberOf = (bits: Bits): number => (msbFirst ? bits : bits.toReversed()).reduce((sum, bit) => 2 * sum + bit, 0);
  /** 1 if the frame's first word fits a register, -1 if not, and 0 if there is no telling. */
  const fit = (bits: Bits): number => {
    const [isRead, address, value] = partsOf(bits).map(numberOf);
    if (isRead || address >= memoryFrom) return 0;
    const mask = registers.mask(address);
    return mask !== 0 && (value & ~mask) === 0 ? 1 : -1;
  };
  const tally = (reading: Reading): { good: number; bad: number } => {
    const fits = [...sent.values()].map((bits) => Math.max(...reading(bits).map(fit)));
    return { good: fits.filter((each) => each > 0).length, bad: fits.filter((each) => each < 0).length };
  };
  const order = `in the other bit order: the chip takes the ${msbFirst ? 'highest' : 'lowest'} bit first`;
  const bytesTurned = (bits: Bits): Bits => bits.map((_, index) => bits[index ^ 7] ?? 0);
  const readings: [string, Reading][] = [
    [order, (bits) => [partsOf(bits).flatMap((part) => part.toReversed())]],
    [order, (bits) => [bits.toReversed()]],
    [order, (bits) => [bits.length % 8 === 0 ? bytesTurned(bits) : bits]],
    ['shifted by one bit: the data seems to come one clock late', (bits) => [[...bits.slice(1), 0]]],
    [
      'shifted by one bit: the data seems to come one clock early',
      (bits) => [0, 1].map((lost) => [lost, ...bits.slice(0, -1)]),
    ],
  ];

  bench.onEnd(() => {
    if (sent.size === 0) return;
    const { good, bad } = tally((bits) => [bits]);
    // A stray word or two can fit another reading by chance.
    const [best] = (good + bad >= 3 && 3 * bad >= good ? readings : [])
      .map(([how, reading]) => ({ how, ...tally(reading) }))
      .filter((other) => 4 * other.bad <= bad && other.good - good >= Math.max(2, bad / 2))
      .sort((one, other) => other.good - one.good);
    const complaint = (): string =>
      `${bad} of ${good + bad} words on ${DATA} fit no register, but they make sense ${best.how}`;
    rule.require(!best, complaint, firstPs);
  });
}
