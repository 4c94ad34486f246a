import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packagePath } from '../../src/support/package-root.js';
import { runCli } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';

const example = (name: string) => packagePath('docs/examples/camtop', name);
const readJson = (path: string) => JSON.parse(readFileSync(path, 'utf8'));
const squeezed = (text: string) => text.replace(/ +/g, ' ');

/** The example's own source and order of nets, so that the build is the one that its other tests use. */
function sharingBuild(board) {
  const places = Object.keys(readJson(example('camtop.board.json')).nets);
  const nets = Object.entries(board.nets).sort(([one], [other]) => places.indexOf(one) - places.indexOf(other));
  return { ...board, sources: board.sources.map(example), nets: Object.fromEntries(nets) };
}

test('the guide goes from the RTL to a margin that is short, and then to a clean report', async () => {
  const cwd = scratchFolder({ 'camtop.v': readFileSync(example('camtop.v')) });
  const guide = readFileSync(packagePath('docs/check-your-glue.md'), 'utf8');
  const exitCodes = [];
  let printed = '';
  for (const [, file, kind, block] of guide.matchAll(/(?:`([\w.]+)`:\n\n)?```(\w+)\n(.*?)```/gs)) {
    if (kind === 'sh') {
      const { exitCode, stdout, stderr } = await runCli(block.trim().split(' ').slice(2), { cwd });
      expect(exitCode, stderr).toBeLessThan(2);
      exitCodes.push(exitCode);
      printed = squeezed(stdout);
    } else if (kind === 'json') {
      const [before, keys] = [readJson(join(cwd, file)), JSON.parse(block)];
      const after = { ...before, ...keys, ...(keys.nets && { nets: { ...before.nets, ...keys.nets } }) };
      writeFileSync(join(cwd, file), JSON.stringify(keys.nets ? sharingBuild(after) : after));
    } else {
      for (const line of block.trim().split('\n')) expect(printed).toContain(squeezed(line.trim()));
    }
  }
  expect(exitCodes).toEqual([0, 0, 0]);
  expect(printed).not.toContain('WARN');
  expect(readFileSync(join(cwd, 'out/report.html'), 'utf8')).toMatch(/One pixel.*Data setup.*One line transfer/s);
});
