import { describe, expect, test } from 'vitest';
import { ad9848, ad9849 } from '../../../src/chips/ad9849/chip.js';
import { Z } from '../../../src/wave/stream.js';
import { lsbFirst, ruleOf, Sketch } from '../../support/sketch.js';
import { draw, type Frame, idlePort, PERIOD, send } from './rig.js';

/** The symbols of the broken rules; a warning's is in brackets. */
function findings(sketch: Sketch, chip = ad9849, options = {}) {
  const { violations, warnings } = sketch.judge(chip, options);
  const symbol = ({ rule }) => rule.replace(`${chip.name}.`, '');
  return [...new Set([...violations.map(symbol), ...warnings.map((warning) => `(${symbol(warning)})`)])].join(' ');
}

const running = [0x26, 0x16].map((address) => ({ address, value: 1 }));
const clock = (periodPs: number, highPs?: number) =>
  new Sketch({ cli: 0 }).clock('cli', periodPs, 12, periodPs, highPs);

describe('timing', () => {
  test.each([
    [ad9848, 50_000, 25_000, ''],
    [ad9848, 49_999, 25_000, 'tCLI tADC'],
    [ad9848, 60_000, 24_999, 'tADC'],
    [ad9848, 60_000, 35_001, 'tADC'],
    [ad9849, 1e6 / 30, undefined, ''],
    [ad9849, 33_330, 16_665, ''],
    [ad9849, 33_329, 16_665, 'tCONV tADC'],
    [ad9849, 40_000, 16_664, 'tADC'],
  ])('CLI case %#', (chip, periodPs, highPs, expected) => {
    expect(findings(clock(periodPs, highPs), chip)).toBe(expected);
  });

  // SHP at edge 36 is a quarter of a period before SHD.
  test.each([
    [ad9848, 80_000, ''],
    [ad9848, 79_999, 'tS1'],
    [ad9849, 52_000, ''],
    [ad9849, 51_999, 'tS1'],
  ])('tS1 case %#', (chip, periodPs, expected) => {
    const preload = [...running, { address: 0xf0, value: 48 }];
    expect(findings(clock(periodPs, 26_000), chip, { preload })).toBe(expected);
  });

  test('tS1 passes by default at 30 MHz, and ignores the steps of set-up but not its result', () => {
    expect(ruleOf(clock(1e6 / 30).judge(ad9849, { preload: running }), 'ad9849.tS1').worst?.margin).toBe(888);
    expect(
      findings(
        draw({
          writes: [
            [0xf0, 0],
            [0xf1, 32],
          ],
        }).sketch,
      ),
    ).toBe('(shpPlace)'); // tS1 holds, though SHP now samples while RG is high.
    expect(
      findings(
        send(idlePort(), [[0xf0, 0]])
          .set(0, { cli: 0 })
          .clock('cli', PERIOD, 50),
      ),
    ).toBe('tS1');
  });

  test.each([
    ['clpob', 2, ''],
    ['clpob', 1.999, 'tCOB'],
    ['clpob', 0.2, 'tCOB'],
    ['clpdm', 4, ''],
    ['clpdm', 3.999, 'tCDM'],
  ])('%s for %f pixels', (pin, pixels, expected) => {
    expect(
      findings(
        clock(PERIOD)
          .set(0, { [pin]: 1 })
          .pulse(pin, 3.5 * PERIOD, pixels * PERIOD, 0),
      ),
    ).toBe(expected);
  });

  test('four cycles of CLPDM are four pixels, though CLI slows down among them', () => {
    const slower = 1.02 * PERIOD;
    const sketch = new Sketch({ cli: 0, clpdm: 1 })
      .clock('cli', PERIOD, 5)
      .clock('cli', slower, 10, 6 * PERIOD)
      .pulse('clpdm', 4.5 * PERIOD, 1.5 * PERIOD + 2.5 * slower, 0);
    expect(findings(sketch)).toBe('');
  });

  test('internal pulses are measured, and their pins are not', () => {
    const internal = (tog2: number) =>
      draw({ writes: [[0x84, 0, 0, 1, 14, 0, tog2, 0]], pins: { clpob: (_f, _l, pixel) => 1 - (pixel & 1) } });
    expect([16, 15].map((tog2) => findings(internal(tog2).sketch))).toEqual(['', 'tCOB']);
  });

  test('a capture cannot judge a pulse that is within a sample of the limit', () => {
    const sketch = clock(PERIOD)
      .set(0, { clpob: 1 })
      .pulse('clpob', 3 * PERIOD, 2 * PERIOD - 3000, 0);
    expect(ruleOf(sketch.judge(ad9849, { resolutionPs: 4000 }), 'ad9849.tCOB').status).toBe('undecided');
  });

  test.each([
    ['fSCLK', 'periodPs', 100_000, 99_999],
    ['tLS', 'selectSetupPs', 10_000, 9_999],
    ['tLH', 'selectHoldPs', 10_000, 9_999],
    ['tDS', 'dataSetupPs', 10_000, 9_999],
    ['tDH', 'dataSetupPs', 190_000, 190_001],
  ])('%s', (symbol, option, inside, outside) => {
    const frame = (ps: number) => idlePort().serial([...lsbFirst(0xe8, 8), ...lsbFirst(5, 6)], { [option]: ps });
    expect([findings(frame(inside)), findings(frame(outside))]).toEqual(['', symbol]);
  });

  test.each([
    [10_000, ''],
    [9_999, 'tDV'],
  ])('a read with SCK low for %i ps', (lowPs, expected) => {
    const sketch = idlePort()
      .pulse('sl', 100_000, 3e6, 0)
      .clock('sck', 200_000, 14, 200_000, 200_000 - lowPs);
    expect(findings(sketch, ad9849, { preload: [{ address: 0x1a, value: 1 }] })).toBe(expected);
  });
});

