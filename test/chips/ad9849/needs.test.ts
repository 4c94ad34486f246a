import { describe, expect, test } from 'vitest';
import { ad9849 } from '../../../src/chips/ad9849/chip.js';
import { drawCamera, PLAIN_CAMERA } from '../../faults/traffic/ad9849.js';
import { lsbFirst, msbFirst, Sketch } from '../../support/sketch.js';
import { draw, idlePort, PERIOD, send } from './rig.js';

/** The symbols of the broken rules; a warning's is in brackets. */
function findings(sketch: Sketch, options = {}) {
  const { violations, warnings } = sketch.judge(ad9849, options);
  const symbol = ({ rule }) => rule.replace('ad9849.', '');
  return [...new Set([...violations.map(symbol), ...warnings.map((warning) => `(${symbol(warning)})`)])].join(' ');
}

const CAMERA = { ...PLAIN_CAMERA, lines: 4, fields: 5, exposureControl: false };
const { periodPs } = CAMERA;
const { fieldStartsPs } = drawCamera(CAMERA);
const camera = (changes = {}) => drawCamera({ ...CAMERA, ...changes }).sketch;

/** With the pin's changes from `fromPs` on put through `level`, which is also given their number. */
function spoil(sketch: Sketch, pin: string, level: (value: number, index: number) => number, fromPs = 0) {
  const own = sketch.inTimeOrder().filter((change) => change.pin === pin && change.timePs >= fromPs);
  for (const [index, change] of own.entries()) change.value = level(change.value, index);
  return sketch;
}
const high = () => 1;
const low = () => 0;
const inverted = (value) => 1 - value;
const halved = (value, index) => (index % 4 === 3 ? 1 : value);

describe('a camera', () => {
  test.each([{}, { launchPs: 0 }, { internal: true }, { transferPixels: 150, restCycles: 50 }])(
    'passes in silence with %j',
    (style) => expect(findings(camera(style))).toBe(''),
  );

  test.each([
    ['cli', low, 1, 'cliRunning'],
    ['hd', high, 1, '(hdRunning)'],
    ['hd', inverted, undefined, '(hdPolarity)'],
    ['hd', halved, undefined, '(hblkLines)'],
    ['vd', high, undefined, '(outputsEnabled)'],
    ['vd', high, 3, '(vdRunning)'],
    ['vd', high, 4, ''],
    ['vd', inverted, undefined, '(vdPolarity)'],
    ['clpob', high, undefined, '(blackClamp)'],
    ['clpob', low, undefined, '(clpobStuck) (blackClamp)'],
    ['clpob', inverted, undefined, '(clpobPlace)'],
    ['clpob', halved, undefined, ''],
    ['clpdm', high, undefined, '(inputClamp)'],
    ['clpdm', low, 2, '(clpdmStuck)'],
    ['hblk', high, undefined, '(hblkLines)'],
    ['hblk', halved, undefined, '(hblkLines)'],
    ['hblk', high, 2, '(hblkStuck)'],
    ['hblk', high, 4, ''],
    ['pblk', high, undefined, ''],
    ['pblk', low, 2, '(clpobPlace) (clpdmPlace)'],
    ['pblk', low, 4, ''],
  ])('with %s %o from field %s gives "%s"', (pin, level, field, expected) => {
    expect(findings(spoil(camera(), pin, level, fieldStartsPs[field] ?? 0))).toBe(expected);
  });

  test.each([
    [3000, ''],
    [2999, 'hdSetup vdSetup'],
  ])('with %i ps of setup gives "%s"', (setupPs, expected) => {
    expect(findings(camera({ fields: 1, launchPs: periodPs - setupPs }))).toBe(expected);
  });

  test.each(['hd', 'vd', 'hblk', 'pblk'])('has no runt on %s', (pin) => {
    const pulsed = (widthPs) =>
      findings(camera({ fields: 1 }).pulse(pin, fieldStartsPs[0] + 80.2 * periodPs, widthPs, 0));
    expect([pulsed(periodPs - 1), pulsed(periodPs - 2)]).toEqual(['', `(${pin}Width)`]);
  });
});

