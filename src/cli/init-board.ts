import { existsSync, statSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import { basename, dirname, extname, join, relative } from 'node:path';
import { sortFiles } from '../boards/board-file.js';
import { FRONT_ENDS_OF } from '../boards/board-parts.js';
import { draftBoard } from '../boards/draft.js';
import { UNKNOWN } from '../boards/terminals.js';
import { portsOfDesign } from '../boards/top-ports.js';
import { writeWhole } from '../support/atomic-write.js';
import { fileError, InputError } from '../support/errors.js';
import { didYouMean } from '../support/suggest.js';
import { namesDefinedIn } from '../verilator/source-text.js';
import { entitiesIn, isVhdl } from '../verilator/vhdl.js';

const VERILOG = /\.(?:s?v|vhdl?)$/i;
const SEARCH = { depth: 4, files: 2000 };

async function verilogUnder(folder: string, depth: number = SEARCH.depth): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch((error: unknown) => {
    throw fileError('read', folder, error);
  });
  const files = entries
    .filter((entry) => entry.isFile() && VERILOG.test(entry.name))
    .map(({ name }) => join(folder, name));
  for (const { name } of entries.filter((entry) => depth > 0 && entry.isDirectory())) {
    if (!/^\.|^(?:node_modules|out)$/.test(name))
      files.push(...(await verilogUnder(join(folder, name), depth - 1).catch(() => [])));
    if (files.length > SEARCH.files)
      throw new InputError(`${folder} has over ${SEARCH.files} Verilog files: name the design's own`);
  }
  return files;
}

const textOf = async (file: string): Promise<string> =>
  (await readFile(file, 'latin1').catch((error: unknown) => Promise.reject(fileError('read', file, error)))).replace(
    /\/\/.*|\/\*[\s\S]*?\*\//g,
    '',
  );

/** The top's file and those that it needs, each after what it uses. Of two files for one module, the first counts. */
async function sourcesOf(top: string, files: readonly string[], folder: string): Promise<string[]> {
  const homes = new Map<string, { file: string; text: string }>();
  for (const file of files) {
    const text = await textOf(file);
    for (const name of isVhdl(file) ? entitiesIn(text) : namesDefinedIn(text))
      if (!homes.has(name)) homes.set(name, { file, text });
  }
  if (!homes.has(top))
    throw new InputError(
      `No Verilog or VHDL file under ${folder} has a module '${top}'.${didYouMean(top, homes.keys())}`,
    );
  const [visited, sources] = [new Set<string>(), [] as string[]];
  const visit = (name: string): void => {
    const home = homes.get(name);
    if (!home || visited.has(home.file)) return;
    visited.add(home.file);
    for (const word of new Set(home.text.match(/\w+/g))) visit(word);
    sources.push(home.file);
  };
  visit(top);
  // VHDL's names have no case, and its packages no order, so GHDL gets every file and picks what it needs.
  return sources.some(isVhdl) ? [...new Set([...sources, ...files.filter(isVhdl)])] : sources;
}

/** Each net on a line of its own, and the other objects on one. */
function layOut(board: object): string {
  const inline = (value: unknown): string =>
    JSON.stringify(value, null, 1)
      .replace(/\n */g, ' ')
      .replace(/^\[ (.*) \]$/, '[$1]');
  const lines = Object.entries(board).flatMap(([key, value]) =>
    value === undefined
      ? []
      : `  "${key}": ${key === 'nets' ? JSON.stringify(value, null, 2).replaceAll('\n', '\n  ') : inline(value)}`,
  );
  return `{\n${lines.join(',\n')}\n}\n`;
}

/** `given` is the top module, or its file. `paths` are the design's files, or a folder to find them in and write to. */
export async function initBoard(given: string, paths: readonly string[], frontEnd?: string): Promise<void> {
  const frontEnds = Object.values(FRONT_ENDS_OF).flat();
  if (frontEnd !== undefined && !frontEnds.includes(frontEnd)) {
    throw new InputError(
      `--front-end: there is no '${frontEnd}'.${didYouMean(frontEnd, frontEnds)} There are ${frontEnds.join(', ')}.`,
    );
  }
  const folder = paths.find((path) => statSync(path, { throwIfNoEntry: false })?.isDirectory()) ?? '.';
  const named = paths.filter((path) => path !== folder);
  const topFile = VERILOG.test(given) ? given : undefined;
  const modules = topFile ? (isVhdl(topFile) ? entitiesIn : namesDefinedIn)(await textOf(topFile)) : [given];
  const top = modules.find((name) => name === basename(given, extname(given))) ?? modules.at(-1);
  if (!top) throw new InputError(`${given}: it has no module`);
  const own = topFile ? [topFile] : [];
  const sources =
    named.length > 0
      ? [...new Set([...named, ...own])]
      : await sourcesOf(top, [...own, ...(await verilogUnder(topFile ? dirname(topFile) : folder))], folder);
  const ports = await portsOfDesign({ top, ...sortFiles(sources) });

  const [path, cameraPath] = [join(folder, `${top}.board.json`), join(folder, 'camera.json')];
  if (existsSync(path)) throw new InputError(`${path} exists already, so nothing was written`);
  const board = draftBoard(
    { camera: 'camera.json', top, sources: sources.map((file) => relative(folder, file)) },
    ports,
    frontEnd,
  );
  await writeWhole(path, layOut(board));
  console.log(`wrote ${path}, for the ${board.sensor} and the ${board.frontEnd}`);
  if (!existsSync(cameraPath)) {
    await writeWhole(cameraPath, layOut({ formatVersion: 1 }));
    console.log(`wrote ${cameraPath}: say there what the design is meant to do`);
  }
  const open = (['clocks', 'nets', 'video'] as const).flatMap((section) =>
    Object.entries(board[section]).flatMap(([key, value]) => (`${value}`.includes(UNKNOWN) ? `${section}.${key}` : [])),
  );
  if (open.length > 0) console.log(`\nFill in each "${UNKNOWN}": ${open.join(', ')}`);
  console.log(
    `\nThe nets are guesses from the ports' names. Check them against the schematic, add delays, and then:\n  npx ccdbench board ${path}`,
  );
}
