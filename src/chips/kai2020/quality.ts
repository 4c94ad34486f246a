import type { FlawGrades, Grading } from '../sensor-quality.js';

/** Table 7 gives only one value for each of these. */
const EITHER = {
  verticalEfficiency: 0.99999,
  horizontalEfficiency: 0.99999,
  shotNoise: true,
  readNoise: 16,
  fastReadNoise: 20,
  gainDifference: 10,
};

/** Table 7 at 40 C. The datasheet has no number for `darkColumnLeak` or `offset`: those are assumed. */
export const FLAWS: FlawGrades = {
  typical: {
    ...EITHER,
    ...{ photodiodeDark: 40, vccdDark: 400, smear: 80, antiBlooming: 300, lag: 10 },
    ...{ globalUniformity: 2.5, peakToPeak: 10, centreUniformity: 1, darkColumnLeak: 5, offset: 10 },
  },
  worst: {
    ...EITHER,
    ...{ photodiodeDark: 350, vccdDark: 1711, smear: 75, antiBlooming: 100, lag: 50 },
    ...{ globalUniformity: 5, peakToPeak: 20, centreUniformity: 2, darkColumnLeak: 10, offset: 25 },
  },
};

/** Tables 7 to 9, and the Test Definitions. */
export const GRADING: Grading = {
  ...{ saturation: 40_000, regionSize: 100, exposureMs: 237, scaledToMs: 33 },
  ...{ globalUniformity: 5, peakToPeak: 20, centreUniformity: 2, darkCentreUniformity: 20, darkGlobalUniformity: 5 },
  ...{ minorMv: 38, majorMv: 74, saturatedMv: 170, majorPercent: 10, deadPercent: 80 },
  ...{ majorDefects: 20, minorDefects: 200, deadPixels: 2, saturatedPixels: 5, clusters: 8, columns: 0 },
  ...{ clusterPixels: 10, clusterWidth: 2, separation: 2 },
};
