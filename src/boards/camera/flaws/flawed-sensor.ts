import type { Bench } from '../../../check/model.js';
import type { Rule } from '../../../check/rule.js';
import type { Flaws } from '../../../chips/sensor-quality.js';
import type { Image } from '../../../image/image.js';
import { flawsOf } from '../../../plan/flaws.js';
import { defaultClockHz } from '../../../plan/plan.js';
import type { TimingCosts } from '../../../report/result.js';
import { InputError } from '../../../support/errors.js';
import { formatTime, SECOND } from '../../../wave/time.js';
import { boardRule } from '../../board-model.js';
import { describeRegisters } from '../../registers.js';
import type { Comparison, GoldenPicture } from '../golden-picture.js';
import type { Intent } from '../intent.js';
import type { ChipView } from '../sampling-rules.js';
import { costsOf, describeCosts, idlePs } from './costs.js';
import { FlawedPicture } from './flawed-picture.js';
import { type Delivered, VideoRecord } from './video-record.js';

/** Percent. A smaller step between the halves of a picture is lost in the uneven response. */
const VISIBLE_SEAM = 1;

/** What a board with flaws adds to the judgement of each picture. */
export interface FlawWatch {
  onStart(): void;
  compare(frame: Image, perfect: GoldenPicture, exposurePs: number): Comparison;
  conclude(): void;
}

/** A board's sensor with the flaws of its camera file. */
export class FlawedSensor {
  readonly flaws: Flaws;
  readonly record: VideoRecord;
  /** What the Verilog model reads. */
  readonly table: string;
  /** Of the last picture. */
  costs: TimingCosts | undefined;
  private readonly pixelPs: number;

