import { dirname, join } from 'node:path';
import { findsHeader } from './compile.js';
import { findProgram } from './run-tool.js';
import { isAtLeast, type Toolchain } from './toolchain.js';

/** Something that only some runs need. */
export interface Extra {
  readonly name: string;
  readonly use: string;
  readonly found: boolean;
}

const FST_LIBRARIES = [
  { name: 'zlib', from: '5.006', apt: 'zlib1g-dev' },
  { name: 'lz4', from: '5.050', apt: 'liblz4-dev' },
];

/** The libraries that this Verilator's FST writer is built on. */
export function fstLibraries(toolchain: Toolchain): Promise<Extra[]> {
  return Promise.all(
    FST_LIBRARIES.filter(({ from }) => isAtLeast(toolchain.verilator.version, from)).map(async ({ name, apt }) => ({
      name,
      use: `writes FST files; install it with 'apt install ${apt}' or 'brew install ${name}'`,
      found: await findsHeader(toolchain, `${name}.h`),
    })),
  );
}

export function coverageTool({ verilator }: Toolchain): Extra {
  const name = 'verilator_coverage';
  const found = findProgram(join(dirname(verilator.path), name)) !== undefined;
  return { name, use: 'merges line coverage; it comes with Verilator', found };
}

/** Why the compiler cannot build Verilator's runtime, if it cannot. */
export async function compilerProblem(toolchain: Toolchain): Promise<string | undefined> {
  if (await findsHeader(toolchain, 'verilated_timing.h')) return undefined;
  return (
    `${toolchain.compiler.path} cannot read Verilator's runtime, which needs C++ coroutines and the standard headers. ` +
    'Install g++ 10, clang 14 or later, and name it in CXX.'
  );
}
