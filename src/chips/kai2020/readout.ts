import { NEVER } from '../../check/pin.js';
import type { Geometry } from '../common/sensor-geometry.js';
import type { Direction, HClocks } from './h-clocks.js';
import type { Kai2020Bench } from './pins.js';
import type { SensorLimits, Timing } from './timing.js';
import { isLineTransfer, type VClocks, type VPulse } from './v-clocks.js';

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
  firstShiftPs: number;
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
  startPs = 0;
  /** The waveform is over, and what is still open is being judged. */
  ended = false;
  readonly timing: Timing;
  /** The longest that H1BR or H2BR can lead H and still be read for what was meant. */
  readonly longestLeadPs: number;
  readonly shortestFrameTransferPs: number;
  /** How many rows are photoactive, and the line after the last of them. */
  readonly litRows: number;
  readonly litRowsEnd: number;
  readonly emptyPixels: number;
  private readonly rowOutListeners: ((row: Row) => void)[] = [];
  private shiftsAtPulse = 0;

  constructor(
    readonly bench: Kai2020Bench,
    readonly geometry: Geometry,
    readonly limits: SensorLimits,
    readonly v: VClocks,
    readonly h: HClocks,
  ) {
    this.coarse = !bench.pins.h1.followed || !bench.pins.h2.followed;
    this.timing = limits.timing;
    const { tH, t3P, tV3rd, t3D } = limits.timing;
    this.longestLeadPs = tH.max / 2;
    this.shortestFrameTransferPs = t3P.min + tV3rd.min + t3D.min;
    this.litRows = geometry.siteRows;
    this.litRowsEnd = geometry.firstActiveRow + (geometry.activeRows + geometry.siteRows) / 2;
    this.emptyPixels = geometry.singleClocks - geometry.columns;
    bench.onStart(() => {
      this.startPs = bench.now;
    });
    bench.onEnd(() => {
      this.ended = true;
    });
  }

  get early(): boolean {
    return this.frame < 0;
  }

  /** Whether the next row to leave the VCCD is a picture row. */
  get pictureIsNext(): boolean {
    return this.early || this.line < this.geometry.rows;
  }

  get fromPowerOn(): boolean {
    return this.startPs === 0 && !this.bench.preload && !this.bench.capture;
  }

  /** The shape of a pixel counts while a row is read. Without V2 there are no rows to go by, so it always does. */
  get pixelsMatter(): boolean {
    return this.reading !== undefined || !this.bench.pins.v2.present;
  }

  /** The waveform ended soon after the last shift, as when a test stops its clock. */
  get endsWithH(): boolean {
    return this.ended && this.bench.now - this.h.shiftedAtPs <= this.timing.tHD.max;
  }

  /** H has given a row's worth of clocks since the last V pulse. */
  get rowWasClocked(): boolean {
    return this.h.shiftCount - this.shiftsAtPulse >= this.geometry.dualClocks;
  }

  isLit(line: number): boolean {
    return !this.early && line >= this.litRowsEnd - this.litRows && line < this.litRowsEnd;
  }

  /** V1 last fell before the pulse or early in it, and so not after a pedestal. */
  v1FellAtStart(pulse: VPulse): boolean {
    return this.bench.pins.v1.fellAt - pulse.startPs <= this.timing.t3P.min / 2;
  }

  /** Also true of a pulse that has the pedestal and delay of one, but whose high level is missing. */
  meantAsFrameTransfer(pulse: VPulse): boolean {
    if (pulse.highPs !== NEVER) return true;
    if (pulse.cutOff || pulse.endPs - pulse.startPs < this.shortestFrameTransferPs) return false;
    return !this.bench.pins.v1.present || !this.v1FellAtStart(pulse);
  }

  /** A line transfer that was meant as one. */
  isLine(pulse: VPulse): boolean {
    return isLineTransfer(pulse) && !this.meantAsFrameTransfer(pulse);
  }

  /** Calls back at the shift that brings out a row's last pixel. */
  onRowOut(listener: (row: Row) => void): void {
    this.rowOutListeners.push(listener);
  }

  follow(): void {
    const { bench, v } = this;
    v.on('start', () => bench.locate(Math.max(this.frame, 0), this.line, 0));
    v.on('end', (pulse) => {
      bench.relyOn('verticalWaveforms');
      this.shiftsAtPulse = this.h.shiftCount;
      if (this.meantAsFrameTransfer(pulse)) this.#startFrame();
      else if (isLineTransfer(pulse)) this.#transferLine(pulse);
    });
    v.on('high', () => this.#abandon());
  }

  shift(): void {
    const { row } = this;
    if (!row) return;
    if (this.reading) this.bench.locate(Math.max(this.frame, 0), row.line, row.clocks);
    if (row.clocks === 0) row.firstShiftPs = this.h.steppedAtPs;
    if (++row.clocks !== row.clocksNeeded || !this.reading) return;
    for (const listener of this.rowOutListeners) listener(row);
    this.reading = undefined;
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
    const { bench, early, pictureIsNext } = this;
    const line = this.line++;
    const waiting = this.reading?.clocks === 0 ? this.reading : undefined;
    if (waiting) waiting.transfers++;
    if (!early) bench.relyOn('frameShiftsNoRow');
    if (pulse.dumped) bench.cover('fastDump');
    if (pulse.dumped || !pulse.hRested || pulse.cutOff) return;

    const lit = this.isLit(line);
    if (!pictureIsNext) bench.cover('overclockedRows');
    if (waiting) {
      waiting.lit ||= lit;
      if (bench.pins.fd.present && bench.pins.h1.present) bench.cover('verticalBinning');
      return;
    }
    const fresh = { transfers: 1, clocks: 0, clocksNeeded: this.#clocksNeeded(), started: false, abandoned: false };
    this.row = pictureIsNext ? { early, line, lit, firstShiftPs: NEVER, ...fresh } : undefined;
    this.reading = this.row;
  }

  leaveRest(): void {
    const { bench, h, reading, row } = this;
    if (reading?.started) return;
    const restedPs = bench.now - h.restSincePs;
    // A capture can start anywhere in a pixel, so its first short phase does not show which clock a pin copies.
    if (h.shiftedAtPs !== NEVER || restedPs >= this.longestLeadPs) {
      this.direction = h.direction(Math.min(this.longestLeadPs, restedPs / 2));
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