  /** Undefined if the camera file has no flaws. `file` is what messages call it. */
  static of(intent: Intent, file: string, noiseSeed: number): FlawedSensor | undefined {
    const { flaws } = intent.camera.simulation;
    try {
      return flaws && new FlawedSensor(intent, flaws, noiseSeed);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${file}: simulation.flaws: ${error.message}`) : error;
    }
  }

  private constructor(
    private readonly intent: Intent,
    given: Parameters<typeof flawsOf>[0],
    noiseSeed: number,
  ) {
    const { camera, frontEnd, readout } = intent;
    const { sensor, simulation } = camera;
    const { columns, rows } = simulation;
    this.pixelPs = SECOND / (camera.clock ?? defaultClockHz(camera, frontEnd));
    const isFast = this.pixelPs < (sensor.largeSignal?.periodPs ?? 0);
    this.flaws = flawsOf(given, sensor.flaws, {
      columns,
      rows,
      isFast,
      noiseSeed,
      saturation: sensor.capacities.photodiode,
    });
    this.table = sensor.flawFile(this.flaws, columns, rows);
    this.record = new VideoRecord(readout);
  }

  watch(bench: Bench, view: ChipView): FlawWatch {
    const { intent, flaws, record } = this;
    const { readout } = intent;
    const hasClamp = view.taps.clamps.CLPOB !== undefined;
    const picture = new FlawedPicture(intent, flaws, hasClamp);
    const clampedClocks = countClampedClocks(view);
    const warning = (symbol: string, description: string): Rule =>
      bench.rule({ symbol, description, source: "the sensor's flaws", evidence: 'assumed', warning: true, needs: [] });
    const black = hasClamp && boardRule(bench, 'black', "Black is at the camera file's level", "the sensor's flaws");
    const flush = warning('flush', 'The vertical register is emptied after a wait');
    const seam = readout.left.count > 0 && readout.right.count > 0 && warning('seam', 'The two outputs have one gain');
    const verdicts: [Rule, string | undefined][] = [];
    let delivered = record.latest;
    return {
      onStart() {
        delivered = record.latest;
      },
      compare: (frame, perfect, exposurePs) => {
        const { mostDark, mostUnlit } = record;
        const found = picture.compare(frame, perfect, delivered, { clocks: clampedClocks(), mostDark, mostUnlit });
        if (delivered.rows.length > 0) this.costs = costsOf(delivered.rows, readout);
        if (found.wrong > 0) return found;
        if (black) verdicts.push([black, found.blackFault ?? blackRegisterFault(bench, view, intent)]);
        if (seam) verdicts.push([seam, found.isBalanced ? undefined : this.seamFault()]);
        verdicts.push([flush, this.flushFault(delivered, exposurePs)]);
        return found;
      },
      conclude: () => {
        for (const [rule, fault] of verdicts) rule.require(fault === undefined, () => fault ?? '');
        if (this.costs) bench.note(describeCosts(this.costs));
        const level =
          intent.transfer.blackLevel + (hasClamp ? 0 : picture.codesPerUv * 1000 * (flaws.figures.offset ?? 0) - 0.5);
        const flags = `--black ${Number(Math.max(0, level).toFixed(1))} --mv-per-count ${(0.001 / picture.codesPerUv).toPrecision(5)}`;
        bench.note(`To grade a .pgm frame of this camera, give inspect ${flags} --saturation ${flaws.saturation}`);
      },
    };
  }

  private seamFault(): string | undefined {
    const { gainDifference = 0 } = this.flaws.figures;
    if (Math.abs(gainDifference) <= VISIBLE_SEAM) return undefined;
    const decibels = (-20 * Math.log10(1 - gainDifference / 100)).toFixed(2);
    return (
      `The picture has a seam: its right half is ${Math.abs(gainDifference)}% ${gainDifference > 0 ? 'darker' : 'brighter'} than its left. ` +
      `Each sensor differs, so give one output a gain of its own; this one needs ${decibels} dB on the right`
    );
  }

  private flushFault({ rows }: Delivered, exposurePs: number): string | undefined {
    const { readout, camera } = this.intent;
    const waitPs = idlePs(rows, readout, exposurePs, readout.linePixels * this.pixelPs);
    const { vccdDark, smear, heldPs } = rows[0];
    const perSecond = (readout.binning.columns * readout.binning.rows * (vccdDark + smear) * SECOND) / heldPs;
    const electrons = (perSecond * waitPs) / SECOND;
    // A real trigger may keep the sensor waiting for far longer than the simulated one does.
    const isOpenEnded = camera.trigger && electrons > 0 && waitPs > rows[0].waitedPs / 4;
    if (!isOpenEnded && electrons <= Math.max(1, this.flaws.figures.readNoise ?? 0)) return undefined;
    return (
      `The vertical register stood idle for ${formatTime(Math.round(waitPs))} and was not flushed, which adds ${electrons.toFixed(1)} electrons ` +
      `to a pixel, or ${perSecond.toFixed(0)} for each second of waiting. Clock ${readout.geometry.rows} rows out of it before the frame transfer`
    );
  }
}

/** Gives how many H clocks of the picture's lines were under CLPOB since it was last asked. */
function countClampedClocks({ frontEnd, taps, sensor, readout }: ChipView): () => number {
  if (!taps.clamps.CLPOB) return () => 0;
  const [name, active] = taps.clamps.CLPOB;
  const [pin, firstRow] = [frontEnd.pins[name], readout.geometry.firstActiveRow + readout.window.top];
  let clocks = 0;
  sensor.onPixel(() => {
    if (pin.value !== (taps.inverted?.(frontEnd, 'clamps') ? 1 - active : active)) return;
    if (sensor.transfers > 0 && sensor.row >= firstRow && sensor.row < firstRow + readout.window.height) clocks++;
  });
  return () => {
    const counted = clocks;
    clocks = 0;
    return counted;
  };
}

/** Noise could hide a level that is a few codes out, but its register cannot. */
function blackRegisterFault(bench: Bench, { taps }: ChipView, { frontEnd, writes }: Intent): string | undefined {
  const registers = frontEnd.serial?.registers;
  if (!registers || !taps.serial || !taps.blackField) return undefined;
  return describeRegisters(bench.writes, {
    registers,
    wanted: writes,
    fields: [taps.blackField],
    pins: Object.values(taps.serial),
  });
}
