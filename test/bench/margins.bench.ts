// Usage: tsx test/bench/margins.bench.ts [ROWS] [ROUNDS]. It runs the built command, so `make build` comes first.
import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execa } from 'execa';
import { packagePath } from '../../src/support/package-root.js';
import { printRatios } from './table.js';

const [rows, rounds] = [Number(process.argv[2] ?? 1200), Number(process.argv[3] ?? 1)];
const folder = mkdtempSync(join(tmpdir(), 'ccdbench-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
const example = (name: string): string => packagePath('docs/examples/camtop', name);
const [board, camera] = ['camtop.board.json', 'camera.json'].map((name) =>
  JSON.parse(readFileSync(example(name), 'utf8')),
);
const simulation = { ...camera.simulation, columns: 1600, rows };
writeFileSync(join(folder, 'camera.json'), JSON.stringify({ ...camera, simulation }));

/** The example, at full size. With `ranges`, a net that has no range gets one; without, no net has a delay. */
function writeBoard(name: string, ranges: boolean): string {
  const nets = Object.entries<string | { from: string; delay?: unknown }>(board.nets).map(([to, given]) => {
    const net = typeof given === 'string' ? { from: given } : given;
    return [to, { ...net, delay: ranges ? (net.delay ?? '0.5 ns..1.5 ns') : undefined }];
  });
  const design = { sources: [example('camtop.v')], parameters: { ...board.parameters, COLS: 1600, ROWS: rows } };
  const path = join(folder, name);
  writeFileSync(path, JSON.stringify({ ...board, ...design, nets: Object.fromEntries(nets) }));
  return path;
}

async function seconds(file: string): Promise<number> {
  const command = [packagePath('dist/src/cli/main.js'), 'board', file, '--frames', '1', '--out', folder, '--json'];
  const { stdout, durationMs } = await execa(process.execPath, command);
  const [{ verdict, cyclesCompared }] = JSON.parse(stdout).runs;
  assert(verdict === 'pass' && cyclesCompared > 1600 * rows);
  return durationMs / 1000;
}

const files = [writeBoard('ideal.board.json', false), writeBoard('ranges.board.json', true)];
const best = files.map(() => Infinity);
// The first round compiles. The two take turns, so that they meet the same machine.
for (let round = 0; round <= rounds; round++) {
  for (const [index, file] of files.entries()) best[index] = Math.min(best[index], await seconds(file));
}
printRatios(`A 1600 x ${rows} frame of the example board`, [
  {
    name: 'Delay ranges on every net, against the ideal board',
    measured: `${best[1].toFixed(2)} s against ${best[0].toFixed(2)} s`,
    ratio: best[1] / best[0],
    target: { atMost: 2 },
  },
]);
