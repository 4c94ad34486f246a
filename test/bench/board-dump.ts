import { writeFile } from 'node:fs/promises';
import { Random } from '../../src/support/random.js';

const LINE_PIXELS = 1644;
const PIXEL_PS = 1e12 / 30e6;

const BITS = 'cli h1 h2 h3 h4 rg shp shd r fast_clk hd vd sl sck sdi clpob clpdm hblk pblk'.split(' ');
const BUSES = { d: 12, pixel: 12, ccdin: 32, vout: 32 };
const ids = Object.fromEntries(
  [...BITS, ...Object.keys(BUSES)].map((name, at) => [name, String.fromCharCode(35 + at)]),
);
const bit = (name: string, value: number) => `${value}${ids[name]}\n`;
const bus = (name: keyof typeof BUSES, value: number) =>
  `b${value.toString(2).padStart(BUSES[name], '0')} ${ids[name]}\n`;

/** One pixel's 17 time steps, by position in 48ths, with the changes of each. */
function pixelSteps(level: number): [number, string][] {
  const analog = (microvolts: number) => bus('vout', microvolts + 9e6) + bus('ccdin', microvolts);
  return [
    [0, bit('cli', 1) + bit('fast_clk', 1)],
    [6, bit('fast_clk', 0)],
    [9, bit('h1', 1) + bit('h3', 1) + bit('rg', 1)],
    [10, bit('h2', 0) + bit('h4', 0) + bit('r', 1)],
    [11, bus('d', level)],
    [12, bit('fast_clk', 1)],
    [13, analog(1_500_000)],
    [18, bit('fast_clk', 0)],
    [21, bit('rg', 0) + bit('r', 0)],
    [24, bit('cli', 0) + bit('fast_clk', 1) + bus('pixel', level)],
    [28, bit('shp', 1) + bit('shd', 0)],
    [30, bit('fast_clk', 0)],
    [33, bit('h1', 0) + bit('h3', 0)],
    [34, bit('h2', 1) + bit('h4', 1)],
    [36, bit('fast_clk', 1) + analog(1_500_000 - level * 244)],
    [42, bit('fast_clk', 0)],
    [47, bit('shp', 0) + bit('shd', 1)],
  ];
}

function* dump(bytes: number) {
  const widths = { ...Object.fromEntries(BITS.map((name) => [name, 1])), ...BUSES };
  const vars = Object.entries(widths).map(([name, width]) => `$var wire ${width} ${ids[name]} ${name} $end\n`);
  yield `$timescale 1ps $end\n$scope module TOP $end\n${vars.join('')}$upscope $end\n$enddefinitions $end\n`;
  yield `#0\n${BITS.map((name) => bit(name, Number(/^(?:sl|.d|clp..|.blk)$/.test(name)))).join('')}`;
  const random = new Random(1);
  const levels = Array.from({ length: 4096 }, (_, level) => pixelSteps(level));
  for (let first = 1, size = 0; size < bytes; first += LINE_PIXELS) {
    let text = '';
    for (let pixel = first; pixel < first + LINE_PIXELS; pixel++) {
      for (const [position, changes] of random.pick(levels)) {
        text += `#${Math.round((pixel + position / 48) * PIXEL_PS)}\n${changes}`;
        if (position === 24 && pixel % 8 === 0) text += pixel - first < 16 ? bit('hd', Number(pixel - first >= 8)) : '';
      }
    }
    size += text.length;
    yield text;
  }
}

/** A dump shaped like Verilator's of a camera board, of about so many bytes. */
export async function writeBoardDump(path: string, bytes: number) {
  await writeFile(path, dump(bytes));
}
