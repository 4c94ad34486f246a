import type { Bench, Model } from '../../check/model.js';
import type { Scene } from '../../chips/kai2020/scene.js';
import type { Image } from '../../image/image.js';
import type { Plan } from '../../plan/plan.js';
import { count } from '../../support/count.js';
import type { Part } from '../../verify/target.js';
import { addBitOrderRule } from './bit-order-rule.js';
import type { Taps } from './board-spec.js';
import { addPictureRules, withinOnePercent } from './picture-rules.js';
import { addClampRules, addSampleRules } from './sampling-rules.js';
import { SensorWatch } from './sensor-watch.js';
import { collectFrames } from './video-frames.js';

export interface Expectation {
  readonly plan: Plan;
  readonly scene: Scene;
  readonly frames: number;
  readonly taps: Taps;
}

interface JudgedBoard {
  readonly parts: readonly Part[];
  frame(): Image | undefined;
}

/** The board's rules listen to the chips' own pins: a second copy of each fast pin would slow every run. */
function tapped(part: Part, onAttach: (bench: Bench) => void): Part {
  const attach = (bench: Bench): void => {
    part.model.attach(bench);
    onAttach(bench);
  };
  return { ...part, model: { ...part.model, attach } };
}

function addFrameRateRule(bench: Bench, plan: Plan, sensor: SensorWatch): void {
  const rule = bench.rule({
    symbol: 'frameRate',
    description: 'From one photodiode transfer to the next',
    remark: (time) => `A frame took ${time}`,
    ...withinOnePercent(plan.periodPs),
    needs: [],
  });
  bench.onEnd(() => rule.measure(sensor.periodPs));
}

/** Adds to the chips a model named `board`, for what is wrong only when they are seen together. It sees only pins. */
export function withBoardRules(sensorPart: Part, frontEnds: readonly Part[], expectation: Expectation): JudgedBoard {
  const { plan, scene, frames, taps } = expectation;
  let sensor: SensorWatch;
  let frontEnd: Bench;
  let lastFrame: () => Image | undefined = () => undefined;

  const model: Model<'powered' | 'video'> = {
    name: 'board',
    pins: { powered: { direction: 'input' }, video: { direction: 'input', width: 19 } },
    clock: 'powered',
    attach(bench) {
      const wiring = { frontEnd, taps, sensor, readout: plan.readout };
      addSampleRules(bench, wiring);
      addClampRules(bench, wiring);
      const checkBitOrder = addBitOrderRule(bench, wiring, plan);
      const checkPicture = addPictureRules(bench, plan, scene);
      const transferred = bench.rule({
        symbol: 'transfer',
        description: 'Each frame comes from a photodiode transfer of its own',
        source: 'KAI-2020, Progressive Scan',
        needs: [],
      });
      if (plan.camera.frameRate !== undefined) addFrameRateRule(bench, plan, sensor);
      let [whole, exposurePs] = [0, 0];
      lastFrame = collectFrames(bench, plan, {
        onStart() {
          exposurePs = sensor.exposurePs;
          bench.locate(whole, 0, 0);
          transferred.require(sensor.transfers > whole, () => 'A frame came out with no third level of V2 before it');
        },
        onWhole(frame) {
          whole++;
          checkBitOrder(checkPicture(frame, exposurePs));
        },
      });
      const delivered = bench.rule({
        symbol: 'frames',
        description: 'The frames come out in time',
        source: 'the camera file',
        advice: 'For glue that is slow to start, raise simulation.timeLimit there',
        needs: [],
      });
      bench.onEnd(() => {
        if (whole < frames) checkBitOrder(false);
        const transfers = `the sensor had ${count(sensor.transfers, 'photodiode transfer')}`;
        delivered.require(whole >= frames, () => `${whole} of ${count(frames, 'frame')} came out whole; ${transfers}`);
      });
    },
  };

  const [first, ...others] = frontEnds;
  const parts = [
    tapped(sensorPart, (bench) => {
      sensor = new SensorWatch(bench);
    }),
    tapped(first, (bench) => {
      frontEnd = bench;
    }),
    ...others,
    { model, instance: 'rig' },
  ];
  return { parts, frame: () => lastFrame() };
}
