import { NEVER } from '../../check/pin.js';
import type { Direction, HClocks } from './h-clocks.js';
import type { Kai2020Bench } from './pins.js';
import { DARK_ROWS_FIRST, DARK_ROWS_LAST, type Geometry, TIMING } from './timing.js';
import { isLineTransfer, type VClocks, type VPulse } from './v-clocks.js';

/** The longest that H1BR or H2BR can lead H and still be read for what was meant. */
const LONGEST_LEAD_PS = TIMING.tH.max / 2;

/** The picture rows that went into the HCCD together. */
export interface Row {
  /** It came before the first frame transfer, so it may be only a flush. */
  readonly early: boolean;
  readonly line: number;
  /** Line transfers since it came, its own included. */
  transfers: number;
  lit: boolean;
  clocks: number;
  clocksNeeded: number;
  /** H has left rest for it. */
  started: boolean;
  /** A frame transfer came before it was out, so nobody wants it. It can still spoil the next row. */
  abandoned: boolean;
}

/**
 * Follows which rows are where, for the rules, from whatever pins there are.
 * `follow` starts it on the V clocks; listeners added before that see the state from before each event.
 */
export class Readout {
  /** -1 until the first frame transfer. */
  frame = -1;
  /** Line transfers since the last frame transfer. */
  line = 0;
  /** The latest picture row to enter the HCCD, until another row does. */
  row: Row | undefined = undefined;
  /** The same row, while it is being read. */
  reading: Row | undefined = undefined;
  /** What H1BR and H2BR ask for. It holds through a row. */
  direction: Direction | undefined = undefined;
  /** The samples are too far apart to show every H pulse. */
  readonly coarse: boolean;

  constructor(
    readonly bench: Kai2020Bench,
    readonly geometry: Geometry,
    readonly v: VClocks,
    readonly h: HClocks,
  ) {
    this.coarse = !bench.pins.h1.followed || !bench.pins.h2.followed;
  }

  get early(): boolean {
    return this.frame < 0;
  }

  /** Whether the next row to leave the VCCD is a picture row. */
  get pictureIsNext(): boolean {
    return this.early || this.line < this.geometry.rows;
  }

  follow(): void {
    const { bench, v } = this;
    v.on('start', () => bench.locate(Math.max(this.frame, 0), this.line, 0));
    v.on('end', (pulse) => {
      bench.relyOn('verticalWaveforms');
      if (meantAsFrameTransfer(pulse, bench)) this.#startFrame();
      else if (isLineTransfer(pulse)) this.#transferLine(pulse);
    });
    v.on('high', () => this.#abandon());
  }

  shift(): void {
    const { row } = this;
    if (!row) return;
    if (this.reading) this.bench.locate(Math.max(this.frame, 0), row.line, row.clocks);
    if (++row.clocks === row.clocksNeeded) this.reading = undefined;
  }

  #abandon(): void {
    if (this.reading) this.reading.abandoned = true;
    this.reading = undefined;
  }

  #startFrame(): void {
    this.#abandon();
    this.frame++;
    this.line = 0;
    this.bench.locate(this.frame, 0, 0);
  }

  #transferLine(pulse: VPulse): void {
    const { bench, geometry, early, pictureIsNext } = this;
    const line = this.line++;
    const waiting = this.reading?.clocks === 0 ? this.reading : undefined;
    if (waiting) waiting.transfers++;
    if (!early) bench.relyOn('frameShiftsNoRow');
    if (pulse.dumped) bench.cover('fastDump');
    if (pulse.dumped || !pulse.hRested || pulse.cutOff) return;

    const lit = !early && line >= DARK_ROWS_FIRST && line < geometry.rows - DARK_ROWS_LAST;
    if (!pictureIsNext) bench.cover('overclockedRows');
    if (waiting) {
      waiting.lit ||= lit;
      if (bench.pins.fd.present && bench.pins.h1.present) bench.cover('verticalBinning');
      return;
    }
    const fresh = { transfers: 1, clocks: 0, clocksNeeded: this.#clocksNeeded(), started: false, abandoned: false };
    this.row = pictureIsNext ? { early, line, lit, ...fresh } : undefined;
    this.reading = this.row;
  }

  leaveRest(): void {
    const { bench, h, reading, row } = this;
    if (reading?.started) return;
    const restedPs = bench.now - h.restSincePs;
    // A capture can start anywhere in a pixel, so its first short phase does not show which clock a pin copies.
    if (h.shiftedAtPs !== NEVER || restedPs >= LONGEST_LEAD_PS) {
      this.direction = h.direction(Math.min(LONGEST_LEAD_PS, restedPs / 2));
    }
    if (!row || row.started) return;
    row.started = true;
    row.clocksNeeded = this.#clocksNeeded();
    bench.relyOn('pixelPhase');
    if (this.direction === 'single') bench.cover('singleOutput');
    if (this.direction === 'dual') bench.cover('dualOutput');
  }

  #clocksNeeded(): number {
    return this.direction === 'single' ? this.geometry.singleClocks : this.geometry.dualClocks;
  }
}

/** Also true of a pulse that has the pedestal and delay of one, but whose high level is missing. */
export function meantAsFrameTransfer(pulse: VPulse, bench: Kai2020Bench): boolean {
  if (pulse.highPs !== NEVER) return true;
  const { v1 } = bench.pins;
  const { t3P, tV3rd, t3D } = TIMING;
  if (pulse.cutOff || pulse.endPs - pulse.startPs < t3P.min + tV3rd.min + t3D.min) return false;
  return !v1.present || v1.fellAt - pulse.startPs > t3P.min / 2;
}
