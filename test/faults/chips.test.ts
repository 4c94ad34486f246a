import { expect, test } from 'vitest';
import { chipNames, partFileNames } from '../../src/chips/registry.js';
import { Sketch } from '../support/sketch.js';
import { chipTrials, falseAlarms } from './chips.js';
import { plant } from './plant.js';

// `make faults` runs all of it: every chip and board, and 200 seeds.

test.each([...chipNames, ...partFileNames])('legal traffic raises no alarm on the %s', async (chip) => {
  expect(await falseAlarms(chip, 2)).toEqual([]);
});

test.each(['kai2020', 'ad9806', 'lm9822', 'ad9826'])('no fault on an input of the %s is missed', async (chip) => {
  const trials = await chipTrials(chip);
  expect(trials.filter(({ outcome }) => outcome === 'fails').length).toBeGreaterThan(10);
  expect(trials.filter(({ outcome }) => outcome === 'missed')).toEqual([]);
});

test.each([
  ['stuck low', '0:0'],
  ['stuck high', '0:1'],
  ['inverted', '0:1 100:0 150:1 200:0 250:1 300:0 350:1'],
  ['frozen in mid-frame', '0:0 100:1'],
  ['frozen after the first frame', '0:0 100:1 150:0 200:1 250:0'],
  ['half rate', '0:0 100:1 150:0 300:1 350:0'],
  ['swapped', '0:1'],
  ['glitch', '0:0 100:1 120:0 122:1 150:0 200:1 250:0 300:1 350:0'],
])('%s makes a clock %s', (kind, wanted) => {
  const sketch = new Sketch({ a: 0, b: 1 }).clock('a', 100, 3);
  const host = { sketch, midFramePs: 120, firstFrameEndPs: 260, glitchPs: 2 };
  const changes = plant(host, kind, { pin: 'a', neighbour: 'b', top: 1 }).filter(({ pin }) => pin === 'a');
  const shown = changes
    .sort((one, other) => one.timePs - other.timePs)
    .map(({ timePs, value }) => `${timePs}:${value}`);
  expect(shown.join(' ')).toBe(wanted);
  expect(plant(host, 'stuck high', { pin: 'b', neighbour: 'a', top: 1 })).toBeUndefined();
});
