import { NEVER } from '../../check/pin.js';
import { X } from '../../wave/stream.js';
import { doubleSample } from '../common/cds.js';
import { onSamplingEdge } from './levels.js';
import type { Ad9806Bench } from './pins.js';
import type { RegisterFile } from './register-file.js';
import { InputMode } from './registers.js';
import type { UsedInput } from './used-input.js';

/** A stored value. What reads it in the instant of a change gets the old one, as a flip-flop would. */
class Held {
  #value: number;
  #before: number;
  #changedPs = NEVER;

  constructor(initial: number) {
    this.#value = initial;
    this.#before = initial;
  }

  set(value: number, nowPs: number): void {
    this.#before = this.before(nowPs);
    this.#value = value;
    this.#changedPs = nowPs;
  }

  before(nowPs: number): number {
    return nowPs === this.#changedPs ? this.#before : this.#value;
  }
}

/** The correlated double sampler, which runs on SHP and SHD and hands pixels to ADCCLK. */
export class Sampler {
  readonly #latest: Held;
  readonly #finished: Held;
  readonly #shpPs = new Held(NEVER);

  constructor(bench: Ad9806Bench, file: RegisterFile, ccdin: UsedInput) {
    const { shp, shd } = bench.pins;
    const initial = bench.preload === undefined && shp.present && shd.present ? 0 : X;
    const reference = new Held(initial);
    this.#latest = new Held(initial);
    this.#finished = new Held(initial);

    const input = (): number => (file.settings.inputMode === InputMode.ccd ? ccdin.take() : ccdin.pin.sampled);
    const takeReference = (): void => {
      const { now } = bench;
      reference.set(input(), now);
      this.#finished.set(this.#latest.before(now), now);
      this.#shpPs.set(now, now);
    };
    const takeVideo = (): void => this.#latest.set(doubleSample(reference.before(bench.now), input()), bench.now);

    const aperturePs = bench.parameters.APERTURE_DELAY_PS;
    const activeLevel = (): number => file.settings.sampleActive;
    onSamplingEdge(shp, activeLevel, () => bench.at(bench.now + aperturePs, takeReference));
    onSamplingEdge(shd, activeLevel, () => bench.at(bench.now + aperturePs, takeVideo));
  }

  /** The signal of the pixel that belongs to the ADCCLK edge at `edgePs`, asked for at the next edge. */
  pixelOf(edgePs: number, nowPs: number): number {
    const nextHasBegun = this.#shpPs.before(nowPs) >= edgePs;
    return (nextHasBegun ? this.#finished : this.#latest).before(nowPs);
  }
}