describe('misuse', () => {
  // biome-ignore format: a table
  test.each<[string, Frame[]]>([
    ['', [[0xe6, 11, 16], [0x1b, 59]]], ['edgeCode', [[0xe6, 12]]], ['edgeCode', [[0xf1, 15]]], ['(doutphaseCode)', [[0x1b, 60]]],
    ['', [[0x1f, 0], [0x0a, 0], [0xf1, 0]]], ['reservedAddress', [[0x1f, 0, 0]]], ['reservedAddress', [[0x25, 0]]],
    ['(unlistedAddress)', [[0x0b, 0]]], ['(unlistedAddress)', [[0xf1, 0, 1]]], ['', [[0x0a, 0, 0, 0]]],
    ['', [[0x00, 0x17, 0]]], ['testBit', [[0x00, 0x18, 0]]], ['testBit', [[0x00, 0x30, 0]]], ['testBit', [[0x00, 0x10, 1]]],
    ['testBit', [[0x00, 0x10, 2]]], ['(testBitHigh)', [[0x00, 0, 0]]],
    ['', [[0x81, 1], [0x82, 1]]], ['doubleWide', [[0x81, 1]]], ['doubleWide', [[0x82, 1]]], ['doubleWide', [[0x82, 1], [0x81, 1]]],
    ['doubleWide', [[0x81, 1, 1], [0x82, 1]]], ['(doubleWideGap)', [[0x81, 1], [0xe8, 1], [0x82, 1]]],
    ['(preventUpdateAddress)', [[0x26, 0], [0x26, 1], [0x1b, 1]]], ['(preventUpdateAddress)', [[0x16, 1], [0x1b, 0]]],
    ['', [[0x26, 0], [0x26, 1], [0x19, 1], [0x1b, 1]]], ['(powerUpOrder)', [[0x26, 1]]],
  ])('"%s" from %j', (expected, frames) => {
    expect(findings(send(idlePort(), frames))).toBe(expected);
  });

  test.each([
    [0, ''],
    [13, 'shortFrame'],
    [14, ''],
    [16, ''],
    [19, '(partialWord)'],
    [20, ''],
  ])('a frame of %i clocks', (clocks, expected) => {
    expect(findings(idlePort().serial(lsbFirst(0xe8, clocks), { selectHoldPs: 300_000 }))).toBe(expected);
  });

  // biome-ignore format: a table
  test.each<[string, number, Frame[]]>([
    ['', 0, [[0x26, 0], [0x26, 1], [0x19, 1], [0x16, 1], [0x19, 0]]],
    ['', 0, [[0x26, 1], [0x26, 0], [0x26, 1], [0x19, 1], [0x16, 1], [0x19, 0]]],
    ['powerUp', 0, [[0x26, 1]]],
    ['powerUp', 0, [[0x26, 1], [0x19, 1], [0x16, 1], [0x19, 0]]],
    ['powerUp', 0, [[0x19, 1], [0x16, 1], [0x26, 0], [0x26, 1]]],
    ['powerUp', 1e7, [[0x26, 0], [0x26, 1]]],
    ['(powerUpOrder)', 0, [[0x26, 0], [0x26, 1], [0x16, 1]]],
  ])('"%s" with CLI from %i ps and %j', (expected, fromPs, frames) => {
    const sketch = send(idlePort(), frames).set(0, { cli: 0 }).clock('cli', PERIOD, 200, fromPs + PERIOD);
    expect([findings(sketch), findings(sketch, ad9849, { preload: [] })]).toEqual([expected, '']);
  });

  test('an update line that the field never reaches', () => {
    const withLine = (line: number) => findings(draw({ writes: [[0x17, line, 0]], size: [3, 4, 16] }).sketch);
    expect([withLine(3), withLine(4)]).toEqual(['', '(updateLine)']);
  });

  test.each(Object.entries({ clpdm: 0x64, clpob: 0x84, hblk: 0xa4, pblk: 0xc5 }))('%s floats', (pin, address) => {
    const floating = (dir: number) => findings(draw({ writes: [[address, dir]] }).sketch.set(0, { [pin]: Z }));
    expect([floating(0), floating(1)]).toEqual(['', `${pin}Level`]);
  });

  test.each([
    [0, 1_000_000, ''],
    [0, 1_000_001, '(inputRange)'],
    [31, 505_900, ''],
    [31, 506_000, '(pxgaRange)'],
  ])('PxGA code %i with %i uV', (code, microvolts, expected) => {
    expect(findings(draw({ writes: [[0x06, 8, code]], videoUv: () => microvolts }).sketch)).toBe(expected);
  });

  test('a message points to the cause', () => {
    expect(send(idlePort(), [[0xf0, 28]]).judge(ad9849).violations[0].message).toBe(
      'shpposloc was written with 28, but the codes are 0-11, 16-27, 32-43 and 48-59; for edge 28, write 36 (Table III)',
    );
  });
});
