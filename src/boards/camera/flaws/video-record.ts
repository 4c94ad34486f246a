import type { RowHistory, VideoTap } from '../../../chips/sensor-quality.js';
import type { Readout } from '../../../plan/readout.js';

/** What the sensor gave for each pixel of one picture. NaN where it gave nothing. */
export interface Delivered {
  readonly signalUv: Float32Array;
  /** What a sensor with no flaws would have held. */
  readonly perfectElectrons: Float32Array;
  /** The sensor's rows that make up the picture, in the order read. */
  readonly rows: RowHistory[];
}

/** Keeps the sensor's video where it belongs in the picture, going only by the row and the H clock. */
export class VideoRecord implements VideoTap {
  /** Of the latest photodiode transfer that had a row read. */
  latest: Delivered;
  /** The most electrons that a row has had in a pixel with no light, without smear and with it. */
  mostDark = 0;
  mostUnlit = 0;
  private frame = -1;
  /** Where the line that is being read starts in the picture; -1 if it is not in it. */
  private lineAt = -1;

  constructor(private readonly readout: Readout) {
    this.latest = this.blank();
  }

  row(history: RowHistory): void {
    const { geometry, window, binning, width } = this.readout;
    if (history.frame !== this.frame) [this.frame, this.latest] = [history.frame, this.blank()];
    const row = history.row - geometry.firstActiveRow - window.top;
    const isInWindow = history.frame >= 0 && row >= 0 && row < window.height;
    this.lineAt = isInWindow && (row + 1) % binning.rows === 0 ? Math.floor(row / binning.rows) * width : -1;
    if (isInWindow) this.latest.rows.push(history);
    this.mostDark = Math.max(this.mostDark, history.photodiodeDark + history.vccdDark);
    this.mostUnlit = Math.max(this.mostUnlit, history.photodiodeDark + history.vccdDark + history.smear);
  }

  pixel(side: 0 | 1, clock: number, signalUv: number, perfectElectrons: number): void {
    if (this.lineAt < 0) return;
    const { left, right, binning, width } = this.readout;
    const { firstClock, count } = side === 0 ? left : right;
    // A bin is whole at its last clock.
    const place = (clock + 1 - firstClock) / binning.columns - 1;
    if (place < 0 || place >= count || !Number.isInteger(place)) return;
    const index = this.lineAt + (side === 0 ? place : width - 1 - place);
    this.latest.signalUv[index] = signalUv;
    this.latest.perfectElectrons[index] = perfectElectrons;
  }

  private blank(): Delivered {
    const unknown = (): Float32Array => new Float32Array(this.readout.width * this.readout.height).fill(Number.NaN);
    return { signalUv: unknown(), perfectElectrons: unknown(), rows: [] };
  }
}
