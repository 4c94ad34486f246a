import { InputError } from '../support/errors.js';
import { packagePath } from '../support/package-root.js';
import { didYouMean } from '../support/suggest.js';
import type { Chip } from './chip.js';

// Loaded on demand, so that a command pays only for the chip that it uses.
const CHIPS = {
  ad9848: async () => (await import('./ad9849/chip.js')).ad9848,
  ad9849: async () => (await import('./ad9849/chip.js')).ad9849,
  ad9806: async () => (await import('./ad9806/chip.js')).ad9806,
  ad9920a: async () => (await import('./ad9920a/chip.js')).ad9920a,
  lm9822: async () => (await import('./lm9822/chip.js')).lm9822,
  kai2020: async () => (await import('./kai2020/chip.js')).kai2020,
} satisfies Record<string, () => Promise<Chip>>;

type ChipName = keyof typeof CHIPS;

export const chipNames = Object.keys(CHIPS) as ChipName[];

/** It is no real part, and has scenarios only on the scanner board. */
const LINE_SENSOR = 'line-sensor';

/** The parts that are a file in `part-files`, and have no code. */
export const partFileNames: readonly string[] = ['tcd1304', 'ad9826', 'kai11002'];

/** A built-in part's own spelling of its name. */
export function builtInName(name: string): string {
  const names = [...chipNames, ...partFileNames, LINE_SENSOR];
  const plain = (text: string): string => text.toLowerCase().replace('-', '');
  const known = names.find((candidate) => plain(candidate) === plain(name));
  if (known) return known;
  throw new InputError(`Unknown chip '${name}'.${didYouMean(name, names)} The chips are ${names.join(', ')}.`);
}

export function partFileOf(name: string): string | undefined {
  return partFileNames.includes(name) ? packagePath('src/chips/part-files', `${name}.part.json`) : undefined;
}

/** One of the chips that have a Verilog model of their own. */
export async function loadChip(name: string): Promise<Chip> {
  const known = builtInName(name);
  if (partFileOf(known)) throw new InputError(`${known} is a part file, with no scenarios to run: use it with check`);
  if (known === LINE_SENSOR) return (await import('./line-sensor/chip.js')).lineSensor;
  return CHIPS[known as ChipName]();
}
