import { packagePath } from '../../src/support/package-root.js';
import type { BoardScenario } from './camera-target.js';

export const GALLERY_GLUE = packagePath('rtl/boards/kai2020_ad9849_gallery.sv');

/** Each mistake that the gallery's glue can make, with every rule that it breaks. The first names the cause. */
export const BUGS = {
  'short-thd': ['H clocks start too soon after the V pulse', 'kai2020.tHD', 'board.picture'],
  'swapped-h': ['H1 and H2 are swapped', 'kai2020.hRest', 'board.shd', 'board.picture'],
  'swapped-shp-shd': ['SHP and SHD are swapped', 'board.shp', 'board.shd', 'board.picture'],
  'clamp-on-lit': ['CLPOB lies on lit pixels', 'board.clpob', 'board.picture'],
  latency: ['The pipeline delay is one pixel short', 'board.latency', 'board.picture'],
  'msb-first': [
    'Serial words go out MSB first',
    'board.bitOrder',
    'ad9849.reservedAddress',
    'ad9849.doubleWide',
    'ad9849.testBitHigh',
    'kai2020.hRest',
    'board.clamp',
    'board.picture',
  ],
  unmirrored: ['The right half is not mirrored', 'board.mirror', 'board.picture'],
  'first-row': ['The capture starts a line early', 'board.firstRow', 'board.picture'],
  'no-transfer': [
    'V2 never reaches its third level',
    'board.transfer',
    'kai2020.v2Level',
    'board.exposure',
    'board.scene',
  ],
  gain: ['The lower word of the gain is wrong', 'board.gain', 'board.registers', 'board.picture'],
} as const satisfies Record<string, readonly [description: string, ...rules: string[]]>;

const gallery = {
  feature: "A user's glue, and the gallery of its bugs",
  glue: [GALLERY_GLUE],
  camera: { mode: 'dual' },
} as const;

export const galleryScenarios: readonly BoardScenario[] = [
  {
    ...gallery,
    name: 'other-glue',
    description: 'Another glue, with the AD9849 in internal mode',
    frames: 2,
    stall: true,
  },
  ...Object.entries(BUGS).map(([bug, [description, ...provokes]]) => ({
    ...gallery,
    name: `bug-${bug}`,
    description,
    provokes,
    plusargs: [`+bug=${bug}`],
  })),
];
