import { NS } from '../../wave/time.js';
import type { Geometry } from '../common/sensor-geometry.js';
import { type Facts, KAI2020, transferNs } from './facts.js';
import type { Direction, HClocks } from './h-clocks.js';
import { nanosecondsOf } from './light.js';
import { Output } from './output.js';
import type { SensorParameters } from './parameters.js';
import { type FrameTransfer, Photodiodes } from './photodiodes.js';
import { isHigh, type Kai2020Bench } from './pins.js';
import type { Scene } from './scene.js';
import { CellRing, RowRing } from './shift-registers.js';
import { isLineTransfer, type VClocks, type VPulse } from './v-clocks.js';

export type Outputs = readonly Output[];

/** The steps in which a sensor with flaws differs from a perfect one. */
interface Stages {
  readonly outputs?: Outputs;
  takeFrame?(vccd: RowRing, transfer: FrameTransfer): void;
  /** The first row is about to leave the VCCD. */
  finishRow?(cells: Float32Array, isKept: boolean): void;
  shiftOut?(toLeft: number, toRight: number, isDual: boolean): void;
}

/** The golden model: follows the charge from the photodiodes to the video pins. */
export function predictVideo(
  bench: Kai2020Bench,
  geometry: Geometry,
  scene: Scene,
  v: VClocks,
  h: HClocks,
  facts: Facts = KAI2020,
  { outputs, takeFrame, finishRow, shiftOut }: Stages = {},
): Outputs {
  const parameters = bench.parameters as SensorParameters;
  const { r, vout_l, vout_r } = bench.pins;
  const { columns, rows, dualClocks: half } = geometry;
  const [pulseNs, delayNs] = [transferNs(facts, 'tVCCD'), transferNs(facts, 'tHD')];
  const wholeShare = pulseNs * delayNs;
  const photodiodes = new Photodiodes(bench, geometry, scene, transferNs(facts, 'tV3rd') * NS);
  const vccd = new RowRing(columns, rows);
  const left = new CellRing(half);
  const right = new CellRing(half);
  const [outputL, outputR] =
    outputs ?? [vout_l, vout_r].map((pin) => new Output(pin, parameters, facts.microvoltsPerElectron));
  const onItsWay = new Float32Array(columns);
  let carriedBy: VPulse | undefined;
  let direction: Direction | undefined;

  const leaveBehind = (share: number): void => {
    bench.relyOn('partialTransfer');
    const next = vccd.row(0);
    for (let column = 0; column < columns; column++) {
      const passed = Math.floor((onItsWay[column] * share) / wholeShare);
      next[column] = Math.min(parameters.VCCD_E, next[column] + onItsWay[column] - passed);
      onItsWay[column] = passed;
    }
  };

  const finishTransfer = (): void => {
    if (!carriedBy) return;
    const share =
      nanosecondsOf(carriedBy.endPs - carriedBy.startPs, pulseNs * NS) *
      nanosecondsOf(bench.now - carriedBy.endPs, delayNs * NS);
    carriedBy = undefined;
    if (share < wholeShare) leaveBehind(share);
    left.add(geometry.emptyPixels, onItsWay.subarray(0, columns / 2), parameters.HCCD_E);
    right.add(0, onItsWay.subarray(columns / 2), parameters.HCCD_E);
  };

  const followReset = (): void => {
    if (isHigh(r)) {
      outputL.reset();
      outputR.reset();
    } else {
      outputL.show();
      outputR.show();
    }
  };

  bench.onStart(() => {
    if (bench.preload || bench.now > 0) {
      photodiodes.forget();
      vccd.forget();
      left.forget();
      right.forget();
      outputL.receive(Number.NaN);
      outputR.receive(Number.NaN);
    }
    followReset();
  });
  bench.onEnd(() => {
    if (vout_l.present || vout_r.present) bench.relyOn('resetLevel');
  });
  r.onChange(followReset);

  v.on('start', finishTransfer);
  v.on('highEnd', (pulse) => photodiodes.transfer(pulse.highEndPs - pulse.highPs, vccd, takeFrame));
  v.on('end', (pulse) => {
    if (!isLineTransfer(pulse)) return;
    const kept = !pulse.dumped && pulse.hRested;
    finishRow?.(vccd.row(0), kept);
    vccd.shift(kept ? onItsWay : undefined);
    if (kept) carriedBy = pulse;
    else if (!pulse.dumped) bench.relyOn('lostRow');
  });

  const leadPs = facts.barrierSkewPs + bench.resolutionPs;
  h.moveCharge = (leftRest, shifted) => {
    if (leftRest) {
      if (carriedBy) finishTransfer();
      direction = h.direction(leadPs);
    }
    if (!shifted) return;
    const toLeft = left.shiftLeft(direction === 'single' ? right.shiftLeft(0) : 0);
    const toRight = direction === 'dual' ? right.shiftRight() : 0;
    if (shiftOut) shiftOut(toLeft, toRight, direction === 'dual');
    else if (!isHigh(r)) {
      outputL.receive(toLeft);
      outputR.receive(toRight);
    }
  };
  return [outputL, outputR];
}
