import type { Bench, Model } from '../../check/model.js';
import { COLOURS } from '../../chips/lm9822/modes.js';
import { ADC_BITS, transfer } from '../../chips/lm9822/transfer.js';
import { CLOCK_AND_RESET, input, onEdges } from '../../fpga/clocked.js';
import { blankImage, type Image } from '../../image/image.js';
import { count } from '../../support/count.js';
import { channelSettings } from './camera.js';
import type { Job } from './job.js';
import { signalUv } from './sensor-model.js';

const pins = { ...CLOCK_AND_RESET, start: input(), ready: input(), sample: input(ADC_BITS), sample_valid: input() };
type PicturePin = keyof typeof pins;

const FARTHEST_SHIFT_PIXELS = 8;

/** Gathers the glue's samples into a frame, and holds them against the scene. It suits any glue. */
export class Picture implements Model<PicturePin> {
  readonly name = 'scanner';
  readonly pins = pins;
  readonly clock = 'clk';
  readonly #job: Job;
  /** Both in the order of the stream. */
  readonly #expected: Uint16Array;
  #samples: Uint16Array | undefined;

  constructor(job: Job) {
    const { camera, page, colours, parameters } = job;
    const codeOf = channelSettings(camera).map((setting) => transfer(setting, camera.sensor === 'ccd', parameters));
    this.#job = job;
    this.#expected = new Uint16Array(page.width * page.height * colours.length).map((_, index) => {
      const colour = colours[index % colours.length];
      return codeOf[colour](signalUv(page.data[3 * Math.floor(index / colours.length) + colour]));
    });
  }

  /** The last page, as far as it came. */
  frame(): Image | undefined {
    if (!this.#samples) return undefined;
    const { page, colours } = this.#job;
    const frame = blankImage(page.width, page.height, colours.length === 3 ? 3 : 1, 2 ** ADC_BITS - 1);
    this.#samples.forEach((code, index) => {
      const place = index % colours.length;
      frame.data[frame.channels === 3 ? index - place + colours[place] : index] = code;
    });
    return frame;
  }

  readonly attach = (bench: Bench<PicturePin>): void => {
    const { start, ready, sample, sample_valid } = bench.pins;
    const shared = { source: 'the scene and the camera file', needs: [sample_valid, sample] };
    const right = bench.rule({ symbol: 'picture', description: 'Each row is the scene, by Equation 4', ...shared });
    const whole = bench.rule({ symbol: 'sampleCount', description: 'A page has every sample, and no more', ...shared });
    const total = this.#expected.length;
    const rowLength = total / this.#job.page.height;
    let taken = 0;
    let scanning = false;
    let wasReady = false;

    const endPage = (): void => {
      const complaint = (): string =>
        scanning ? `The glue gave ${taken} samples for a page of ${total}` : `${taken} samples came outside a page`;
      if (scanning || taken > 0) whole.require(scanning && taken === total, complaint);
      taken = 0;
    };
    const take = (code: number): void => {
      if (!scanning || taken >= total) {
        taken++;
        return;
      }
      if (taken === 0 || !this.#samples) this.#samples = new Uint16Array(total);
      this.#samples[taken++] = code;
      if (taken % rowLength !== 0) return;
      const [expected, actual] = [this.#expected, this.#samples].map((all) => all.subarray(taken - rowLength, taken));
      const wrong = expected.findIndex((wanted, index) => wanted !== actual[index]);
      right.require(wrong < 0, () => this.#complaint(taken / rowLength - 1, wrong, expected, actual));
    };

    onEdges(bench, () => () => {
      if (sample_valid.sampled === 1) take(sample.sampled);
      const isReady = ready.sampled === 1;
      if (scanning ? isReady && !wasReady : isReady && start.sampled === 1) {
        endPage();
        scanning = start.sampled === 1;
      }
      wasReady = isReady;
    });
    bench.onEnd(endPage);
  };

  #complaint(row: number, index: number, expected: Uint16Array, actual: Uint16Array): string {
    const { colours } = this.#job;
    const place = `Row ${row}, column ${Math.floor(index / colours.length)}`;
    const fact = `${place}: ${COLOURS[colours[index % colours.length]]} was ${actual[index]}, not ${expected[index]}`;
    const shift = shiftOf(expected, actual, colours.length * FARTHEST_SHIFT_PIXELS);
    if (shift === undefined) return fact;
    const samples = count(Math.abs(shift), 'sample');
    return `${fact}. The row is right but for a shift: capture starts ${samples} too ${shift > 0 ? 'late' : 'early'}`;
  }
}

/** The least shift that makes the rows agree where they overlap. They must overlap by half, and not be flat there. */
function shiftOf(expected: Uint16Array, actual: Uint16Array, farthest: number): number | undefined {
  for (let distance = 1; distance <= Math.min(farthest, expected.length / 2); distance++) {
    for (const shift of [distance, -distance]) {
      const overlap = actual.subarray(Math.max(0, -shift), actual.length - Math.max(0, shift));
      const agrees = overlap.every((code, index) => code === expected[index + Math.max(0, shift)]);
      if (agrees && overlap.some((code) => code !== overlap[0])) return shift;
    }
  }
  return undefined;
}
