import type { Geometry } from '../common/sensor-geometry.js';
import type { VideoTap } from '../sensor-quality.js';
import { type Outputs, predictVideo } from './charge.js';
import type { Facts } from './facts.js';
import { deferred, deviate, randomBits, STREAMS, streamKey } from './flaw-arithmetic.js';
import { type FlawTable, ONE } from './flaw-table.js';
import { FlawedArea } from './flawed-area.js';
import type { HClocks } from './h-clocks.js';
import { Output, type VideoPin } from './output.js';
import type { SensorParameters } from './parameters.js';
import { isHigh, type Kai2020Bench } from './pins.js';
import type { Scene } from './scene.js';
import type { VClocks } from './v-clocks.js';

const NO_PIN: VideoPin = { expect: () => undefined };

/** An output with noise, an offset and its own gain, and the charge that the H register leaves behind on the way to it. */
class FlawedOutput extends Output {
  /** Below the reference level. */
  signalUv = 0;
  private trailing = 0;
  private readonly key: number;
  private readonly gain: number;

  constructor(
    pin: VideoPin,
    parameters: SensorParameters,
    uvPerElectron: number,
    private readonly table: FlawTable,
    side: number,
  ) {
    super(pin, parameters, uvPerElectron);
    this.key = streamKey(table.noiseSeed, STREAMS.output, side);
    this.gain = side === 0 ? ONE : table.rightGain;
  }

  override reset(): void {
    this.signalUv = 0;
    super.reset();
  }

  override show(): void {
    this.pin.expect((this.referenceUv - this.signalUv) | 0);
  }

  /** The packet has come `transfers` cells, and the H clocks have shifted `shifts` times before. */
  shiftIn(electrons: number, transfers: number, shifts: number, isReset: boolean): void {
    const { table, trailing } = this;
    this.trailing = deferred(electrons, transfers, table.hLoss);
    if (isReset) return;
    this.charge = Math.min(this.capacity, this.charge + electrons - this.trailing + trailing);
    const noiseUv = deviate(randomBits(this.key, shifts), table.readNoiseUv);
    this.signalUv = Math.floor((this.uvPerElectron * this.charge * this.gain) / ONE) + table.offsetUv + noiseUv;
    this.show();
  }
}

/**
 * The golden model of a sensor with flaws. A perfect sensor follows the same pins beside it, so that the rules and a
 * board can still tell exactly whether the clocks moved the right charge. Gives that one's outputs.
 */
export function predictFlawedVideo(
  bench: Kai2020Bench,
  geometry: Geometry,
  scene: Scene,
  v: VClocks,
  h: HClocks,
  facts: Facts,
  table: FlawTable,
  tap?: VideoTap,
): Outputs {
  const parameters = bench.parameters as SensorParameters;
  const { r, vout_l, vout_r } = bench.pins;
  const uvPerElectron = facts.microvoltsPerElectron;
  const perfect = [0, 1].map(() => new Output(NO_PIN, parameters, uvPerElectron));
  predictVideo(bench, geometry, scene, v, h, facts, { outputs: perfect });
  const movePerfect = h.moveCharge;

  const area = new FlawedArea(table, geometry, parameters, scene);
  const [left, right] = [vout_l, vout_r].map(
    (pin, side) => new FlawedOutput(pin, parameters, uvPerElectron, table, side),
  );
  const cells = 2 * geometry.dualClocks;
  // A shift in the very picosecond in which a line transfer ends belongs to the line before.
  let [shifts, clocks, clocksBefore, linePs] = [0, 0, 0, -1];
  predictVideo(bench, geometry, scene, v, h, facts, {
    outputs: [left, right],
    takeFrame(vccd, transfer) {
      bench.cover('flaws');
      bench.relyOn('flaws');
      if (area.takeFrame(vccd, transfer, bench.now)) bench.cover('blooming');
    },
    finishRow(row, isKept) {
      const history = area.finishRow(row, bench.now);
      [clocksBefore, clocks, linePs] = [clocks, 0, bench.now];
      if (isKept) tap?.row(history);
    },
    shiftOut(toLeft, toRight, isDual) {
      const clock = linePs === bench.now ? clocksBefore : clocks++;
      const transfers = Math.min(clock + 1, cells);
      left.shiftIn(toLeft, transfers, shifts, isHigh(r));
      if (isDual) right.shiftIn(toRight, transfers, shifts, isHigh(r));
      shifts++;
      tap?.pixel(0, clock, left.signalUv, perfect[0].charge);
      if (isDual) tap?.pixel(1, clock, right.signalUv, perfect[1].charge);
    },
  });
  const moveFlawed = h.moveCharge;
  h.moveCharge = (leftRest, shifted) => {
    movePerfect(leftRest, shifted);
    moveFlawed(leftRest, shifted);
  };
  return perfect;
}
