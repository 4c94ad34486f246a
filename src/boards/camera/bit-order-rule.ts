import type { Bench } from '../../check/model.js';
import { hex } from '../../chips/common/register-map.js';
import type { Plan } from '../../plan/plan.js';
import type { Wiring } from './sampling-rules.js';

const FRAMES_KEPT = 2000;
const BITS_KEPT = 64;

const numberOf = (bits: readonly number[]): number => bits.reduceRight((sum, bit) => sum * 2 + bit, 0);

/** Gives the check, to be called with whether the picture is right: odd writes alone are no proof of a fault. */
export function addBitOrderRule(
  bench: Bench,
  { frontEnd, taps }: Wiring,
  plan: Plan,
): (pictureIsRight: boolean) => void {
  const { serial } = plan.frontEnd;
  if (!serial || !taps.serial) return () => undefined;
  const { select, clock, data } = taps.serial;
  const frames: number[][] = [];
  frontEnd.pins[select].onFall(() => frames.length < FRAMES_KEPT && frames.push([]));
  frontEnd.pins[clock].onRise(() => {
    const bits = frames.at(-1);
    if (bits && bits.length < BITS_KEPT && frontEnd.pins[select].value === 0) bits.push(frontEnd.pins[data].sampled);
  });

  const start = Math.log2(serial.wordFor({ address: 1, value: 0 }).word);
  const field = (bits: readonly number[]): number[] => bits.slice(start, start + serial.registers.addressBits);
  const planned = new Set(plan.writes.map(({ address }) => address));
  const asSent = (bits: readonly number[]): number => numberOf(field(bits));
  const fieldReversed = (bits: readonly number[]): number => numberOf(field(bits).reverse());
  const frameReversed = (bits: readonly number[]): number => asSent(bits.toReversed());
  const hits = (read: (bits: readonly number[]) => number): number =>
    new Set(frames.map(read).filter((address) => planned.has(address))).size;

  const rule = bench.rule({
    symbol: 'bitOrder',
    description: 'Serial words go out least significant bit first',
    source: `the ${plan.frontEnd.name}'s serial frame`,
    needs: [],
  });
  let reported = false;
  return (pictureIsRight) => {
    if (reported) return;
    const reading = [fieldReversed, frameReversed].find(
      (read) => hits(read) > Math.max(hits(asSent), planned.size / 2),
    );
    const example = reading && frames.find((bits) => planned.has(reading(bits)) && !planned.has(asSent(bits)));
    reported = !pictureIsRight && example !== undefined;
    rule.require(!reported, () => {
      const [sent, meant] = [asSent, reading].map((read) => hex(read?.(example ?? []) ?? 0));
      return `The serial words seem to go out MSB first: one reached address ${sent}, and read backwards it is for ${meant}`;
    });
  };
}
