import type { AreaSensor } from '../chips/sensor.js';
import { FrameLayout, MIN_STEP } from '../fpga/frame-layout.js';
import { RESET_SETTINGS, RUN, type Settings } from '../fpga/settings.js';
import { formatTime, SECOND } from '../wave/time.js';
import type { BoardDelays } from './delays.js';
import type { Request, Schedule } from './front-end.js';
import { exposureTooShort, type Margin, Refusal } from './margin.js';
import { captureSettings } from './readout.js';
import { pixelsFor, type SlowTime, slowMargin, vEdgeMargin } from './sensor-times.js';

/** What the schedule needs to know of the fast clocks and the front end. */
interface PixelPath {
  readonly phases: number;
  /** From the start of the generator's run to H1's first fall at the sensor. */
  readonly firstFallPs: number;
  /** From an H clock to the sample that holds its pixel, in pixels. */
  readonly latency: number;
}

/** Long enough for a front end to see HD and VD. */
const SYNC_PIXELS = 4;
const LONGEST_STEP = 2 ** 32 - 1;
const FEWEST_DARK_COLUMNS = 8;

/** The pixels to clamp on. The first and last dark columns catch some light. */
export function darkPixels({ name, layout }: AreaSensor): { start: number; end: number } {
  const { emptyPixels, darkColumns } = layout;
  if (darkColumns >= FEWEST_DARK_COLUMNS) return { start: emptyPixels + 1, end: emptyPixels + darkColumns - 1 };
  throw new Refusal(
    'plan.clamp',
    `the clamps need ${FEWEST_DARK_COLUMNS} dark columns, and ${name} has ${darkColumns}`,
  );
}

/** The fewest clocks in a pixel when the generator makes R and H: one for each level of the video. */
export const VIDEO_PHASES = 3;

export function requireVideoPhases(phases: number): void {
  if (phases >= VIDEO_PHASES) return;
  throw new Refusal('plan.clocksPerPixel', `the reset, reference and data levels need ${VIDEO_PHASES} clocks`);
}

function unshuttered({ camera, readout, pixelPs, board }: Request, { phases, latency }: PixelPath): Settings {
  const clockPs = pixelPs / phases;
  const dark = darkPixels(camera.sensor);
  const vPulse = pixelsFor(board, 'tVCCD', pixelPs, clockPs);
  return {
    ...RESET_SETTINGS,
    ...captureSettings(readout, latency, camera.clampLines),
    run: camera.trigger ? RUN.triggered : RUN.free,
    dual: Number(readout.dual),
    gap: SYNC_PIXELS,
    exposure: MIN_STEP,
    pedestal: pixelsFor(board, 't3P', pixelPs),
    third: pixelsFor(board, 'tV3rd', pixelPs, clockPs),
    third_delay: pixelsFor(board, 't3D', pixelPs, clockPs),
    v_pulse: vPulse,
    h_delay: pixelsFor(board, 'tHD', pixelPs, clockPs),
    fd_delay: pixelsFor(board, 'tFD', pixelPs),
    fd_hold: vPulse,
    shutter_pulse: pixelsFor(board, 'tS', pixelPs),
    shutter_delay: pixelsFor(board, 'tSD', pixelPs),
    line_pixels: readout.linePixels,
    porch: MIN_STEP,
    empty_lines: camera.clampLines,
    dump_before: readout.dumpBefore,
    lines: readout.lines,
    dump_after: readout.dumpAfter,
    v_bin: readout.binning.rows,
    h_bin: readout.binning.columns,
    // The input clamp first, so that the black clamp sees its result.
    clpdm_start: dark.start,
    clpdm_end: dark.start + 4,
    clpob_start: dark.start + 5,
    clpob_end: dark.end,
  };
}

/** With the resting pixel. */
const periodOf = (settings: Settings): number => new FrameLayout(settings).length + 1;

/** Pixels from the shutter pulse, or the last transfer, to the end of the third level. */
function exposureOf(settings: Settings): number {
  const { shutterEndsAt, thirdAt, length } = new FrameLayout(settings);
  if (shutterEndsAt === undefined) return length + 1;
  return thirdAt + settings.third - shutterEndsAt + (settings.line_shutter ? length + 1 : 0);
}

