import type { Bench } from '../../check/model.js';
import { labelOf, NEVER } from '../../check/pin.js';
import type { Rule, RuleSpec } from '../../check/rule.js';
import type { FrameView } from './frame-view.js';
import { spareBits } from './serial-shape.js';

/** The frames that a host sent in vain: without a clock, without data, or with bits that the chip drops. */
export function addSerialLossRules(bench: Bench, frames: FrameView): void {
  const { select, clock, data } = frames.pins;
  const declare: Declare = (spec) =>
    bench.rule({ source: 'serial interface', needs: [select, clock, data], stateless: true, ...spec });
  addDeadClockRule(bench, frames, declare);
  addDeadDataRule(bench, frames, declare);
  addLostBitsRule(frames, declare);
}

type Declare = (spec: Omit<RuleSpec, 'source' | 'needs'>) => Rule;

function addDeadClockRule(bench: Bench, frames: FrameView, declare: Declare): void {
  const { select, clock, data } = frames.pins;
  const [SELECT, CLOCK, DATA] = [select, clock, data].map(labelOf);
  const rule = declare({ symbol: 'serialClock', description: `${CLOCK} runs in a frame that carries data` });
  frames.listen({
    onEnd: (bitCount) => {
      // Hosts do pulse select alone, and may move the data to its idle level meanwhile. They do not pulse the data.
      const pulsed = [data.roseAt, data.fellAt].every((timePs) => timePs > select.fellAt && timePs < bench.now);
      if (bitCount === 0 && (frames.fromBoot || !pulsed)) return;
      rule.require(bitCount > 0, () => `${CLOCK} never rose while ${SELECT} was low and ${DATA} carried a word`);
    },
  });
}

function addDeadDataRule(bench: Bench, frames: FrameView, declare: Declare): void {
  const { data } = frames.pins;
  const DATA = labelOf(data);
  const rule = declare({
    symbol: 'serialData',
    description: `${DATA} moves within any two frames`,
    advice: 'Check that it is connected to the host',
    warning: true,
  });
  const dead = declare({ symbol: 'serialDataDead', description: `${DATA} is not stuck for three frames in a row` });
  let flatPairs = 0;
  // One flat frame may be a write of 0 to address 0.
  let [firstBitPs, earlierFirstBitPs] = [NEVER, NEVER];
  frames.listen({
    onBit: (_bit, index) => {
      if (index === 0) firstBitPs = bench.now;
    },
    onEnd: (bitCount) => {
      if (bitCount < frames.shape.fewestBits) return;
      if (earlierFirstBitPs !== NEVER && Number.isFinite(data.sampled)) {
        const level = data.sampled === 1 ? 'high' : 'low';
        flatPairs = data.changedAt > earlierFirstBitPs ? 0 : flatPairs + 1;
        const usual = frames.shape.zerosAreUsual && data.sampled === 0;
        const complaint = (): string => `${DATA} stayed ${level} through ${usual ? 'three' : 'two'} frames in a row`;
        rule.require(flatPairs <= (usual ? 1 : 0), complaint);
        // A host may go on sending ones while it collects readbacks.
        const isDead = flatPairs === 2 && ((data.sampled === 0 && !usual) || data.fellAt === NEVER);
        dead.require(!isDead, () => `${DATA} is stuck ${level}: three frames in a row had no other bit`);
      }
      earlierFirstBitPs = firstBitPs;
    },
  });
}

function addLostBitsRule(frames: FrameView, declare: Declare): void {
  const { shape } = frames;
  const [SELECT, DATA] = [frames.pins.select, frames.pins.data].map(labelOf);
  const rule = declare({
    symbol: 'lostBits',
    description: 'The bits of a write that the chip drops are zeros',
    evidence: shape.evidence,
    advice: `Pad a word with zeros ${shape.keepsLast ? 'before' : 'after'} it`,
    warning: true,
  });
  let [firstOne, lastOne, ones] = [0, 0, 0];
  let isRead = false;
  frames.listen({
    onStart: () => {
      [firstOne, lastOne, ones, isRead] = [Number.POSITIVE_INFINITY, -1, 0, false];
    },
    onBit: (bit, index) => {
      isRead ||= !frames.listening && index < shape.fewestBits;
      if (bit === 1) [firstOne, lastOne, ones] = [Math.min(firstOne, index), index, ones + 1];
    },
    onEnd: (bitCount) => {
      // A frame of nothing but ones is what a host sends to collect a readback. The chip's own rule reports a short one.
      if (isRead || ones === bitCount || !shape.isWhole(bitCount)) return;
      const spare = spareBits(shape, bitCount);
      rule.require(shape.keepsLast ? firstOne >= spare : lastOne < bitCount - spare, () => {
        const dropped = `the ${shape.keepsLast ? 'first' : 'last'} ${spare}`;
        return spare >= shape.fewestBits
          ? `${SELECT} stayed low for ${bitCount} clocks, but the chip takes one word a frame, so ${dropped} bits were lost`
          : `The chip drops ${dropped} of a frame's ${bitCount} bits, and ${DATA} had ones there`;
      });
    },
  });
}
