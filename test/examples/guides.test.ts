import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packagePath } from '../../src/support/package-root.js';
import { follow, isRunByCi, stepsOf } from './follow-guide.js';
import { GUIDES, readPage } from './guides.js';

/** These are about the project. Their commands are the make targets that measure it. */
const NOT_GUIDES = ['architecture.md', 'performance.md', 'trust.md'];
const guides = readdirSync(packagePath('docs')).filter((name) => name.endsWith('.md') && !NOT_GUIDES.includes(name));
const commandsOf = (page: string) => stepsOf(readPage(page)).flatMap((step) => ('command' in step ? step.command : []));

test.each(Object.entries(GUIDES).filter(([, { long }]) => !long))('%s works from an empty folder', (page, guide) =>
  follow(readPage(page), guide),
);

test.each(['README.md', ...guides.map((name) => `docs/${name}`)])('each command in %s is run by a test', (page) => {
  expect(page in GUIDES ? [] : commandsOf(page), 'Add the page to test/examples/guides.ts').toEqual([]);
  const { followedBy } = GUIDES[page] ?? {};
  if (followedBy) expect(readPage(followedBy)).toContain(`follow(readPage('${page}'))`);
  expect(commandsOf(page).filter((command) => command.startsWith('make') && !isRunByCi(command))).toEqual([]);

  // A command in a sentence, or in another kind of block, must be the start of one that is run.
  const run = Object.keys(GUIDES).flatMap(commandsOf);
  const prose = readPage(page).replace(/^```(sh|console)\n.*?^```/gms, '');
  const mentioned = [...prose.matchAll(/(?:`|^[ $]*)(npx ccdbench [^`\n]+)|(?:`|^[ $]+)(ccdbench [^`\n]+)/gm)];
  const unrun = mentioned
    .map(([, whole, bare]) => whole ?? `npx ${bare}`)
    .filter((command) => !run.some((each) => each.startsWith(command)));
  expect(unrun).toEqual([]);
});

test.each([
  ['a command that fails', '```sh\ntrue\nfalse\n```'],
  ['output that differs', '```console\n$ echo one\ntwo\n```'],
  ['output out of order', '```console\n$ echo one two\ntwo\n...\none\n```'],
  ['a failure that does not come', '```console\n$ echo FAIL\nFAIL\n```'],
])('a guide with %s is caught', (_, text) => expect(follow(text)).rejects.toThrow());
