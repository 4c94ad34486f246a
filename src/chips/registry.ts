import { InputError } from '../support/errors.js';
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

export async function loadChip(name: string): Promise<Chip> {
  const known = chipNames.find((candidate) => candidate === name.toLowerCase().replace('-', ''));
  if (known) return CHIPS[known]();
  throw new InputError(`Unknown chip '${name}'.${didYouMean(name, chipNames)} The chips are ${chipNames.join(', ')}.`);
}
