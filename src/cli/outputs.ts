import { mkdir, rm, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { Image } from '../image/image.js';
import { htmlReport } from '../report/html.js';
import { junitReport } from '../report/junit.js';
import { type Result, type Run, type Shard, toResult } from '../report/result.js';
import { textReport } from '../report/text.js';
import { writeWhole } from '../support/atomic-write.js';
import { fileError } from '../support/errors.js';
import { applyWaivers, readWaivers, requireKnownNames, type Waiver } from '../verify/waivers.js';
import type { JudgingFlags } from './arguments.js';

interface Opening {
  readonly shard?: Pick<Shard, 'index' | 'count'>;
  /** Inputs, which are not removed even if they stand where a result goes. */
  readonly spare?: readonly string[];
}

interface Presentation {
  readonly detailed: boolean;
  readonly frame?: Image;
  readonly shard?: Shard;
}

/** Where a judging command's result goes. */
export class Outputs {
  private constructor(
    private readonly flags: JudgingFlags,
    private readonly files: { readonly json: string; readonly html: string },
    readonly waivers: readonly Waiver[],
  ) {}

  /** Removes an earlier run's results first, so that a run that dies cannot leave an old pass behind. */
  static async open(flags: JudgingFlags, { shard, spare = [] }: Opening = {}): Promise<Outputs> {
    const suffix = shard ? `-${shard.index}-of-${shard.count}` : '';
    const files = { json: join(flags.out, `result${suffix}.json`), html: join(flags.out, `report${suffix}.html`) };
    await mkdir(flags.out, { recursive: true }).catch((error: unknown) => {
      throw fileError('write', flags.out, error);
    });
    for (const path of [files.json, files.html, ...(flags.junit ? [flags.junit] : [])]) {
      if (!spare.some((input) => resolve(input) === resolve(path))) await removeFile(path);
    }
    return new Outputs(flags, files, await readWaivers(flags.waive ?? []));
  }

  /** Applies the waivers, and publishes. */
  async conclude(runs: readonly Run[], presentation: Presentation): Promise<void> {
    // A waiver may be for a target that another shard runs.
    if (!presentation.shard) requireKnownNames(this.waivers, runs);
    const judged = runs.map((run) => applyWaivers(run, this.waivers));
    await this.publish(toResult(judged, { shard: presentation.shard }), presentation);
  }

  async publish(result: Result, { detailed, frame }: Presentation): Promise<void> {
    const { flags, files } = this;
    const json = JSON.stringify(result);
    await writeWhole(files.html, htmlReport(result, frame));
    if (flags.junit) await writeWhole(flags.junit, junitReport(result));
    await writeWhole(files.json, `${json}\n`);
    console.log(flags.json ? json : textReport(result, { detailed, report: files.html }));
    process.exitCode = result.verdict === 'pass' ? 0 : 1;
  }
}

async function removeFile(path: string): Promise<void> {
  try {
    const found = await stat(path).catch(() => undefined);
    if (found?.isDirectory()) throw new Error('it is a folder');
    if (found?.isFile()) await rm(path);
  } catch (error) {
    throw fileError('write', path, error);
  }
}
