import type { Scene } from '../../chips/sensor.js';
import { type Intent, whiteRateOf } from './intent.js';

/** The value that a pixel of the picture should have. It may lie outside the window. */
export type GoldenPicture = (x: number, y: number) => number;

/** A frame held against its golden picture. */
export interface Comparison {
  /** How many pixels differ, and the index of the first. */
  readonly wrong: number;
  readonly first: number;
  /** The golden picture is not all one value. */
  readonly varies: boolean;
  /** To explain a wrong frame with. With noise it is good only to within `slack` codes, and NaN outside the window. */
  readonly golden: GoldenPicture;
  readonly slack: number;
}

/** Scene times exposure times gain, with the models' own rounding. It knows nothing of clocks. */
export function goldenPictures(intent: Intent, scene: Scene): (exposurePs: number) => GoldenPicture {
  const { geometry, window, binning } = intent.readout;
  const { siteColumns, siteRows, bufferColumns, bufferRows } = geometry;
  const { capacities, microvoltsPerElectron, siteElectrons, whiteElectrons } = intent.camera.sensor;
  const codes = Uint16Array.from({ length: capacities.output + 1 }, (_, electrons) =>
    intent.transfer.codeOf(electrons * microvoltsPerElectron),
  );
  return (exposurePs) => {
    const white = whiteElectrons(exposurePs, whiteRateOf(intent));
    return (x, y) => {
      const left = bufferColumns + window.left + x * binning.columns;
      const top = bufferRows + window.top + y * binning.rows;
      let electrons = 0;
      for (let row = Math.max(top, 0); row < Math.min(top + binning.rows, siteRows); row++) {
        for (let column = Math.max(left, 0); column < Math.min(left + binning.columns, siteColumns); column++) {
          electrons += siteElectrons(scene[row * siteColumns + column], white, capacities.photodiode);
        }
      }
      return codes[Math.min(electrons, capacities.output)];
    };
  };
}
