import type { Bench } from '../../check/model.js';
import type { Scene } from '../../chips/sensor.js';
import { count } from '../../support/count.js';
import type { PictureWatch } from '../board-model.js';
import type { Wiring } from '../wiring.js';
import { addBitOrderRule } from './bit-order-rule.js';
import type { Taps } from './chips.js';
import type { FlawedSensor } from './flaws/flawed-sensor.js';
import type { Intent } from './intent.js';
import { addPictureRules, withinOnePercent } from './picture-rules.js';
import { addPixelPathRule } from './pixel-path.js';
import { addBlackClampRule, addInputClampRule, addRegisterRule } from './programming-rules.js';
import { addClampRules, addSampleRules, addTakenPulseRule } from './sampling-rules.js';
import { SensorWatch } from './sensor-watch.js';

interface CameraBoard {
  readonly intent: Intent;
  readonly scene: Scene;
  readonly wiring: Wiring;
  readonly taps: Taps;
  readonly flawed?: FlawedSensor;
}

function addFrameRateRule(bench: Bench, { periodPs }: Intent, sensor: SensorWatch): void {
  const rule = bench.rule({
    symbol: 'frameRate',
    description: 'From one photodiode transfer to the next',
    remark: (time) => `A frame took ${time}`,
    ...withinOnePercent(periodPs),
    needs: [],
  });
  bench.onEnd(() => rule.measure(sensor.periodPs));
}

/** Gives what to call as each frame starts. A transfer that only clears the sensor is not followed by a whole readout. */
function addLostFrameRule(
  bench: Bench,
  { camera, readout }: Intent,
  sensor: SensorWatch,
  { board }: Wiring,
): () => void {
  const rule = bench.rule({
    symbol: 'lostFrame',
    description: 'Each frame that is read from the sensor comes out',
    source: 'the camera file',
    evidence: 'assumed',
    warning: true,
    needs: [],
  });
  const marks = [board.video.frameValid ?? board.video.user, board.video.valid].filter(Boolean).join(' and ');
  let last: { transfers: number; clocks: number } | undefined;
  return () => {
    const { transfers, clocksSoFar: clocks } = sensor;
    const read = last
      ? Math.min(transfers - last.transfers, Math.round((clocks - last.clocks) / (readout.lines * readout.linePixels)))
      : 1;
    if (last && !camera.trigger)
      rule.require(
        read < 2,
        () => `${count(read, 'frame')} were read from the sensor for one that came out with ${marks}`,
      );
    last = { transfers, clocks };
  };
}

/** The rules of a board with a KAI-2020. They see only pins, so they hold for any design. */
export function watchCamera(bench: Bench, chips: ReadonlyMap<string, Bench>, board: CameraBoard): PictureWatch {
  const { intent, scene, wiring, taps } = board;
  const sensor = new SensorWatch(chips.get('sensor') as Bench);
  const view = { frontEnd: chips.get('afe') as Bench, taps, sensor, readout: intent.readout };
  addSampleRules(bench, view, chips);
  addTakenPulseRule(bench, view);
  addClampRules(bench, view);
  const checkClamp = addBlackClampRule(bench, view, intent);
  const checkInputClamp = addInputClampRule(bench, view);
  const checkBitOrder = addBitOrderRule(bench, view, intent);
  const checkRegisters = addRegisterRule(bench, view, intent);
  const checkPixelPath = addPixelPathRule(bench, view, intent);
  const checkNoneLost = addLostFrameRule(bench, intent, sensor, wiring);
  const flawed = board.flawed?.watch(bench, view);
  const pictures = addPictureRules(bench, intent, scene, wiring, flawed);
  const transferred = bench.rule({
    symbol: 'transfer',
    description: 'Each frame comes from a photodiode transfer of its own',
    source: 'KAI-2020, Progressive Scan',
    needs: [],
  });
  if (intent.camera.frameRate !== undefined) addFrameRateRule(bench, intent, sensor);
  let exposure = sensor.exposure;
  let whole = 0;
  return {
    onStart() {
      exposure = sensor.exposure;
      flawed?.onStart();
      checkNoneLost();
      transferred.require(sensor.transfers > whole, () => {
        const { valid, lineValid } = wiring.board.video;
        const early =
          sensor.transfers === 0 && sensor.row < 0 ? `: ${valid ?? lineValid} was high before any row had moved` : '';
        return `A frame came out with no third level of V2 before it${early}`;
      });
    },
    onWhole(frame) {
      whole++;
      checkClamp();
      checkInputClamp();
      const { d } = view.frontEnd.pins;
      pictures.check(frame, exposure, d === undefined || d.changedAt > sensor.firstTransferPs);
    },
    // With no transfer the golden frame is black too, so a dead sensor would match it.
    isSpoiled: () => pictures.isSpoiled() || (whole > 0 && sensor.transfers === 0),
    rhythm: () => ({ firstPs: sensor.firstTransferPs, sincePs: sensor.transferredAt - sensor.periodPs || 0 }),
    progress: () => `the sensor had ${count(sensor.transfers, 'photodiode transfer')}`,
    conclude(allCame) {
      const isRight = allCame && !pictures.isSpoiled();
      // Report only the first that is found: a wrong bit order also gives wrong registers, and those a wrong path.
      [checkBitOrder, checkRegisters, checkPixelPath].some((isCause) => isCause(isRight));
      flawed?.conclude();
      pictures.conclude();
    },
  };
}