/** The shutter pulse comes in the frame before, as early as it may. Undefined if even the last line is too early. */
function overlapped(base: Settings, pixels: number, period?: number): Settings | undefined {
  const first = { ...base, line_shutter: 1 };
  const { lineLength } = new FrameLayout(first);
  if (period !== undefined) first.exposure += Math.max(period - periodOf(first), 0);
  const excess = (exposureOf(first) - pixels) / lineLength;
  // At a set frame rate there is no slack to trim the exposure with, so it is the nearest whole line.
  const nearest = Math.min(Math.round(excess), base.lines - 1);
  const line = period === undefined ? Math.max(Math.ceil(excess), 0) : nearest;
  if (line >= base.lines || excess - line > 2) return undefined;
  const chosen = { ...first, shutter_line: Math.max(line, 0) };
  const trims = period === undefined || line < 0;
  return trims ? { ...chosen, exposure: chosen.exposure + pixels - exposureOf(chosen) } : chosen;
}

function shuttered(base: Settings, request: Request, exposurePs: number, period?: number): [Settings, Settings] {
  const { camera, pixelPs } = request;
  const pixels = Math.round(exposurePs / pixelPs);
  const transfer = base.pedestal + base.third;
  const [shortest, longest] = [transfer + base.shutter_delay, transfer + LONGEST_STEP];
  if (pixels < shortest) throw exposureTooShort(camera.sensor, exposurePs, shortest * pixelPs);
  if (pixels > longest) {
    throw new Refusal('plan.exposure', `the generator counts at most ${formatTime(longest * pixelPs)} at this clock`);
  }
  const head = { ...base, head_shutter: 1, exposure: pixels - transfer };
  const inLine = camera.trigger || periodOf(head) <= (period ?? 0) ? undefined : overlapped(base, pixels, period);
  if (
    !inLine &&
    period !== undefined &&
    periodOf(head) > period &&
    periodOf(overlapped(base, pixels) ?? head) <= period
  ) {
    const reason =
      'at this frame rate the shutter pulse would fall among the dumped rows; change the rate or the exposure';
    throw new Refusal('plan.exposure', reason);
  }
  if (!inLine) return [head, head];
  // No frame comes before the first to hold its shutter pulse.
  return [inLine, { ...inLine, head_shutter: 1, exposure: exposureOf(inLine) - transfer }];
}

function sensorMargins(
  settings: Settings,
  pixelPs: number,
  board: BoardDelays,
  { phases, firstFallPs }: PixelPath,
): Margin[] {
  const clockPs = pixelPs / phases;
  const shutters = settings.head_shutter + settings.line_shutter > 0;
  const times: readonly (readonly [SlowTime, number] | false)[] = [
    ['tVCCD', settings.v_pulse * pixelPs - clockPs],
    ['tHD', settings.h_delay * pixelPs - clockPs + firstFallPs],
    ['t3P', settings.pedestal * pixelPs],
    ['tV3rd', settings.third * pixelPs + clockPs],
    ['t3D', settings.third_delay * pixelPs - clockPs],
    shutters && ['tS', settings.shutter_pulse * pixelPs],
    settings.line_shutter > 0 && ['tSD', settings.shutter_delay * pixelPs + firstFallPs],
    settings.dump_before > 0 && ['tFD', settings.fd_delay * pixelPs],
  ];
  const margins = times.flatMap((time) => (time ? slowMargin(board, ...time) : []));
  // V1's pulse lies inside V2's, by a clock at each end.
  const edges = vEdgeMargin(board, { rise: clockPs, fall: -clockPs, toTop: clockPs, fromTop: -clockPs });
  return margins.toSpliced(2, 0, edges);
}

/** The frames when the reference generator makes the sensor's vertical clocks. */
export function scheduleOnGenerator(request: Request, path: PixelPath): Schedule {
  const { camera, pixelPs, exposure } = request;
  const base = unshuttered(request, path);
  const period = camera.frameRate === undefined ? undefined : Math.round(SECOND / camera.frameRate / pixelPs);
  const [steady, first] = exposure === 'frame' ? [base, base] : shuttered(base, request, exposure, period);
  const idle = (period ?? periodOf(steady)) - periodOf(steady);
  if (idle < 0 || steady.gap + idle > LONGEST_STEP) {
    const rate = (pixels: number): string => `${Number((SECOND / pixelPs / pixels).toPrecision(6))}`;
    const limit = idle < 0 ? `at most ${rate(periodOf(steady))}` : `at least ${rate(LONGEST_STEP)}`;
    throw new Refusal('plan.frameRate', `this clock, window and exposure give ${limit} frames a second`);
  }
  const settings = { ...steady, gap: steady.gap + idle };
  return {
    settings,
    firstFrame: first === steady ? undefined : { head_shutter: 1, exposure: first.exposure },
    periodPs: periodOf(settings) * pixelPs,
    exposurePs: (exposureOf(settings) + (exposure === 'frame' ? 0 : 1 / path.phases)) * pixelPs,
    margins: sensorMargins(settings, pixelPs, request.board, path),
  };
}
