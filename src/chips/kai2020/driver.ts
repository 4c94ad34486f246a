import { resolveParameters } from '../../check/parameters.js';
import { InputError } from '../../support/errors.js';
import type { Output, Signal, UntypedPorts } from '../../testbench/signal-types.js';
import type { Simulation } from '../../testbench/simulation.js';
import { type Duration, formatTime, picoseconds } from '../../wave/time.js';
import { requirePins } from '../common/driver-pins.js';
import type { Geometry } from '../common/sensor-geometry.js';
import { type FrameOptions, planFrame, type VideoRow } from './driver-frame.js';
import {
  type Kai2020DriverOptions,
  type Kai2020Timing,
  type RowOptions,
  requireCount,
  type Times,
  timesOf,
} from './driver-options.js';
import { geometryFrom, PARAMETERS, type SensorParameters } from './parameters.js';
import { INPUTS } from './pins.js';
import { MICROVOLTS_PER_ELECTRON, V_HIGH, V_LOW, V_MIDDLE } from './timing.js';

type Kai2020Pins = Readonly<Record<(typeof INPUTS)[number], Signal> & Record<'vout_l' | 'vout_r', Output>>;

/** Clocks a KAI-2020 step by step. Each step first waits out the delay that the one before needs. */
export class Kai2020Driver {
  readonly #sim: Simulation;
  readonly #pins: Kai2020Pins;
  readonly #geometry: Geometry;
  readonly #timing: Kai2020Timing;
  #dual: boolean;
  /** When the next step's first V, SUB or H edge may come. */
  #readyPs = 0;

  /** Puts every pin at rest. */
  constructor(sim: Simulation, pins: Kai2020Pins | UntypedPorts, options: Kai2020DriverOptions = {}) {
    const { parameters, dual = false, ...timing } = options;
    const resolved = resolveParameters({ name: 'kai2020', parameters: PARAMETERS }, parameters);
    this.#sim = sim;
    // The video pins are needed only to read a row.
    this.#pins = requirePins<Kai2020Pins>('Kai2020Driver', pins, INPUTS);
    this.#geometry = geometryFrom(resolved as SensorParameters);
    this.#timing = timing;
    this.#dual = dual;
    for (const name of INPUTS) this.#pins[name].value = name === 'v1' ? V_MIDDLE : 0;
    this.#driveH(true);
    this.#holdFor(timesOf(timing).tHD);
  }

  /** Sets H1BR and H2BR for both outputs, or for Video L alone. */
  async setDual(dual: boolean): Promise<void> {
    await this.#waitUntil(this.#readyPs);
    this.#dual = dual;
    this.#driveH(true);
    this.#holdFor(this.#times().tHD);
  }

  /** Empties the photodiodes. The exposure starts as it returns. */
  async shutter(timing?: Kai2020Timing): Promise<void> {
    const { tS, tSD } = this.#times(timing);
    await this.#waitUntil(this.#readyPs);
    await this.#hold(this.#pins.sub, 1, tS);
    this.#pins.sub.value = 0;
    this.#holdFor(tSD);
  }

  /** Moves the photodiodes' charge into the VCCD. */
  async frameTransfer(timing?: Kai2020Timing): Promise<void> {
    const { t3P, tV3rd, t3D, tVE, tHD } = this.#times(timing);
    await this.#waitUntil(this.#readyPs);
    await this.#hold(this.#pins.v2, V_MIDDLE, t3P);
    await this.#crossV(V_HIGH, tV3rd, tVE);
    await this.#hold(this.#pins.v2, V_MIDDLE, t3D);
    this.#pins.v2.value = V_LOW;
    this.#holdFor(tHD);
  }

  /** A shutter pulse, then a frame transfer that ends the exposure after exactly this time. */
  async expose(exposure: Duration, timing?: Kai2020Timing): Promise<void> {
    const { tSD, t3P, tV3rd } = this.#times(timing);
    const idlePs = picoseconds(exposure) - Math.round(t3P) - Math.round(tV3rd);
    if (idlePs < tSD) {
      const [asked, shortest] = [picoseconds(exposure), tSD + t3P + tV3rd].map(formatTime);
      throw new InputError(`kai2020: an exposure of ${asked} is shorter than tSD + t3P + tV3rd, ${shortest}`);
    }
    await this.shutter(timing);
    this.#holdFor(idlePs);
    await this.frameTransfer(timing);
  }

