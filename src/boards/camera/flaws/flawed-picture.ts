import type { Flaws } from '../../../chips/sensor-quality.js';
import type { Image } from '../../../image/image.js';
import type { Comparison, GoldenPicture } from '../golden-picture.js';
import type { Intent } from '../intent.js';
import { codesPerMicrovolt, fitRow, fitSlope, type Law, type RowFit, type Strip } from './fit-rows.js';
import type { Delivered } from './video-record.js';

/** A gain this near to the one that evens the two outputs out is taken to be meant so. */
const BALANCED_WITHIN = 0.015;
/** A clamp that averages a single pixel stays within so many times its noise. */
const ROW_SIGMAS = 6;
const MEAN_SIGMAS = 5;

/** What the black clamp had to go by. Electrons are those of one sensor pixel. */
export interface Clamping {
  /** H clocks under CLPOB in the picture's lines. */
  readonly clocks: number;
  readonly mostDark: number;
  readonly mostUnlit: number;
}

export interface FlawedComparison extends Comparison {
  /** Why the black level is wrong, if it is. */
  readonly blackFault?: string;
  /** One output's gain has been changed to match the other's. */
  readonly isBalanced: boolean;
}

interface FittedStrip extends Strip {
  readonly law: Law;
  readonly rows: readonly RowFit[];
  readonly isBalanced: boolean;
}

/** Holds a picture from a sensor with flaws against the video that this sensor gave, noise and all. */
export class FlawedPicture {
  readonly codesPerUv: number;
  private readonly law: Law;

  constructor(
    private readonly intent: Intent,
    private readonly flaws: Flaws,
    private readonly hasClamp: boolean,
  ) {
    const codesPerUv = codesPerMicrovolt(intent.transfer);
    this.codesPerUv = codesPerUv;
    // A front end works in whole microvolts. The ideal sampler, which has no clamp, rounds down.
    this.law = { codesPerUv, tolerance: 0.52 + 4 * codesPerUv, fixedOffset: hasClamp ? undefined : -0.5 };
  }

  /** `perfect` is the golden picture of a sensor with no flaws. */
  compare(frame: Image, perfect: GoldenPicture, delivered: Delivered, clamping: Clamping): FlawedComparison {
    const { transfer, camera, readout } = this.intent;
    const { width, height } = frame;
    const { signalUv, perfectElectrons } = delivered;
    const rightGain = 1 - (readout.dual ? (this.flaws.figures.gainDifference ?? 0) : 0) / 100;
    const strips = [
      { from: 0, to: readout.left.count, evenGain: rightGain },
      { from: readout.left.count, to: width, evenGain: 1 / rightGain },
    ]
      .filter(({ from, to }) => to > from)
      .map((strip) => this.fitStrip(frame, signalUv, strip, strip.evenGain));

    const isWrong = new Uint8Array(width * height);
    for (const { rows } of strips) for (const { wrong } of rows) for (const index of wrong) isWrong[index] = 1;
    // First the clocks must have moved the right charge, which only a sensor with no flaws shows exactly.
    const isDelivered = (x: number, y: number): boolean =>
      transfer.codeOf(perfectElectrons[y * width + x] * camera.sensor.microvoltsPerElectron) === perfect(x, y);
    let [wrong, first, varies] = [0, -1, false];
    const corner = perfect(0, 0);
    for (let index = 0; index < isWrong.length; index++) {
      const [x, y] = [index % width, Math.floor(index / width)];
      varies ||= perfect(x, y) !== corner;
      if ((isWrong[index] || !isDelivered(x, y)) && wrong++ === 0) first = index;
    }

    const { low, high, rowSlack } = this.blackRange(this.codesPerUv, clamping.mostUnlit);
    const golden: GoldenPicture = (x, y) => {
      if (x < 0 || x >= width || y < 0 || y >= height) return Number.NaN;
      if (!isDelivered(x, y)) return perfect(x, y);
      const code = Math.round((low + high) / 2 + this.codesPerUv * signalUv[y * width + x]);
      return Math.max(0, Math.min(transfer.maxCode, code));
    };
    const { figures } = this.flaws;
    const faults = wrong === 0 && this.hasClamp ? strips.map((strip) => this.blackFault(strip, clamping)) : [];
    return {
      wrong,
      first,
      varies: varies || Boolean(figures.readNoise || figures.shotNoise || figures.centreUniformity),
      golden,
      slack: (high - low) / 2 + rowSlack,
      blackFault: faults.find(Boolean),
      isBalanced: strips.filter(({ isBalanced }) => isBalanced).length === 1,
    };
  }

