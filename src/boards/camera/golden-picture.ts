import { siteElectrons, whiteElectrons } from '../../chips/kai2020/light.js';
import { PARAMETERS } from '../../chips/kai2020/parameters.js';
import type { Scene } from '../../chips/kai2020/scene.js';
import { BUFFER, MICROVOLTS_PER_ELECTRON } from '../../chips/kai2020/timing.js';
import { SATURATION_ELECTRONS } from '../../plan/gain.js';
import { SECOND } from '../../wave/time.js';
import type { Intent } from './intent.js';

/** The value that a pixel of the picture should have. It may lie outside the window. */
export type GoldenPicture = (x: number, y: number) => number;

const MOST_ELECTRONS = PARAMETERS.OUTPUT_E.default;

export function whiteRateOf({ camera }: Pick<Intent, 'camera'>): number {
  return Math.round((SATURATION_ELECTRONS * SECOND) / camera.simulation.saturatesIn);
}

/** Scene times exposure times gain, with the models' own rounding. It knows nothing of clocks. */
export function goldenPictures(intent: Intent, scene: Scene): (exposurePs: number) => GoldenPicture {
  const { geometry, window, binning } = intent.readout;
  const { siteColumns, siteRows } = geometry;
  const codes = Uint16Array.from({ length: MOST_ELECTRONS + 1 }, (_, electrons) =>
    intent.transfer.codeOf(electrons * MICROVOLTS_PER_ELECTRON),
  );
  return (exposurePs) => {
    const white = whiteElectrons(exposurePs, whiteRateOf(intent));
    return (x, y) => {
      const left = BUFFER + window.left + x * binning.columns;
      const top = BUFFER + window.top + y * binning.rows;
      let electrons = 0;
      for (let row = Math.max(top, 0); row < Math.min(top + binning.rows, siteRows); row++) {
        for (let column = Math.max(left, 0); column < Math.min(left + binning.columns, siteColumns); column++) {
          electrons += siteElectrons(scene[row * siteColumns + column], white, SATURATION_ELECTRONS);
        }
      }
      return codes[Math.min(electrons, MOST_ELECTRONS)];
    };
  };
}
