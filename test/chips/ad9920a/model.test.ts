import { describe, expect, it } from 'vitest';
import { ad9920a } from '../../../src/chips/ad9920a/chip.js';
import { registers } from '../../../src/chips/ad9920a/registers.js';
import { checkVector, draw } from './rig.js';
import { VECTORS, VGA_DECIBELS } from './vectors.js';

/** Assumptions that no output rests on. */
const RULES_ONLY = ['crystalClock', 'clockChange', 'ccdClocks', 'readout', 'glitches'].map((name) => `ad9920a.${name}`);

describe('the AD9920A golden model', () => {
  const covered = new Set<string>();
  const reliedOn = new Set(RULES_ONLY);

  it.each(VECTORS)('$name', (vector) => {
    const { sketch, timeOf } = draw(vector);
    const { judgement, changesOf } = sketch.predict(ad9920a);
    checkVector(vector, timeOf, changesOf);
    expect(judgement.violations.map(({ message }) => message)).toEqual([]);
    for (const mode of judgement.modesCovered) covered.add(mode);
    for (const { name } of judgement.assumptions) reliedOn.add(name);
  });

  it('has vectors for every mode and every assumption', () => {
    expect(ad9920a.modes?.filter((mode) => !covered.has(`ad9920a.${mode}`))).toEqual([]);
    expect(Object.keys(ad9920a.assumptions ?? {}).filter((name) => !reliedOn.has(`ad9920a.${name}`))).toEqual([]);
  });

  it.each(VGA_DECIBELS)('names VGA code %d as %d dB', (code, decibels) => {
    expect(registers.field('vgagain').meaning?.(code)).toBe(`${decibels} dB`);
  });
});
