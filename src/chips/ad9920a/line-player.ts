import { X } from '../../wave/stream.js';
import { ClockGate } from './blanking.js';
import { GPO4, GpSignals, gpoLevels } from './gpo.js';
import type { Horizon } from './horizon.js';
import type { Levels } from './levels.js';
import type { Ad9920aBench } from './pins.js';
import type { Raster } from './raster.js';
import type { Line } from './regions.js';
import type { Settings } from './register-bank.js';
import { Shutter } from './shutter.js';
import { MULTIPLIER } from './vertical.js';

/** The levels of the active outputs at each pixel of a line. */
export class LinePlayer {
  /** Ticks since the vertical patterns began. The caller counts them. */
  patternTicks = 0;
  /** The XV levels for an enhanced SYNC. */
  syncLevels = 0;
  readonly #bench: Ad9920aBench;
  readonly #gate: ClockGate;
  #shutter: Shutter;
  #gp: GpSignals;
  #line: Line | undefined;
  #patternLine = 0;

  constructor(bench: Ad9920aBench) {
    this.#bench = bench;
    this.#gate = new ClockGate(bench);
    this.#shutter = new Shutter(bench, true);
    this.#gp = new GpSignals(bench);
  }

  /** Without `known`, the chip was running before. */
  restart(known: boolean): void {
    this.#shutter = new Shutter(this.#bench, known);
    this.#gp = new GpSignals(this.#bench);
  }

  startField(settings: Settings, commanded: boolean): void {
    this.#shutter.startField(settings, commanded);
  }

  startLine(line: Line, lineNumber: number, settings: Settings, afterGateLine: boolean): void {
    this.#line = line;
    if (line.loaded || !line.sweep) {
      this.#patternLine = lineNumber;
      this.patternTicks = 0;
    }
    this.#shutter.startLine(settings, afterGateLine, line.isGateLine);
    this.#gp.startLine(settings, this.#shutter, line.place, lineNumber);
  }

  /** Call at most once for each tick. */
  play(levels: Levels, { pixel, line: lineNumber, syncActive }: Raster, settings: Settings, horizon: Horizon): void {
    const line = this.#line;
    if (!line) return;
    const { program } = line;
    const syncing = syncActive && settings.ENH_SYNC_EN === 1;
    levels.parked = 0;
    levels.clpob = line.clpobMasked ? 1 : program.clpob.levelAt(pixel, horizon);
    levels.pblk = line.pblkMasked ? 1 : program.pblk.levelAt(pixel, horizon);
    this.#gate.update(program.blanking, lineNumber, pixel, settings.HCLK_WIDTH, horizon);
    levels.hblk = this.#gate.hblk;
    levels.clockStates = this.#gate.states;
    levels.xv =
      syncing && settings.SYNC_MASK_V ? this.syncLevels : this.#verticalLevels(line, pixel, settings, horizon);
    levels.xsubck = this.#shutter.xsubckAt(settings.SUBCK_POL, pixel, horizon);
    this.#gp.update(pixel, horizon);
    levels.gpo = gpoLevels(settings, this.#gp.states, levels.xv, levels.xsubck);
    levels.unknownGpo = levels.xsubck === X ? GPO4 & ~settings.SEL_GP : 0;
    const hdMasked = settings.MASK_HD || (syncing && settings.SYNC_MASK_HD);
    const vdMasked = settings.MASK_VD || (syncing && settings.SYNC_MASK_VD);
    levels.hd = hdMasked || horizon.reached(Math.max(1, settings.HDRISE), pixel) ? 0 : 1;
    levels.vd = vdMasked || lineNumber >= Math.max(1, settings.VDRISE) ? 0 : 1;
  }

  #verticalLevels(line: Line, pixel: number, { VSGSELECT, VSGMASK, VSGMASK_EN }: Settings, horizon: Horizon): number {
    const { vertical } = line.program;
    const multiplier = (line.sweep & MULTIPLIER) !== 0;
    const clocks = vertical.clocksAt(this.#patternLine, this.patternTicks, multiplier, horizon) & ~VSGSELECT;
    if (!line.isGateLine || !VSGSELECT) return vertical.startLevels ^ clocks;
    const open = this.#shutter.gatesMasked ? 0 : VSGSELECT & ~(VSGMASK_EN ? VSGMASK : line.field.values.SGMASK);
    if (open) this.#bench.cover('sensorGate');
    if (open !== VSGSELECT) this.#bench.cover('sensorGateMasked');
    this.#bench.relyOn('sensorGate');
    this.#bench.relyOn('memoryPlaces');
    return vertical.startLevels ^ clocks ^ (vertical.gatesAt(pixel, horizon) & open);
  }
}