  private fitStrip(frame: Image, signalUv: Float32Array, strip: Strip, evenGain: number): FittedStrip {
    const fitted = (law: Law, isBalanced: boolean): FittedStrip => {
      const rows = Array.from({ length: frame.height }, (_, y) => fitRow(frame, signalUv, strip, y, law));
      return { ...strip, law, rows, isBalanced };
    };
    const isRight = ({ rows }: FittedStrip): boolean => rows.every(({ wrong }) => wrong.length === 0);
    const plain = fitted(this.law, false);
    if (isRight(plain) || evenGain === 1) return plain;
    const codesPerUv = fitSlope(frame, signalUv, strip);
    const gain = codesPerUv / this.codesPerUv;
    if (!(Math.abs(gain / evenGain - 1) < Math.min(BALANCED_WITHIN, Math.abs(1 / evenGain - 1) / 2))) return plain;
    // A design that multiplies the codes rounds them a second time.
    const even = fitted({ codesPerUv, tolerance: gain * this.law.tolerance + 0.75 }, true);
    return isRight(even) ? even : plain;
  }

  /** The offsets that a right clamp gives: it takes away the video's offset, and with it all, some or none of the dark signal. */
  private blackRange(codesPerUv: number, darkElectrons: number): Record<'low' | 'high' | 'noise' | 'rowSlack', number> {
    if (!this.hasClamp) return { low: -0.5, high: -0.5, noise: 0, rowSlack: 1 };
    const { transfer, camera, readout } = this.intent;
    const { readNoise = 0, shotNoise, offset = 0, gainDifference = 0 } = this.flaws.figures;
    const perElectron = codesPerUv * camera.sensor.microvoltsPerElectron * Math.max(1, 1 - gainDifference / 100);
    const cells = readout.binning.columns * readout.binning.rows;
    const dark = darkElectrons * cells;
    const high = transfer.blackLevel - codesPerUv * offset * 1000;
    const noise = perElectron * Math.sqrt(readNoise ** 2 + (shotNoise ? dark : 0));
    // Each cell rounds its dark signal twice.
    return { low: high - perElectron * (dark && dark + cells), high, noise, rowSlack: 1 + ROW_SIGMAS * noise };
  }

  private blackFault({ law, rows, from }: FittedStrip, clamping: Clamping): string | undefined {
    const { readout, transfer } = this.intent;
    const errorOf = (fit: Omit<RowFit, 'wrong'>, range: Omit<RowFit, 'wrong'>): number =>
      Math.max(0, fit.low - range.high) + Math.min(0, fit.high - range.low);
    const say = (where: string, error: number): string => {
      const mv = `${Math.abs(error / law.codesPerUv / 1000).toFixed(1)} mV`;
      const side = readout.dual ? ` of the ${from === 0 && readout.left.count > 0 ? 'left' : 'right'} output` : '';
      const cause =
        error > 0
          ? 'Was CLPOB active over dark pixels before it?'
          : 'Does CLPOB cover light, such as that in the first or last dark column?';
      return `Black ${where}${side} is ${Math.abs(error).toFixed(0)} codes (${mv}) ${error > 0 ? 'above' : 'below'} the camera file's ${transfer.blackLevel}. ${cause}`;
    };
    const anywhere = this.blackRange(law.codesPerUv, clamping.mostUnlit);
    const row = rows.findIndex((fit) => Math.abs(errorOf(fit, anywhere)) > anywhere.rowSlack);
    if (row >= 0) return say(`in row ${row}`, errorOf(rows[row], anywhere));

    // A clamp in every line averages its noise away, so the mean of the rows can be held far closer.
    const samples = ((clamping.clocks / readout.binning.columns) * (rows.length - 1)) / rows.length;
    if (samples < rows.length) return undefined;
    const inColumns = this.blackRange(law.codesPerUv, clamping.mostDark);
    const [low, high] = (['low', 'high'] as const).map(
      (end) => rows.reduce((sum, fit) => sum + fit[end], 0) / rows.length,
    );
    const error = errorOf({ low, high }, inColumns);
    const slack = 0.5 + inColumns.noise * (MEAN_SIGMAS / Math.sqrt(samples) + 2 / rows.length);
    return Math.abs(error) > slack ? say('over the picture', error) : undefined;
  }
}
