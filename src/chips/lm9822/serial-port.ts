import { X } from '../../wave/stream.js';
import { hex } from '../common/register-map.js';
import type { SerialFrames } from '../common/serial-frames.js';
import { addBitOrderRule, readRule } from '../common/serial-mistakes.js';
import { type Command, decodeFrame, FRAME_BITS } from './frames.js';
import { LONGEST_SDDO_PS } from './limits.js';
import { delayedOutput } from './output-delay.js';
import type { Lm9822Bench } from './pins.js';
import { registers } from './registers.js';
import type { Configuration } from './settings.js';

const ALL_ONES = 2 ** FRAME_BITS - 1;
const FIRST_TEST_ADDRESS = registers.field('test0').address;
const DEFAULTS = registers.resetImage();

/** Decodes frames, executes them, and predicts SDO. Attach it after whatever uses the registers on MCLK rising. */
export function attachSerialPort(bench: Lm9822Bench, frames: SerialFrames, configuration: Configuration): void {
  const { mclk, sen, sclk, sdo } = bench.pins;
  addBitOrderRule(bench, frames, { registers, hasReadFlag: true, msbFirst: true });
  const checkCommand = addCommandRules(bench);
  const checkRead = addReadRule(bench, frames);
  const launch = delayedOutput(bench, sdo, bench.parameters.T_SDDO_PS, LONGEST_SDDO_PS);
  let shifted = ALL_ONES;
  let bitsSeen = 0;
  let readback = X;
  let falls = 0;

  // Until 13 bits have been seen the word is the power-on read or, in a capture, unknown.
  const command = (): Command | undefined => (bitsSeen >= FRAME_BITS ? decodeFrame(shifted) : undefined);

  const execute = (): void => {
    const word = command();
    readback = word?.read ? configuration.image[word.address] : X;
    if (word && !word.read) configuration.write(word);
  };

  frames.listen({
    onStart: () => {
      falls = 0;
    },
    onBit: (bit) => {
      shifted = ((shifted << 1) | bit) & ALL_ONES;
      bitsSeen++;
    },
    onEnd: (bitCount) => {
      launch(X);
      if (bitCount > 0) {
        const word = command();
        if (bitCount !== FRAME_BITS) noteLength(bench, bitCount);
        checkCommand(word, bitCount, readback !== X);
        if (word) checkRead(word);
        if (word && !word.read) record(bench, word);
        if (word?.read && registers.mask(word.address) === 0 && sdo.present) bench.relyOn('unusedBits');
      }
      if (!mclk.present) execute();
    },
  });

  sclk.onFall(() => {
    if (!frames.active || sen.sampled !== 0) return;
    const reading = readback !== X && ++falls <= 8;
    launch(reading ? (readback >> (8 - falls)) & 1 : X);
    if (reading && falls === 8) bench.cover('readback');
  });

  let foundLow = false;
  mclk.onRise(() => {
    const low = sen.sampled === 0;
    if (foundLow && !low) execute();
    foundLow = low;
  });
}

function noteLength(bench: Lm9822Bench, bitCount: number): void {
  if (bitCount > FRAME_BITS) bench.cover('long-frame');
  else bench.relyOn('shortFrame');
}

function record(bench: Lm9822Bench, { address, value }: Command): void {
  const image = registers.resetImage();
  image[address] = value;
  bench.wrote(address, value, registers.describe(image, address));
  if (value & ~registers.mask(address)) bench.relyOn('unusedBits');
  if (bench.pins.d.present) bench.relyOn('loadEdge');
}

/** The data of a read is ignored, so a host may fill it with any one byte, or with a word that it has written. */
function addReadRule(bench: Lm9822Bench, frames: SerialFrames): (command: Command) => void {
  const check = readRule(bench, frames, 'R/W has been 1 in every frame');
  let everWritten = false;
  let filler: number | undefined;
  return ({ read, address, value }) => {
    everWritten ||= !read;
    if (!read) return;
    const isMixed = value !== 0 && value !== 0xff;
    if (isMixed) filler ??= value;
    check(address, !everWritten && isMixed && value !== filler);
  };
}

type CommandCheck = (command: Command | undefined, bitCount: number, afterRead: boolean) => void;

function addCommandRules(bench: Lm9822Bench): CommandCheck {
  const needs = [bench.pins.sen, bench.pins.sclk, bench.pins.sdi];
  const length = bench.rule({
    symbol: 'frameLength',
    stateless: true,
    description: 'SCLK rises in a frame, unless it only collects a readback and forms a read itself',
    source: 'SEN pin description',
    min: FRAME_BITS,
    unit: 'clocks',
    remark: (clocks) => `SEN rose after ${clocks} of SCLK, so older bits complete the word`,
    needs,
  });
  const exists = bench.rule({
    symbol: 'address',
    stateless: true,
    description: 'A write goes to one of the eleven registers',
    source: 'Table 1, which lists no others',
    evidence: 'assumed',
    advice: 'The frame is R/W, A3..A0, D7..D0, and the last 13 bits before SEN rises count',
    needs,
  });
  const untouched = bench.rule({
    symbol: 'testRegister',
    stateless: true,
    description: 'The test registers keep 0x00, 0x10 and 0x00',
    source: 'Table 2',
    needs,
  });
  return (command, bitCount, afterRead) => {
    if (bitCount >= FRAME_BITS || !(afterRead && command?.read)) length.measure(bitCount);
    if (!command || command.read) return;
    const { address, value } = command;
    const listed = registers.fieldsAt(address).length > 0;
    exists.require(listed, () => `${hex(value)} was written to address ${address}, where there is no register`);
    if (!listed) bench.relyOn('unusedBits');
    if (!listed || address < FIRST_TEST_ADDRESS) return;
    untouched.require(
      value === DEFAULTS[address],
      () =>
        `${hex(value)} was written to the test register at address ${address}; it must be ${hex(DEFAULTS[address])}`,
    );
  };
}
