import { readFile } from 'node:fs/promises';
import { InputError } from '../support/errors.js';
import { planJob } from '../verilator/addon-cache.js';
import { type ElaboratedDesign, elaborate } from '../verilator/elaborate.js';
import type { Direction } from '../verilator/netlist.js';
import type { Range } from '../verilator/netlist-tree.js';
import type { BuildOptions } from '../verilator/options.js';
import { gatherSources } from '../verilator/sources.js';
import { VerilatorRun } from '../verilator/verilator-run.js';

/** A bit vector of the top module. One with no direction is a net inside it, which only `video` may name. */
export interface TopPort {
  readonly name: string;
  readonly direction?: Direction;
  readonly width: number;
  readonly range?: Range;
}

const elaborations = new WeakMap<BuildOptions, Promise<ElaboratedDesign>>();

/** Has Verilator read the design, once. */
export function elaborated(design: BuildOptions): Promise<ElaboratedDesign> {
  const known = elaborations.get(design) ?? planJob(design).then((job) => VerilatorRun.open(job, elaborate));
  elaborations.set(design, known);
  return known;
}

export async function portsOfDesign(design: BuildOptions): Promise<TopPort[]> {
  const { top, interfaces } = await elaborated(design);
  for (const { name } of interfaces) {
    throw new InputError(`${design.top}.${name} is an interface port, and the top of a board can have only pins`);
  }
  return top.variables.flatMap(({ name, direction, type, range }) => {
    const known = type();
    return known && !known.real && known.dimensions.length === 0 ? { name, direction, width: known.width, range } : [];
  });
}

const DECLARATION =
  /\b(input|output|inout)\s+(?:wire|logic)\s*(?:\[\s*(\d+):0\])?([\w\s,]+?)(?=,\s*(?:in|out)put\b|,\s*inout\b|$)/g;

/** Of our own glue, whose header is plain enough to read without Verilator, which would slow every run. */
export async function portsOfReference(design: BuildOptions): Promise<TopPort[]> {
  const { files } = await gatherSources(design);
  const text = await readFile(files.find((file) => file.endsWith(`${design.top}.sv`)) as string, 'utf8');
  const header = /^module \w+ (?:#\(.*?^\) )?\((.*?)^\);/ms.exec(text)?.[1].replace(/\/\/.*/g, '') ?? '';
  return [...header.matchAll(DECLARATION)].flatMap(([, direction, high = '0', names]) =>
    (names.match(/\w+/g) ?? []).map((name) => ({ name, direction: direction as Direction, width: Number(high) + 1 })),
  );
}
