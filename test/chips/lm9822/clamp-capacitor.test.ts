import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { sizeCapacitor, USUAL_COUPLING } from '../../../src/chips/lm9822/clamp-capacitor.js';
import { packagePath } from '../../../src/support/package-root.js';
import { siReader } from '../../../src/support/si-units.js';
import { runCli } from '../../support/cli.js';

const LINE = { pixels: 2700, blackPixels: 18, pixelHz: 2e6, duty: 0.5 };
const CDS = { cds: true, ...USUAL_COUPLING.cds };

test("the datasheet's examples: 340 pF, 4.5 us, 14 lines, and 5.4 uF for a CIS", () => {
  // Equation 14 prints 728 pF for the largest; its own numbers give 742.
  expect(sizeCapacitor(CDS, LINE, 0.01e-6)).toMatchObject({
    smallest: 340e-12,
    clampSeconds: 4.5e-6,
    largest: 740e-12,
    lines: 14,
  });
  expect(sizeCapacitor({ cds: false, ...USUAL_COUPLING.cis }, LINE).smallest).toBe(5.4e-6);
  expect([740e-12, 750e-12].map((farads) => sizeCapacitor(CDS, LINE, farads).lines)).toEqual([1, 2]);
});

test('a capacitor may be written in the usual ways', () => {
  const read = siReader('F', 1e-12, 0.01);
  expect(['10 nF', '10n', '0.01uF', '0.01 µF', '10000pf', '1e-8'].map(read)).toEqual(Array(6).fill(1e-8));
  for (const text of ['10', '10 nH', '1 MF', '-1nF', '']) expect(() => read(text)).toThrow('from 1 pF to 10 mF');
});

test("the command prints what the scanner's page shows, and fails a capacitor that is too small", async () => {
  const page = readFileSync(packagePath('docs/reference/scanner-board.md'), 'utf8');
  const [, args, printed] = /^\$ npx ccdbench (capacitor .*)\n([^`]*)\n```/m.exec(page);
  expect(await runCli(args.split(' '))).toMatchObject({ exitCode: 0, stdout: printed });
  const { exitCode, stdout } = await runCli(['capacitor', '--cis', '--smpcl', '--capacitor', '1uF', '--json']);
  expect([exitCode, JSON.parse(stdout)]).toMatchObject([
    1,
    { verdict: 'fail', smallest: 5.4e-6, clampSeconds: 4.5e-6 },
  ]);
});
