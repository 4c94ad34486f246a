import type { Bench, Model } from '../../check/model.js';
import { FINDINGS_KEPT, type Rule } from '../../check/rule.js';
import { signalUv } from '../../chips/line-sensor/chip.js';
import { COLOURS } from '../../chips/lm9822/modes.js';
import { transfer } from '../../chips/lm9822/transfer.js';
import { blankImage, type Image } from '../../image/image.js';
import { count } from '../../support/count.js';
import { boardRule, type PictureWatch } from '../board-model.js';
import { BitTally } from '../data-bits.js';
import { dataPath, type Wiring } from '../wiring.js';
import { channelSettings } from './camera.js';
import { addCapacitorRules } from './capacitor-rules.js';
import type { Job } from './job.js';
import { addLineRules } from './line-rules.js';
import { addRegisterRule } from './register-rule.js';

const FARTHEST_SHIFT_PIXELS = 8;
const SOURCE = 'the scene and the camera file';

/** Holds the design's samples against the scene. A frame here has a sample for each colour, in the order of the bus. */
export class Picture {
  readonly #job: Job;
  readonly #wiring: Wiring;
  readonly #expected: Uint16Array;
  #rule: Rule | undefined;

  /** It only gives the rule its name, `scanner.picture`. */
  readonly model: Model = {
    name: 'scanner',
    pins: { powered: { direction: 'input' } },
    clock: 'powered',
    attach: (bench) => {
      this.#rule = boardRule(bench, 'picture', 'Each row is the scene, by Equation 4', SOURCE);
    },
  };

  constructor(job: Job, wiring: Wiring) {
    const { camera, page, colours, parameters } = job;
    const codeOf = channelSettings(camera).map((setting) => transfer(setting, camera.sensor === 'ccd', parameters));
    this.#job = job;
    this.#wiring = wiring;
    this.#expected = new Uint16Array(page.width * page.height * colours.length).map((_, index) => {
      const colour = colours[index % colours.length];
      return codeOf[colour](signalUv(page.data[3 * Math.floor(index / colours.length) + colour]));
    });
  }

  inColour(samples: Image | undefined): Image | undefined {
    const { page, colours } = this.#job;
    if (!samples || colours.length === 1) return samples;
    const frame = blankImage(page.width, page.height, 3, samples.maxValue);
    samples.data.forEach((code, index) => {
      frame.data[index - (index % 3) + colours[index % 3]] = code;
    });
    return frame;
  }

  watch(bench: Bench, chips: ReadonlyMap<string, Bench>): PictureWatch {
    const [{ clamp }, { sh }] = ['afe', 'sensor'].map((name) => (chips.get(name) as Bench).pins);
    const clamped = boardRule(
      bench,
      'clamp',
      'The input clamp acts in each page',
      'LM9822, input clamping',
      'Pulse it over black pixels',
    );
    const bits = boardRule(bench, 'dataBits', 'Each bit of the data reaches its place', SOURCE);
    const checkRegisters = addRegisterRule(bench, this.#job.camera);
    const checkLines = addLineRules(bench, chips, this.#job);
    const checkCharged = addCapacitorRules(bench, chips, this.#job);
    const complaints: [Rule | undefined, string][] = [];
    let [lines, firstPs, pagePs, endedPs, spoiled] = [0, Number.POSITIVE_INFINITY, 0, 0, false];
    sh.onRise(() => {
      if (lines++ === 0) firstPs = bench.now;
    });
    return {
      onStart: () => {
        pagePs = bench.now;
        checkCharged();
      },
      onWhole: (frame) => {
        if (clamp.roseAt > endedPs) clamped.require(true, String);
        else complaints.push([clamped, 'A page was read with no pulse of CLMP to clamp the inputs']);
        endedPs = bench.now;
        const rows = this.#compare(frame);
        const fault = rows.length > 0 ? this.#bitFault(frame) : undefined;
        if (fault) complaints.push([bits, fault]);
        else if (rows.length === 0) bits.require(true, String);
        complaints.push(...rows.map((row): [Rule | undefined, string] => [this.#rule, row]));
        spoiled ||= rows.length > 0;
      },
      isSpoiled: () => spoiled,
      // Every pin moves again after a page's first sample, if the page has a few lines.
      rhythm: () => ({ firstPs, sincePs: this.#job.page.height > 2 ? pagePs : 0 }),
      progress: () => `the sensor had ${count(lines, 'line')}`,
      conclude: (allCame) => {
        checkRegisters(allCame && !spoiled);
        checkLines(allCame && !spoiled);
        for (const [rule, complaint] of complaints) rule?.require(false, () => complaint);
      },
    };
  }

  /** A complaint for each wrong row. */
  #compare({ width, height, data }: Image): string[] {
    const complaints: string[] = [];
    for (let row = 0; row < height; row++) {
      const [expected, actual] = [this.#expected, data].map((all) => all.subarray(row * width, (row + 1) * width));
      const wrong = expected.findIndex((wanted, index) => wanted !== actual[index]);
      if (wrong < 0) this.#rule?.require(true, String);
      else complaints.push(complaints.length < FINDINGS_KEPT ? this.#complaint(row, wrong, expected, actual) : '');
    }
    return complaints;
  }

  #bitFault({ data }: Image): string | undefined {
    const tally = new BitTally();
    for (const [index, expected] of this.#expected.entries()) tally.add(data[index], expected);
    const fault = tally.describe();
    return fault && `From ${dataPath(this.#wiring, ['afe.d'])}, ${fault}`;
  }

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
