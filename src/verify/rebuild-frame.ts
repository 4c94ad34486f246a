import { widthOf } from '../check/model.js';
import { resolveParameters } from '../check/parameters.js';
import type { Chip } from '../chips/chip.js';
import type { PictureBus } from '../chips/common/picture-bus.js';
import type { Image } from '../image/image.js';
import { count } from '../support/count.js';
import { InputError, messageOf } from '../support/errors.js';
import { bindPins } from '../wave/bind.js';
import { type BusSamples, sampleBus } from '../wave/bus-samples.js';
import type { Waveform } from '../wave/stream.js';
import { formatFrequency, SECOND } from '../wave/time.js';
import { burstsOf, firstOfTrains, groupsIn, longestIn, type Span, spansFrom, toImage } from './frame-lines.js';
import type { PlacedSubject } from './judge-waveform.js';

/** Each falls as a line or a frame starts. A capture may have them even if the chip has not. */
export const SYNC_PINS = ['hd', 'vd'];

export interface RebuiltFrame {
  readonly image: Image;
  /** How it was made. */
  readonly note: string;
}

export function pictureBusOf(chip: Chip): PictureBus {
  if (chip.pictureBus) return chip.pictureBus;
  throw new InputError(`--frame: ${chip.name} has no data bus. Check the front end, with its d pins and its clock`);
}

/** The picture that a front end gave, with its dark margins. Reads the waveform to its end, and closes it. */
export async function rebuildFrame(
  waveform: Waveform,
  subject: PlacedSubject,
  clockHz?: number,
): Promise<RebuiltFrame> {
  try {
    return await rebuild(waveform, subject, clockHz);
  } finally {
    await waveform.close();
  }
}

async function rebuild(
  waveform: Waveform,
  { model, scope, map, parameters }: PlacedSubject,
  clockHz?: number,
): Promise<RebuiltFrame> {
  const chip = model as Chip;
  const bus = pictureBusOf(chip);
  const refuse = (problem: string): InputError => new InputError(`${waveform.name}: --frame ${problem}`);
  const pins = [
    ...Object.entries(chip.pins).map(([name, spec]) => ({ ...spec, name, width: widthOf(spec) })),
    ...SYNC_PINS.filter((name) => !(name in chip.pins)).map((name) => ({ name, width: 1 })),
  ];
  const channelOf = (name: string): number => pins.findIndex((pin) => pin.name === name);
  const starts = bus.lineStarts ?? [];
  const marks = [...SYNC_PINS, ...starts, bus.pixelClock?.pin, bus.strobe].filter((name) => name !== undefined);
  const { sources, read } = bindPins(waveform, [{ pins, scope, map }]);
  const missing = ['d', bus.strobe].find((name) => name && !sources[channelOf(name)]);
  if (missing) throw refuse(`needs the pin ${missing}: name its signal with --map ${missing}=SIGNAL`);
  const { shortestPeriodPs = 0 } = chip.pins[chip.clock];
  const fastestPs = clockHz ? SECOND / clockHz : shortestPeriodPs;
  if (2 * (waveform.samplePeriodPs ?? waveform.resolutionPs) > fastestPs + 2) {
    const needed = formatFrequency((2 * SECOND) / fastestPs, 'S/s');
    throw refuse(`needs ${needed} to follow ${chip.clock}. Sample faster or, if the clock is slower, give --clock`);
  }
  const samples = await sampleBus(
    waveform.name,
    read(),
    bus.clocks.map(channelOf),
    channelOf('d'),
    marks.map(channelOf),
  );
  if (!samples) throw refuse(`needs ${bus.clocks.join(' or ')} to be there and running`);

  const found = findLines(samples, bus, channelOf);
  if (!found) {
    const names = ['hd', ...starts, bus.pixelClock?.pin].filter(Boolean).join(', ');
    throw refuse(
      `finds no start of a line: it needs one of ${names}. Any signal that falls once a line can be mapped to hd`,
    );
  }
  const frameStarts = samples.falls.get(channelOf('vd')) ?? [];
  const frames = groupsIn(spansFrom([0, ...frameStarts], samples.values.length), found.lines, ({ from }) => from);
  // Of whole frames the last, since the first after power-up is seldom a picture.
  const lines = frames.reduce((best, frame) => (frame.length >= best.length ? frame : best));
  const strobes = groupsIn(lines, samples.rises.get(channelOf(bus.strobe ?? '')) ?? [], (cycle) => cycle);
  const words = lines.map(({ from, to }) => samples.values.subarray(from, to));
  const pixels = bus.pixelsOf?.(
    lines.map(({ from }, row) => ({
      words: samples.values.subarray(from),
      strobes: strobes[row].map((cycle) => cycle - from),
    })),
    resolveParameters(chip, parameters),
  ) ?? { lines: words, channels: 1, maxValue: 2 ** widthOf(chip.pins.d) - 1 };
  try {
    const image = toImage(pixels, lines[lines.length - 1].to >= samples.values.length);
    const which =
      frameStarts.length > 0
        ? `the most that lie between falls of vd`
        : 'all that there are, since no vd parts the frames';
    const unknown =
      samples.unknown > 0
        ? ` In ${count(samples.unknown, 'cycle')} of the waveform d is X or Z, which is drawn as 0.`
        : '';
    return {
      image,
      note: `The frame has ${count(image.height, 'line')} of ${image.width} pixels, found from ${found.by}: ${which}.${unknown}`,
    };
  } catch (error) {
    throw refuse(`cannot make a picture: ${messageOf(error)}`);
  }
}

function findLines(
  { values, rises, falls }: BusSamples,
  { lineStarts = [], pixelClock }: PictureBus,
  channelOf: (name: string) => number,
): { lines: Span[]; by: string } | undefined {
  const [marked] = [
    { by: 'hd', starts: falls.get(channelOf('hd')) ?? [] },
    ...lineStarts.map((by) => ({ by, starts: firstOfTrains(rises.get(channelOf(by)) ?? []) })),
  ]
    .map(({ by, starts }) => ({ by, lines: spansFrom(starts, values.length) }))
    .filter(({ lines }) => lines.length > 0);
  const bursts = burstsOf(falls.get(channelOf(pixelClock?.pin ?? '')) ?? []);
  const read = marked ? longestIn(marked.lines, bursts) : bursts;
  // A pixel clock that runs on through the start of each line tells nothing.
  const runsOn =
    marked &&
    groupsIn(read, marked.lines, ({ from }) => from).filter(({ length }) => length > 1).length > read.length / 2;
  if (!pixelClock || read.length === 0 || runsOn) return marked;
  const lines = read.map(({ from, to }) => ({
    from: from + pixelClock.latency,
    to: Math.min(to + pixelClock.latency, values.length),
  }));
  return { by: pixelClock.pin, lines: lines.filter(({ from, to }) => to > from) };
}