  /** Moves rows into the HCCD, where they add up. tHD also separates the pulses. */
  async lineTransfer(rows = 1, timing?: Kai2020Timing): Promise<void> {
    requireCount('rows', rows, 0);
    const { tVCCD, tVE, tHD } = this.#times(timing);
    for (let row = 0; row < rows; row++) {
      await this.#waitUntil(this.#readyPs);
      await this.#crossV(V_MIDDLE, tVCCD, tVE);
      this.#pins.v2.value = V_LOW;
      this.#holdFor(tHD);
    }
  }

  /** Drops rows through the fast dump gate. */
  async dump(rows: number, timing?: Kai2020Timing): Promise<void> {
    requireCount('rows', rows, 0);
    if (rows === 0) return;
    const { tFD, tHD } = this.#times(timing);
    await this.#waitUntil(this.#readyPs - tFD);
    this.#pins.fd.value = 1;
    this.#holdFor(tFD);
    await this.lineTransfer(rows, timing);
    await this.#waitUntil(this.#sim.now + tHD / 4);
    this.#pins.fd.value = 0;
  }

  /** Clocks the HCCD, and takes each data level from the reference level before it. */
  async readRow({ clocks = this.#rowClocks(), binColumns = 1, ...timing }: RowOptions = {}): Promise<VideoRow> {
    requireCount('clocks', clocks, 0);
    requireCount('binColumns', binColumns, 1);
    const { tH, tR } = this.#times(timing);
    const { r, vout_l, vout_r } = this.#pins;
    const startPs = Math.max(this.#sim.now, this.#readyPs - tH / 2);
    const row: VideoRow = { left: [], right: [] };
    let [leftReference, rightReference] = [0, 0];
    await this.#waitUntil(startPs);
    for (let pixel = 0; pixel < clocks; pixel++) {
      const startsBin = pixel === 0 || (pixel - this.#geometry.firstActivePixel) % binColumns === 0;
      if (startsBin) {
        await this.#hold(r, 1, tR);
        r.value = 0;
      }
      await this.#waitUntil(startPs + (pixel + 0.5) * tH);
      if (startsBin) [leftReference, rightReference] = [vout_l.value, vout_r.value];
      this.#driveH(false);
      await this.#waitUntil(startPs + (pixel + 1) * tH);
      row.left.push((leftReference - vout_l.value) / MICROVOLTS_PER_ELECTRON);
      row.right.push((rightReference - vout_r.value) / MICROVOLTS_PER_ELECTRON);
      this.#driveH(true);
    }
    this.#holdFor(tH);
    return row;
  }

  /** After a frame transfer: reads the active picture, in electrons, and dumps every other row. */
  async readFrame(options: FrameOptions = {}): Promise<number[][]> {
    const { rowsBefore, lines, rowsAfter, binRows, binColumns, timing, join } = planFrame(
      this.#geometry,
      this.#dual,
      options,
    );
    const picture: number[][] = [];
    await this.dump(rowsBefore, timing);
    while (picture.length < lines) {
      await this.lineTransfer(binRows, timing);
      picture.push(join(await this.readRow({ binColumns, ...timing })));
    }
    await this.dump(rowsAfter, timing);
    return picture;
  }

  #times(timing?: Kai2020Timing): Times {
    return timesOf({ ...this.#timing, ...timing });
  }

  #rowClocks(): number {
    return this.#dual ? this.#geometry.dualClocks : this.#geometry.singleClocks;
  }

  #driveH(atRest: boolean): void {
    const { h1, h2, h1br, h2br } = this.#pins;
    h1.value = atRest;
    h2.value = !atRest;
    h1br.value = atRest === this.#dual;
    h2br.value = atRest !== this.#dual;
  }

  /** V2 at a level, with V1 low but for `insetPs` at each end. */
  async #crossV(level: number, widthPs: number, insetPs: number): Promise<void> {
    const { v1, v2 } = this.#pins;
    const endPs = this.#sim.now + widthPs;
    await this.#hold(v2, level, insetPs);
    await this.#hold(v1, V_LOW, widthPs - 2 * insetPs);
    v1.value = V_MIDDLE;
    await this.#waitUntil(endPs);
  }

  #hold(pin: Signal, level: number, forPs: number): Promise<void> | undefined {
    pin.value = level;
    return this.#waitUntil(this.#sim.now + forPs);
  }

  #holdFor(delayPs: number): void {
    this.#readyPs = this.#sim.now + delayPs;
  }

  #waitUntil(timePs: number): Promise<void> | undefined {
    const waitPs = Math.round(timePs) - this.#sim.now;
    return waitPs > 0 ? this.#sim.wait(waitPs) : undefined;
  }
}
