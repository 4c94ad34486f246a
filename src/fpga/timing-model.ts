import type { Bench, Model } from '../check/model.js';
import { CLOCK_AND_RESET, type EdgeHandler, expectAll, input, onEdges, output } from './clocked.js';
import { FrameLayout, IN, type Place } from './frame-layout.js';
import { glueRegisters, MIN_PHASES, RESET_SETTINGS, RUN, type Settings, settingsIn } from './settings.js';

// biome-ignore format: a list
const OUTPUTS = [
  'v1', 'v2', 'v2_high', 'h1', 'h2', 'h1br', 'h2br', 'r', 'fd', 'sub', 'shp', 'shd', 'adcclk',
  'hd', 'vd', 'hblk', 'pblk', 'clpob', 'clpdm', 'sample', 'busy',
] as const;
type Output = (typeof OUTPUTS)[number];

const pins = {
  ...CLOCK_AND_RESET,
  write: input(),
  address: input(6),
  data: input(16),
  trigger: input(),
  settings_taken: output(),
  ...(Object.fromEntries(OUTPUTS.map((name) => [name, output()])) as Record<Output, ReturnType<typeof output>>),
};
type TimingPin = keyof typeof pins;

const RESTING: Place = { flags: 0, line: -1, column: 0 };
const TRIGGER_DELAY = 3;

const MODES: Readonly<Record<string, (settings: Settings) => boolean>> = {
  single: ({ dual }) => dual === 0,
  dual: ({ dual }) => dual === 1,
  noShutter: ({ head_shutter, line_shutter }) => head_shutter + line_shutter === 0,
  headShutter: ({ head_shutter }) => head_shutter === 1,
  lineShutter: ({ line_shutter, shutter_line, lines }) => line_shutter === 1 && shutter_line < lines,
  emptyLines: ({ empty_lines }) => empty_lines > 0,
  dumpBefore: ({ dump_before }) => dump_before > 0,
  dumpAfter: ({ dump_after }) => dump_after > 0,
  verticalBinning: ({ v_bin }) => v_bin > 1,
  horizontalBinning: ({ h_bin }) => h_bin > 1,
};

/** The pins in one phase of one pixel. `before` is the flags of the clock before, for the V edges that lag by one. */
function levelsAt(settings: Settings, { flags, column }: Place, phase: number, before: number): Record<Output, number> {
  const running = (flags & IN.run) !== 0;
  const bit = (pattern: number): number => (pattern >>> phase) & 1;
  const high = (mask: number, among = flags): number => Number((among & mask) !== 0);
  const clamp = (start: number, end: number): number =>
    Number(!(running && column >= start && (column < end || end < start)));
  const group = Math.max(settings.h_bin, 1);
  const opens = !running || column % group === 0;
  const closes = !running || column % group === group - 1;
  const h1 = running ? bit(settings.h1_pattern) : 1;
  const h1br = settings.dual ? h1 : 1 - h1;
  return {
    v1: 1 - high(IN.shift | IN.thirdLevel, flags & before),
    v2: high(IN.transfer) | high(IN.shift, flags | before),
    v2_high: high(IN.thirdLevel, flags | before),
    h1,
    h2: 1 - h1,
    h1br,
    h2br: 1 - h1br,
    r: opens ? bit(settings.r_pattern) : 0,
    fd: high(IN.dump),
    sub: high(IN.shutter),
    shp: opens ? bit(settings.shp_pattern) : 1,
    shd: closes ? bit(settings.shd_pattern) : 1,
    adcclk: bit(settings.adcclk_pattern),
    hd: 1 - high(IN.lineSync),
    vd: 1 - high(IN.frameSync),
    hblk: high(IN.run),
    pblk: high(IN.run | IN.porch),
    clpob: clamp(settings.clpob_start, settings.clpob_end),
    clpdm: clamp(settings.clpdm_start, settings.clpdm_end),
    sample: bit(settings.sample_pattern),
    busy: high(IN.frame),
  };
}

function generator(bench: Bench<TimingPin>): EdgeHandler {
  const { write, address, data, trigger, settings_taken } = bench.pins;
  const written = glueRegisters.resetImage();
  const triggerEdges: number[] = [];
  let [run, hold, triggerWas, triggerWaits] = [0, 0, 0, false];
  let [settings, taken] = [RESET_SETTINGS, RESET_SETTINGS];
  let layout: FrameLayout | undefined;
  let [frame, pixel, starts, pixelEdge] = [-1, 0, false, -MIN_PHASES];
  let [place, flagsBefore] = [RESTING, 0];
  let levels = levelsAt(settings, RESTING, 0, 0);
  let changed = false;
  expectAll(bench, { ...levels, settings_taken: 0 });

  const startFrame = (): void => {
    [layout, pixel, starts, triggerWaits] = [new FrameLayout(settings), 0, false, false];
    frame++;
    for (const [mode, applies] of Object.entries(MODES)) if (applies(settings)) bench.cover(mode);
  };

  const beginPixel = (): boolean => {
    settings = taken;
    if (starts) startFrame();
    else if (layout && ++pixel === layout.length) layout = undefined;
    place = layout?.at(pixel) ?? RESTING;
    bench.locate(Math.max(frame, 0), Math.max(place.line, 0), place.column);
    if (layout) return false;
    starts = run === RUN.free || (run === RUN.triggered && triggerWaits);
    if (starts) bench.cover(run === RUN.free ? 'freeRunning' : 'triggered');
    if (changed && hold) bench.cover('hold');
    if (changed && !hold) [taken, changed] = [settingsIn(written), false];
    return !hold;
  };

  return (edge) => {
    expectAll(bench, levels);
    if (write.sampled === 1) [written[address.sampled], changed] = [data.sampled, true];

    const begins = edge === pixelEdge + Math.max(settings.phases, MIN_PHASES);
    if (begins) pixelEdge = edge;
    settings_taken.expect(Number(begins && beginPixel()));
    levels = levelsAt(settings, place, edge - pixelEdge, flagsBefore);
    flagsBefore = place.flags;

    if (trigger.sampled === 1 && triggerWas === 0) triggerEdges.push(edge);
    triggerWas = trigger.sampled;
    const arrives = triggerEdges[0] + TRIGGER_DELAY === edge + 1;
    if (arrives) triggerEdges.shift();
    triggerWaits = run === RUN.triggered && (triggerWaits || arrives);
    if (write.sampled === 1) [run, hold] = [glueRegisters.get(written, 'run'), glueRegisters.get(written, 'hold')];
  };
}

/** The timing generator, as docs/reference/glue.md gives it. */
export const timingModel: Model<TimingPin> = {
  name: 'glue_timing',
  pins,
  clock: 'clk',
  modes: [...Object.keys(MODES), 'freeRunning', 'triggered', 'hold'],
  attach: (bench) => onEdges(bench, () => generator(bench)),
};
