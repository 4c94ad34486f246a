import { expect } from 'vitest';
import type { Judgement } from '../../src/check/result.js';
import { Random } from '../../src/support/random.js';
import { judgeWaveform } from '../../src/verify/judge-waveform.js';
import { openWaveform } from '../../src/wave/open.js';
import { CAPTURE_FORMATS } from '../support/sampled-formats.js';
import { scratchFile } from '../support/scratch.js';
import { ruleOf } from '../support/sketch.js';
import { type Board, record } from './boards.js';
import type { Fault } from './faults.js';
import { alarms, type Probing, type Recording, wordsOf } from './recording.js';

/** In MS/s. */
export const RATES = [24, 100, 500];
export const FORMATS = Object.keys(CAPTURE_FORMATS);

export async function judgeFile(recording: Recording, format: string, probing: Probing) {
  const { file, rate, write } = CAPTURE_FORMATS[format];
  const path = scratchFile(file, write(recording.sample(probing)));
  const waveform = await openWaveform(path, rate === 'needed' ? { rate: probing.hz } : {});
  const preload = probing.regs ? recording.writesBefore(probing.fromPs ?? 0) : undefined;
  return judgeWaveform(waveform, [{ model: recording.chip, parameters: recording.parameters, preload }]);
}

export function statusOf({ rules, pins }: Judgement, name: string) {
  return (rules.find(({ rule }) => rule === name) ?? pins.find(({ pin }) => pin === name))?.status;
}

/** No alarm, and no word that was not written. */
export function expectNothingFalse(good: Recording, judgement: Judgement, { fromPs = 0, toPs = good.endPs }: Probing) {
  const where = `from ${fromPs} ps`;
  expect(alarms(judgement), where).toEqual([]);
  const written = wordsOf({ writes: good.exact.writes.filter(({ timePs }) => timePs > fromPs && timePs < toPs) });
  if (judgement.capture?.unreadFrames === 0) expect(wordsOf(judgement), where).toEqual(written);
  else for (const word of wordsOf(judgement)) expect(written, where).toContainEqual(word);
}

/** From power-on at some phase; then from mid-frame with and without the registers; then from inside a serial frame. */
export function startsFor(good: Recording, seed: number): Probing[] {
  const random = new Random(seed);
  const { writes } = good.exact;
  const starts: Probing[] = [{ fromPs: random.int(0, 41_666) }];
  const restPs = good.endPs - (writes.at(-1)?.timePs ?? 0);
  const latePs = () => Math.round(good.endPs - (restPs * random.int(200, 400)) / 1000);
  // Where writes go on to the end, no script says which of them are in force yet.
  if (restPs < 100_000_000) return starts;
  starts.push({ fromPs: latePs() });
  if (writes.length === 0) return starts;
  const inFramePs = Math.round(random.pick(writes).timePs - 700_000);
  return [...starts, { fromPs: latePs(), regs: true }, { fromPs: inFramePs, regs: true }];
}

const planted = new Map<Fault[4], Recording>();

/** No rate may find what the simulation does not, and a rule that is broken never passes. */
export async function expectFound([board, , found, from, plant]: Fault, rate: number, format?: string) {
  const bad = planted.get(plant) ?? plant(await record(board));
  planted.clear();
  planted.set(plant, bad);
  const probing = { hz: rate * 1e6, fromPs: 1777 };
  const judgement = format ? await judgeFile(bad, format, probing) : bad.judge(probing);
  expect(alarms(bad.exact)).toContain(found);
  // Without CLI, this warning stands in for the power-up rule.
  expect([...alarms(bad.exact), 'ad9849.powerUpOrder']).toEqual(expect.arrayContaining(alarms(judgement)));
  if (rate >= from) expect(alarms(judgement)).toContain(found);
  else if (found.includes('.')) expect(statusOf(judgement, found)).not.toBe('pass');
  return judgement;
}

/** Follows the advice for each rule that is too near its limit, and returns how many steps each took. */
export async function followAdvice(board: Board, rate: number) {
  const good = await record(board);
  const judged = new Map<number, Judgement>();
  const at = (hz: number) => judged.get(hz) ?? (judged.set(hz, good.judge({ hz, fromPs: 1777 })).get(hz) as Judgement);
  const steps: Record<string, number> = {};
  for (const { rule, rateNeededHz, undecidedBecause } of at(rate * 1e6).rules) {
    // No rate decides a time that is on its limit.
    const { worst } = ruleOf(good.exact, rule);
    if (!rateNeededHz || undecidedBecause || !worst || (ruleOf(good.exact, rule).unit === 'ps' && worst.margin < 100))
      continue;
    let hz: number | undefined = rateNeededHz;
    for (steps[rule] = 0; hz && steps[rule] < 4; steps[rule]++) hz = ruleOf(at(hz), rule).rateNeededHz;
  }
  return steps;
}
