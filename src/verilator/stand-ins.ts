import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { packagePath } from '../support/package-root.js';
import type { Diagnostic } from './diagnostics.js';
import { codeOf } from './source-text.js';
import type { Sources } from './sources.js';

/** Stand-ins for FPGA primitives. Verilator searches it last, and only for a module that is still missing. */
export const STAND_IN_FOLDER = packagePath('rtl/vendor');

/** False only if the pin is always left open, or goes to a wire that nothing else names. */
function mayUse(code: string, pin: string): boolean {
  // A connection by position, by `.*` or through a macro could be to any pin.
  if (/\.\*|`include/.test(code) || !/\.CLKIN1?\s*\(/.test(code)) return true;
  return [...code.matchAll(new RegExp(`\\.${pin}B?\\b\\s*(?:\\(\\s*(\\w*)\\s*\\))?`, 'g'))].some(([, net]) => {
    if (net === undefined) return true;
    if (net === '') return false;
    const mentions = code.match(new RegExp(`\\b${net}\\b`, 'g')) ?? [];
    return mentions.length > 2 || !new RegExp(`;\\s*(?:wire|logic)\\s[\\w\\s,]*?\\b${net}\\b[\\w\\s,]*;`).test(code);
  });
}

/** What the stand-ins that these sources name need of Verilator. */
export async function standInFlags({ files, libraries }: Sources): Promise<string[]> {
  const texts = await Promise.all([...files, ...libraries].map(codeOf));
  const flags: string[] = [];
  // The pad of an iCE40 I/O cell is an inout, and designs connect their inputs to it.
  if (texts.some((code) => /\bSB_(?:GB_)?IO\b/.test(code))) flags.push('-Wwarn-ASSIGNIN');
  const managers = texts.filter((code) => /\b(?:MMCM|PLL)E\d_(?:BASE|ADV)\b/.test(code));
  if (managers.length > 0) {
    const unused = [6, 5, 4, 3, 2, 1, 0].map((index) => !managers.some((code) => mayUse(code, `CLKOUT${index}`)));
    flags.push(`-DCCDBENCH_UNUSED_CLKOUTS=7'b${unused.map(Number).join('')}`);
  }
  return flags;
}

async function isAtStandIn({ file, line }: Diagnostic): Promise<boolean> {
  if (!file) return false;
  const upToLine = (await codeOf(file)).split('\n').slice(0, line).join('\n');
  const statement = upToLine.replace(/;\s*$/, '').split(';').at(-1) ?? '';
  const modules = statement.match(/(?<![.\w])\w+(?=\s*#|\s+[\\\w])/g) ?? [];
  return modules.some((name) => existsSync(join(STAND_IN_FOLDER, `${name}.sv`)));
}

/** Drops the warnings about what vendors' tools allow at a primitive: pins left out, and an input on a pad. */
export async function withoutStandInNoise(warnings: readonly Diagnostic[]): Promise<Diagnostic[]> {
  const kept: Diagnostic[] = [];
  const places = new Map<string, boolean>();
  for (const warning of warnings) {
    const place = `${warning.file}:${warning.line}`;
    const allowed = warning.code === 'PINMISSING' || warning.code === 'ASSIGNIN';
    if (allowed && !places.has(place)) places.set(place, await isAtStandIn(warning));
    if (!allowed || !places.get(place)) kept.push(warning);
  }
  return kept;
}

/** The names under which a user's own file would take the place of this one, if it is a stand-in. */
export function overridesOf(path: string): string[] {
  return dirname(path) === STAND_IN_FOLDER ? [`${basename(path, '.sv')}.v`] : [];
}
