import { describe, expect, test } from 'vitest';
import { loadChip } from '../../../src/chips/registry.js';
import { Random } from '../../../src/support/random.js';
import { describeSpiStyle, PLAIN_SPI, randomSpiStyle, SpiHost } from '../../faults/traffic/spi-host.js';
import { lsbFirst, msbFirst, Sketch } from '../../support/sketch.js';

const PORTS = [
  { name: 'ad9849', wires: 'sl sck sdi', word: [...lsbFirst(7, 8), ...lsbFirst(21, 6)], padding: 'after' },
  { name: 'ad9806', wires: 'sl sck sdata', word: [0, ...lsbFirst(1, 3), ...lsbFirst(300, 10)], padding: 'after' },
  { name: 'ad9920a', wires: 'sl sck sdata', word: [...lsbFirst(5, 12), ...lsbFirst(300, 28)], padding: 'after' },
  { name: 'lm9822', wires: 'sen sclk sdi', word: [0, ...msbFirst(2, 4), ...msbFirst(21, 8)], padding: 'before' },
];

describe.each(PORTS)('$name', async ({ name, wires, word, padding }) => {
  const chip = await loadChip(name);
  const [select, clock, data] = wires.split(' ');
  const host = (style = PLAIN_SPI) => new SpiHost(new Sketch(), { select, clock, data }, style);
  const threeWords = () => host().send(word).send(word).send(word).sketch;
  const findings = (sketch, options = {}) => {
    const { violations, warnings } = sketch.judge(chip, options);
    return [...new Set([...violations, ...warnings].map(({ rule }) => rule.slice(name.length + 1)))];
  };
  /** With the pin's changes from `fromPs` on put through `level`. */
  const spoil = (sketch, pin, level, fromPs = 0) => {
    for (const change of sketch.changes) {
      if (change.pin === pin && change.timePs >= fromPs) change.value = level(change.value);
    }
    return sketch;
  };
  const secondFramePs = host().send(word).sketch.now;

  test('hosts of every style pass in silence', () => {
    for (let seed = 1; seed <= 40; seed++) {
      const style = randomSpiStyle(new Random(seed), 100_000, padding);
      const { sketch } = host(style).send(word).send(word);
      expect(findings(sketch), describeSpiStyle(style)).toEqual([]);
      expect(sketch.judge(chip).writes).toHaveLength(2);
    }
  });

  test('pins that all leave 0 together at boot send nothing', () => {
    const { sketch } = host({ ...PLAIN_SPI, mode: 3 }).send(word);
    sketch.set(0, { [select]: 0, [clock]: 0 }).set(1000, { [select]: 1, [clock]: 1, [data]: 1 });
    expect(findings(sketch)).toEqual([]);
  });

  test('an inverted or stuck select is reported', () => {
    expect(findings(spoil(threeWords(), select, (level) => 1 - level))).toEqual(['serialSelect']);
    expect(findings(spoil(threeWords(), select, () => 0))).toContain('serialSelect');
    expect(findings(spoil(threeWords(), select, () => 1))).toEqual(['neverWritten']);
  });

  test('a running chip may share a bus on which nothing is sent to it', () => {
    const sketch = spoil(threeWords(), select, () => 1);
    expect(findings(sketch, { preload: [] })).not.toContain('neverWritten');
  });

  test('a clock that is dead, or dies, is reported', () => {
    expect(findings(spoil(threeWords(), clock, () => 0))).toEqual(['serialClock', 'neverWritten']);
    expect(findings(spoil(threeWords(), clock, () => 0, secondFramePs))).toEqual(['serialClock']);
  });

  test('data that is dead, or dies, is reported', () => {
    expect(findings(spoil(threeWords(), data, () => 1))).toEqual(
      expect.arrayContaining(['serialDataDead', 'serialData']),
    );
    expect(findings(spoil(threeWords(), data, () => 0, secondFramePs))).not.toContain('serialDataDead');
    const twoOfZeros = findings(spoil(threeWords(), data, () => 0, secondFramePs));
    expect(twoOfZeros.includes('serialData')).toBe(name !== 'ad9806');
    const fourWords = host().send(word).send(word).send(word).send(word).sketch;
    const threeOfZeros = findings(spoil(fourWords, data, () => 0, secondFramePs));
    expect(threeOfZeros).toContain('serialData');
    expect(threeOfZeros.includes('serialDataDead')).toBe(name !== 'ad9806');
    expect(findings(spoil(threeWords(), data, () => 0))).toContain('serialDataDead');
  });

  test('select may be pulsed alone', () => {
    expect(findings(host().send([]).send([]).send(word).sketch)).toEqual([]);
  });

  test('a frame is left open once the clock has rested for 32 periods', () => {
    const openFor = (restPs) => {
      const { sketch } = host().send(word);
      sketch.changes.pop();
      sketch.now = sketch.changes.findLast(({ pin, value }) => pin === clock && value === 1).timePs + restPs;
      return findings(sketch);
    };
    expect(openFor(32 * PLAIN_SPI.periodPs)).toEqual([]);
    expect(openFor(32 * PLAIN_SPI.periodPs + 1)).toEqual(['openFrame']);
  });

  test('a one among the dropped bits is reported', () => {
    const words = name === 'ad9920a' ? [...word, ...lsbFirst(1, 28)] : word;
    const zeros = new Array((-words.length & 7) - 1).fill(0);
    const padded = (bit) => (padding === 'after' ? [...words, bit, ...zeros] : [...zeros, bit, ...words]);
    expect(findings(host().send(padded(0)).sketch)).toEqual([]);
    expect(findings(host().send(padded(1)).sketch)).toEqual(['lostBits']);
  });

  test.runIf(name === 'ad9806' || name === 'lm9822')('a second word under one select is reported', () => {
    const { warnings } = host()
      .send([...word, ...word])
      .sketch.judge(chip);
    expect(warnings[0].message).toMatch('takes one word a frame');
  });
});
