import { Ad9920aDriver, type Ad9920aDriverOptions } from '../../src/chips/ad9920a/driver.js';
import type { VField, VSequence } from '../../src/chips/ad9920a/layout.js';
import { powerUpWords } from '../../src/chips/ad9920a/power-up.js';
import type { RegisterValues } from '../../src/chips/ad9920a/registers.js';
import type { Random } from '../../src/support/random.js';
import type { Clock } from '../../src/testbench/clock.js';
import type { ChipScenarioSpec, ChipTestbench } from '../../src/verify/chip-scenario.js';

export interface Script extends Omit<ChipScenarioSpec, 'run'> {
  run(rig: Rig): Promise<void>;
}

export const RATED_PS = 25_000;
export const FASTEST_PS = 1e12 / 40.5e6;
export const SLOWEST_PS = 100_000;
/** The shortest SCK period that gives 10 ns of setup, and 10 ns of hold after the falling edge. */
const SCK_PS = 40_000;
export const REFERENCE_UV = 1_300_000;
/** The slave delay and the pipeline. */
export const FLUSH_CYCLES = 56;
export const ALL_GPOS: RegisterValues = { GPO_OUTPUT_EN: 0xff };

/** A line in which a little of everything moves. */
export const PLAIN_LINE: VSequence = {
  lineLength: 24,
  high: ['xv2', 'xv16'],
  groups: [{ pattern: { xv1: [1, 4], xv2: [2, 5], xv16: [2, 3] } }],
  hblk: { high: ['H1'], toggles: [0, 7] },
  clpob: [9, 13],
  pblk: [1, 6],
};

/** A field with one line for each sequence, and the last one for the rest of its `lines`. */
export function fieldOf(sequences: readonly VSequence[], lines = sequences.length): VField {
  return { lines, regions: sequences.map((sequence, line) => ({ line, sequence })) };
}

export const PLAIN_FIELD: VField = { ...fieldOf([PLAIN_LINE], 4), gateLines: [1] };

/** The chip's surroundings: its clock, a host on its serial port, the syncs and a CCD. */
export class Rig {
  readonly dut: ChipTestbench['dut'];
  readonly sim: ChipTestbench['sim'];
  readonly random: Random;
  readonly parameters: ChipTestbench['parameters'];
  readonly afe: Ad9920aDriver;
  #clock: Clock | undefined;

  constructor({ dut, sim, random, parameters }: ChipTestbench) {
    this.dut = dut;
    this.sim = sim;
    this.random = random;
    this.parameters = parameters;
    for (const pin of ['sync', 'vdr_en', 'xsubcnt', 'legen']) dut[pin].value = 1;
    dut.ccdin.value = REFERENCE_UV;
    this.afe = this.host();
  }

  /** Another driver on the same pins. It knows nothing of what this one wrote. */
  host(options: Ad9920aDriverOptions = {}): Ad9920aDriver {
    const rate = 1e12 / SCK_PS;
    return new Ad9920aDriver(this.sim, this.dut, { rate, parameters: this.parameters, ...options });
  }

  /** Inputs change as CLI falls. */
  cycles(count: number): Promise<void> {
    return this.dut.cli.falling(count);
  }

  /** Stops CLI low. */
  async stopClock(): Promise<void> {
    if (this.#clock?.running) await this.cycles(1);
    this.#clock?.stop();
  }

  async setClock(periodPs = RATED_PS, pausePs = 0, duty = 0.5): Promise<void> {
    await this.stopClock();
    await this.sim.wait(pausePs);
    this.#clock = this.sim.clock(this.dut.cli, { period: periodPs, duty });
  }

  /** Programs the chip before CLI starts, which costs few cycles. */
  async start(fields: readonly VField[], settings: RegisterValues = {}, cycle?: readonly number[]): Promise<void> {
    if (settings.MASTER === 0) this.restSyncs(settings.VDHDPOL);
    await this.afe.writeWords(powerUpWords({ fields, cycle, settings }, this.parameters));
    await this.setClock();
    await this.cycles(4);
  }

  /** Writes settings, and lets them run. */
  async play(settings: RegisterValues, cycles: number): Promise<void> {
    await this.afe.write(settings);
    await this.cycles(cycles);
  }

  /** Changes what must not be seen half done, with the timing core in reset. */
  async whileHalted(change: () => Promise<unknown>): Promise<void> {
    await this.afe.write({ TGCORE_RSTB: 0 });
    await change();
    await this.afe.write({ TGCORE_RSTB: 1 });
  }

  restSyncs(activeLevel = this.afe.written('VDHDPOL')): void {
    this.dut.hd.value = this.dut.vd.value = 1 - activeLevel;
  }

  /** Holds input pins at a level, and then at the other. */
  async pulse(pins: readonly string[], level: number, width: number, rest: number): Promise<void> {
    for (const pin of pins) this.dut[pin].value = level;
    await this.cycles(width);
    for (const pin of pins) this.dut[pin].value = 1 - level;
    await this.cycles(rest);
  }

  /** For slave mode. Call it as CLI falls. */
  line(cycles: number, withVd = false): Promise<void> {
    const width = this.random.int(1, Math.min(cycles - 1, 8));
    return this.pulse(withVd ? ['hd', 'vd'] : ['hd'], this.afe.written('VDHDPOL'), width, cycles - width);
  }

  /** For slave mode. */
  async field(lines: number, cycles: number): Promise<void> {
    await this.cycles(1);
    for (let line = 0; line < lines; line++) await this.line(cycles, line === 0);
  }

  /** CCDIN moves at random times, about twice a cycle, whatever the sample clocks do. It stays in the range of black. */
  showNoise(spanUv = 50_000): void {
    this.sim.start(async () => {
      for (;;) {
        await this.sim.wait(this.random.int(1, RATED_PS));
        if (!this.#clock?.running) await this.cycles(1);
        this.dut.ccdin.value = REFERENCE_UV - this.random.int(0, spanUv);
      }
    }, 'ccd');
  }

  /** A CCD that follows the sample clocks: each pixel lies this far below the reference level. */
  showVideo(signalUv: () => number, pixels = Number.POSITIVE_INFINITY): void {
    const shp = this.sim.signal('shp');
    this.sim.start(async () => {
      for (let pixel = 0; pixel < pixels; pixel++) {
        await shp.rising();
        this.dut.ccdin.value = REFERENCE_UV - Math.round(signalUv());
        await shp.falling();
        this.dut.ccdin.value = REFERENCE_UV;
      }
    }, 'ccd');
  }
}
