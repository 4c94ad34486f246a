import { expect, test } from 'vitest';
import { describeModel } from '../../src/check/describe.js';
import { loadChip } from '../../src/chips/registry.js';
import { toResult, toRun } from '../../src/report/result.js';
import { textReport } from '../../src/report/text.js';

const rule = (name: string, more = {}) => ({
  rule: name,
  description: '',
  source: 'Table 1',
  evidence: 'datasheet',
  status: 'pass',
  checks: 1,
  failures: 0,
  undecided: 0,
  ...more,
});
const measured = (name: string, limit: number, margin: number, unit = 'ps') =>
  rule(name, { unit, min: limit, worst: { measured: limit + margin, limit, margin, timePs: 0 } });
const warning = (name: string) => ({ rule: name, timePs: 0, measured: null, limit: null, message: 'Odd' });

function runOf(parts, more = {}) {
  const lists = 'mismatches violations warnings writes assumptions rules pins modesCovered notes'.split(' ');
  const judgement = { durationPs: 1, cyclesCompared: 1, ...Object.fromEntries(lists.map((key) => [key, []])) };
  const identity = { target: 'a', scenario: 's', seed: 1, vcd: null, repeat: 'again' };
  return { ...toRun(identity, { ...judgement, ...parts }), ...more };
}
const textOf = (runs, options = {}) => textReport(toResult(runs), { detailed: false, ...options });

test('five margins are shown: a thin voltage, then the shortest times, and no exact count', () => {
  const rules = [
    measured('a.rows', 1214, 0, 'rows'),
    measured('a.roomy', 1000, 400, 'mV'),
    ...[9, 3, 7, 1, 5].map((ns) => measured(`a.t${ns}`, 10_000, 1000 * ns)),
    measured('a.level', 5, 0.1, 'V'),
  ];
  expect(textOf([runOf({ rules })]).match(/a\.\w+/g)).toEqual(['a.level', 'a.t1', 'a.t3', 'a.t5', 'a.t7']);
  expect(textOf([runOf({ rules })], { verbose: true }).match(/a\.\w+/g)).toHaveLength(8);
});

test('all that weakens a pass is in the short form', () => {
  const rules = [
    rule('a.idle', { status: 'unexercised' }),
    rule('a.unseen', { status: 'absent', missingPins: ['sck'] }),
    { ...measured('a.coarse', 1000, 10), status: 'undecided', rateNeededHz: 5e8 },
  ];
  const pins = [{ pin: 'd', status: 'unpredicted', internal: false }];
  const waived = [{ name: 'a.tLH', reason: 'slow probe', count: 2 }];
  const run = runOf({ rules, pins, notes: ['CLI never changes'], warnings: [warning('a.odd')] }, { waived });
  const text = textOf([run], { detailed: true });
  for (const line of [
    'Not checked, never exercised: a.idle',
    'Not checked, for want of sck: a.unseen',
    'Not checked, undecided: needs 500 MS/s: a.coarse',
    'so not compared: d',
    'Note: CLI never changes',
    'WAIVED a.tLH, 2 failures: slow probe',
    'WARN a.odd',
    '1 rule not checked for want of pins',
  ]) {
    expect(text).toContain(line);
  }
});

test("a broken rule that is not a datasheet's is said to be so", () => {
  const rules = [rule('a.ours', { status: 'fail', evidence: 'assumed' }), rule('a.theirs', { status: 'fail' })];
  expect(textOf([runOf({ rules })])).toMatch(/^Broken, but not a datasheet's rule: a\.ours$/m);
});

test.each(['ad9849', 'ad9806', 'ad9920a'])(
  'a passing board with the %s fits 24 lines of 100 columns, with every assumption and 30 idle rules',
  async (frontEnd) => {
    const chips = await Promise.all(['kai2020', frontEnd].map(async (name) => describeModel(await loadChip(name))));
    const assumptions = chips.flatMap((chip, index) =>
      chip.assumptions.map((each) => ({ ...each, name: `${index ? frontEnd : 'kai2020'}.${each.name}` })),
    );
    const rules = [
      ...chips[0].rules.map(({ rule: name }) => measured(name, 1000, 10)),
      ...chips[1].rules.slice(0, 30).map(({ rule: name }) => rule(name, { status: 'unexercised' })),
    ];
    const lines = textOf([runOf({ rules, assumptions }, { frame: 'f.png' })], { report: 'r.html' }).split('\n');
    expect(lines.length).toBeLessThanOrEqual(24);
    expect(lines.filter((line) => line.length > 100)).toEqual([]);
    expect(lines.join('\n')).toContain('kai2020: V1 rests at its middle level');
  },
);

test('a regression names the warnings of scenarios that misbehave on purpose, and spells out the others', () => {
  const runs = [
    runOf({ warnings: [warning('a.sideEffect')], notes: ['Spoiled'] }, { provoked: [warning('a.broken')] }),
    runOf({ warnings: [warning('a.real')] }),
  ];
  expect(textOf(runs).match(/WARN \S+|Other.*|Spoiled/g)).toEqual([
    'WARN a.real',
    'Other scenarios warned of a.sideEffect',
  ]);
  expect(textOf(runs, { verbose: true })).toMatch(/Spoiled.*WARN a\.sideEffect/s);
});
