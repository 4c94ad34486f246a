import { join, resolve, sep } from 'node:path';
import { packagePath } from '../support/package-root.js';
import { build, type Design } from '../testbench/build.js';
import type { Part, Setup } from './target.js';

export interface SetupBuildOptions {
  /** A folder to use in place of the package's rtl/. */
  readonly rtl?: string;
  readonly coverage?: boolean;
  onCompile?(top: string): void;
}

/** The path of each of a part's pins below the top module. */
export function pinPaths({ model, instance }: Part): string[] {
  return Object.keys(model.pins).map((pin) => (instance ? `${instance}.${pin}` : pin));
}

/** For each pin of each part, the path at which its net is read. */
export function netPaths({ parts, wires = {} }: Setup): string[] {
  return parts.flatMap(pinPaths).map((path) => wires[path] ?? path);
}

/** One build serves both ways of checking: it can trace the parts' pins, and show them live. */
export function buildSetup(setup: Setup, { rtl, coverage, onCompile }: SetupBuildOptions): Promise<Design> {
  const { top, sources, includeDirs, defines, parameters, parts } = setup;
  const ownRtl = packagePath('rtl');
  const inRtl = (path: string): string =>
    rtl !== undefined && path.startsWith(ownRtl + sep) ? join(rtl, path.slice(ownRtl.length)) : path;
  return build({
    top,
    fileLists: setup.fileLists.map((list) => inRtl(resolve(ownRtl, list))),
    sources: sources?.map(inRtl),
    includeDirs: includeDirs?.map(inRtl),
    defines,
    parameters,
    observe: [...new Set(netPaths(setup))],
    waves: 'vcd',
    waveScopes: [...new Set(parts.map(({ instance }) => instance))],
    ...setup.buildOptions,
    coverage,
    onCompile: () => onCompile?.(top),
  });
}
