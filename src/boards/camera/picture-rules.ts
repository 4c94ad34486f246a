import type { Bench } from '../../check/model.js';
import type { Rule } from '../../check/rule.js';
import type { Scene } from '../../chips/sensor.js';
import type { Image } from '../../image/image.js';
import { count } from '../../support/count.js';
import type { Wiring } from '../wiring.js';
import { CAUSES } from './explain.js';
import type { FlawWatch } from './flaws/flawed-sensor.js';
import { type Comparison, type GoldenPicture, goldenPictures } from './golden-picture.js';
import type { Intent } from './intent.js';
import type { Exposure } from './sensor-watch.js';

/** For glue that counts time in other steps than ours. */
export function withinOnePercent(ps: number): { min: number; max: number; source: string; evidence: 'assumed' } {
  return {
    min: Math.round(ps * 0.99),
    max: Math.round(ps * 1.01),
    source: 'the camera file, within 1%',
    evidence: 'assumed',
  };
}

function compare({ width, height, data }: Image, golden: GoldenPicture): Comparison {
  const corner = golden(0, 0);
  let [wrong, first, varies] = [0, -1, false];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const expected = golden(x, y);
      varies ||= expected !== corner;
      if (data[y * width + x] !== expected && wrong++ === 0) first = y * width + x;
    }
  }
  return { wrong, first, varies, golden, slack: 0 };
}

export interface PictureRules {
  check(frame: Image, exposure: Exposure, dataMoves: boolean): void;
  /** Whether a picture was wrong, and not merely shifted or mirrored. */
  isSpoiled(): boolean;
  /** Reports what was wrong with the pictures. */
  conclude(): void;
}

export function addPictureRules(
  bench: Bench,
  intent: Intent,
  scene: Scene,
  wiring: Wiring,
  flawed?: FlawWatch,
): PictureRules {
  const goldenFor = goldenPictures(intent, scene);
  const rule = (symbol: string, description: string, warning = false): Rule =>
    bench.rule({ symbol, description, source: 'golden frame', evidence: 'assumed', warning, needs: [] });
  const causes = Object.entries(CAUSES).map(([symbol, cause]) => ({ ...cause, rule: rule(symbol, cause.description) }));
  const picture = rule('picture', 'Every pixel equals the golden frame');
  const telling = rule('scene', 'The golden frame is not all one value', true);
  let shuttered = true;
  const timed =
    typeof intent.camera.exposure === 'number' &&
    bench.rule({
      symbol: 'exposure',
      description: "From the shutter pulse to the end of V2's third level",
      remark: (time) => `The sensor was exposed for ${time}, ${shuttered ? 'from the last' : 'with no'} pulse of SUB`,
      ...withinOnePercent(intent.exposurePs),
      needs: [],
    });
  const verdicts: { frame: number; rule: Rule; complaint: string }[] = [];
  let [frames, spoiled] = [0, false];

  return {
    check(frame, exposure, dataMoves) {
      const perfect = goldenFor(exposure.ps);
      const { wrong, first, varies, golden, slack } =
        flawed?.compare(frame, perfect, exposure.ps) ?? compare(frame, perfect);
      const [x, row] = [first % frame.width, Math.floor(first / frame.width)];
      shuttered = exposure.shuttered;
      if (timed) timed.measure(exposure.ps);
      telling.require(varies, () => `Every pixel should be ${golden(0, 0)}, so a misplaced one would not show`);
      frames++;
      if (wrong === 0) {
        for (const each of [...causes.map((cause) => cause.rule), picture]) each.require(true, String);
        return;
      }
      let isMisplaced = false;
      for (const cause of causes) {
        const complaint = cause.explain({ intent, wiring, frame, golden, slack, row, dataMoves });
        if (complaint === undefined) continue;
        verdicts.push({ frame: frames - 1, rule: cause.rule, complaint });
        isMisplaced = cause.misplaces;
        break;
      }
      spoiled ||= !isMisplaced;
      const example = `the first is (${x}, ${row}), with ${frame.data[first]} for ${flawed ? 'about ' : ''}${golden(x, row)}`;
      const isUnexplained = flawed && verdicts.at(-1)?.frame !== frames - 1;
      const advice = isUnexplained ? '. Without simulation.flaws, the cause is easier to find' : '';
      const complaint = `${wrong.toLocaleString('en-US')} of ${count(frame.data.length, 'pixel')} are wrong; ${example}${advice}`;
      verdicts.push({ frame: frames - 1, rule: picture, complaint });
    },
    isSpoiled: () => spoiled,
    conclude() {
      for (const { frame, rule: broken, complaint } of verdicts) {
        bench.locate(frame, 0, 0);
        broken.require(false, () => complaint);
      }
    },
  };
}
