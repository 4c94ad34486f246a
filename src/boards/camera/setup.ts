import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { kai2020Seeing } from '../../chips/kai2020/chip.js';
import { PARAMETERS } from '../../chips/kai2020/parameters.js';
import { sceneBytes, sceneFromImage } from '../../chips/kai2020/scene.js';
import { V_HIGH, V_LOW } from '../../chips/kai2020/timing.js';
import { type Image, resize } from '../../image/image.js';
import { testChart } from '../../image/test-chart.js';
import type { Camera } from '../../plan/camera.js';
import { tableText } from '../../plan/files.js';
import { fullScaleElectrons } from '../../plan/gain.js';
import { type Plan, planCamera } from '../../plan/plan.js';
import { InputError } from '../../support/errors.js';
import { packagePath } from '../../support/package-root.js';
import type { Part, RunContext, Setup, Testbench } from '../../verify/target.js';
import { MS, US } from '../../wave/time.js';
import { type GlueFiles, userGlue } from '../user-glue.js';
import { withBoardRules } from './board-model.js';
import type { BoardSpec } from './board-spec.js';
import { whiteRateOf } from './golden-picture.js';

/** One use of a board. */
export interface Take {
  readonly camera: Camera;
  /** What messages call the camera file. */
  readonly file: string;
  readonly scene?: Image;
  readonly frames: number;
  /** Verilog files and file lists, in place of the reference glue. */
  readonly glue?: readonly string[];
  readonly plusargs?: readonly string[];
  /** The receiver of the video is not always ready. */
  readonly stall?: boolean;
}

const RESET_CLOCKS = 16;

function planFor({ name, frontEnd }: BoardSpec, { camera, file }: Take): Plan {
  if ((camera.frontEnd ?? frontEnd) !== frontEnd) {
    throw new InputError(`${file}: frontEnd is '${camera.frontEnd}', and the board ${name} has '${frontEnd}'`);
  }
  const plan = planCamera({ ...camera, frontEnd }, file);
  if (whiteRateOf(plan) <= PARAMETERS.WHITE_RATE.max) return plan;
  throw new InputError(`${file}: simulation.saturatesIn: give at least 10 us`);
}

/** The board is built with the chips' default parameters, so only those that steer rules can be set. */
function withRuleParameters(parts: readonly Part[], given: RunContext['parameters']): Part[] {
  const settable = ({ model }: Part): string[] =>
    Object.entries(model.parameters ?? {}).flatMap(([name, { rulesOnly }]) => (rulesOnly ? name : []));
  const known = [...new Set(parts.flatMap(settable))];
  const unknown = Object.keys(given).find((name) => !known.includes(name));
  if (unknown) throw new InputError(`This board has no parameter '${unknown}'. It has ${known.join(', ') || 'none'}.`);
  return parts.map((part) => {
    const own = Object.entries(given).filter(([name]) => settable(part).includes(name));
    return { ...part, parameters: { ...part.parameters, ...Object.fromEntries(own) } };
  });
}

function referenceGlue(top: string): GlueFiles {
  return { fileLists: ['fpga.f'], sources: [packagePath('rtl/boards', `${top}_glue.sv`)] };
}

async function drive({ dut, sim }: Testbench, plan: Plan, take: Take, limitPs: number): Promise<void> {
  sim.clock(dut.clk, plan.fpgaClockHz);
  dut.stall.value = take.stall ?? false;
  await dut.clk.rising(RESET_CLOCKS);
  dut.powered.value = 1;
  if (plan.camera.trigger) {
    sim.start(async () => {
      await sim.wait(plan.powerUpPs);
      for (;;) {
        dut.trigger.value = 1;
        await sim.wait(US);
        dut.trigger.value = 0;
        await sim.wait(Math.round(plan.periodPs * 1.1));
      }
    });
  }
  // Counting the edges of its lowest bit costs the simulation less than watching for a value.
  const lines = take.frames * plan.readout.height;
  const lastLine = dut.lines.bit(0)[lines % 2 ? 'rising' : 'falling'](Math.ceil(lines / 2));
  await sim.first(lastLine, sim.wait(limitPs));
  // Rows left unread show only at the next photodiode transfer.
  const v2 = sim.signal('sensor.v2');
  await sim.first(
    async () => {
      await v2.until(V_HIGH);
      await v2.until(V_LOW);
    },
    sim.wait(Math.min(plan.periodPs, MS)),
  );
}

export async function setUpBoard(spec: BoardSpec, take: Take, { folder, parameters }: RunContext): Promise<Setup> {
  const plan = planFor(spec, take);
  const { columns, rows, bayer, timeLimit } = plan.camera.simulation;
  const top = spec.name.replaceAll('-', '_');
  const size = { ACTIVE_COLUMNS: columns, ACTIVE_ROWS: rows };
  const [DUAL, WHITE_RATE] = [Number(plan.readout.dual), whiteRateOf(plan)];

  const scene = sceneFromImage(take.scene ? resize(take.scene, columns, rows) : testChart(columns, rows), { bayer });
  const [scenePath, tablePath] = [join(folder, 'scene.memh'), join(folder, 'table.memh')];
  await Promise.all([writeFile(scenePath, sceneBytes(scene)), writeFile(tablePath, tableText(plan))]);

  const sensor = {
    model: kai2020Seeing(scene),
    instance: 'sensor',
    parameters: { ...size, WHITE_RATE, FULL_SCALE_E: fullScaleElectrons(plan.transfer) },
  };
  const [sensorPart, ...frontEnds] = withRuleParameters([sensor, ...spec.frontEnds(plan)], parameters);
  const glue = take.glue ? userGlue(take.glue) : referenceGlue(top);
  const expectedPs = plan.powerUpPs + plan.exposurePs + take.frames * plan.periodPs;
  const limitPs = timeLimit ?? 2 * (expectedPs + plan.periodPs);
  return {
    ...withBoardRules(sensorPart, frontEnds, { plan, scene, frames: take.frames, taps: spec.taps }),
    ...glue,
    top,
    wires: spec.wires?.(plan.readout.dual),
    fileLists: ['kai2020.f', ...spec.fileLists, `boards/${top}.f`, ...glue.fileLists],
    parameters: { ...size, WHITE_RATE, DUAL },
    defines: { CCDBENCH_COLUMNS: columns, CCDBENCH_ROWS: rows, CCDBENCH_DUAL: DUAL },
    plusargs: [`+scene=${scenePath}`, `+table=${tablePath}`, ...(take.plusargs ?? [])],
    expectedPs,
    timeLimit: limitPs + 2 * MS,
    drive: (bench) => drive(bench, plan, take, limitPs),
  };
}
