import { dirname, resolve } from 'node:path';
import type { Setup } from '../verify/target.js';

export type GlueFiles = Required<Pick<Setup, 'fileLists' | 'sources'>> & Pick<Setup, 'includeDirs'>;

/** Sorts what `--glue` names into Verilog files and `.f` file lists. */
export function userGlue(files: readonly string[]): GlueFiles {
  const paths = files.map((file) => resolve(file));
  const sources = paths.filter((path) => !path.endsWith('.f'));
  return {
    fileLists: paths.filter((path) => path.endsWith('.f')),
    sources,
    includeDirs: [...new Set(sources.map(dirname))],
  };
}
