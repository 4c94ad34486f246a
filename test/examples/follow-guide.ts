// Does what a page tells its reader to do, in order, in an empty folder.
//
//   ```sh        Each line is run, and must succeed.
//   ```console   Each line after a `$` is run. The lines below it must come in its output, in order; `...` is a gap.
//                It must succeed, or exit with 1 if one of them starts with FAIL.
//   A block after "Save ... as `name`:", "Add this to `name`:" or "... keys in `name`:" goes into that file.
import { appendFileSync, chmodSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { execa } from 'execa';
import { expect } from 'vitest';
import { packagePath } from '../../src/support/package-root.js';
import { CLI } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';

interface Command {
  command: string;
  shown: string[];
}
type Step = Command | { how: string; file: string; content: string };

export interface Guide {
  /** It compiles Verilog or needs the npm registry. */
  long?: boolean;
  /** A test file that follows it, and then looks further at what it made. */
  followedBy?: string;
  /** It installs ccdbench itself. Any other finds this checkout in its node_modules. */
  installs?: boolean;
  /** What the reader brings. */
  files?(): Promise<Record<string, string | Uint8Array>>;
  /** Folders of this checkout that it uses in place. */
  links?: string[];
}

const BLOCK = /(?:(Save[^.`]* as|Add this to|keys? in)\s`([^`]+)`:\n\n)?^```(\w*)\n(.*?)^```/gms;

function commandsIn(language: string, block: string): Command[] {
  const commands: Command[] = [];
  for (const line of block.split('\n').filter((each) => each.trim() && each !== '...')) {
    if (language === 'console' && !line.startsWith('$ ')) commands[commands.length - 1].shown.push(line);
    else commands.push({ command: line.replace(/^\$ | +# .*/g, ''), shown: [] });
  }
  return commands;
}

export function stepsOf(text: string): Step[] {
  return [...text.matchAll(BLOCK)].flatMap(([, how, file, language, content]): Step[] => {
    if (file) return [{ how, file, content }];
    return ['sh', 'console'].includes(language) ? commandsIn(language, content) : [];
  });
}

/** A target that CI makes. A test cannot run `make test` in turn. */
export const isRunByCi = (command: string) => readFileSync(packagePath('.ci/run'), 'utf8').includes(`\n${command}\n`);

function write(path: string, how: string, content: string) {
  mkdirSync(dirname(path), { recursive: true });
  if (how.startsWith('Save')) return writeFileSync(path, content);
  if (how.startsWith('Add')) return appendFileSync(path, content);
  const [before, keys] = [readFileSync(path, 'utf8'), content].map((text) => JSON.parse(text));
  const nets = keys.nets && { nets: { ...before.nets, ...keys.nets } };
  writeFileSync(path, JSON.stringify({ ...before, ...keys, ...nets }));
}

/** In place of an install. The real npx would add half a second to each command. */
function linkCheckout(cwd: string) {
  const bin = scratchFolder({ npx: '#!/bin/sh\n[ "$1" = ccdbench ] || exit 127\nshift\nexec "$NODE" "$CLI" "$@"\n' });
  chmodSync(join(bin, 'npx'), 0o755);
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(packagePath(), join(cwd, 'node_modules/ccdbench'));
  return { PATH: bin + delimiter + process.env.PATH, NODE: process.execPath, CLI };
}

async function run({ command, shown }: Command, cwd: string, env: Record<string, string>) {
  const { exitCode, all } = await execa('sh', ['-c', command], { cwd, env, all: true, reject: false });
  expect(exitCode, `${command}\n${all}`).toBe(shown.some((line) => line.startsWith('FAIL')) ? 1 : 0);
  const squeezed = (text: string) => text.replace(/\s+/g, ' ').trim();
  let rest = squeezed(all);
  for (const line of shown.map(squeezed)) {
    expect(rest.includes(line), `${command} did not print "${line}" there:\n${all}`).toBe(true);
    rest = rest.slice(rest.indexOf(line) + line.length);
  }
}

/** Gives the folder, as the reader would leave it. */
export async function follow(text: string, { installs, files, links = [] }: Guide = {}) {
  const cwd = scratchFolder(await files?.());
  for (const folder of links) symlinkSync(packagePath(folder), join(cwd, folder));
  const quiet = { NO_COLOR: '1', npm_config_prefer_offline: 'true', npm_config_audit: 'false' };
  const env = { ...quiet, ...(installs ? {} : linkCheckout(cwd)) };
  for (const step of stepsOf(text)) {
    if ('file' in step) write(join(cwd, step.file), step.how, step.content);
    else if (!isRunByCi(step.command)) await run(step, cwd, env);
  }
  return cwd;
}
