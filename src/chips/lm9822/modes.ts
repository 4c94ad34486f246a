/** MCLK cycles for one pixel (section 10.2). */
export const COLOUR_DIVIDES: readonly number[] = [8, 6];
export const MONO_DIVIDES: readonly number[] = [8, 6, 3, 2];

export const COLOURS = ['red', 'green', 'blue'] as const;

export function divideMode(colour: boolean, divide: number): string {
  return `${colour ? 'colour' : 'mono'}/${divide}`;
}

export const modes: readonly string[] = [
  ...COLOUR_DIVIDES.map((divide) => divideMode(true, divide)),
  ...MONO_DIVIDES.map((divide) => divideMode(false, divide)),
  ...COLOURS.map((colour) => `mono-${colour}`),
  ...['cds-negative', 'cds-positive', 'cis-negative', 'cis-positive'],
  ...['cdsref-0', 'cdsref-1', 'cdsref-2', 'cdsref-3'],
  ...['clamp-before-reference', 'clamp-after-reference', 'doe-falling', 'doe-rising'],
  ...['boost', 'offset-positive', 'offset-negative'],
  ...['mode-change', 'power-down', 'readback', 'long-frame'],
];
