import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { describeModel } from '../../src/check/describe.js';
import { chipNames, partFileNames, partFileOf } from '../../src/chips/registry.js';
import { loadPart } from '../../src/parts/load.js';
import { loadPartNow } from '../../src/parts/load-now.js';
import { areaSensor, checkCamera } from '../../src/plan/camera.js';
import { planCamera } from '../../src/plan/plan.js';
import { trafficOf } from '../faults/traffic/traffic.js';
import { scratchFile } from '../support/scratch.js';
import { ruleOf } from '../support/sketch.js';
import { partWith } from './part.js';

test.each([...chipNames, 'ad9826', 'kai11002'])(
  'every limit that a waveform meets on the %s can be changed',
  async (name) => {
    const { sketch, parameters } = (await trafficOf(name)).faultHost(name);
    const measured = sketch.judge(loadPartNow(name), { parameters }).rules.filter(({ worst }) => worst);
    const symbols = measured.map(({ rule }) => rule.split('.')[1]);
    const impossible = measured.map(({ unit }) => ({ min: unit === 'ps' ? '1 s' : 1e9, max: null }));
    const limitsOf = (each: (index: number) => unknown) =>
      Object.fromEntries(symbols.map((symbol, index) => [symbol, each(index)]));
    // One at a time for a sensor, whose limits also steer how its rules read the clocks.
    const groups = name.startsWith('kai') ? ['tHD', 't3D', 'tS'].map((symbol) => [symbol]) : [symbols];
    for (const group of groups) {
      const limits = Object.entries(limitsOf((index) => impossible[index])).filter(([symbol]) =>
        group.includes(symbol),
      );
      const strict = sketch.judge(partWith({ extends: name, limits: Object.fromEntries(limits) }), { parameters });
      expect(group.filter((symbol) => ruleOf(strict, `p.${symbol}`).failures === 0)).toEqual([]);
    }
    const without = sketch.judge(partWith({ extends: name, limits: limitsOf(() => null) }), { parameters });
    expect(without.rules.filter(({ worst }) => worst)).toEqual([]);
    expect(symbols.length).toBeGreaterThan(4);
  },
);

test('a new limit has its own source, and a rule that is taken over rests on a sibling', () => {
  const rules = [{ symbol: 'mine', from: 'sub falls', to: 'fd rises', min: '1 us' }];
  const part = partWith({ extends: 'KAI-2020', source: 'Table 9', limits: { tHD: { min: '3 us' } }, rules });
  const described = Object.fromEntries(describeModel(part).rules.map((rule) => [rule.rule, rule]));
  expect(described['p.tHD']).toMatchObject({ min: 3e6, max: 10e6, source: 'Table 9', evidence: 'datasheet' });
  expect(described['p.tS']).toMatchObject({ min: 3e6, source: 'kai2020: Table 14', evidence: 'sibling' });
  expect(described['p.mine']).toMatchObject({ source: 'Table 9', evidence: 'datasheet' });
});

test.each([
  [{ extends: 'kai2021' }, "extends: Unknown chip 'kai2021'. Did you mean 'kai2020'?"],
  [{ limits: { tHDD: { min: '1 us' } } }, "kai2020 has no rule 'tHDD'. Did you mean 'tHD'? (line 5"],
  [{ limits: { rowRead: { min: 1 } } }, "no rule 'rowRead' with limits"],
  [{ limits: { tHD: { min: '11 us' } } }, 'its min is above its max'],
  [{ limits: { tHD: {} } }, 'give a min or a max'],
  [{ pins: { a: {} } }, 'it does not go with "extends"'],
  [{ geometry: { columns: 101 } }, 'give an even number'],
  [{ capacities: { photodiode: 300_000 } }, 'capacities.photodiode: '],
  [{ extends: 'ad9849', geometry: { rows: 1 } }, 'ad9849 is not a sensor'],
  [{ extends: 'line-sensor', geometry: { rows: 1 } }, 'has only columns and darkColumns'],
])('a file with %j is refused', (keys, message) => {
  expect(() => partWith({ extends: 'kai2020', ...keys })).toThrow(message);
});

test("the plan and the Verilog take a sensor's own numbers", () => {
  const own = { geometry: { columns: 640, rows: 480, darkColumns: 24 }, capacities: { photodiode: 40_000 } };
  const sensor = areaSensor(
    partWith({ extends: 'kai2020', ...own, microvoltsPerElectron: 10, limits: { tHD: { min: '4 us' } } }).sensor,
  );
  const planOf = (camera: object, seen = sensor) =>
    planCamera(checkCamera({ formatVersion: 1, ...camera }, 'c', seen), 'c');
  const plan = planOf({});
  expect(plan.settings).toMatchObject({ line_pixels: 4 + 640 + 2 * 28, lines: 494, clpob_end: 27, h_delay: 127 });
  // 400 mV at saturation, against the KAI-2020's 600 mV.
  expect(plan.transfer.gainDb - planOf({}, areaSensor(loadPartNow('kai2020').sensor)).transfer.gainDb).toBeCloseTo(
    3.5,
    1,
  );
  expect(sensor.verilog.parameters).toEqual({
    ...{ ACTIVE_COLUMNS: 640, FULL_COLUMNS: 640, ACTIVE_ROWS: 480, FULL_ROWS: 480, DARK_COLUMNS: 24 },
    ...{ PHOTODIODE_E: 40_000, UV_PER_ELECTRON: 10, THD_NS: 4000 },
  });
  expect(() => planOf({ window: { width: 642 } })).toThrow('from 1 to 640');

  const large = areaSensor(loadPartNow('kai11002').sensor);
  expect(planOf({}, large)).toMatchObject({ pixelClockHz: 28e6, settings: { line_pixels: 4076, lines: 2721 } });
  expect(() => planOf({ clock: '29 MHz' }, large)).toThrow('breaks kai11002.tH');
});

test.each(partFileNames)('%s is a part file of under 150 lines', (name) => {
  expect(readFileSync(partFileOf(name), 'utf8').split('\n').length).toBeLessThan(150);
  expect(loadPartNow(name).name).toBe(name);
});

const MODEL = "{ name: 'm', pins: { a: { direction: 'input' } }, clock: 'a', attach() {} }";

test.each([
  ['m.mjs', `export default ${MODEL};`],
  ['m.cjs', `exports.model = ${MODEL};`],
  ['m.ts', `import type { Model } from 'ccdbench'; export const other: number = 1; export const m: Model = ${MODEL};`],
])('%s gives its model', async (name, code) => {
  expect(await loadPart(scratchFile(name, code))).toMatchObject({ name: 'm', clock: 'a' });
});

test.each([
  ['export const a = 1;', 'exports no Model'],
  [`export const a = ${MODEL}, b = ${MODEL};`, 'exports several models'],
  ['throw new Error("broken");', 'm.mjs: cannot be loaded: broken'],
])('a module that is %s is refused', async (code, message) => {
  await expect(loadPart(scratchFile('m.mjs', code))).rejects.toThrow(message);
});
