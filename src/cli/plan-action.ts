import { join, parse } from 'node:path';
import { readCamera } from '../plan/camera.js';
import { planFiles } from '../plan/files.js';
import { planCamera } from '../plan/plan.js';
import { planJson, planText } from '../plan/summary.js';
import { writeWhole } from '../support/atomic-write.js';
import { FileGuard } from './file-guard.js';
import { planFile } from './own-files.js';

export interface PlanFlags {
  readonly out: string;
  readonly sensor?: string;
  readonly json?: boolean;
}

export async function plan(file: string, { out, json, sensor }: PlanFlags): Promise<void> {
  const planned = planCamera(await readCamera(file, sensor), file);
  const files = Object.entries(planFiles(planned)).map(([ending, text]) => [
    join(out, parse(file).name + ending),
    text,
  ]);
  const paths = files.map(([path]) => path);
  await (await FileGuard.over([file])).claim(paths.map(planFile));
  for (const [path, text] of files) await writeWhole(path, text);
  console.log(json ? JSON.stringify(planJson(planned, paths), null, 2) : planText(planned, paths));
}
