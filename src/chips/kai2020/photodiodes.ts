import { NS } from '../../wave/time.js';
import type { Geometry } from '../common/sensor-geometry.js';
import { nanosecondsOf, noiseElectrons, noiseKey, siteElectrons, whiteElectrons } from './light.js';
import type { SensorParameters } from './parameters.js';
import { isHigh, type Kai2020Bench, wasHighBefore } from './pins.js';
import type { Scene } from './scene.js';
import type { RowRing } from './shift-registers.js';

export interface FrameTransfer {
  /** What it moves from a white site, with no limit. */
  readonly white: number;
  /** From 0. */
  readonly frame: number;
  readonly exposedPs: number;
  /** SUB has been high since the transfer before. */
  readonly shuttered: boolean;
}

/** The scene never changes, so the charge of every photodiode follows from that of a white one. */
export class Photodiodes {
  readonly #bench: Kai2020Bench;
  readonly #geometry: Geometry;
  readonly #scene: Scene;
  /** What a whole transfer takes. */
  readonly #neededPs: number;
  #sincePs = 0;
  #kept = 0;
  #frame = 0;
  #shuttered = false;

  constructor(bench: Kai2020Bench, geometry: Geometry, scene: Scene, neededPs: number) {
    this.#neededPs = neededPs;
    this.#bench = bench;
    this.#geometry = geometry;
    this.#scene = scene;
    const { sub } = bench.pins;
    sub.onChange(() => {
      if (!isHigh(sub) && sub.fellAt !== bench.now) return;
      this.#restart(0);
      this.#shuttered = true;
    });
  }

  /** For a waveform that starts mid-run. The count of frames, which the noise depends on, stays unknown. */
  forget(): void {
    this.#kept = Number.NaN;
    this.#frame = Number.NaN;
  }

  /** V2 has been high for `highPs`, and leaves that level now. `fill` takes the place of a perfect sensor's. */
  transfer(highPs: number, vccd: RowRing, fill?: (vccd: RowRing, transfer: FrameTransfer) => void): void {
    const bench = this.#bench;
    const { now, pins, parameters } = bench;
    const shuttered = wasHighBefore(pins.sub, now);
    const exposedPs = shuttered ? 0 : now - this.#sincePs;
    const white = shuttered ? 0 : whiteElectrons(exposedPs, parameters.WHITE_RATE, this.#kept);
    const needed = this.#neededPs;
    const moved = Math.floor((white * nanosecondsOf(highPs, needed)) / (needed / NS));
    this.#restart(highPs < needed ? white - moved : 0);
    bench.relyOn('exposureEnds');
    if (highPs < needed) bench.relyOn('partialTransfer');
    if (fill) fill(vccd, { white: moved, frame: this.#frame, exposedPs, shuttered: shuttered || this.#shuttered });
    else this.#fill(vccd, moved);
    this.#shuttered = false;
    this.#frame++;
  }

  #restart(kept: number): void {
    this.#sincePs = this.#bench.now;
    this.#kept = kept;
  }

  #fill(vccd: RowRing, white: number): void {
    const { PHOTODIODE_E, VCCD_E, NOISE_E, NOISE_SEED } = this.#bench.parameters as SensorParameters;
    const { columns, rows, siteColumns, siteRows, darkColumns, darkRowsFirst } = this.#geometry;
    const scene = this.#scene;
    const key = noiseKey(NOISE_SEED, this.#frame);
    const noiseRms = NOISE_E > 0 && Number.isNaN(this.#frame) ? Number.NaN : NOISE_E;
    let saturated = false;
    for (let row = 0; row < rows; row++) {
      const cells = vccd.row(row);
      const y = row - darkRowsFirst;
      const litColumns = y >= 0 && y < siteRows ? siteColumns : 0;
      for (let column = 0; column < columns; column++) {
        const x = column - darkColumns;
        let charge = x >= 0 && x < litColumns ? siteElectrons(scene[y * siteColumns + x], white, PHOTODIODE_E) : 0;
        if (charge === PHOTODIODE_E) saturated = true;
        if (NOISE_E > 0) charge += noiseElectrons(key, row * columns + column, noiseRms);
        cells[column] = Math.min(VCCD_E, cells[column] + charge);
      }
    }
    if (saturated) this.#bench.cover('saturation');
    if (NOISE_E === 0) return;
    this.#bench.cover('noise');
    this.#bench.relyOn('noise');
  }
}
