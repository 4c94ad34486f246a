import { ad9806 } from '../../src/chips/ad9806/chip.js';
import { Ad9806Driver } from '../../src/chips/ad9806/driver.js';
import { PIPELINE_CYCLES } from '../../src/chips/ad9806/laws.js';
import { InputMode } from '../../src/chips/ad9806/registers.js';
import { type ChipScenarioSpec, type ChipTestbench, chipScenario } from '../../src/verify/chip-scenario.js';
import type { Scenario } from '../../src/verify/target.js';
import { NS } from '../../src/wave/time.js';
import { type Pixel, RATED, scattered, type Timing } from './pixels.js';

const REFERENCE_UV = 1_500_000;
const RESET_TRANSIENT_UV = 500_000;
/** By the A register. */
const VIDEO_INPUTS = ['adcin', 'auxin', 'auxmid'] as const;

type Change = readonly [atPs: number, pin: string, value: number];

/** Everything around an AD9806: a serial host, a sensor, a video source and a timing generator. */
export class Rig {
  readonly driver: Ad9806Driver;
  timing = RATED;

  constructor(readonly bench: ChipTestbench) {
    const { dut, sim, parameters } = bench;
    this.driver = new Ad9806Driver(sim, dut, { parameters });
    for (const pin of ['shp', 'shd', 'clpob', 'clpdm', 'pblk']) dut[pin].value = 1;
    dut.sdata.value = 0;
    dut.ccdin.value = REFERENCE_UV;
  }

  /** Runs the clocks for these pixels, at the polarities last written. The clocks then stop. */
  async play(pixels: readonly Pixel[], timing = this.timing): Promise<void> {
    const { dut, sim } = this.bench;
    for (const pixel of pixels) {
      const startPs = sim.now;
      for (const [atPs, pin, value] of this.#changesFor(pixel, timing)) {
        if (startPs + atPs > sim.now) await sim.wait(startPs + atPs - sim.now);
        dut[pin].value = value;
      }
      await sim.wait(startPs + timing.periodPs - sim.now);
    }
  }

  /** Plays, and runs on until the last pixel has reached the pins. */
  async show(pixels: readonly Pixel[], timing = this.timing): Promise<void> {
    await this.play([...pixels, ...scattered(PIPELINE_CYCLES + 2, 20_000, pixels.at(-1)?.signalUv ?? 100_000)], timing);
  }

  /** One more ADCCLK cycle, which takes the last pixel and ends low, so that any timing can follow. */
  async rest(): Promise<void> {
    for (const level of [0, 1, 0]) {
      await this.bench.sim.wait(60 * NS);
      this.bench.dut.adcclk.value = level;
    }
    await this.bench.sim.wait(60 * NS);
  }

  /** Plays the pixels round and round for as long as `work` takes. */
  async during(pixels: readonly Pixel[], work: () => Promise<unknown>): Promise<void> {
    let working = true;
    await this.bench.sim.all(
      async () => {
        await work();
        working = false;
      },
      async () => {
        while (working) await this.play(pixels);
      },
    );
  }

  #changesFor(pixel: Pixel, timing: Timing): Change[] {
    const { random } = this.bench;
    const { shp, shd, adcclk, inputsPs } = timing;
    const mode = this.driver.written('input_mode');
    const polarity = this.driver.written('clock_mode');
    const pulse = (pin: string, edges: Timing['shp'], active: number): Change[] =>
      edges?.map((atPs, ended) => [atPs, pin, active ^ ended]) ?? [];
    const changes: Change[] = [
      ...pulse('shp', shp, polarity >> 1),
      ...pulse('shd', shd, polarity >> 1),
      ...pulse('adcclk', adcclk, 1),
      [inputsPs, 'stby', Number(pixel.stby ?? false)],
      ...(['clpob', 'clpdm', 'pblk'] as const).map(
        (pin): Change => [inputsPs, pin, (polarity & 1) ^ Number(!pixel[pin])],
      ),
      // Inputs that are not selected carry noise, which must not show.
      ...VIDEO_INPUTS.map((pin, at): Change => [inputsPs, pin, at === mode ? pixel.signalUv : random.int(0, 900_000)]),
      ...this.#ccdChanges(mode === InputMode.ccd ? pixel : { signalUv: random.int(0, 900_000) }, timing),
    ];
    return changes.sort(([one], [other]) => one - other);
  }

  #ccdChanges({ signalUv, referenceUv = REFERENCE_UV }: Pixel, { shp, shd, knifeEdge }: Timing): Change[] {
    const aperturePs = this.bench.parameters.APERTURE_DELAY_PS;
    const level = (edges: Timing['shp'], levelUv: number): Change[] => {
      if (!edges) return [];
      if (!knifeEdge) return [[edges[0], 'ccdin', levelUv]];
      const instantPs = edges[1] + aperturePs;
      return [
        [instantPs - 1, 'ccdin', levelUv],
        [instantPs, 'ccdin', this.bench.random.int(0, 3_000_000)],
      ];
    };
    return [
      [0, 'ccdin', REFERENCE_UV + RESET_TRANSIENT_UV],
      ...level(shp, referenceUv),
      ...level(shd, referenceUv - signalUv),
    ];
  }
}

/** A scenario whose rig has rested for a moment after power-on. */
export function scenario(about: Omit<ChipScenarioSpec, 'run'>, run: (rig: Rig) => Promise<void>): Scenario {
  return chipScenario(ad9806, {
    ...about,
    async run(bench) {
      const rig = new Rig(bench);
      await bench.sim.wait(100 * NS);
      await run(rig);
      await rig.show([]);
    },
  });
}