describe('uneven clocks', () => {
  const lines = (lengths: number[]) => {
    const sketch = new Sketch({ cli: 0, hd: 1, vd: 1 }).pulse('vd', 1.5 * PERIOD, 2 * PERIOD, 0);
    let cycle = 1;
    for (const length of [...lengths, 10]) {
      sketch.pulse('hd', (cycle + 0.5) * PERIOD, 2 * PERIOD, 0);
      cycle += length;
    }
    return sketch.clock('cli', PERIOD, cycle);
  };

  test.each([
    [[20, 22, 20, 22], ''],
    [[20, 22, 20, 22, 20], '(hdSteady)'],
    [[20, 23, 20, 23, 20, 23], ''],
    [[10, 20, 30, 40, 50, 60], ''],
    [[10, 20, 30, 40, 50, 60, 70], '(hdSteady)'],
  ])('lines of %j give "%s"', (lengths, expected) => expect(findings(lines(lengths))).toBe(expected));

  test.each([
    [120_000, ''],
    [120_001, '(cliSteady)'],
  ])('CLI periods of 100 ns and %i ps give "%s"', (longPs, expected) => {
    const sketch = new Sketch({ cli: 0 });
    for (const fromPs of [100_000, 200_000]) sketch.clock('cli', 100_000 + longPs, 8, fromPs, 50_000);
    expect(findings(sketch)).toBe(expected);
  });
});

describe('outputs that never start', () => {
  const START = [
    [0x26, 0],
    [0x26, 1],
    [0x19, 1],
  ] as const;
  /** The cycles count from the clock edge that takes the last bit. */
  const after = (frames, cycles: number) => {
    const sketch = send(idlePort(), [...START, ...frames]).set(0, { cli: 0, hd: 1, vd: 1 });
    const lastBitPs = sketch.changes.findLast(({ pin, value }) => pin === 'sck' && value === 1).timePs;
    return sketch.clock('cli', PERIOD, Math.floor(lastBitPs / PERIOD) + cycles);
  };

  // biome-ignore format: a table
  test.each([
    ['coreReset', 'tgcore_rstb was left at 0', [[0x26, 0], [0x16, 1], [0x19, 0]]],
    ['(outputsEnabled)', 'preventupdate was left at 1', [[0x16, 1]]],
    ['(outputsEnabled)', 'HD and VD never pulsed', [[0x16, 1], [0x19, 0], [0x07, 1]]],
  ])('%s: %s', (expected, message, frames) => {
    expect([findings(after(frames, 255)), findings(after(frames, 256))]).toEqual(['', expected]);
    const { violations, warnings } = after(frames, 256).judge(ad9849);
    expect([...violations, ...warnings][0].message).toMatch(message);
  });

  test('out_cont is missed after a whole field', () => {
    const withFields = (count: number) => {
      const sketch = after([], 100);
      for (let field = 0; field < count; field++) {
        for (const pin of ['hd', 'vd'])
          sketch.pulse(pin, (Math.ceil(sketch.now / PERIOD) + 20.5 * field + 2.25) * PERIOD, 2 * PERIOD, 0);
      }
      return findings(sketch);
    };
    expect([withFields(1), withFields(2)]).toEqual(['', '(outputsEnabled)']);
  });

  test('a core that is put back in reset after a picture is no fault', () => {
    expect(
      findings(
        draw({
          later: [
            [
              [0, 1, 0],
              [0x26, 0],
            ],
          ],
          size: [2, 4, 64],
        }).sketch,
      ),
    ).toBe('');
  });
});

describe('settings that give no picture', () => {
  const withWrites = (writes, lines = 10, later = []) => findings(draw({ writes, later, size: [1, lines, 16] }).sketch);

  // biome-ignore format: a table
  test.each([
    [[[0x00, 0x13, 0]], '(dataOutput)'],
    [[[0x06, 0x20]], '(dataOutput)'],
    [[[0xe8, 0]], '(drives)'],
    [[[0xef, 0]], '(drives)'],
    [[[0xea, 0, 0]], ''],
    [[[0xe8, 0, 0, 0, 0], [0xef, 0]], ''],
    [[[0xee, 0]], 'clockPulse'],
    [[[0xe7, 0]], 'clockPulse'],
    [[[0xee, 1], [0xe7, 1]], ''],
    [[[0xec, 1]], '(shpPlace)'],
    [[[0xf0, 0, 0x20]], '(shpPlace)'],
    [[[0xf0, 0x0b, 0x30]], '(shpPlace)'],
    [[[0xf0, 0x10, 0x01]], ''],
  ])('%j gives "%s"', (writes, expected) => {
    expect(withWrites(writes)).toBe(expected);
  });

  test('a short run, and sleep after a line, are no fault', () => {
    expect(withWrites([[0x06, 0x20]], 8)).toBe('');
    expect(
      withWrites([], 16, [
        [
          [0, 0, 0],
          [0x00, 0x13, 0],
        ],
      ]),
    ).toBe('');
  });

  test.each([
    [32, ''],
    [33, '(toggleRange)'],
    [4095, ''],
  ])('an internal HBLK up to pixel %i of 32 gives "%s"', (end, expected) => {
    const writes = [
      [0xa4, 0],
      [0xa8, 20, 0, end % 64, end >> 6],
    ];
    expect(findings(draw({ writes, size: [3, 2, 32] }).sketch)).toBe(expected);
  });
});

