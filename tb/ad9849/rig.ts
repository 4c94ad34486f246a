import { edgeCode, POSITIONS } from '../../src/chips/ad9849/codes.js';
import { Ad9849Driver, type Ad9849DriverOptions } from '../../src/chips/ad9849/driver.js';
import type { FrameOptions } from '../../src/chips/ad9849/frames.js';
import { PULSES, type PulseName } from '../../src/chips/ad9849/pins.js';
import type { FieldName } from '../../src/chips/ad9849/registers.js';
import type { Variant } from '../../src/chips/ad9849/variants.js';
import type { FieldValues } from '../../src/chips/common/register-map.js';
import type { Random } from '../../src/support/random.js';
import type { Clock } from '../../src/testbench/clock.js';
import type { ChipScenarioSpec, ChipTestbench } from '../../src/verify/chip-scenario.js';
import { SECOND } from '../../src/wave/time.js';

export type Settings = FieldValues<FieldName>;

/** A scenario for both variants. In `provokes`, 'period' stands for the variant's tCLI or tCONV. */
export interface Script extends Omit<ChipScenarioSpec, 'run'> {
  /** The rated clock unless given. */
  readonly clockHz?: number;
  run(rig: Rig): Promise<void>;
}

export const RESET_LEVEL_UV = 8_000_000;
/** The pipeline, and the five cycles that the counters wait for. */
export const FLUSH_CYCLES = 16;
export const FOUR_GAINS: Settings = { enablepxga: 1, pxga_gain0: -20, pxga_gain1: -5, pxga_gain2: 9, pxga_gain3: 22 };

/** The chip's surroundings: its clock, a host on its serial port, the syncs and a CCD. */
export class Rig {
  readonly dut: ChipTestbench['dut'];
  readonly sim: ChipTestbench['sim'];
  readonly random: Random;
  readonly parameters: ChipTestbench['parameters'];
  afe: Ad9849Driver;
  clock: Clock;
  /** The level at which HD and VD are active. */
  syncLevel = 0;

  constructor(
    { dut, sim, random, parameters }: ChipTestbench,
    readonly variant: Variant,
    clockHz = variant.ratedMHz * 1e6,
  ) {
    this.dut = dut;
    this.sim = sim;
    this.random = random;
    this.parameters = parameters;
    for (const pin of ['hd', 'vd', ...PULSES]) dut[pin].value = 1;
    dut.sdi.value = 0;
    dut.ccdin.value = RESET_LEVEL_UV;
    this.afe = this.host();
    this.clock = sim.clock(dut.cli, clockHz);
  }

  get fastestPs(): number {
    return SECOND / (this.variant.ratedMHz * 1e6);
  }

  get frameFormat(): FrameOptions {
    return { addressBits: this.parameters.ADDRESS_BITS };
  }

  /** Another driver on the same pins. It knows nothing of what this one wrote. */
  host(options: Ad9849DriverOptions = {}): Ad9849Driver {
    return new Ad9849Driver(this.sim, this.dut, { parameters: this.parameters, ...options });
  }

  /** Inputs change as CLI falls. */
  cycles(count: number): Promise<void> {
    return this.dut.cli.falling(count);
  }

  /** The power-up procedure, and the VD and HD that start the outputs. */
  async powerUp(settings: Settings = {}): Promise<void> {
    await this.afe.powerUp(settings);
    await this.field(1, 8);
  }

  /** Writes settings of either class, and starts a field of one short line to load them. */
  async apply(settings: Settings): Promise<void> {
    await this.afe.write(settings);
    await this.field(1, 8);
  }

  async line(pixels: number, withVd = false): Promise<void> {
    const { hd, vd } = this.dut;
    const width = this.random.int(1, Math.min(pixels - 1, 8));
    hd.value = this.syncLevel;
    if (withVd) vd.value = this.syncLevel;
    await this.cycles(width);
    hd.value = vd.value = 1 - this.syncLevel;
    await this.cycles(pixels - width);
  }

  async field(lines: number, pixels: number): Promise<void> {
    await this.cycles(1);
    for (let line = 0; line < lines; line++) await this.line(pixels, line === 0);
  }

  /** An external pulse at the pin's programmed polarity, and as long a rest. */
  async pulse(name: PulseName, pixels: number): Promise<void> {
    const level = this.afe.written(`${name}pol`);
    await this.cycles(1);
    for (const value of [level, 1 - level]) {
      this.dut[name].value = value;
      await this.cycles(pixels);
    }
  }

  /** Stops CLI low, and starts it again at this period. */
  async restartClock(periodPs: number, pausePs = 0, duty = 0.5): Promise<void> {
    await this.cycles(1);
    this.clock.stop();
    await this.sim.wait(pausePs);
    this.clock = this.sim.clock(this.dut.cli, { period: periodPs, duty });
  }

  /** A CCD that follows the sample clocks: each pixel lies this far below a reset level that drifts. */
  showVideo(signalUv: () => number, shielded?: () => boolean): void {
    const [shp, shd] = [this.sim.signal('shp'), this.sim.signal('shd')];
    this.sim.start(async () => {
      for (;;) {
        const resetUv = RESET_LEVEL_UV + this.random.int(-50_000, 50_000);
        this.dut.ccdin.value = resetUv;
        await shp.rising();
        this.dut.ccdin.value = resetUv - Math.round(signalUv());
        // Whether a pixel is shielded is known only in the cycle of its SHD, which may start after its SHP.
        if (shielded?.()) this.dut.ccdin.value = resetUv;
        const first = shielded ? await this.sim.first(shd.rising(), this.dut.cli.rising()) : undefined;
        if (first?.index === 1 && shielded?.()) this.dut.ccdin.value = resetUv;
        if (first?.index !== 0) await shd.rising();
      }
    }, 'ccd');
  }

  showNoise(maxUv = 300_000): void {
    this.showVideo(() => this.random.int(0, maxUv));
  }

  /** CCDIN moves at random times, about twice a cycle, whatever the sample clocks do. */
  showDrift(spanUv: number): void {
    this.sim.start(async () => {
      for (;;) {
        this.dut.ccdin.value = RESET_LEVEL_UV + this.random.int(0, spanUv);
        await this.sim.wait(this.random.int(1, Math.floor(this.clock.periodPs)));
      }
    }, 'ccd');
  }

  /** SHP and SHD at a legal distance, in the order that puts them in one frame. */
  samplePositions(shp: number): Settings {
    const fewest = Math.ceil((this.variant.minShpToShdPs * POSITIONS) / this.fastestPs);
    const shd = (shp + this.random.int(fewest, POSITIONS - 1)) % POSITIONS;
    return { shpposloc: edgeCode(shp), shdposloc: edgeCode(shd) };
  }

  anyEdge(): number {
    return edgeCode(this.random.int(0, POSITIONS - 1));
  }
}
