import type { Bench } from '../../check/model.js';
import { hex } from '../../chips/common/register-map.js';
import type { Intent } from './intent.js';
import type { ChipView } from './sampling-rules.js';

const FRAMES_KEPT = 2000;
const BITS_KEPT = 64;

const numberOf = (bits: readonly number[]): number => bits.reduceRight((sum, bit) => sum * 2 + bit, 0);

/** Gives the check, to be called with whether the picture is right: odd writes alone are no proof of a fault. It says if it failed. */
export function addBitOrderRule(
  bench: Bench,
  { frontEnd, taps }: ChipView,
  intent: Intent,
): (pictureIsRight: boolean) => boolean {
  const { serial } = intent.frontEnd;
  if (!serial || !taps.serial) return () => false;
  const { select, clock, data } = taps.serial;
  const frames: number[][] = [];
  frontEnd.pins[select].onFall(() => frames.length < FRAMES_KEPT && frames.push([]));
  let firstPs: number | undefined;
  frontEnd.pins[clock].onRise(() => {
    firstPs ??= bench.now;
    const bits = frames.at(-1);
    if (bits && bits.length < BITS_KEPT && frontEnd.pins[select].value === 0) bits.push(frontEnd.pins[data].sampled);
  });

  const { word, length } = serial.wordFor({ address: 1, value: 0 });
  const start = Math.log2(word);
  const field = (bits: readonly number[]): number[] => bits.slice(start, start + serial.registers.addressBits);
  const planned = new Set(intent.writes.map(({ address }) => address));
  const asSent = (bits: readonly number[]): number => numberOf(field(bits));
  const fieldReversed = (bits: readonly number[]): number => numberOf(field(bits).reverse());
  const frameReversed = (bits: readonly number[]): number => asSent(bits.toReversed());
  const hits = (read: (bits: readonly number[]) => number): number =>
    new Set(
      frames
        .filter((bits) => bits.length >= length)
        .map(read)
        .filter((address) => planned.has(address)),
    ).size;

  const rule = bench.rule({
    symbol: 'bitOrder',
    description: 'Serial words go out least significant bit first',
    source: `the ${intent.frontEnd.name}'s serial frame`,
    needs: [],
  });
  return (pictureIsRight) => {
    const reading = [fieldReversed, frameReversed].find(
      (read) => hits(read) > Math.max(hits(asSent), planned.size / 2),
    );
    const example = reading && frames.find((bits) => planned.has(reading(bits)) && !planned.has(asSent(bits)));
    const reported = !pictureIsRight && example !== undefined;
    rule.require(
      !reported,
      () => {
        const [sent, meant] = [asSent, reading].map((read) => hex(read?.(example ?? []) ?? 0));
        return `The serial words seem to go out MSB first: one reached address ${sent}, and read backwards it is for ${meant}`;
      },
      firstPs,
    );
    return reported;
  };
}
