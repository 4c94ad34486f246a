import type { Netlist, NetlistScope } from './netlist.js';
import type { BuildOptions } from './options.js';
import { findScope } from './variables.js';

const pathOf = (scope: string): string[] => scope.split('.').filter(Boolean);

/** For each module, how deep its deepest instance is. The top is 1. */
function moduleLevels({ top }: Netlist): Map<string, number> {
  const levels = new Map<string, number>();
  const seenAt = new Map<NetlistScope, number>();
  const visit = (scope: NetlistScope, level: number): void => {
    if (level <= (seenAt.get(scope) ?? 0)) return;
    seenAt.set(scope, level);
    levels.set(scope.moduleName, Math.max(level, levels.get(scope.moduleName) ?? 0));
    for (const child of scope.children.values()) {
      if (child.scope()) visit(child.scope(), child.pins ? level + 1 : level);
    }
  };
  visit(top, 1);
  return levels;
}

/**
 * Verilator can leave out whole modules, by their deepest instance, which saves compiling and running their tracing.
 * Its choice by scope misses modules that are not inlined, so the exact choice is made when the file is opened.
 */
export function traceFlags(
  { waves, waveScopes, waveDepth = 1 }: BuildOptions,
  netlist: Netlist,
  wrapped: boolean,
): string[] {
  if (!waves) return [];
  const flags = [waves === 'fst' ? '--trace-fst' : '--trace', '--trace-underscore', '--trace-max-width', '4096'];
  if (!waveScopes?.length || waveDepth > 1) return flags;
  const levels = moduleLevels(netlist);
  const depths = waveScopes.map((scope) => levels.get(findScope(netlist, pathOf(scope), 'waveScopes').moduleName) ?? 1);
  return [...flags, '--trace-depth', String(Math.max(...depths) + Number(wrapped))];
}

/** C++ pairs of levels and scope for Verilator's `dumpvars`. With none, everything is traced. */
export function waveScopeList({ top, waveScopes = [], waveDepth }: BuildOptions): string {
  const scopes = waveScopes.length === 0 && waveDepth ? [''] : waveScopes;
  const names = scopes.map((scope) => ['TOP', top, ...pathOf(scope)].join('.'));
  // A wrapped design's root has an empty name.
  return names.flatMap((name) => [name, `.${name}`].map((spelling) => `{${waveDepth ?? 1}, "${spelling}"}`)).join(', ');
}
