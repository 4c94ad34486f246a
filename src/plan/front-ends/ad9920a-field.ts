import type { VField, VRegion, VSequence, XvName } from '../../chips/ad9920a/layout.js';
import { UNUSED } from '../../chips/ad9920a/memory-map.js';
import type { RegisterValues } from '../../chips/ad9920a/registers.js';
import { bitsOf } from '../../chips/ad9920a/sequence-values.js';
import { XV_NAMES } from '../../chips/ad9920a/timing-schema.js';
import { formatTime, SECOND } from '../../wave/time.js';
import type { BoardDelays } from '../delays.js';
import type { Request, Schedule } from '../front-end.js';
import { darkPixels } from '../generator.js';
import { exposureTooShort, Refusal } from '../margin.js';
import { captureSettings } from '../readout.js';
import { pixelsFor, type SlowTime, slowMargin, vEdgeMargin } from '../sensor-times.js';
import { type V1Shifts, v1ShiftsOf, withDriver } from './ad9920a-driver.js';

interface FieldPlan {
  readonly field: VField;
  readonly settings: RegisterValues;
  readonly schedule: Schedule;
}

// V1A drives the sensor's V2, V7 its V1, and V8 its FD. The V-driver inverts.
const [V2, V2_THIRD, V1, FD] = ['xv1', 'xv16', 'xv7', 'xv8'] as const;
/** XV16 to XV24 keep every three-level pin off its high level. */
const AT_REST: readonly XvName[] = [V2, FD, ...XV_NAMES.slice(15)];

const PIPELINE_PIXELS = 16;
/** Nothing moves in the first line, while the glue finishes its table and raises VDR_EN. */
const LEAD_PIXELS = 128;
/** Long waits are made of lines of this length. */
const WAIT_PIXELS = 4096;
/** A line must not end before HD does. */
const HD_PIXELS = 4;
const SHORTEST_LINE = 2 * HD_PIXELS;
/** The counters of the glue's capture have 12 bits. */
const LAST_SAMPLE = 4095;

/** Whole pixels for the times of the sensor's table, and for V1's edges against V2's. */
type Pixels = Readonly<Record<SlowTime, number>> & { readonly v1: V1Shifts };

function pixelsOf(board: BoardDelays, pixelPs: number): Pixels {
  const symbols = ['tVCCD', 'tHD', 't3P', 'tV3rd', 't3D', 'tS', 'tSD', 'tFD'] as const;
  const times = Object.fromEntries(symbols.map((symbol) => [symbol, pixelsFor(board, symbol, pixelPs)]));
  const v1 = v1ShiftsOf(board, pixelPs);
  // V1 may not move before its line starts.
  return { ...times, tFD: Math.max(times.tFD, 1 - v1.rise), v1 } as Pixels;
}

function resting(lineLength: VSequence['lineLength']): VSequence {
  return { lineLength, high: AT_REST, hblk: { high: ['H1'], interval: [0, UNUSED] } };
}

/** Line transfers, each followed by as long a rest. */
function shifts({ tFD, tVCCD, v1 }: Pixels, repeats: number): VSequence['groups'] {
  const rise = 1 + Math.max(0, -v1.rise);
  const pattern = { [V2]: [rise, rise + tVCCD], [V1]: [rise + v1.rise, rise + tVCCD + v1.fall] };
  return [{ pattern, start: tFD - rise, length: 2 * tVCCD, repeats }];
}

/** V2 rises `start` + 1 pixels into the line. */
function frameTransfer({ t3P, tV3rd, t3D, tVCCD, v1 }: Pixels, start: number): VSequence & { lineLength: number } {
  const third = [1 + t3P, 1 + t3P + tV3rd];
  const end = third[1] + t3D;
  const pattern = { [V2]: [1, end], [V2_THIRD]: third, [V1]: [third[0] + v1.toTop, third[1] + v1.fromTop] };
  const lineLength = start + end + tVCCD;
  return { ...resting(lineLength), lineLength, groups: [{ pattern, start }] };
}

/** Pixels from the end of the shutter line to V2's rise that give the exposure. */
function exposureWait({ camera, exposure, pixelPs }: Request, { t3P, tV3rd, tSD }: Pixels): number {
  if (exposure === 'frame') return 0;
  const shortest = tSD + 1 + t3P + tV3rd;
  const pixels = Math.round(exposure / pixelPs) - shortest;
  if (pixels >= 0) return pixels;
  throw exposureTooShort(camera.sensor, exposure, shortest * pixelPs);
}

/** Runs of like lines, in order. Those of no lines are left out. */
class Regions {
  readonly list: VRegion[] = [];
  lines = 0;
  pixels = 0;

  add(lines: number, sequence: VSequence): void {
    if (lines === 0) return;
    const lengths = [sequence.lineLength ?? 0].flat();
    this.list.push({ line: this.lines, sequence });
    this.lines += lines;
    this.pixels += (lines / lengths.length) * lengths.reduce((sum, length) => sum + length);
  }
}

