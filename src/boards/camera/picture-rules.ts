import type { Bench } from '../../check/model.js';
import type { Rule } from '../../check/rule.js';
import type { Scene } from '../../chips/kai2020/scene.js';
import type { Image } from '../../image/image.js';
import type { Plan } from '../../plan/plan.js';
import { count } from '../../support/count.js';
import { CAUSES } from './explain.js';
import { type GoldenPicture, goldenPictures } from './golden-picture.js';

/** For glue that counts time in other steps than ours. */
export function withinOnePercent(ps: number): { min: number; max: number; source: string } {
  return { min: Math.round(ps * 0.99), max: Math.round(ps * 1.01), source: 'the camera file, within 1%' };
}

const source = 'golden frame';

function compare(
  { width, height, data }: Image,
  golden: GoldenPicture,
): { wrong: number; first: number; varies: boolean } {
  const corner = golden(0, 0);
  let [wrong, first, varies] = [0, -1, false];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const expected = golden(x, y);
      varies ||= expected !== corner;
      if (data[y * width + x] !== expected && wrong++ === 0) first = y * width + x;
    }
  }
  return { wrong, first, varies };
}

/** Gives the check of one whole frame, which says whether the picture is right. */
export function addPictureRules(bench: Bench, plan: Plan, scene: Scene): (frame: Image, exposurePs: number) => boolean {
  const goldenFor = goldenPictures(plan, scene);
  const rule = (symbol: string, description: string, warning = false): Rule =>
    bench.rule({ symbol, description, source, warning, needs: [] });
  const causes = Object.entries(CAUSES).map(([symbol, cause]) => ({ ...cause, rule: rule(symbol, cause.description) }));
  const picture = rule('picture', 'Every pixel equals the golden frame');
  const telling = rule('scene', 'The golden frame is not all one value', true);
  const exposure =
    typeof plan.camera.exposure === 'number' &&
    bench.rule({
      symbol: 'exposure',
      description: "From the shutter pulse to the end of V2's third level",
      remark: (time) => `The sensor was exposed for ${time}`,
      ...withinOnePercent(plan.exposurePs),
      needs: [],
    });

  return (frame, exposurePs) => {
    const golden = goldenFor(exposurePs);
    const { wrong, first, varies } = compare(frame, golden);
    const [x, row] = [first % frame.width, Math.floor(first / frame.width)];
    if (exposure) exposure.measure(exposurePs);
    telling.require(varies, () => `Every pixel should be ${golden(0, 0)}, so a misplaced one would not show`);
    for (const cause of causes) {
      if (wrong === 0) cause.rule.require(true, String);
      const message = wrong > 0 ? cause.explain({ plan, frame, golden, row }) : undefined;
      if (message === undefined) continue;
      cause.rule.require(false, () => message);
      break;
    }
    picture.require(wrong === 0, () => {
      const example = `the first is (${x}, ${row}), with ${frame.data[first]} for ${golden(x, row)}`;
      return `${wrong.toLocaleString('en-US')} of ${count(frame.data.length, 'pixel')} are wrong; ${example}`;
    });
    return wrong === 0;
  };
}
