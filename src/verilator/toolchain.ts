import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError, messageOf } from '../support/errors.js';
import { askTool, findProgram } from './run-tool.js';

export interface Tool {
  readonly path: string;
  readonly version: string;
}

export interface Toolchain {
  /** `root` holds Verilator's `include` folder. */
  readonly verilator: Tool & { readonly root: string };
  readonly make: Tool;
  readonly compiler: Tool;
}

export interface ToolReport {
  readonly name: string;
  readonly version?: string;
  /** Only for Verilator, whose versions differ in what a design does. */
  readonly tested?: boolean;
  readonly problem?: string;
}

/** Those of docs/reference/toolchains.md. */
export const TESTED_VERILATORS = ['5.006', '5.020', '5.032', '5.048', '5.050'];
const OLDEST_VERILATOR = TESTED_VERILATORS[0];
const BUILD_TOOLS_HINT = "Install it with 'apt install g++ make' or 'xcode-select --install'.";
const VERILATOR_HINT = "Install it with 'apt install verilator' or 'brew install verilator'.";

/** Verilator's versions have three decimals, so they compare as numbers. */
export function isAtLeast(version: string, oldest: string): boolean {
  return Number(version) >= Number(oldest);
}

async function probe(path: string, pattern: RegExp): Promise<Tool> {
  const { failed, output } = await askTool(path, ['--version']);
  const version = pattern.exec(output)?.[1];
  if (failed || !version) throw new InputError(`'${path} --version' gave no version: ${output.trim().split('\n')[0]}`);
  return { path, version };
}

async function findVerilator(): Promise<Toolchain['verilator']> {
  const given = process.env.VERILATOR_ROOT;
  const path = (given && findProgram(join(given, 'bin', 'verilator'))) || findProgram('verilator');
  if (!path) throw new InputError(`Verilator was not found on PATH. ${VERILATOR_HINT}`);
  const [{ version }, { output }] = await Promise.all([
    probe(path, /Verilator (\d+\.\d+)/),
    askTool(path, ['--getenv', 'VERILATOR_ROOT']),
  ]);
  if (!isAtLeast(version, OLDEST_VERILATOR)) {
    throw new InputError(`Verilator ${version} (${path}) is too old: ${OLDEST_VERILATOR} or later is needed.`);
  }
  const root = output.trim().split('\n').at(-1) ?? '';
  await readFile(join(root, 'include', 'verilated.mk')).catch(() => {
    throw new InputError(`Verilator's runtime is not in ${join(root, 'include')}. Correct or unset VERILATOR_ROOT.`);
  });
  return { path, version, root };
}

async function findMake(): Promise<Tool> {
  const path = findProgram('make') ?? findProgram('gmake');
  if (!path) throw new InputError(`make was not found on PATH. ${BUILD_TOOLS_HINT}`);
  return probe(path, /GNU Make (\S+)/);
}

async function findCompiler(): Promise<Tool> {
  const given = process.env.CXX;
  const path = given ? findProgram(given) : (findProgram('g++') ?? findProgram('clang++') ?? findProgram('c++'));
  if (path) return probe(path, /^(?!Configured with)(.*\d.*)$/m);
  if (given) throw new InputError(`The C++ compiler that CXX names, '${given}', was not found.`);
  throw new InputError(`A C++ compiler (g++ or clang++) was not found on PATH. ${BUILD_TOOLS_HINT}`);
}

const found = new Map<string, Promise<Toolchain>>();

/** Throws an InputError that names everything missing or too old. */
export function findToolchain(): Promise<Toolchain> {
  const environment = JSON.stringify([process.env.PATH, process.env.VERILATOR_ROOT, process.env.CXX]);
  const toolchain = found.get(environment) ?? findAll();
  found.set(environment, toolchain);
  toolchain.catch(() => found.delete(environment));
  return toolchain;
}

async function findAll(): Promise<Toolchain> {
  const searches = [findVerilator(), findMake(), findCompiler()] as const;
  const problems = (await Promise.allSettled(searches)).flatMap((search) => problemOf(search) ?? []);
  if (problems.length > 0) throw new InputError(problems.join('\n'));
  const [verilator, make, compiler] = await Promise.all(searches);
  return { verilator, make, compiler };
}

function problemOf(search: PromiseSettledResult<Tool>): string | undefined {
  return search.status === 'rejected' ? messageOf(search.reason) : undefined;
}

/** The state of each tool. Never throws. */
export async function inspectToolchain(): Promise<ToolReport[]> {
  const names = ['Verilator', 'make', 'C++ compiler'];
  const searches = await Promise.allSettled([findVerilator(), findMake(), findCompiler()]);
  return searches.map((search, index) => {
    const name = names[index];
    if (search.status === 'rejected') return { name, problem: problemOf(search) };
    const { version } = search.value;
    return name === 'Verilator' ? { name, version, tested: TESTED_VERILATORS.includes(version) } : { name, version };
  });
}
