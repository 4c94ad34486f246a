import { describe, expect, test } from 'vitest';
import { ChangeQueue } from '../../src/check/change-queue.js';
import { Excerpts } from '../../src/check/excerpts.js';
import { History } from '../../src/check/history.js';
import { PositionLog } from '../../src/check/positions.js';
import { Timeline } from '../../src/check/timeline.js';
import { Random } from '../../src/support/random.js';
import { X, Z } from '../../src/wave/stream.js';

/** The nth change, counted from 1, is to n at 10 n ps. */
function historyOf(count: number) {
  const history = new History();
  for (let change = 1; change <= count; change++) history.push(10 * change, change);
  return history;
}

describe('a history', () => {
  test('gives the changes between two times, after the value at the first', () => {
    const history = historyOf(3);
    history.push(40, X);
    history.push(50, Z);
    expect(history.between(20, 50)).toEqual([
      [20, 2],
      [30, 3],
      [40, 'x'],
      [50, 'z'],
    ]);
    expect(history.between(5, 19)).toEqual([
      [5, 'x'],
      [10, 1],
    ]);
  });

  test.each([
    [5, 0, 10],
    [1023, 0, 10],
    [1024, 10, 10],
    [1030, 70, 70],
  ])('of %i changes is known from %i ps', (count, knownFromPs, oldestPs) => {
    const history = historyOf(count);
    const timeAt = (timePs) => history.ring[history.placeAt(timePs)];
    const lastPs = 10 * count;
    expect([history.knownFromPs, timeAt(0), timeAt(lastPs), timeAt(lastPs - 1)]).toEqual([
      knownFromPs,
      oldestPs,
      lastPs,
      lastPs - 10,
    ]);
    expect([1, 3, 2000].map((nth) => history.timeOfEarlierChange(lastPs - 10, nth))).toEqual([
      lastPs - 10,
      lastPs - 30,
      oldestPs,
    ]);
    expect(history.timeOfEarlierChange(5, 1)).toBe(0);
    expect(history.between(lastPs - 15, Infinity)).toEqual([
      [lastPs - 15, count - 2],
      [lastPs - 10, count - 1],
      [lastPs, count],
    ]);
  });
});

test('a timeline gives its items by time, and then as they were added', () => {
  const [timeline, random, waiting] = [new Timeline(), new Random(1), []];
  for (let item = 0; item < 200 || waiting.length > 0; item++) {
    waiting.sort(([one], [other]) => one - other);
    expect(timeline.nextPs).toBe(waiting[0]?.[0] ?? Infinity);
    if (item < 200 && (waiting.length === 0 || random.chance(0.7))) {
      waiting.push([random.int(0, 9), item]);
      timeline.add(...waiting.at(-1));
    } else expect(timeline.take()).toBe(waiting.shift()[1]);
  }
});

test.each([0, 100, 200])('a queue of changes makes room after %i have been taken', (taken) => {
  const queue = new ChangeQueue();
  const values = [];
  for (let change = 0; change < 700; change++) {
    queue.add(change, -change);
    if (change === 250) while (values.length < taken) values.push(queue.take());
  }
  queue.add(698.5, 1);
  while (queue.nextPs < Infinity) values.push(queue.take());
  expect(values).toEqual(Array.from({ length: 700 }, (_, change) => -change).toSpliced(699, 0, 1));
});

test('a finding is placed where the chip was at its time, for as long as that is remembered', () => {
  const log = new PositionLog();
  expect(log.at(5)).toBeUndefined();
  for (let step = 1; step <= 1030; step++) log.record(10 * step, step, step + 1, step + 2);
  expect([69, 70, 10_299, 10_300].map((timePs) => log.at(timePs)?.frame)).toEqual([undefined, 7, 1029, 1030]);
  expect(log.at(500)).toEqual({ frame: 50, line: 51, pixel: 52 });
});

describe('an excerpt', () => {
  const pin = (name, changes, more = {}) => ({ name, present: true, spec: {}, history: historyOf(changes), ...more });
  const taken = (finding, pins, spanPs, ...sweeps) => {
    const excerpts = new Excerpts();
    excerpts.request(finding, pins, spanPs);
    for (const sweep of sweeps) excerpts.sweep(Math.abs(sweep), sweep < 0);
    return finding.excerpt && [finding.excerpt.fromPs, finding.excerpt.toPs];
  };

  // A negative time is the last sweep.
  test.each([
    ['shows 8 changes of the busiest pin', 0, [900], [430, 535]],
    ['shows the whole of a long interval', 100, [900], [350, 575]],
    ['waits for what follows', 0, [534, 534], undefined],
    ['is taken once that has come', 0, [535], [430, 535]],
    ['waits no more than three sweeps', 0, [510, 511, 512, 900], [430, 512]],
    ['ends with the waveform', 0, [-510], [430, 510]],
  ])('%s', (_, spanPs, sweeps, window) => {
    expect(taken({ timePs: 500 }, [pin('a', 100), pin('b', 2)], spanPs, ...sweeps)).toEqual(window);
  });

  test('leaves out what is forgotten, and absent pins', () => {
    expect(taken({ timePs: 500 }, [pin('a', 1070)], 0, -20_000)).toEqual([470, 515]);
    expect(taken({ timePs: 500 }, [pin('a', 100, { comparer: { history: historyOf(1073) } })], 0, -20_000)).toEqual([
      500, 535,
    ]);
    expect(taken({ timePs: 500 }, [pin('a', 100)], 0, -430)).toBeUndefined();
    expect(taken({ timePs: 500 }, [pin('a', 100, { present: false })], 0, -900)).toBeUndefined();
  });

  test.each([
    [{}, ['q expected 4', 'q actual 4', 'a actual 32']],
    [{ rule: 't' }, ['q actual 4', 'a actual 32']],
  ])('of %j shows %j', (kind, traces) => {
    const finding = { timePs: 500, ...kind };
    const output = pin('q', 100, { spec: { width: 4 }, comparer: { history: historyOf(9) } });
    taken(finding, [output, pin('a', 9, { spec: { analog: true } }), output], 0, 900);
    expect(finding.excerpt.traces.map(({ pin, role, width }) => `${pin} ${role} ${width}`)).toEqual(traces);
  });
});
