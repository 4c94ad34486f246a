import { readFileSync } from 'node:fs';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { packagePath } from '../../src/support/package-root.js';
import { runCli } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';

const read = (path: string) => readFileSync(packagePath(path), 'utf8');
const squeezed = (text: string) => text.replace(/\s+/g, ' ').trim();

test('the guide goes from a table to a failing and a passing check', async () => {
  const page = read('docs/your-own-part.md');
  const blocks = (kind: string) =>
    [...page.matchAll(new RegExp(`^\`{3}${kind}\n(.*?)^\`{3}`, 'gms'))].map(([, text]) => text);
  const cwd = scratchFolder({
    'line.part.json': blocks('jsonc')[0],
    'line_driver.v': read('docs/examples/line_driver.v'),
  });
  const statuses: unknown[] = [];
  let printed = '';
  for (const line of blocks('console').join('').trim().split('\n')) {
    const [prompt, program, ...args] = line.split(' ');
    if (prompt !== '$') expect(printed).toContain(line === '...' ? '' : squeezed(line));
    else if (program !== 'npx') await execa(program, args, { cwd });
    else {
      const { exitCode, stdout } = await runCli(args.slice(1), { cwd });
      statuses.push(exitCode);
      printed = squeezed(stdout);
    }
  }
  expect(statuses).toEqual([0, 1, 0]);
});
