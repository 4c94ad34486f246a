import { pipeline } from 'node:stream/promises';
import { type Command, Option } from 'commander';
import { fileError, InputError } from '../support/errors.js';
import { type OpenOptions, RADIXES, READERS } from '../wave/options.js';
import type { PinBatch } from '../wave/stream.js';
import { formatTime } from '../wave/time.js';
import { FileGuard, readEnds } from './file-guard.js';
import { namedFile } from './own-files.js';

const VCD_START = /^(?:\xef\xbb\xbf|META .*)?\s*\$(?:date|version|comment|timescale|scope|var)\s/;
const CONVERTED = '$version ccdbench ';

export function addConvertCommand(program: Command): void {
  program
    .command('convert')
    .description('write any supported waveform as VCD, keeping every signal and its time')
    .usage('[options] <in...> <out>')
    .argument('<in>', 'VCD, FST, sigrok session or CSV, also gzipped, or a CSV for each channel; - is standard input')
    .argument('<out...>', 'last, the VCD to write; - is standard output')
    .option('--rate <rate>', "the sample rate, such as '100 MHz', where the file has none or a wrong one")
    .addOption(new Option('--radix <base>', 'the base of bus values in a CSV that does not say').choices(RADIXES))
    .addOption(new Option('--reader <name>', 'the parser for VCD input').choices(READERS).default('own'))
    .action(convert);
}

async function convert(first: string, rest: readonly string[], options: OpenOptions): Promise<void> {
  const [inputs, output] = [[first, ...rest.slice(0, -1)], rest[rest.length - 1]];
  if (output !== '-') await claimOutput(inputs, output);
  const [{ openWaveforms }, { vcdText, writeVcd }] = await Promise.all([
    import('../wave/open.js'),
    import('../wave/vcd-writer.js'),
  ]);
  const waveform = await openWaveforms(inputs, { ...options, allowUntimed: true });
  let changes = 0;
  let endPs = 0;
  async function* read(): AsyncGenerator<PinBatch> {
    for await (const batch of waveform.read()) {
      changes += batch.count;
      endPs = batch.untilPs;
      yield batch;
    }
  }
  try {
    if (output !== '-') await writeVcd(output, { ...waveform, read });
    else await pipeline(vcdText({ ...waveform, read }), process.stdout, { end: false });
  } catch (error) {
    // The reader at the other end, such as `head`, has seen enough.
    if ((error as NodeJS.ErrnoException).code === 'EPIPE') return;
    throw fileError('write', output, error);
  } finally {
    await waveform.close();
  }

  const { signals, resolutionPs, untimed, notes = [] } = waveform;
  for (const note of notes) console.error(`note: ${note}`);
  if (untimed)
    console.error('note: the file has no time base, so its times are copied as they are. Give --rate to set one');
  if (output === '-') return;
  const length = untimed ? `${endPs} steps` : formatTime(endPs);
  const rate = resolutionPs > 0 ? `, resolution ${formatTime(resolutionPs)}` : '';
  console.log(`${output}: ${signals.length} signals, ${changes} changes in ${length}${rate}`);
}

/** Swapped or repeated arguments must not cost the user a capture. */
async function claimOutput(inputs: readonly string[], output: string): Promise<void> {
  const [input] = inputs;
  if (/\.(?:csv|tsv|sr|fst|gz|zip)$/i.test(output)) {
    throw new InputError(`${output}: convert writes only VCD: name the input first, then a .vcd file`);
  }
  await (await FileGuard.over(inputs)).claim([namedFile(output, 'the VCD', 'the second argument')]);
  const [from, to] = await Promise.all(
    [input, output].map(async (path) => (await readEnds(path).catch(() => undefined))?.head ?? ''),
  );
  if (to === '') return;
  if (!VCD_START.test(to)) {
    throw new InputError(`${output}: is not a VCD, so convert will not replace it: name the input first, then the VCD`);
  }
  if (from.startsWith(CONVERTED) && !to.startsWith(CONVERTED)) {
    throw new InputError(
      `${output}: is an original and ${input} came from convert, so the two seem swapped. If not, remove ${output} first`,
    );
  }
}
