import { describe, expect, test } from 'vitest';
import { judgedNothing } from '../../src/check/result.js';
import { X } from '../../src/wave/stream.js';
import { NS, US } from '../../src/wave/time.js';
import { runCli } from '../support/cli.js';
import { CAPTURE_FORMATS } from '../support/sampled-formats.js';
import { scratchFolder } from '../support/scratch.js';
import { ruleOf } from '../support/sketch.js';
import { record } from './boards.js';
import { FAULTS } from './faults.js';
import { alarms, type Probing, type Recording, wordsOf } from './recording.js';
import {
  expectFound,
  expectNothingFalse,
  FORMATS,
  followAdvice,
  judgeFile,
  RATES,
  startsFor,
  statusOf,
} from './trials.js';

const QUICK = ['ad9849', 'kai2020', 'lm9822'] as const;

test.each(FORMATS.map((format, index) => [QUICK[index % 3], RATES[(index >> 2) % 3], format, index] as const))(
  '%s at %i MS/s raises no alarm in %s',
  async (board, rate, format, seed) => {
    const good = await record(board);
    const start = startsFor(good, seed).at(seed % 2 ? -1 : 0) as Probing;
    expectNothingFalse(good, await judgeFile(good, format, { hz: rate * 1e6, ...start }), start);
  },
);

test.each(FAULTS.filter(([board], index) => index % 3 === 0 && QUICK.some((name) => name === board)))(
  '%s: %s is found',
  async (...fault) => {
    await expectFound(fault, fault[3]);
  },
);

test('the rate that a rule asks for decides it', async () => {
  expect(await followAdvice('kai2020', 100)).toMatchObject({ 'kai2020.hbrSkew': 1 });
});

describe('a clock that the rate cannot follow', () => {
  test('leaves its rules and outputs undecided, and the serial traffic judged', async () => {
    const good = await record('ad9849');
    const judgement = good.judge({ hz: 24e6 });
    expect(ruleOf(judgement, 'ad9849.tCONV')).toMatchObject({ status: 'undecided', rateNeededHz: 100e6 });
    expect(['h1', 'ad9849.fSCLK'].map((name) => statusOf(judgement, name))).toEqual(['undecided', 'pass']);
    expect(wordsOf(judgement)).toEqual(wordsOf(good.exact));
  });

  test('is judged when it is said to be slow', async () => {
    const slow = (await record('kai2020')).only('h1', 'h2').warp((timePs) => 5 * timePs);
    const status = (clockHz?: number) => statusOf(slow.judge({ hz: 24e6, clockHz }), 'kai2020.tH');
    expect([status(), status(6e6)]).toEqual(['undecided', 'pass']);
  });
});

test.each([2.5, 3, 3.6, 4, 6])('serial traffic %f times as fast gives no word that was not written', async (times) => {
  const good = (await record('ad9849')).only('sl', 'sck', 'sdi');
  const judgement = good.warp((timePs) => timePs / times).judge({ hz: 24e6 });
  expect(judgement.capture?.unreadFrames).toBeGreaterThan(0);
  expect(alarms(judgement).filter((rule) => !/fSCLK/.test(rule))).toEqual([]);
  expect(wordsOf(good.exact)).toEqual(expect.arrayContaining(wordsOf(judgement)));
});

describe('outputs', () => {
  test('follow a clock that drifts and jitters', async () => {
    const wander = (timePs: number) =>
      1.01 * timePs + 30 * NS * Math.sin(timePs / (20 * US)) + 60 * Math.sin(timePs / 9e4);
    const judgement = (await record('ad9849')).warp(wander).judge({ hz: 100e6 });
    expect([alarms(judgement), statusOf(judgement, 'h1')]).toEqual([[], 'match']);
  });

  test('may lag by what is stated, and by no more or less', async () => {
    const late = (await record('ad9849')).shift('h1', 9 * NS);
    const status = (minPs: number, maxPs: number) =>
      statusOf(late.judge({ hz: 500e6, lags: new Map([['h1', { minPs, maxPs }]]) }), 'h1');
    expect([status(8000, 10_000), status(0, 5000), status(13_000, 14_000)]).toEqual(['match', 'mismatch', 'mismatch']);
  });

  test('are seen to be stuck even through a large skew', async () => {
    expect(alarms((await record('ad9849')).stick('h1', 0, 100 * US).judge({ hz: 500e6, skewPs: 20 * NS }))).toEqual([
      'h1',
    ]);
  });

  test('do not fail when HBLK shares a sample with CLI', async () => {
    const good = await record('ad9849');
    const rises = good.edges('cli', 1);
    const justBefore = (timePs: number) => (timePs ? (rises.find((risePs) => risePs > timePs) ?? 0) - 300 : 0);
    const close = good.edit('hblk', (changes) => changes.map(([timePs, value]) => [justBefore(timePs), value]));
    const judgement = close.judge({ hz: 500e6 });
    expect([alarms(close.exact), alarms(judgement), statusOf(judgement, 'h1')]).toEqual([[], [], 'undecided']);
  });

  test('that are X fail', async () => {
    expect(alarms((await record('ad9849')).stick('h1', X).judge({ hz: 100e6 }))).toEqual(['h1']);
  });

  test('do not match under a stuck clock, and registers alone are nothing to judge', async () => {
    const good = await record('ad9849');
    const dead = Object.keys(good.pins).reduce((each, pin) => each.stick(pin, Number(/^(sl|h2|h4)$/.test(pin))), good);
    expect([statusOf(dead.exact, 'h1'), judgedNothing(dead.exact)]).toEqual(['unpredicted', true]);
  });
});

describe('the command', () => {
  async function check(recording: Recording, probing: Probing, ...args: string[]) {
    const { file, write } = CAPTURE_FORMATS['Saleae Logic 2'];
    const cwd = scratchFolder({ 'empty.regs': '\n', [file]: write(recording.sample(probing)) });
    return runCli(['check', file, '--chip', 'ad9849', ...args], { cwd });
  }

  test('gives the rate as it was set, and says what a late start lacks', async () => {
    const good = await record('ad9849');
    const { exitCode, stdout } = await check(good, { hz: 96e6, fromPs: 200 * US }, '--rate', '96MHz');
    expect(exitCode).toBe(0);
    expect(stdout).toMatch(/sampled at 96 MS\/s/);
    expect(stdout).toMatch(/does not start at power-on, and --regs is missing/);
  });

  test.each([
    [24e6, ['--strict'], /--strict was given.*too slow for cli, needs 100 MS\/s.*--clock/s],
    [24e6, ['--clock', '2MHz'], /--clock says 2 MHz, but cli runs at/],
    [100e6, ['--regs', 'empty.regs'], /empty.regs: is empty/],
    [100e6, ['--lag', 'h9=2ns'], /--lag h9=2ns: ad9849 has no output 'h9'/],
  ])('at %i S/s with %j gives no judgement', async (hz, args, message) => {
    const { exitCode, stderr } = await check(await record('ad9849'), { hz, toPs: 80 * US }, ...args);
    expect([exitCode, stderr]).toEqual([2, expect.stringMatching(message)]);
  });
});
