import { InputError } from '../src/support/errors.js';
import { didYouMean } from '../src/support/suggest.js';
import type { Target } from '../src/verify/target.js';

// Loaded on demand, so that a command pays only for the targets that it uses.
const TARGETS: Readonly<Record<string, () => Promise<Target>>> = {
  ad9848: async () => (await import('./ad9849/target.js')).ad9848Target,
  ad9849: async () => (await import('./ad9849/target.js')).ad9849Target,
  ad9806: async () => (await import('./ad9806/target.js')).ad9806Target,
  ad9920a: async () => (await import('./ad9920a/target.js')).ad9920aTarget,
  lm9822: async () => (await import('./lm9822/target.js')).lm9822Target,
  kai2020: async () => (await import('./kai2020/target.js')).kai2020Target,
  'kai2020-ad9849': async () => (await import('./boards/kai2020-ad9849.js')).kai2020Ad9849Target,
  'kai2020-ad9806': async () => (await import('./boards/kai2020-ad9806.js')).kai2020Ad9806Target,
  'kai2020-ad9920a': async () => (await import('./boards/kai2020-ad9920a.js')).kai2020Ad9920aTarget,
  'kai2020-ideal': async () => (await import('./boards/kai2020-ideal.js')).kai2020IdealTarget,
  'scanner-lm9822': async () => (await import('./boards/scanner-lm9822.js')).scannerTarget,
  'glue-timing': async () => (await import('./fpga/timing.js')).timingTarget,
  'glue-serial': async () => (await import('./fpga/serial.js')).serialTarget,
  'glue-capture': async () => (await import('./fpga/capture.js')).captureTarget,
  'glue-loader': async () => (await import('./fpga/loader.js')).loaderTarget,
};

export const targetNames: readonly string[] = Object.keys(TARGETS);

export async function loadTarget(name: string): Promise<Target> {
  if (targetNames.includes(name.toLowerCase())) return TARGETS[name.toLowerCase()]();
  throw new InputError(
    `Unknown chip or board '${name}'.${didYouMean(name, targetNames)} There are ${targetNames.join(', ')}.`,
  );
}