/** Pixels at the end of the field that give the frame rate. */
function idlePixels({ camera, pixelPs }: Request, busyPixels: number): number {
  if (camera.frameRate === undefined) return SHORTEST_LINE;
  const pixels = Math.round(SECOND / camera.frameRate / pixelPs) - busyPixels;
  if (pixels >= SHORTEST_LINE) return pixels;
  const most = (SECOND / pixelPs / (busyPixels + SHORTEST_LINE)).toPrecision(4);
  throw new Refusal('plan.frameRate', `this clock, window and exposure give at most ${most} frames a second`);
}

/** One field in master mode: shutter, exposure, frame transfer and readout. VD ends as the transfer's line starts. */
export function planField(request: Request, firstFallPs: number): FieldPlan {
  const { camera, readout, pixelPs, exposure } = request;
  const dark = darkPixels(camera.sensor);
  const board = withDriver(request.board);
  const pixels = pixelsOf(board, pixelPs);
  const { tFD, tVCCD, tHD, tS, tSD, t3P, tV3rd } = pixels;
  const hStart = tFD + (2 * readout.binning.rows - 1) * tVCCD + tHD;
  const hEnd = hStart + readout.linePixels;
  if (hEnd + PIPELINE_PIXELS > LAST_SAMPLE) {
    throw new Refusal('plan.binning', `a line would end at pixel ${hEnd}, which is past what the capture counts`);
  }
  const unshifted: VSequence = {
    lineLength: hEnd + PIPELINE_PIXELS + HD_PIXELS,
    high: AT_REST,
    hblk: { high: ['H1'], toggles: [0, hStart, hEnd] },
    clpob: [hStart + dark.start, hStart + dark.end],
  };
  const dump = { ...resting(tFD + 2 * tVCCD), high: AT_REST.filter((name) => name !== FD), groups: shifts(pixels, 1) };
  const wait = exposureWait(request, pixels);

  const regions = new Regions();
  regions.add(2, resting([LEAD_PIXELS, tS + tSD]));
  regions.add(Math.floor(wait / WAIT_PIXELS), resting(WAIT_PIXELS));
  const transferLine = regions.lines;
  regions.add(1, frameTransfer(pixels, wait % WAIT_PIXELS));
  regions.add(camera.clampLines, unshifted);
  regions.add(readout.dumpBefore, dump);
  const linesBefore = regions.lines - transferLine;
  regions.add(readout.lines, { ...unshifted, groups: shifts(pixels, readout.binning.rows) });
  regions.add(readout.dumpAfter, dump);
  const [busyLines, idle] = [regions.lines, idlePixels(request, regions.pixels)];
  const periodPs = (regions.pixels + idle) * pixelPs;
  const wholeLines = Math.floor((idle - SHORTEST_LINE) / WAIT_PIXELS);
  regions.add(wholeLines + 1, resting(WAIT_PIXELS));
  if (regions.lines > UNUSED) {
    const rule = busyLines < UNUSED ? 'plan.frameRate' : 'plan.exposure';
    const longest = formatTime(Math.round(periodPs - (regions.lines - UNUSED) * WAIT_PIXELS * pixelPs));
    throw new Refusal(rule, `a field has ${UNUSED} lines, so a frame with its exposure lasts at most about ${longest}`);
  }

  const shutters = exposure !== 'frame';
  const used: (SlowTime | false)[] = [
    'tVCCD',
    'tHD',
    't3P',
    'tV3rd',
    't3D',
    shutters && 'tS',
    readout.dumpBefore > 0 && 'tFD',
  ];
  const times = used.flatMap((symbol) =>
    symbol ? slowMargin(board, symbol, pixels[symbol] * pixelPs + (symbol === 'tHD' ? firstFallPs : 0)) : [],
  );
  const v1Ps = Object.fromEntries(
    Object.entries(pixels.v1).map(([edge, shift]) => [edge, shift * pixelPs]),
  ) as V1Shifts;
  const parked = bitsOf(XV_NAMES, AT_REST);
  return {
    // SUBCK pulses on the line after a sensor-gate line, so line 0 is named as one, with no signal as its gate.
    field: {
      lines: regions.lines,
      regions: regions.list,
      lastLineLength: idle - wholeLines * WAIT_PIXELS,
      gateLines: [0],
    },
    settings: {
      VT_STBY12: parked,
      VT_STBY3: parked,
      HDRISE: HD_PIXELS,
      VDRISE: transferLine,
      SUBCKNUM: Number(shutters),
      SUBCK_TOG1: 0,
      SUBCK_TOG2: tS,
    },
    schedule: {
      settings: captureSettings(readout, hStart + PIPELINE_PIXELS, linesBefore),
      periodPs,
      exposurePs: shutters ? (tSD + wait + 1 + t3P + tV3rd) * pixelPs : periodPs,
      margins: [...times, vEdgeMargin(board, v1Ps)],
    },
  };
}
