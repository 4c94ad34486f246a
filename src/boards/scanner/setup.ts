import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { resolveParameters } from '../../check/parameters.js';
import { lm9822 } from '../../chips/lm9822/chip.js';
import type { Image } from '../../image/image.js';
import { encodeNetpbm } from '../../image/netpbm.js';
import { packagePath } from '../../support/package-root.js';
import { verilogParameters } from '../../verify/chip-scenario.js';
import type { RunContext, Setup, Testbench } from '../../verify/target.js';
import { hertz, SECOND } from '../../wave/time.js';
import { userGlue } from '../user-glue.js';
import { type Camera, wordsFor } from './camera.js';
import { pageClocks, referenceGlue } from './glue-model.js';
import { type Job, jobFor } from './job.js';
import { Picture } from './picture.js';
import { lineSensor } from './sensor-model.js';

const RESET_CLOCKS = 16;
/** What any glue may take to become ready, and for each page beyond four times the reference glue's need. */
const PATIENCE_CLOCKS = 500_000;
const BOARD_FILES = ['scanner_lm9822_sensor.sv', 'scanner_lm9822.sv'].map((name) => packagePath(`rtl/boards/${name}`));

export interface Scan {
  readonly camera: Camera;
  readonly scene: Image;
  readonly pages?: number;
  /** The user's files, which have a module `scanner_glue`. */
  readonly glue?: readonly string[];
  /** Holds `start` high from reset until the last page has begun. */
  readonly eager?: boolean;
}

export async function setUpScan(scan: Scan, context: RunContext): Promise<Setup> {
  const { camera, scene, pages = 1 } = scan;
  const glue = scan.glue && userGlue(scan.glue);
  const parameters = resolveParameters(lm9822, context.parameters);
  const job = jobFor(camera, scene, parameters);
  const scenePath = join(context.folder, 'scene.ppm');
  await writeFile(scenePath, encodeNetpbm(job.page));
  const picture = new Picture(job);
  return {
    top: 'scanner_lm9822',
    fileLists: glue ? ['lm9822.f', ...glue.fileLists] : ['scanner_lm9822.f'],
    sources: glue && [...BOARD_FILES, ...glue.sources],
    includeDirs: glue?.includeDirs,
    parameters: verilogParameters(lm9822, parameters),
    plusargs: [`+scene=${scenePath}`],
    parts: [
      { model: lm9822, instance: 'afe', parameters },
      { model: lineSensor(job.page), instance: 'sensor' },
      { model: picture, instance: '' },
      ...(glue ? [] : [{ model: referenceGlue(job), instance: '' }]),
    ],
    timeLimit: Math.min(Number.MAX_SAFE_INTEGER, (2 * pages + 2) * patiencePs(job)),
    expectedPs: pages * pageClocks(job) * clockPs(job),
    drive: (testbench) => host(testbench, job, scan),
    frame: () => picture.frame(),
  };
}

function clockPs({ camera }: Job): number {
  return SECOND / hertz(camera.mclk) / 2;
}

function patiencePs(job: Job): number {
  return Math.ceil((PATIENCE_CLOCKS + 4 * pageClocks(job)) * clockPs(job));
}

async function host({ dut, sim }: Testbench, job: Job, { pages = 1, eager = false }: Scan): Promise<void> {
  const { camera, page, latency } = job;
  const awaitReady = async (level: number, when: string): Promise<void> => {
    const { index } = await sim.first(dut.ready.until(level), sim.wait(patiencePs(job)));
    if (index !== 0) throw new Error(`The glue did not ${level ? 'raise' : 'lower'} ready ${when}`);
  };
  dut.cis.value = camera.sensor === 'cis';
  dut.registers.value = wordsFor(camera).reduceRight((all, { value }) => (all << 8n) | BigInt(value), 0n);
  dut.divide.value = camera.divide;
  dut.latency.value = latency;
  dut.width.value = page.width;
  dut.height.value = page.height;
  dut.start.value = eager;
  dut.rst.value = 1;
  sim.clock(dut.clk, 2 * hertz(camera.mclk));
  await dut.clk.rising(RESET_CLOCKS);
  dut.rst.value = 0;
  await dut.clk.rising();
  await awaitReady(1, 'after reset');
  for (let left = pages - 1; left >= 0; left--) {
    if (!eager) await dut.clk.rising(sim.random.int(1, 4));
    dut.start.value = 1;
    await awaitReady(0, 'at start');
    dut.start.value = eager && left > 0;
    await awaitReady(1, 'at the end of the page');
  }
  await dut.clk.rising(RESET_CLOCKS);
}
