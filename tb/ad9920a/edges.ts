import { GENERATORS } from '../../src/chips/ad9920a/fast-clocks.js';
import type { RegisterValues } from '../../src/chips/ad9920a/registers.js';
import type { Random } from '../../src/support/random.js';

export const HCLK_MODES = [1, 2, 4, 16];

export function outputPhase(position: number): RegisterValues {
  return { DOUTPHASEP: position % 64, DOUTPHASEN: (position + 32) % 64 };
}

function generatorEdges(edge: () => number): RegisterValues {
  return Object.fromEntries(GENERATORS.flatMap((name) => ['POS', 'NEG'].map((side) => [`${name}${side}LOC`, edge()])));
}

/** Positions that keep out of every inhibited region, whatever the mode, the mask levels and the retiming. */
export function legalEdges(random: Random, SHPLOC = random.int(0, 40)): RegisterValues {
  const SHDLOC = (SHPLOC + random.int(26, 38)) % 64;
  const clear = (edge: number): boolean => [SHPLOC, SHDLOC].every((sample) => (edge - sample + 62) % 64 > 12);
  const edges = Array.from({ length: 64 }, (_, edge) => edge).filter(clear);
  return { ...generatorEdges(() => random.pick(edges)), SHPLOC, SHDLOC, ...outputPhase(SHDLOC + random.int(13, 64)) };
}
