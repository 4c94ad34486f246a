import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadChip } from '../../src/chips/registry.js';
import { readImage } from '../../src/image/files.js';
import { rebuildFrame } from '../../src/verify/rebuild-frame.js';
import { runScenario } from '../../src/verify/run-scenario.js';
import { openWaveform } from '../../src/wave/open.js';
import { loadTarget } from '../../tb/registry.js';
import { runCli } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';
import { openContent, vcd } from '../wave/support.js';

const rowsOf = ({ data, height }) =>
  Array.from(
    { length: height },
    (_, row) => `,${data.subarray((row * data.length) / height, ((row + 1) * data.length) / height)},`,
  );

/** Whether the picture is in the frame, whole and with its rows under each other. */
function holds(frame, picture) {
  const [rows, wanted] = [rowsOf(frame), rowsOf(picture)];
  const columnIn = (row = '', part = '') =>
    row.includes(part) ? row.slice(0, row.indexOf(part)).split(',').length : Number.NaN;
  return rows.some((first, top) =>
    wanted.every((part, row) => columnIn(rows[top + row], part) === columnIn(first, wanted[0])),
  );
}

test.each([
  ['kai2020-ad9849', 'single', 'ad9849', ['h1=none', 'h1=none,hd=none']],
  ['scanner-lm9822', 'ccd-colour', 'lm9822', []],
])("the pins of %s give the picture that the board's glue gave", async (target, name, chip, maps) => {
  const scenario = (await loadTarget(target)).scenarios.find((each) => each.name === name);
  const path = join(scratchFolder(), 'board.vcd');
  let parts;
  const setUp = async (context) => {
    const setup = await scenario.setUp(context);
    parts = setup.parts;
    return setup;
  };
  const { frame } = await runScenario(target, { ...scenario, setUp }, { seed: 1, vcd: path });
  const { instance: scope, parameters } = parts.find(({ model }) => model.name === chip);
  for (const map of [[], ...maps.map((each) => [each])]) {
    const { image } = await rebuildFrame(await openWaveform(path), {
      model: await loadChip(chip),
      scope,
      parameters,
      map,
    });
    expect(holds(image, frame), `${map}`).toBe(true);
  }
});

/** Three and a half lines of 8 cycles at 10 MHz, as an analyser at 43 MS/s shows them. The line signal races the clock. */
function someRows() {
  const changes = [];
  for (let cycle = 0; cycle < 31; cycle++) {
    const at = (ps, change) => changes.push([Math.ceil((cycle * 100_000 + ps) / 23_256) * 23_256, change]);
    at(10_000, '1c');
    at(cycle % 16 < 8 ? 4000 : 16_000, cycle % 8 === 3 ? '0h' : '1h');
    at(30_000, `b${(cycle * 10).toString(2)} d`);
    at(60_000, '0c');
  }
  const body = changes.sort(([one], [other]) => one - other).map(([timePs, change]) => `#${timePs}\n${change}`);
  return vcd('adcclk c, line h, d d 10', `#0\n0c\n1h\nb0 d\n${body.join('\n')}`);
}

test('some rows of a capture on standard input make a picture, with any signal as the line start', async () => {
  const cwd = scratchFolder();
  const args = 'check - --chip ad9806 --rate 43MHz --clock 10MHz --map hd=line --frame a.pgm';
  const { exitCode, stdout, stderr } = await runCli(args.split(' '), { cwd, input: someRows() });
  expect({ exitCode, stderr }).toEqual({ exitCode: 0, stderr: '' });
  expect(stdout).toContain('3 lines of 8 pixels');
  const { data, maxValue } = await readImage(join(cwd, 'a.pgm'));
  expect([maxValue, ...data]).toEqual([1023, ...Array.from({ length: 24 }, (_, pixel) => 30 + 10 * pixel)]);
  expect(readFileSync(join(cwd, 'out/report.html'), 'utf8')).toContain('<img');
});

test.each([
  ['ad9806', [], undefined, 'finds no start of a line'],
  ['ad9806', ['d=none'], undefined, 'needs the pin d'],
  ['ad9806', ['hd=line'], '24 MHz', 'to follow adcclk'],
  ['kai2020', [], undefined, 'has no data bus'],
])('%s with %j at %s is refused', async (chip, map, rate, message) => {
  const waveform = await openContent(someRows(), { rate });
  await expect(rebuildFrame(waveform, { model: await loadChip(chip), map })).rejects.toThrow(message);
});
