import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import type { InputError } from '../support/errors.js';
import { JsonFile } from '../support/json-file.js';
import { packagePath } from '../support/package-root.js';
import type { BuildOptions } from '../verilator/options.js';
import { BOARD_FILE, type BoardFile } from './board-schema.js';
import { portsOfReference, type TopPort } from './top-ports.js';

type FileKey = 'sources' | 'fileLists' | 'includeDirs';
type DesignKey = FileKey | 'top' | 'defines' | 'parameters' | 'timescale' | 'verilatorFlags' | 'warnings';

/** The FPGA's design, as `build` takes it. */
export type BoardDesign = Pick<BuildOptions, DesignKey>;

/** A board file, with its paths resolved. */
export interface Board extends Omit<BoardFile, DesignKey> {
  /** What messages call it. */
  readonly file: string;
  /** For the line of a mistake. */
  readonly json?: JsonFile;
  readonly design: BoardDesign;
  /** Only for a built-in board, whose glue takes its clock from the camera file. */
  readonly builtIn?: { readonly name: string; readonly isReference: boolean };
  /** Every register starts at 0, and not at random. */
  readonly fromZero?: boolean;
  /** The top's ports, if they are known without asking Verilator. */
  readonly ports?: readonly TopPort[];
}

/** An error in a board file, at a key such as `nets.sensor.h1`. */
export function refusal(board: Pick<Board, 'file' | 'json'>, key: string, problem: string): InputError {
  const { json = new JsonFile(board.file, undefined) } = board;
  return json.refusal([key], problem, json.pathOf(key));
}

/** Sorts files into Verilog and `.f` file lists. */
export function sortFiles(paths: readonly string[]): { sources: string[]; fileLists: string[] } {
  return {
    sources: paths.filter((path) => !path.endsWith('.f')),
    fileLists: paths.filter((path) => path.endsWith('.f')),
  };
}

export async function readBoardFile(file: string): Promise<Board> {
  const json = await JsonFile.read(file);
  const content = json.check(BOARD_FILE);
  const { top, defines, parameters, timescale, verilatorFlags, warnings, camera } = content;
  const near = (path: string): string => resolve(dirname(file), path);
  const { sources, fileLists } = sortFiles(content.sources.map(near));
  const design = {
    ...{ top, defines, parameters, timescale, verilatorFlags, warnings },
    sources,
    fileLists: [...content.fileLists.map(near), ...fileLists],
    includeDirs: content.includeDirs.map(near),
  };
  if (sources.length + design.fileLists.length === 0)
    throw refusal({ file, json }, 'sources', "give the design's files");
  return {
    ...content,
    file,
    json,
    design,
    camera: camera && (isAbsolute(camera) ? camera : join(dirname(file), camera)),
  };
}

/** `glue` is the user's files, in place of the reference glue's. Its module keeps the name and the ports. */
export async function builtInBoard(name: string, glue?: readonly string[]): Promise<Board> {
  const given = await readBoardFile(packagePath('rtl/boards', `${name}.board.json`));
  const board = { ...given, builtIn: { name, isReference: !glue }, ports: await portsOfReference(given.design) };
  if (!glue) return board;
  const files = sortFiles(glue.map((path) => resolve(path)));
  const includeDirs = [...new Set(files.sources.map((path) => dirname(path)))];
  return { ...board, design: { ...board.design, ...files, includeDirs } };
}

/** What results call the board in this file. */
export function nameOfBoard(file: string): string {
  return basename(file).replace(/(?<=.)(?:\.board)?\.json$/i, '');
}

/** The files that the board names, which no output may overwrite. */
export function filesOf({ file, camera, design }: Board): (string | undefined)[] {
  return [file, camera, ...(design.sources ?? []), ...(design.fileLists ?? [])];
}
