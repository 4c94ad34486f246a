import { type Command, InvalidArgumentError, Option } from 'commander';
import { collect, decimal, wholeNumber, withOutputOptions } from './arguments.js';
import type { InspectFlags } from './inspect-action.js';

function pair(example: string): (text: string) => [number, number] {
  return (text) => {
    const [, first, second] = /^([1-9]\d{0,5})\s*(?:[x,-]|\.\.)\s*([1-9]\d{0,5})$/i.exec(text.trim()) ?? [];
    if (first === undefined) throw new InvalidArgumentError(`It takes two whole numbers from 1, such as ${example}.`);
    return [Number(first), Number(second)];
  };
}

export function addInspectCommand(program: Command): void {
  const command = program
    .command('inspect')
    .description("grade a sensor from its frames, by the datasheet's tests of uniformity and defects")
    .option('--bright <frame>', 'an even field at 80% of saturation: PNG, PGM, TIFF, FITS or raw 16-bit')
    .option('--dark <frame>', 'a frame with no light')
    .option('--black <counts>', 'the black level, for frames with no overclocked columns', decimal(-1e9, 1e9))
    .requiredOption('--mv-per-count <mv>', "the sensor's millivolts for one count in the files", decimal(1e-9, 1e6))
    .option('--sensor <part>', 'a built-in sensor or a part file', 'kai2020')
    .addOption(
      new Option(
        '--bayer <pattern>',
        'the first four active pixels (default: a mosaic if the bright frame looks like one)',
      ).choices(['RGGB', 'GRBG', 'GBRG', 'BGGR', 'none']),
    )
    .option('--exposure <time>', "of the dark frame (default: a FITS file's own, or else the datasheet's 237 ms)")
    .option(
      '--saturation <electrons>',
      "what a full pixel holds (default: the datasheet's 40000)",
      wholeNumber(100, 1e6),
    )
    .option('--origin <x,y>', 'the first active pixel, from 1, in a frame of an unusual size', pair('25,7'))
    .option('--overclock <first-last>', 'the overclocked columns, from 1, if not at the end', pair('1646-1660'))
    .option('--size <WxH>', 'of a raw frame of an unusual size', pair('1660x1220'))
    .addOption(new Option('--byte-order <order>', 'of a raw frame (default: found from it)').choices(['little', 'big']))
    .option('--waive <name=reason>', 'excuse a test, or those in a .json file; repeatable', collect);
  withOutputOptions(command).action(async (flags: InspectFlags) =>
    (await import('./inspect-action.js')).inspectFrames(flags),
  );
}
