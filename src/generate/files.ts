import { chipNames, loadChip } from '../chips/registry.js';
import { referencePage } from './reference-page.js';
import { registerPackage } from './verilog-constants.js';

type Generator = () => Promise<string>;

function registersOf(name: string): Generator {
  return async () => {
    const { registers } = await loadChip(name);
    if (!registers) throw new Error(`${name} has no registers`);
    return registerPackage(registers);
  };
}

/** Every generated file, by its path in the project. They are committed, and a test fails when one drifts. */
export const GENERATED_FILES: Readonly<Record<string, Generator>> = {
  ...Object.fromEntries(
    chipNames.map((name) => [`docs/chips/${name}-reference.md`, async () => referencePage(await loadChip(name))]),
  ),
  'rtl/ad9849/ad9849_regs.sv': registersOf('ad9849'),
  'rtl/ad9806/ad9806_regs.sv': registersOf('ad9806'),
  'rtl/lm9822/lm9822_regs.sv': registersOf('lm9822'),
  'rtl/ad9920a/ad9920a_regs.sv': registersOf('ad9920a'),
};
