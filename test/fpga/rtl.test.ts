import { readFileSync } from 'node:fs';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { packagePath } from '../../src/support/package-root.js';
import { scratchFolder } from '../support/scratch.js';

const rtl = packagePath('rtl');
const sources = readFileSync(`${rtl}/fpga.f`, 'utf8')
  .trim()
  .split('\n')
  .map((file) => `${rtl}/${file}`);

// Typed from docs/reference/glue.md and its settings page: the register table and the golden model have no part in it.
// Two clocks a pixel; a shutter pulse in the head; one row dumped; one line of two rows and four pixels.
// biome-ignore format: address and value
const SETTINGS = [
  ['02', 1], ['03', 1], ['07', 2], ['09', 1], ['0F', 3], ['17', 4], ['1A', 1], ['1D', 2], ['20', 1], ['21', 3],
  ['25', 1], ['26', 1], ['27', 3], ['28', 2], ['29', 2], ['00', 1],
] as const;
const WAVES = {
  //        gap shutexpopedethird delyreculeadshfthold end shftpausshftdelyrun     porch
  v1: '     11111111111111111000001111111111111000111111111000111110001111111111111111',
  v2: '     00000000000011111111111111000000001111100000001111100011111000000000000000',
  v2_high: '00000000000000001111111000000000000000000000000000000000000000000000000000',
  fd: '     00000000000000000000000000000011111111111100000000000000000000000000000000',
  sub: '    00001111000000000000000000000000000000000000000000000000000000000000000000',
  hd: '     00001111111111111111111111111111111111111111110000000000000000111111111111',
  vd: '     00000000000000000000001111111111111111111111111111111111111111111111111111',
  hblk: '   00000000000000000000000000000000000000000000000000000000000000111111110000',
  h1: '     11111111111111111111111111111111111111111111111111111111111111101010101111',
  r: '      10101010101010101010101010101010101010101010101010101010101010101010101010',
  clpob: '  11111111111111111111111111111111111111111111111111111111111111110000111111',
};

test('under Icarus, with no X, a table in glue_rom gives the waveform and video that the manual describes', async () => {
  const table = SETTINGS.map(([address, value]) => `1${address}${value.toString(16).padStart(10, '0')}\n`).join('');
  const cwd = scratchFolder({ 'table.memh': table + '0\n'.repeat(1024 - SETTINGS.length) });
  await execa('iverilog', ['-g2012', '-o', 'sim', ...sources, packagePath('test/fpga/camera-bench.sv')], { cwd });
  const { stdout } = await execa('vvp', ['sim'], { cwd });
  const clocks = stdout.match(/(?<=pins ).*/g) ?? [];
  for (const [index, [pin, wave]] of Object.entries(WAVES).entries()) {
    expect(clocks.map((levels) => levels[index]).join(''), pin).toBe(wave.trim());
  }
  expect(stdout.match(/(?<=video ).*/g)).toEqual(['3 1 0', '5 0 0', '7 0 0', '107 0 0', '105 0 1']);
});
