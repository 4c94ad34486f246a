import { expect, test } from 'vitest';
import { htmlReport } from '../../src/report/html.js';
import { toResult, toRun } from '../../src/report/result.js';
import { judgeWaveform } from '../../src/verify/judge-waveform.js';
import { NS, US } from '../../src/wave/time.js';
import { openContent } from '../wave/support.js';
import { record } from './boards.js';
import { KAI2020_DRIVERS, scopeCsv } from './oscilloscope.js';
import { alarms } from './recording.js';

const V_CLOCKS = ['v1', 'v2', 'fd', 'sub'];
const H_CLOCKS = ['v2', 'h1', 'h2', 'r'];

/** The V clocks over a frame transfer and some lines, or the H clocks over the start of a row. */
async function probe(pins, { drivers = {}, spoil = (board) => board, map = [], ...scope }: any = {}) {
  const board = spoil(await record('kai2020'));
  const transferPs = board.edges('v2', 2)[0];
  const rowPs = board.edges('h1', 0).find((timePs) => timePs > transferPs);
  const [fromPs, toPs, hz] = pins.includes('h1')
    ? [rowPs - 4 * US, rowPs + 1 * US, 1e9]
    : [Math.max(0, transferPs - 40 * US), transferPs + 60 * US, 50e6];
  const channels = pins.map((pin) => [pin, { changes: board.pins[pin], ...KAI2020_DRIVERS[pin], ...drivers[pin] }]);
  const waveform = await openContent(scopeCsv(Object.fromEntries(channels), { hz, fromPs, toPs, ...scope }));
  return judgeWaveform(waveform, [{ model: board.chip, parameters: board.parameters, map }]);
}

const passed = ({ rules }) => rules.filter(({ status }) => status === 'pass').map(({ rule }) => rule.slice(8));

test.each([
  [V_CLOCKS, {}, ['V2H', 'V1M', 'V2M', 'V1L', 'V2L', 'FDL', 'tVR', 'tV3rd', 't3D']],
  [V_CLOCKS, { noise: 0.025, seed: 2 }, ['V2H', 'tVR', 'tV3rd']],
  [V_CLOCKS, { drivers: { v1: { rings: true }, v2: { rings: true } } }, ['V2H', 'V1M', 'tVR']],
  [H_CLOCKS, {}, ['H1H', 'H2H', 'H1L', 'H2L', 'RL', 'tH', 'tHD']],
  [H_CLOCKS, { noise: 0.02, seed: 3 }, ['H1H', 'tH']],
])('a good board gives no alarm on %j with %j', async (pins, options, rules) => {
  const judgement = await probe(pins, options);
  expect(alarms(judgement)).toEqual([]);
  expect(passed(judgement)).toEqual(expect.arrayContaining(rules));
});

test("a probe at the driver's input has its times judged, and not its voltages", async () => {
  const logic = { volts: [0, 3.3], risePs: 2 * NS };
  const judgement = await probe(H_CLOCKS, {
    drivers: Object.fromEntries(H_CLOCKS.map((pin) => [pin, { ...logic, volts: [0, 3.3, 3.3] }])),
  });
  expect(alarms(judgement)).toEqual([]);
  expect(passed(judgement)).toContain('tHD');
  expect(judgement.rules.filter(({ unit }) => unit === 'mV')).toEqual([]);
  expect(judgement.notes.join()).toContain('not judged for v2, r, h1, h2');
});

test.each([
  ['V2H', V_CLOCKS, { drivers: { v2: { volts: [-9, 0, 7] } } }],
  ['V2L', V_CLOCKS, { drivers: { v2: { volts: [-8, 0, 8] } }, map: ['v2=levels(above(v2,-4.5V),above(v2,4V))'] }],
  ['V1M', V_CLOCKS, { drivers: { v1: { volts: [-9, 0.5] } } }],
  ['FDL', V_CLOCKS, { drivers: { fd: { volts: [-7, 5] } } }],
  ['tVR', V_CLOCKS, { drivers: { v2: { risePs: 1.3 * US } } }],
  ['H1H', H_CLOCKS, { drivers: { h1: { volts: [-4, 0] } } }],
  ['H2L', H_CLOCKS, { drivers: { h2: { volts: [-3.4, 1.6] } } }],
  ['RL', H_CLOCKS, { drivers: { r: { volts: [-2.5, 2.5] } } }],
  ['hCross', H_CLOCKS, { spoil: (board) => board.shift('h2', 10 * NS) }],
  ['tVE', V_CLOCKS, { spoil: (board) => board.shift('v1', 200 * NS) }],
])('a fault in %s is found', async (rule, pins, options) => {
  expect(alarms(await probe(pins, options))).toContain(`kai2020.${rule}`);
});

test('the report draws the trace where it fails, with its limits', async () => {
  const judgement = await probe(['v2'], { drivers: { v2: { volts: [-9, 0, 7] } } });
  expect(judgement.violations).toMatchObject([
    { limit: 7500, message: expect.stringMatching(/^V2 high level was [67]/) },
  ]);
  expect(Math.max(...judgement.traces[0].volts.flat())).toBeCloseTo(7.3, 0);
  const html = htmlReport(
    toResult([toRun({ target: 'kai2020', scenario: 'a', seed: null, vcd: 'a', repeat: '' }, judgement)]),
  );
  expect(html).toMatch(/class="band broken".*\n.*V2H 7.5 to 8.5 V/);
});
