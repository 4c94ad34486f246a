import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { resolveParameters } from '../../src/check/parameters.js';
import type { Chip } from '../../src/chips/chip.js';
import type { Geometry } from '../../src/chips/common/sensor-geometry.js';
import { kai2020 } from '../../src/chips/kai2020/chip.js';
import { Kai2020Driver } from '../../src/chips/kai2020/driver.js';
import type { RowOptions } from '../../src/chips/kai2020/driver-options.js';
import { geometryFrom, type SensorParameters } from '../../src/chips/kai2020/parameters.js';
import type { INPUTS } from '../../src/chips/kai2020/pins.js';
import { builtInScene, type Scene, sceneText, WHITE } from '../../src/chips/kai2020/scene.js';
import type { Flaws } from '../../src/chips/sensor-quality.js';
import type { Random } from '../../src/support/random.js';
import { type ChipTestbench, chipScenario } from '../../src/verify/chip-scenario.js';
import type { Scenario } from '../../src/verify/target.js';

export type Levels = Partial<Record<(typeof INPUTS)[number], number>>;
/** Levels, and how many picoseconds they last. */
export type Step = readonly [Levels, number];

/** White collects 10,000 electrons in 100 us. */
export const SMALL = { ACTIVE_COLUMNS: 12, ACTIVE_ROWS: 6, WHITE_RATE: 100_000_000 };

/** Every parameter differs, and each capacity shows on the video. */
export const NOISY: Omit<SensorParameters, 'FULL_SCALE_E'> = {
  ACTIVE_COLUMNS: 30,
  ACTIVE_ROWS: 3,
  WHITE_RATE: 300_000_007,
  PHOTODIODE_E: 40_000,
  VCCD_E: 45_000,
  HCCD_E: 90_000,
  OUTPUT_E: 150_000,
  VIDEO_DC_UV: 4_000_000,
  RESET_UV: 450_000,
  NOISE_E: 700,
  NOISE_SEED: 12_345,
};

/** The driver, and ways to move pins that it would not. */
export class Rig {
  readonly sensor: Kai2020Driver;
  readonly geometry: Geometry;
  readonly random: Random;
  readonly #bench: ChipTestbench;

  constructor(bench: ChipTestbench) {
    this.#bench = bench;
    this.random = bench.random;
    this.geometry = geometryFrom(bench.parameters as SensorParameters);
    this.sensor = new Kai2020Driver(bench.sim, bench.dut, { parameters: bench.parameters });
  }

  async set(levels: Levels, thenWaitPs: number): Promise<void> {
    for (const [pin, level] of Object.entries(levels)) this.#bench.dut[pin].value = level;
    await this.#bench.sim.wait(thenWaitPs);
  }

  wait(ps: number): Promise<void> {
    return this.set({}, ps);
  }

  async play(...steps: readonly Step[]): Promise<void> {
    for (const [levels, ps] of steps) await this.set(levels, ps);
  }

  /** Plays the steps after a delay, while the scenario goes on. */
  meanwhile(delayPs: number, ...steps: readonly Step[]): void {
    this.#bench.sim.start(() => this.play([{}, delayPs], ...steps));
  }

  async lines(count: number, { binRows = 1, ...options }: RowOptions & { binRows?: number } = {}): Promise<void> {
    const { clocks: _clocks, binColumns: _binColumns, ...timing } = options;
    for (let line = 0; line < count; line++) {
      await this.sensor.lineTransfer(binRows, timing);
      await this.sensor.readRow(options);
    }
  }

  /** Reads every row, the dark ones too. */
  allLines(options?: RowOptions): Promise<void> {
    return this.lines(this.geometry.rows, options);
  }

  /** Flushes the sensor, and takes a picture whose first lit row is next. */
  async freshPicture(): Promise<void> {
    await this.sensor.dump(this.geometry.rows);
    await this.sensor.expose('100 us');
    await this.sensor.dump(2);
  }
}

interface SensorScenario extends Omit<Scenario, 'setUp'> {
  /** SMALL unless given. `--param` overrides them. */
  readonly parameters?: Readonly<Record<string, number>>;
  /** Random light, through a scene file, in place of the built-in pattern. */
  readonly randomScene?: boolean;
  readonly flaws?: (random: Random) => Flaws;
  readonly model?: (scene: Scene, flaws?: Flaws) => Chip;
  run(rig: Rig): Promise<void>;
}

export function scenario(spec: SensorScenario): Scenario {
  const {
    parameters: own = SMALL,
    randomScene = false,
    flaws: flawsFor,
    model = kai2020.sensor.seeing,
    run,
    ...about
  } = spec;
  return {
    ...about,
    async setUp(context) {
      const { random, folder } = context;
      const parameters = { ...own, ...context.parameters };
      const all = resolveParameters(kai2020, parameters) as SensorParameters;
      let scene = builtInScene(geometryFrom(all));
      const path = join(folder, 'scene.hex');
      if (randomScene) {
        scene = scene.map(() => (random.chance(0.1) ? random.pick([0, 1, WHITE]) : random.int(0, WHITE)));
        await writeFile(path, sceneText(scene));
      }
      const flaws = flawsFor?.(random);
      const flawsPath = join(folder, 'flaws.txt');
      if (flaws) await writeFile(flawsPath, kai2020.sensor.flawFile(flaws, all.ACTIVE_COLUMNS, all.ACTIVE_ROWS));
      const plusargs = [randomScene ? `+scene=${path}` : [], flaws ? `+flaws=${flawsPath}` : []].flat();
      const plain = chipScenario(model(scene, flaws), { ...about, parameters, run: (bench) => run(new Rig(bench)) });
      return { ...(await plain.setUp(context)), plusargs };
    },
  };
}
