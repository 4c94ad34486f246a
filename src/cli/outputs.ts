import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { Image } from '../image/image.js';
import { htmlReport } from '../report/html.js';
import { junitReport } from '../report/junit.js';
import { type Result, type Run, type Shard, toResult } from '../report/result.js';
import { textReport } from '../report/text.js';
import { writeWhole } from '../support/atomic-write.js';
import { fileError } from '../support/errors.js';
import { applyWaivers, readWaivers, requireKnownNames, type Waiver } from '../verify/waivers.js';
import type { JudgingFlags } from './arguments.js';
import { FileGuard, readEnds } from './file-guard.js';
import { frameFile, junitFile, reportFile, resultFile } from './own-files.js';

interface Opening {
  readonly shard?: Pick<Shard, 'index' | 'count'>;
  /** Every file that the command reads, but for the waivers. */
  readonly inputs?: readonly (string | undefined)[];
  /** Where a picture goes, and whether the user gave that name. */
  readonly frame?: { readonly path: string; readonly named: boolean };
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
    /** For the inputs and outputs that a command learns of later. */
    readonly guard: FileGuard,
  ) {}

  /** Removes an earlier run's results first, so that a run that dies cannot leave an old pass behind. */
  static async open(flags: JudgingFlags, { shard, inputs = [], frame }: Opening = {}): Promise<Outputs> {
    const suffix = shard ? `-${shard.index}-of-${shard.count}` : '';
    const files = { json: join(flags.out, `result${suffix}.json`), html: join(flags.out, `report${suffix}.html`) };
    const claims = [resultFile(files.json), reportFile(files.html), ...(flags.junit ? [junitFile(flags.junit)] : [])];
    if (frame) {
      // With an input missing, the names may have been swapped, and the picture may be the user's.
      const hasInputs = inputs.every((input) => input === undefined || input === '-' || existsSync(input));
      claims.push(frameFile(frame.path, frame.named, hasInputs || (await namesFrame(files.json, frame.path))));
    }
    const guard = await FileGuard.over([...inputs, ...(flags.waive ?? [])]);
    await mkdir(flags.out, { recursive: true }).catch((error: unknown) => {
      throw fileError('write', flags.out, error);
    });
    await guard.claim(claims);
    return new Outputs(flags, files, await readWaivers(flags.waive ?? []), guard);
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
    console.log(flags.json ? json : textReport(result, { detailed, verbose: flags.verbose, report: files.html }));
    process.exitCode = result.verdict === 'pass' ? 0 : 1;
  }
}

/** Whether an earlier result says that its run wrote this frame. */
async function namesFrame(result: string, frame: string): Promise<boolean> {
  const ends = await readEnds(result).catch(() => undefined);
  return Buffer.from(ends?.tail ?? '', 'latin1').includes(`"frame":${JSON.stringify(frame)}`);
}
