import { createHash } from 'node:crypto';
import { type Fault, faultsOf, KINDS } from './faults.js';
import { Tokens } from './tokens.js';

/** The texts of some files of rtl/, by their paths in it. */
export type Sources = ReadonlyMap<string, string>;

export function isGenerated(source: string): boolean {
  return source.startsWith('// Generated');
}

/** Every fault that could be drawn. Generated files have none: they are tables, which a test holds to their source. */
export function candidates(sources: Sources): Fault[] {
  const files = [...sources].map(([file, source]) => new Tokens(file, source));
  const code = files.map(({ all }) => all.map(({ text }) => text).join(' ')).join(' ');
  const constants = code.match(/\blocalparam [^;]*|\bif [^;]* begin : bad_/g)?.join(' ') ?? '';
  // A function that makes or checks a constant cannot read the switch, and one that nothing calls is not in the design.
  const isMutableRoutine = (name: string): boolean => {
    const use = new RegExp(`\\b${name} [(;]`, 'g');
    return !constants.match(use) && (code.match(use)?.length ?? 0) > 1;
  };
  return files.filter(({ source }) => !isGenerated(source)).flatMap((tokens) => faultsOf(tokens, isMutableRoutine));
}

/**
 * Takes the kinds in turn, and within a kind the faults in the order of a hash of the seed and their key.
 * So an edit to the RTL leaves the rest of the draw as it was, and a larger count only adds to it.
 */
export function draw(faults: readonly Fault[], seed: number, count: number): Fault[] {
  const ranked = faults
    .map((fault) => ({ fault, rank: createHash('sha256').update(`${seed} ${fault.key}`).digest().readUIntBE(0, 6) }))
    .sort((one, other) => one.rank - other.rank);
  return KINDS.flatMap((kind) =>
    ranked.filter(({ fault }) => fault.kind === kind).map(({ fault }, turn) => ({ fault, turn })),
  )
    .sort((one, other) => one.turn - other.turn)
    .slice(0, count)
    .map(({ fault }) => fault);
}
