import { join } from 'node:path';
import { readCounts } from '../image/counts.js';
import type { RawFormat } from '../image/raw-reader.js';
import { inspectionHtml } from '../inspect/html.js';
import { type InspectOptions, inspect } from '../inspect/inspect.js';
import { type Frame, usualSizes } from '../inspect/place.js';
import { defectMapCsv, inspectionText } from '../inspect/text.js';
import { judgementOf } from '../inspect/verdict.js';
import { isPartPath, loadSensor } from '../parts/load.js';
import { junitReport } from '../report/junit.js';
import { toResult, toRun } from '../report/result.js';
import { writeWhole } from '../support/atomic-write.js';
import { InputError, messageOf } from '../support/errors.js';
import { applyWaivers, requireKnownNames } from '../verify/waivers.js';
import { MS, picoseconds } from '../wave/time.js';
import { type JudgingFlags, ownCommandLine } from './arguments.js';
import { Outputs } from './outputs.js';
import { defectMapFile } from './own-files.js';

export interface InspectFlags extends JudgingFlags, InspectOptions, Omit<RawFormat, 'usualSizes'> {
  readonly bright?: string;
  readonly dark?: string;
  readonly sensor: string;
  readonly exposure?: string;
}

function millisecondsOf(exposure: string | undefined): number | undefined {
  if (exposure === undefined) return undefined;
  try {
    if (!/s$/i.test(exposure.trim()) || picoseconds(exposure) <= 0) throw new Error('give a time such as 237ms');
    return picoseconds(exposure) / MS;
  } catch (error) {
    throw new InputError(`--exposure: ${messageOf(error)}`);
  }
}

export async function inspectFrames(flags: InspectFlags): Promise<void> {
  const inputs = [flags.bright, flags.dark, isPartPath(flags.sensor) ? flags.sensor : undefined];
  const { guard, waivers } = await Outputs.open(flags, { inputs });
  const [map, report, json] = ['defects.csv', 'report.html', 'result.json'].map((name) => join(flags.out, name));
  await guard.claim([defectMapFile(map)]);
  if ((flags.bright ?? flags.dark) === undefined) throw new InputError('Give a frame: --bright, --dark or both');
  const exposureMs = millisecondsOf(flags.exposure);
  const sensor = await loadSensor(flags.sensor);
  if (sensor.kind !== 'area') throw new InputError(`${sensor.name} is a line sensor, and inspect grades area sensors`);
  const raw = { ...flags, usualSizes: usualSizes(sensor.layout) };
  const read = async (file?: string): Promise<Frame | undefined> =>
    file === undefined ? undefined : { ...(await readCounts(file, raw)), file };
  const frames = { bright: await read(flags.bright), dark: await read(flags.dark) };

  const inspection = inspect(sensor, frames, { ...flags, exposureMs });
  const judgement = judgementOf(sensor, inspection);
  requireKnownNames(waivers, [judgement]);
  const identity = { target: sensor.name, scenario: 'inspect', seed: null, vcd: null, repeat: ownCommandLine() };
  const run = applyWaivers(toRun(identity, judgement), waivers);
  const { figures, colours, counts, groups, defects } = inspection;
  const result = { ...toResult([run]), figures, colours, counts, groups, defects };
  await writeWhole(map, defectMapCsv(defects));
  await writeWhole(report, inspectionHtml(run, inspection, sensor.grading.regionSize, flags.mvPerCount));
  if (flags.junit) await writeWhole(flags.junit, junitReport(result));
  await writeWhole(json, `${JSON.stringify(result)}\n`);
  console.log(flags.json ? JSON.stringify(result) : inspectionText(run, inspection, { map, report }));
  process.exitCode = result.verdict === 'pass' ? 0 : 1;
}