describe('syncs that the chip loses', () => {
  const linePs = CAMERA.pixels * periodPs;

  test.each([
    [2, 65, '(vdRunning)'],
    [2, 64, ''],
    [1, 65, ''],
    [4, 65, ''],
  ])('a rest after %i of 4 lines, for %i more, gives "%s"', (lines, waitLines, expected) => {
    const stopPs = fieldStartsPs[4] + lines * linePs - periodPs;
    const sketch = spoil(camera(), 'hd', high, stopPs);
    sketch.clock('cli', periodPs, (lines + waitLines - 5) * CAMERA.pixels, fieldStartsPs[5]);
    expect(findings(sketch)).toBe(expected);
  });

  test.each([
    [10, ''],
    [11, 'cliRunning'],
  ])('CLI that rests for the first %i pixels of each line, with HD in 10 of them, gives "%s"', (pixels, expected) => {
    const sketch = camera();
    for (const change of sketch.changes) {
      const pixel = (change.timePs - fieldStartsPs[0]) / periodPs;
      if (change.pin === 'cli' && pixel >= 0 && pixel % CAMERA.pixels < pixels) change.value = 0;
    }
    expect(
      sketch
        .judge(ad9849)
        .violations.map(({ rule }) => rule)
        .join()
        .replace('ad9849.', ''),
    ).toBe(expected);
  });
});

describe('a host that is misunderstood', () => {
  const WORDS = [
    [0x26, 0],
    [0x26, 1],
    [0x19, 1],
    [0x16, 1],
    [0x19, 0],
  ];
  const judged = (bitsOf, words = WORDS) => {
    const sketch = idlePort().set(0, { cli: 0, hd: 1, vd: 1 });
    for (const [address, value] of words) sketch.serial(bitsOf(address + 256 * value));
    for (const pin of ['hd', 'vd'])
      sketch.clock(pin, 20 * PERIOD, 4, (Math.ceil(sketch.now / PERIOD) + 0.5) * PERIOD, 17 * PERIOD);
    return sketch.clock('cli', PERIOD, sketch.now / PERIOD + 90).judge(ad9849);
  };

  test.each([
    ['is sent MSB first', (word) => [...msbFirst(word, 8), ...msbFirst(word >> 8, 6)]],
    ['is sent MSB first', (word) => msbFirst(word, 16)],
    ['each byte sent MSB first', (word) => [...msbFirst(word, 8), ...msbFirst(word >> 8, 8)]],
    ['its data sent MSB first', (word) => [...lsbFirst(word, 8), ...msbFirst(word >> 8, 6)]],
    ['one clock late', (word) => lsbFirst(word << 1, 14)],
    ['one clock early', (word) => lsbFirst(word >> 1, 14)],
  ])('never starts the chip, if the word %s', (_, bitsOf) => {
    const { violations, warnings } = judged(bitsOf);
    expect([...violations, ...warnings].map(({ rule }) => rule).join()).toMatch(/coreReset|outputsEnabled/);
  });

  test('is told of readback, and not of the bit order', () => {
    const { violations, warnings } = judged((word) => lsbFirst(word, 14), WORDS.toSpliced(3, 0, [0x1a, 1]));
    expect(violations).toEqual([]);
    expect(warnings[0].message).toContain('readback (0x1A) was left at 1');
  });
});

describe('the black clamp', () => {
  const clpob = (pixels: number) => (_field, _line, pixel) => Number(pixel < 10 || pixel >= 10 + pixels);

  test('binds nothing while it is off', () => {
    const withMode = (oprmode: number) =>
      findings(draw({ writes: [[0x00, oprmode, 0]], pins: { clpob: clpob(1) } }).sketch);
    expect([withMode(0x14), withMode(0x10)]).toEqual(['', 'tCOB']);
  });

  test.each([
    [150_000, ''],
    [150_001, '(blackRange)'],
  ])('on a level of %i uV gives "%s"', (microvolts, expected) => {
    expect(findings(draw({ pins: { clpob: clpob(8) }, videoUv: () => microvolts }).sketch)).toBe(expected);
  });
});

test.each([0, 1])('HBLK_MASK_INVERTED at %i sets the level of H1 under HBLK', (HBLK_MASK_INVERTED) => {
  const { sketch, timeOf } = draw({ pins: { hblk: (_field, _line, pixel) => Number(pixel < 10 || pixel > 20) } });
  const { valueAt } = sketch.predict(ad9849, { parameters: { HBLK_MASK_INVERTED } });
  expect([15.25, 15.75].map((pixel) => valueAt('h1', timeOf([0, 1, pixel])))).toEqual(
    new Array(2).fill(1 - HBLK_MASK_INVERTED),
  );
});
