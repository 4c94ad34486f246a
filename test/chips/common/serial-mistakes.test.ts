import { describe, expect, test } from 'vitest';
import { loadChip } from '../../../src/chips/registry.js';
import { Z } from '../../../src/wave/stream.js';
import { PLAIN_SPI, SpiHost } from '../../faults/traffic/spi-host.js';
import { lsbFirst, msbFirst, Sketch } from '../../support/sketch.js';

// biome-ignore format: a table
const PORTS = {
  ad9849: { wires: 'sl sck sdi', flag: [], widths: [8, 6], words: [[0x26, 0], [0x26, 1], [0x19, 1], [0, 0x10], [2, 20], [0xe8, 4], [0xef, 3], [0x16, 1]] },
  ad9806: { wires: 'sl sck sdata', flag: [0], widths: [3, 10], words: [[0, 0x301], [1, 300], [2, 128], [3, 77], [7, 1]] },
  ad9920a: { wires: 'sl sck sdata', flag: [], widths: [12, 28], words: [[0x25, 0x1ff8000], [0x1c, 0x8000], [0, 4], [0x36, 0x111111], [0x38, 0x2000], [6, 500], [0x14, 1]] },
  lm9822: { wires: 'sen sclk sdi', flag: [0], widths: [4, 8], words: [[0, 0x22], [1, 3], [2, 0x24], [3, 5], [4, 10], [5, 12], [7, 2]] },
};

function framesOf(name: string, words = PORTS[name].words, turned = false) {
  const { flag, widths } = PORTS[name];
  const order = (name === 'lm9822') === turned ? lsbFirst : msbFirst;
  return words.map(([address, value]) => [...flag, ...order(address, widths[0]), ...order(value, widths[1])]);
}

async function messages(name: string, symbol: string, frames: number[][]) {
  const [select, clock, data] = PORTS[name].wires.split(' ');
  const host = new SpiHost(new Sketch(), { select, clock, data }, PLAIN_SPI);
  for (const bits of frames) host.send(bits);
  const { warnings } = host.sketch.judge(await loadChip(name));
  return warnings.filter(({ rule }) => rule === `${name}.${symbol}`).map(({ message }) => message);
}

describe.each(Object.keys(PORTS))('the bit order of the %s', (name) => {
  const hint = (frames: number[][]) => messages(name, 'bitOrder', frames);

  test('gets no hint when it is right, or from one word', async () => {
    expect(await hint(framesOf(name))).toEqual([]);
    expect(await hint([...framesOf(name), framesOf(name, undefined, true)[1]])).toEqual([]);
    expect(await hint(framesOf(name, undefined, true).slice(0, 2))).toEqual([]);
  });

  test('gets one when it is turned round, or late', async () => {
    expect(await hint(framesOf(name, undefined, true))).toEqual([expect.stringContaining('other bit order')]);
    const late = framesOf(name).map((bits) => [0, ...bits.slice(0, -1)]);
    expect(await hint(late)).toEqual([expect.stringContaining('one clock late')]);
  });
});

test('data that comes one clock early gets a hint', async () => {
  const early = framesOf('lm9822').map((bits) => [...bits.slice(1), 0]);
  expect(await messages('lm9822', 'bitOrder', early)).toEqual([expect.stringContaining('one clock early')]);
});

describe('a write that is a read', () => {
  const reads = (name: string, words?: number[][]) => {
    const frames = framesOf(name, words).map((bits) => [1, ...bits.slice(1)]);
    return messages(name, 'readNotWrite', frames);
  };
  const filled = (value: number) => [1, 2, 3].map((address) => [address, value]);

  test('is named on the AD9806, unless SDATA holds the answer or one level', async () => {
    expect((await reads('ad9806'))[0]).toMatch('was a read, as its first bit, RNW, was 1');
    expect(await reads('ad9806', [[0, 0x300], ...filled(0x3ff)])).toEqual([]);
  });

  test('is named on the LM9822, unless the data is a filler', async () => {
    expect((await reads('lm9822'))[0]).toMatch('R/W has been 1 in every frame');
    expect(await reads('lm9822', [...filled(0), ...filled(0xa5), ...filled(0xff)])).toEqual([]);
  });

  test('is named when readback is left on', async () => {
    const after = (value: number) => {
      const words = [
        [7, 20],
        [0x1a, 1],
        [7, value],
      ];
      return messages('ad9849', 'readNotWrite', framesOf('ad9849', words));
    };
    expect(await after(21)).toEqual([expect.stringContaining('readback (0x1A) was left at 1')]);
    expect(await after(20)).toEqual([]);
  });
});

test('an inout that only floats is not compared, unless the chip is there', () => {
  const model = {
    name: 'part',
    clock: 'clk',
    pins: { clk: { direction: 'input' }, hd: { direction: 'inout' }, d: { direction: 'output' } },
    attach: (bench) => bench.onStart(() => bench.pins.hd.expect(1)),
  } as const;
  const judge = (sketch: Sketch) => {
    const { pins, mismatches } = sketch.clock('clk', 100, 9).judge(model);
    return [pins[1].status, mismatches.length];
  };
  expect(judge(new Sketch({ clk: 0, hd: Z }))).toEqual(['unpredicted', 0]);
  expect(judge(new Sketch({ clk: 0, hd: Z, d: 0 }))).toEqual(['mismatch', 1]);
  expect(judge(new Sketch({ clk: 0, hd: 0 }))).toEqual(['mismatch', 1]);
  expect(judge(new Sketch({ clk: 0, hd: 1 }).set(450, { hd: Z }))).toEqual(['mismatch', 1]);
});
