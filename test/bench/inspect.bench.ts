// Usage: tsx test/bench/inspect.bench.ts. It runs the built command, so `make build` comes first.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execa } from 'execa';
import { packagePath } from '../../src/support/package-root.js';
import { printRatios } from './table.js';

const cwd = mkdtempSync(join(tmpdir(), 'ccdbench-bench-'));
process.on('exit', () => rmSync(cwd, { recursive: true, force: true }));
const camera = { formatVersion: 1, exposure: '50 ms', simulation: { saturatesIn: '62.5 ms', flaws: 'typical' } };
writeFileSync(join(cwd, 'camera.json'), JSON.stringify(camera));
writeFileSync(join(cwd, 'window.json'), JSON.stringify({ ...camera, window: { height: 1 } }));
writeFileSync(join(cwd, 'white.pgm'), 'P2 1 1 255 255\n');

const ccdbench = (...args: string[]) => execa(process.execPath, [packagePath('bin/ccdbench.js'), ...args], { cwd });
const board = (file: string) =>
  ccdbench('board', 'kai2020-ad9849', '--camera', file, '--scene', 'white.pgm', '--frame', 'bright.pgm', '--json');

// One row compiles the board, so that the timed run does not.
await board('window.json');
const made = await board('camera.json');
const [flags] = /--black \S+ --mv-per-count \S+ --saturation \d+/.exec(made.stdout) ?? [''];
const graded = await ccdbench('inspect', '--bright', 'bright.pgm', ...flags.split(' '));
const [boardSeconds, inspectSeconds] = [made, graded].map(({ durationMs }) => durationMs / 1000);
printRatios('Grading a frame, against making it', [
  {
    name: '1600 x 1200, typical flaws',
    measured: `inspect ${inspectSeconds.toFixed(1)} s, board ${boardSeconds.toFixed(1)} s`,
    ratio: inspectSeconds / boardSeconds,
    target: { atMost: 1 },
  },
]);
