import { Camera, NS, US } from './camera.js';

// Typed from the datasheet and from docs/models/kai2020.md, for the golden model and the Verilog model alike.

/** Table 14: symbol, minimum and maximum in picoseconds. tFD's maximum is not held. */
export const TABLE_14 = [
  ['tHD', 1_300_000, 10_000_000],
  ['tVCCD', 1_300_000, 20_000_000],
  ['tV3rd', 8_000_000, 15_000_000],
  ['t3P', 20_000_000, 50_000_000],
  ['t3D', 15_000_000, 100_000_000],
  ['tR', 5000, undefined],
  ['tS', 3_000_000, 10_000_000],
  ['tSD', 1_000_000, 10_000_000],
  ['tH', 25_000, 200_000],
  ['tFD', 0, undefined],
  ['tVE', undefined, 100_000],
] as const;

/** A row of the full-size sensor under saturating light, as runs of [clocks, microvolts below the reference]. */
// biome-ignore format: a table
export const FULL_ROW = {
  single: [[4 + 16, 0], [1608, 600_000], [16, 0]],
  dual: [[4 + 16, 0], [804, 600_000]],
};

/** Light on the 16 x 10 sites of the small sensor, all white. */
export const WHITE_SCENE = new Uint16Array(16 * 10).fill(65_535);

/** A shutter pulse, exactly 100 us of exposure, and the two dark rows dumped. */
export const exposed = (dual = false, tV3rd = 12 * US) =>
  new Camera(dual)
    .shutter(5 * US, 75 * US - tV3rd)
    .frameTransfer({ tV3rd })
    .dump(2);

/** With this, a white site collects 10,000 electrons in 100 us. */
export const BRIGHT = { WHITE_RATE: 100_000_000 };

interface Vector {
  name: string;
  camera: () => Camera;
  parameters?: Record<string, number>;
  /** Electrons at Video L in the given clock, for each row read that far. The scene is WHITE_SCENE, and the light BRIGHT. */
  clock: number;
  electrons: number[];
  broken: string[];
}

const everyFourth = { reset: (pixel: number) => pixel % 4 === 0 };
const binned = (camera: Camera, rows: number) => {
  for (let row = 0; row < rows; row++) camera.shift();
  return camera;
};

// biome-ignore format: a table
export const VECTORS: Vector[] = [
  { name: '300 mV is 10,000 electrons', camera: () => exposed().lines(2), clock: 20, electrons: [10_000, 10_000], broken: [] },
  { name: 'the last dark column', camera: () => exposed().lines(1), clock: 19, electrons: [0], broken: [] },
  { name: 'a photodiode holds 20,000', camera: () => exposed().lines(1), parameters: { WHITE_RATE: 2_000_000_000 }, clock: 20, electrons: [20_000], broken: [] },
  { name: 'vertical binning', camera: () => binned(exposed(), 3).read(), clock: 20, electrons: [30_000], broken: [] },
  { name: 'horizontal binning', camera: () => exposed().lines(1, everyFourth), clock: 23, electrons: [40_000], broken: [] },
  { name: 'an output holds 80,000', camera: () => binned(exposed(), 3).read(everyFourth), clock: 23, electrons: [80_000], broken: [] },
  { name: 'an HCCD cell holds 100,000', camera: () => binned(exposed(), 6).read(), parameters: { WHITE_RATE: 200_000_000, OUTPUT_E: 200_000 }, clock: 20, electrons: [100_000], broken: [] },
  { name: 'a VCCD cell holds 50,000', camera: () => new Camera().wait(100 * US).frameTransfer().frameTransfer().dump(2).lines(1), parameters: { WHITE_RATE: 2_000_000_000, PHOTODIODE_E: 40_000 }, clock: 20, electrons: [50_000], broken: ['rowsUnread'] },
  { name: 'dumped rows are gone', camera: () => exposed().dump(9).lines(2), clock: 20, electrons: [10_000, 0], broken: [] },
  { name: 'half of tHD leaves half behind', camera: () => exposed().shift({ tHD: 650 * NS }).read().lines(2), clock: 20, electrons: [5000, 15_000, 10_000], broken: ['tHD'] },
  { name: 'a quarter of tVCCD moves a quarter', camera: () => exposed().shift({ tVCCD: 325 * NS }).read().lines(1), clock: 20, electrons: [2500, 17_500], broken: ['tVCCD'] },
  { name: 'a short gap bins only part of a row', camera: () => exposed().dump(9).shift({ tHD: 650 * NS }).dump(1, 0).read(), clock: 20, electrons: [5000], broken: ['vGap'] },
  { name: 'half of tV3rd moves half', camera: () => exposed(false, 4 * US).lines(1), clock: 20, electrons: [5000], broken: ['tV3rd'] },
  { name: 'H1 low loses the row', camera: () => exposed().drive({ h1: 0 }, US).shift().drive({ h1: 1 }, US).read().lines(1), clock: 20, electrons: [0, 10_000], broken: ['hRest'] },
  { name: 'R over the fall of H1 wipes the pixel', camera: () => exposed().lines(1, { resetAt: 0 }), clock: 20, electrons: [0], broken: ['resetPhase'] },
  { name: 'R that ends as H1 falls does not', camera: () => exposed().lines(1, { resetWidth: 25 * NS }), clock: 20, electrons: [10_000], broken: [] },
  { name: 'a missing reset sums two pixels', camera: () => exposed().lines(1, { reset: (pixel) => pixel !== 25 }), clock: 25, electrons: [20_000], broken: ['resetMissing'] },
  { name: 'unread pixels add to the next row', camera: () => exposed().lines(1, { clocks: 12 }).lines(1), clock: 21, electrons: [20_000], broken: ['pixelsUnread'] },
  { name: 'H1BR and H2BR 3 ns early', camera: () => exposed().lines(1, { lag: { h1br: -3000, h2br: -3000 } }), clock: 30, electrons: [10_000], broken: [] },
  { name: 'any earlier turns the right half round', camera: () => exposed().lines(1, { lag: { h1br: -3001, h2br: -3001 } }), clock: 30, electrons: [0], broken: ['hbrSkew'] },
];

/** The first six cells of row 1 in frames 0 and 1, in the dark, worked out from the formula in the docs. */
export const NOISE = {
  parameters: { WHITE_RATE: 0, NOISE_E: 20, NOISE_SEED: 7 },
  electrons: [
    [60, 76, 94, 45, 50, 94],
    [52, 84, 93, 88, 75, 37],
  ],
};
