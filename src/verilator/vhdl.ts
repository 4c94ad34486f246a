// VHDL reaches Verilator as the Verilog that GHDL synthesizes from it.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../support/errors.js';
import { didYouMean } from '../support/suggest.js';
import { cacheFolder, digest, holds, keepText, markUsed, withDraft } from './cache.js';
import { lacksDefaults, withDefaults } from './compat/ghdl-defaults.js';
import { extendNegatives, keepSigns, mayLoseSigns, refuseFaults, type VhdlTexts } from './compat/ghdl-faults.js';
import { mendedModules } from './compat/ghdl-output.js';
import { builderDigests } from './compile.js';
import type { BuildOptions } from './options.js';
import { askTool, findProgram, runTool } from './run-tool.js';
import { codeOf, namesDefinedIn } from './source-text.js';
import type { Sources } from './sources.js';

export const isVhdl = (file: string): boolean => /\.vhdl?$/i.test(file);

export function entitiesIn(vhdl: string): string[] {
  return [...vhdl.replace(/--.*/g, '').matchAll(/\bentity\s+(\w+)\s+is\b/gi)].map(([, name]) => name);
}

const OUTPUT_FILE = 'from_vhdl.v';
/** Old code may use a keyword of 2008 as a name, so both standards are tried. */
const STANDARDS = ['--std=08', '--std=93c'];
const MAX_SHOWN_LINES = 30;

/** An entity to synthesize, spelt as Verilog is to know it, and GHDL's flags for its generics. */
type Unit = readonly [name: string, generics: readonly string[]];

async function synthesize(ghdl: string, texts: VhdlTexts, [name, generics]: Unit): Promise<string> {
  const complaints: string[] = [];
  for (const standard of STANDARDS) {
    const flags = [standard, '-fsynopsys', '-frelaxed', '-C', ...generics, '--latches'];
    const run = (format: string): ReturnType<typeof runTool> =>
      withDraft((folder) =>
        runTool(ghdl, ['--synth', `--workdir=${folder}`, ...flags, `--out=${format}`, ...texts.keys(), '-e', name]),
      );
    let outcome = await run('verilog');
    if (/unknown.*--latches/.test(outcome.output)) {
      // An older GHDL takes latches without being asked.
      flags.pop();
      outcome = await run('verilog');
    }
    if (!outcome.failed) {
      let verilog = outcome.stdout;
      refuseFaults(verilog, outcome.output, texts);
      if (lacksDefaults(verilog)) verilog = withDefaults(verilog, (await run('raw-vhdl')).stdout);
      const raw = mayLoseSigns(verilog) ? (await run('raw')).stdout : '';
      return extendNegatives(keepSigns(verilog, raw, texts), raw);
    }
    complaints.push(outcome.output.split('\n').slice(0, MAX_SHOWN_LINES).join('\n'));
  }
  const [new2008, old1993] = complaints;
  const places = complaints.map((text) => /:\d+:\d+:(?!\s*warning|\s*note)/.exec(text)?.[0]);
  const other = places[0] === places[1] ? '' : `\nRead as VHDL-93 instead:\n${old1993}`;
  throw new InputError(`GHDL could not synthesize '${name}':\n${new2008}${other}`);
}

/** The top if it is an entity; else each entity that the Verilog names. */
async function unitsOf(
  { top, parameters = {} }: BuildOptions,
  vhdl: string,
  others: readonly string[],
): Promise<Unit[]> {
  const verilog = (await Promise.all(others.map(codeOf))).join('\n');
  const defined = namesDefinedIn(verilog);
  const entities = entitiesIn(vhdl);
  const isEntity = (name: string): boolean =>
    !defined.includes(name) && entities.some((entity) => entity.toLowerCase() === name.toLowerCase());
  if (isEntity(top)) return [[top, Object.entries(parameters).map(([name, value]) => `-g${name}=${value}`)]];
  if (others.length === 0) throw new InputError(`build: the VHDL has no entity '${top}'.${didYouMean(top, entities)}`);
  const instantiated = new Set(verilog.match(/(?<![.\w])\w+(?=\s*#\s*\(|\s+\w+\s*[([])/g));
  return [...instantiated].filter(isEntity).map((name) => [name, []]);
}

export interface VhdlTranslation {
  /** The Verilog: one file, or none if no VHDL is needed. */
  readonly files: readonly string[];
  /** The top is an entity, so `parameters` were its generics, and the Verilog has none. */
  readonly tookParameters: boolean;
}

export async function translateVhdl(options: BuildOptions, sources: Sources): Promise<VhdlTranslation> {
  const files = sources.files.filter(isVhdl);
  const texts = await Promise.all(files.map((file) => readFile(file, 'latin1')));
  const marked = files.find((_, index) => /^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)/.test(texts[index]));
  if (marked) throw new InputError(`${marked}:1: GHDL takes no byte-order mark and no UTF-16. Save it as plain UTF-8.`);
  const vhdl = texts.join('\n').replace(/--.*/g, '');
  const units =
    files.length > 0
      ? await unitsOf(
          options,
          vhdl,
          sources.files.filter((file) => !isVhdl(file)),
        )
      : [];
  if (units.length === 0) return { files: [], tookParameters: false };
  const ghdl = findProgram('ghdl');
  if (!ghdl)
    throw new InputError(
      `${files[0]}: VHDL needs GHDL, which was not found on PATH. Install it with 'apt install ghdl'.`,
    );
  const byPath = new Map(files.map((file, index) => [file, texts[index]]));
  const translate = async (): Promise<string> => {
    const modules = new Map<string, string>();
    for (const unit of units) {
      for (const [name, text] of mendedModules(await synthesize(ghdl, byPath, unit), unit[0], vhdl))
        modules.set(name, text);
    }
    // SystemVerilog's keywords are plain names in VHDL.
    return ['`begin_keywords "1364-2005"', ...modules.values(), '`end_keywords\n'].join('\n');
  };
  // VHDL may fill a ROM from a file that only GHDL knows of. Then only its result tells whether anything has changed.
  const fresh = /\bfile\s+\w+\s*:/i.test(vhdl) ? await translate() : undefined;
  const tools = [(await askTool(ghdl, ['--version'])).output, await builderDigests()];
  const folder = join(cacheFolder(), 'designs', `vhdl-${digest(JSON.stringify([tools, files, texts, units, fresh]))}`);
  if (holds(folder, [OUTPUT_FILE])) await markUsed(folder);
  else await keepText(folder, { [OUTPUT_FILE]: fresh ?? (await translate()) });
  return { files: [join(folder, OUTPUT_FILE)], tookParameters: units[0][0] === options.top };
}
