import type { Bench } from '../../check/model.js';
import { V_HIGH, V_LOW } from '../../chips/sensor.js';

export type VideoLevel = 'reset' | 'reference' | 'data';

export interface Exposure {
  readonly ps: number;
  /** It began with a shutter pulse, and not with the transfer before. */
  readonly shuttered: boolean;
}

/** Follows the sensor's pins, to know what is on its output. */
export class SensorWatch {
  /** Photodiode transfers so far, and the exposure that the last one ended. */
  transfers = 0;
  exposure: Exposure = { ps: 0, shuttered: false };
  firstTransferPs = Number.POSITIVE_INFINITY;
  transferredAt = 0;
  /** Between the last two transfers. */
  periodPs = Number.NaN;
  /** The last row to leave the VCCD, counting the dark ones from 0; -1 before the first. */
  row = -1;
  /** The H clock of this line, from 0, whose pixel came out last. */
  clock = -1;

  /** H clocks in all the lines that have ended. */
  clocksSoFar = 0;

  readonly pins: Bench['pins'];
  private readonly bench: Bench;
  private shown: VideoLevel = 'reference';
  private levelBefore: VideoLevel = 'reference';
  private changedAt = 0;

  constructor(sensor: Bench) {
    const { v2, sub, h1, r } = sensor.pins;
    this.bench = sensor;
    this.pins = sensor.pins;
    let transferring = false;
    v2.onChange(() => {
      if (v2.sampled === V_HIGH) {
        const { transferredAt } = this;
        this.exposure = { ps: sensor.now - Math.max(transferredAt, sub.fellAt), shuttered: sub.fellAt > transferredAt };
        this.firstTransferPs = Math.min(this.firstTransferPs, sensor.now);
        if (this.transfers++ > 0) this.periodPs = sensor.now - transferredAt;
        [this.transferredAt, transferring, this.row] = [sensor.now, true, -1];
      }
      if (v2.value !== V_LOW) return;
      if (!transferring) this.row++;
      this.clocksSoFar += this.clock + 1;
      [transferring, this.clock] = [false, -1];
    });
    r.onChange(() => this.show(r.value === 1 ? 'reset' : 'reference'));
    h1.onFall(() => {
      this.clock++;
      if (r.value !== 1) this.show('data');
    });
  }

  /** Calls back as each pixel comes out, once `clock` has its number. */
  onPixel(listener: () => void): void {
    this.bench.pins.h1.onFall(listener);
  }

  /** What a sampler takes now: the level from just before this instant. */
  get level(): VideoLevel {
    return this.changedAt === this.bench.now ? this.levelBefore : this.shown;
  }

  private show(level: VideoLevel): void {
    this.levelBefore = this.level;
    this.shown = level;
    this.changedAt = this.bench.now;
  }
}
