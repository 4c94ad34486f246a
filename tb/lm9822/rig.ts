import { Adc } from '../../src/chips/common/adc.js';
import { lm9822 } from '../../src/chips/lm9822/chip.js';
import { Lm9822Driver } from '../../src/chips/lm9822/driver.js';
import { ADC_BITS, fullScaleUv, VREF_MINUS_UV, VREF_PLUS_UV } from '../../src/chips/lm9822/transfer.js';
import type { Random } from '../../src/support/random.js';
import type { Clock } from '../../src/testbench/clock.js';
import type { Simulation } from '../../src/testbench/simulation.js';
import { type ChipScenarioSpec, type ChipTestbench, chipScenario } from '../../src/verify/chip-scenario.js';
import type { Scenario } from '../../src/verify/target.js';

/** With the default parameters. */
export const ADC = new Adc(ADC_BITS, fullScaleUv(2048));

const NOISE_UV = 20_000;
/** Full scale at a gain of about 9, 3 and 1. */
const SWINGS_UV = [220_000, 700_000, 2_200_000];

interface Clocking {
  readonly mclkHz?: number;
  readonly duty?: number;
}

/** An LM9822 with its clock, its driver and a sensor. Every input moves at every MCLK, so a wrong instant shows. */
export class Rig {
  readonly dut: ChipTestbench['dut'];
  readonly sim: Simulation;
  readonly random: Random;
  readonly afe: Lm9822Driver;
  readonly clock: Clock;
  /** The sensor's black level, above the clamp voltage. */
  dcUv = 0;
  /** The signal of a pixel that is not black, as a positive number. */
  swingUv: (colour: number) => number = () => this.random.int(0, this.random.pick(SWINGS_UV));
  readonly #flushPixels: number;
  #clampedPixel = false;
  /** Once it has clamped, CLMP also moves between VSMP pulses, where it must do nothing. */
  #hasClamped = false;

  constructor({ dut, sim, random, parameters }: ChipTestbench, { mclkHz = 12e6, duty = 0.5 }: Clocking) {
    this.dut = dut;
    this.sim = sim;
    this.random = random;
    this.afe = new Lm9822Driver(sim, dut, { mclk: mclkHz });
    this.clock = sim.clock(dut.mclk, { frequency: mclkHz, duty });
    this.#flushPixels = parameters.LATENCY_PIXELS + Math.ceil(parameters.LATENCY_MCLKS / 2) + 1;
  }

  /** VSMP once every `divide` cycles. With `clamp`, each pulse clamps the pixel after it, which is then black. */
  async pixels(count: number, divide: number, clamp = false): Promise<void> {
    for (let pixel = 0; pixel < count; pixel++) {
      const black = this.#clampedPixel;
      this.#hasClamped ||= clamp;
      await this.#cycle(true, clamp, false);
      for (let cycle = 1; cycle < divide; cycle++)
        await this.#cycle(false, this.random.chance() && this.#hasClamped, cycle === 1 && !black);
      this.#clampedPixel = clamp;
    }
  }

  /** One pixel in divide-by-6, with the inputs as they are. */
  async steadyPixel(): Promise<void> {
    for (let cycle = 0; cycle < 6; cycle++) {
      await this.dut.mclk.falling();
      this.dut.vsmp.value = cycle === 0;
    }
  }

  /** VSMP stays low. */
  async pause(cycles = 20): Promise<void> {
    for (let cycle = 0; cycle < cycles; cycle++) await this.#cycle(false, false, false);
  }

  /** Clamps, converts `count` pixels, empties the pipeline and pauses. */
  async line(count: number, divide: number): Promise<void> {
    await this.pixels(2, divide, true);
    await this.pixels(count + this.#flushPixels, divide);
    await this.pause();
  }

  /** Converts pixels for as long as `work` takes. */
  async during(divide: number, work: () => Promise<unknown>): Promise<void> {
    let working = true;
    this.sim.start(async () => {
      await work();
      working = false;
    });
    while (working) await this.pixels(1, divide);
    await this.pixels(this.#flushPixels, divide);
    await this.pause();
  }

  async #cycle(vsmp: boolean, clmp: boolean, signal: boolean): Promise<void> {
    const { dut, random } = this;
    await dut.mclk.falling();
    dut.vsmp.value = vsmp;
    dut.clmp.value = clmp;
    const [vrefUv, sign] = this.afe.written('polarity') ? [VREF_MINUS_UV, 1] : [VREF_PLUS_UV, -1];
    for (const [colour, pin] of [dut.os_r, dut.os_g, dut.os_b].entries()) {
      pin.value = vrefUv + this.dcUv + random.int(-NOISE_UV, NOISE_UV) + (signal ? sign * this.swingUv(colour) : 0);
    }
  }
}

interface RigScenario extends Omit<ChipScenarioSpec, 'run'> {
  clocking?(random: Random): Clocking;
  /** Starts at power-on, and not after the cycles that section 10.0 asks for. */
  readonly cold?: boolean;
  run(rig: Rig): Promise<void>;
}

export function scenario({ run, clocking, cold, ...about }: RigScenario): Scenario {
  return chipScenario(lm9822, {
    ...about,
    async run(testbench) {
      const rig = new Rig(testbench, clocking?.(testbench.random) ?? {});
      if (!cold) await rig.afe.powerUp();
      await run(rig);
      await rig.pause(4);
    },
  });
}
