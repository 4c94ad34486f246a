import { type Command, Option } from 'commander';
import { RADIXES, READERS } from '../wave/options.js';
import { collect, wholeNumber, withJudgingOptions } from './arguments.js';
import type { CheckFlags } from './check-action.js';

export function addCheckCommand(program: Command): void {
  const command = program
    .command('check')
    .description('judge a waveform from any simulator, logic analyser or oscilloscope')
    .argument('[file...]', 'VCD, FST, sigrok .sr or CSV, or a CSV for each channel; - for standard input')
    .option('--chip <chip>', 'the chip whose pins the file holds: a name, a part file, or a .js or .ts module')
    .option('--board <file>', "a board file, if the file holds the design's pins; it replaces --chip")
    .option('--camera <file>', "with --board: a camera file, in place of the board's")
    .option('--map <pin=signal>', 'say which signal is a pin; repeatable', collect)
    .option('--scope <path>', 'where to look for the pins, such as tb.afe')
    .option('--regs <file>', 'a register script that is already in force when the waveform starts')
    .option('--rate <rate>', 'the sample rate, such as 100MHz')
    .option('--skew <time>', 'how far the channels may be out of step, such as 2ns')
    .option('--clock <rate>', "the chip's clock, if it is slower than the datasheet's fastest, such as 2MHz")
    .option('--lag <[pin=]time>', 'how much later than the model real outputs may be: 4ns, h1=2ns..5ns', collect)
    .addOption(new Option('--radix <base>', "the base of a CSV's bus values").choices(RADIXES))
    .addOption(new Option('--reader <name>', 'the VCD parser').choices(READERS))
    .option('--save-regs <file>', 'save the serial writes as a register script')
    .option('--frame <file>', 'rebuild the picture from the data bus: .png, .pgm or .ppm')
    .option('--device <driver>', 'capture with sigrok-cli in place of a file, such as fx2lafw; needs --rate')
    .option('--time <time>', 'with --device: how long to capture, such as 100ms')
    .option('--samples <n>', 'with --device: how many samples to capture', wholeNumber(1, Number.MAX_SAFE_INTEGER))
    .option('--channels <list>', 'with --device: the channels to use and their names, such as D0=sl,D1=sck')
    .option('--trigger <channel=edge>', 'with --device: start at 0, 1, r, f or e on a channel, such as sl=f')
    .option('--timeout <time>', 'with --device: how long to wait for the trigger')
    .option('--config <key=value>', 'with --device: one of its own options; repeatable', collect)
    .option('--repeat <n>', 'with --device: capture so many times, or until one fails', wholeNumber(1, 10_000))
    .option('--strict', 'exit with 2 if anything is undecided, or an output is not compared');
  withJudgingOptions(command).action(async (files: string[], flags: CheckFlags) =>
    (await import('./check-action.js')).check(files, flags),
  );
}
