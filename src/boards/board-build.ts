import { readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { packagePath } from '../support/package-root.js';
import type { Setup } from '../verify/target.js';
import { cacheFolder, digest, keepText } from '../verilator/cache.js';
import { literalsOf } from '../verilator/parameters.js';
import { namesDefinedIn } from '../verilator/source-text.js';
import { gatherSources } from '../verilator/sources.js';
import { DEFAULT_TIMESCALE } from '../verilator/verilator-run.js';
import { translateVhdl } from '../verilator/vhdl.js';
import { sortFiles } from './board-file.js';
import { BOARD_MODULE, boardVerilog } from './board-verilog.js';
import type { DrivenBit } from './net-verilog.js';
import { elaborated } from './top-ports.js';
import type { Wiring } from './wiring.js';

type Files = ReturnType<typeof sortFiles>;
type Build = Pick<Setup, 'top' | 'fileLists' | 'sources' | 'includeDirs' | 'defines' | 'buildOptions'>;

/** Where the build cache will find the same files again. It clears them away as it does a design. */
async function keepInCache(files: Readonly<Record<string, string>>): Promise<string> {
  const folder = join(cacheFolder(), 'designs', `board-${digest(JSON.stringify(files))}`);
  await keepText(folder, files);
  return folder;
}

const textsOf = (files: readonly string[]): Promise<string[]> =>
  Promise.all(files.map((file) => readFile(file, 'utf8')));

/** A design may well have a module named `pipeline`, or `ad9849`. The chips' Verilog then takes other names. */
async function avoidClashes(
  { board }: Wiring,
  chips: Files,
): Promise<{ rename(text: string): string; files?: Record<string, string> }> {
  if (board.builtIn) return { rename: (text) => text };
  const [ours, theirs] = await Promise.all([
    gatherSources({ top: BOARD_MODULE, ...chips }),
    gatherSources(board.design),
  ]);
  const texts = await textsOf(ours.files);
  const taken = new Set(
    (await textsOf(theirs.files.filter((file) => !ours.files.includes(file)))).flatMap(namesDefinedIn),
  );
  const clashes = texts.flatMap(namesDefinedIn).filter((name) => taken.has(name));
  const rename = (verilog: string): string =>
    clashes.reduce((renamed, name) => renamed.replace(new RegExp(`\\b${name}\\b`, 'g'), `ccdbench_${name}`), verilog);
  if (clashes.length === 0) return { rename };
  return { rename, files: Object.fromEntries(texts.map((text, index) => [basename(ours.files[index]), rename(text)])) };
}

/** What Verilator is to build: the chips, the design, and the module that joins them. */
export async function buildOf(
  wiring: Wiring,
  stamps: readonly string[],
): Promise<{ build: Build; drivenBits: readonly DrivenBit[] }> {
  const { board, chips } = wiring;
  const { sources = [], fileLists = [], includeDirs, defines, timescale, verilatorFlags, warnings } = board.design;
  const own = new Set([...chips.flatMap(({ files }) => files), 'boards/ccdbench_board.f']);
  const models = sortFiles([...own].map((file) => packagePath('rtl', file)));
  const renamed = await avoidClashes(wiring, models);
  // The board's Verilog cannot set generics, so a VHDL top is synthesized with them here.
  const vhdl = await translateVhdl(board.design, await gatherSources(board.design));
  const given = vhdl.tookParameters ? {} : board.design.parameters;
  const overrides = board.builtIn ? literalsOf(given) : (await elaborated(board.design)).overrides;
  const { text, drivenBits } = boardVerilog(wiring, overrides, stamps, renamed.rename);
  // A `timescale holds for the files after it, and the chips' come first.
  const ownScale = board.builtIn ? '' : `\`timescale ${timescale ?? DEFAULT_TIMESCALE}\n`;
  const first = { ...renamed.files, 'first.sv': `\n${ownScale}` };
  const folder = await keepInCache({ 'board.sv': text, ...first, 'first.f': `${Object.keys(first).join('\n')}\n` });
  const ours = renamed.files ? sortFiles([]) : models;
  const build = {
    top: BOARD_MODULE,
    fileLists: [...ours.fileLists, join(folder, 'first.f'), ...fileLists],
    sources: [...vhdl.files, ...sources, ...ours.sources, join(folder, 'board.sv')],
    includeDirs,
    defines,
    buildOptions: { timescale, verilatorFlags, warnings },
  };
  return { build, drivenBits };
}
