import { describe, expect, test } from 'vitest';
import { Random } from '../../src/support/random.js';
import { MS } from '../../src/wave/time.js';
import { BOARDS, record } from '../captures/boards.js';
import { FAULTS } from '../captures/faults.js';
import {
  expectFound,
  expectNothingFalse,
  FORMATS,
  followAdvice,
  judgeFile,
  RATES,
  startsFor,
} from '../captures/trials.js';

describe.each(BOARDS)('%s', (board) => {
  describe.each(RATES)('at %i MS/s', (rate) => {
    const hz = rate * 1e6;

    test.each(FORMATS)('raises no alarm in %s', async (format) => {
      const good = await record(board);
      const seed = rate + FORMATS.indexOf(format);
      // The AD9920A board takes milliseconds to load, which would be a huge file. The next test covers that part.
      const starts = startsFor(good, seed).filter(({ fromPs = 0 }) => good.endPs - fromPs < MS);
      const start = starts[seed % starts.length];
      const judgement = await judgeFile(good, format, { hz, ...start });
      expectNothingFalse(good, judgement, start);
      expect(judgement.capture?.sampleRateHz).toBeLessThanOrEqual(hz);
    });

    test('raises no alarm wherever it starts', async () => {
      const good = await record(board);
      for (const start of startsFor(good, 7 * rate)) {
        expectNothingFalse(good, good.judge({ hz, ...start }), start);
      }
    });

    test('raises no alarm with the channels out of step by the stated skew', async () => {
      const good = await record(board);
      const random = new Random(rate);
      const skewed = Object.keys(good.pins).reduce((each, pin) => each.shift(pin, random.int(0, 3000)), good);
      expectNothingFalse(good, skewed.judge({ hz: hz * 1.00007, skewPs: 3000 }), {});
    });

    test('is decided at the rate that it asks for', async () => {
      const steps = await followAdvice(board, rate);
      expect(Object.entries(steps).filter(([, count]) => count > 1)).toEqual([]);
    });
  });
});

describe.each(FAULTS.map((fault, index) => ({ fault, index, name: `${fault[0]}: ${fault[1]}` })))(
  '$name',
  ({ fault, index }) => {
    test.each(RATES)('at %i MS/s', async (rate) => {
      await expectFound(fault, rate, rate === fault[3] ? FORMATS[index % FORMATS.length] : undefined);
    });
  },
);
