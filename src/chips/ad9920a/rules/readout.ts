import { NEVER } from '../../../check/pin.js';
import type { NeedSpec } from '../../../check/rule.js';
import { X } from '../../../wave/stream.js';
import type { Levels } from '../levels.js';
import { type Block, numbered } from '../memory.js';
import { UNUSED } from '../memory-map.js';
import { type Ad9920aBench, CLOCK_PINS } from '../pins.js';
import type { Line } from '../regions.js';
import type { Settings } from '../register-bank.js';
import { registerPins } from './serial.js';

/** With fewer lines of H clocks than this, it is a test pattern or a linear sensor. */
const FEWEST_LINES = 8;
/** A frame transfer or a dump just before a line of H clocks looks like a row, so a few prove nothing. */
const FEWEST_ROWS = 3;
const DRIVES = CLOCK_PINS.slice(0, 8).map((pin) => `${pin.toUpperCase() as Uppercase<typeof pin>}DRV` as const);

type Wording = Omit<NeedSpec, 'needs' | 'due'> & Partial<NeedSpec>;

/** Whether the fields that were played can read a CCD. It is judged once the whole cycle has been played. */
export class Readout {
  #settings: Settings | undefined;
  #wholeFields = 0;
  /** The field that is playing, if its outputs were active from its first line. */
  #field: Block | undefined;
  #lines = 0;
  #line = { clocked: false, shifted: false, afterShift: false };
  /** As last seen. */
  #levels = { xv: X, clocked: false, clamping: false, tick: 0 };
  readonly #total = { clockedLines: 0, rows: 0, gateLines: 0, pixels: 0, clampedPixels: 0, driven: false };
  /** For each field in memory that a slave played: its last programmed line, and the most lines that it got. */
  readonly #reach = new Map<number, { wanted: number; got: number }>();
  #fieldStartPs = 0;
  #driverWasOn = false;

  constructor(private readonly bench: Ad9920aBench) {
    const total = this.#total;
    const needs = [...new Set([bench.pins.cli, ...registerPins(bench)])];
    const need = ({ due, ...spec }: Wording): void =>
      bench.need({
        warning: true,
        evidence: 'sibling',
        needs,
        ...spec,
        due: () => this.#wholeFields >= Math.max(1, this.#settings?.FIELDNUM ?? 1) && (due?.() ?? true),
      });
    const cutShort = (): [number, { wanted: number; got: number }] | undefined =>
      [...this.#reach].find(([, { wanted, got }]) => got <= wanted);
    need({
      symbol: 'fieldLength',
      description: 'In slave mode a field lasts until its last region and its sensor-gate lines',
      source: 'page 45',
      due: () => this.#reach.size > 0,
      met: () => cutShort() === undefined,
      complaint: () => {
        const [index, { wanted, got }] = cutShort() ?? [0, { wanted: 0, got: 0 }];
        return `VD came after ${got} pulses of HD, so field ${index} never reached its line ${wanted}`;
      },
    });
    need({
      symbol: 'rowRead',
      description: 'Rows are shifted by the V clocks and then read by the H clocks',
      source: 'pages 33 and 35',
      advice: "Check the toggles and VREP of the readout sequence's pattern, and its HBLK",
      due: () => total.clockedLines === 0 || total.clockedLines >= FEWEST_LINES,
      met: () => total.rows >= FEWEST_ROWS,
      complaint: () =>
        total.clockedLines === 0
          ? 'No row was read: HBLK held the H clocks in every line'
          : `No picture was read: the H clocks ran in ${total.clockedLines} lines, but the V clocks shifted a row into ${total.rows} of them`,
    });
    need({
      symbol: 'frameTransfer',
      description: 'If there are sensor gates, some field has a sensor-gate line',
      source: 'page 45',
      advice: 'Set SGACTLINE1 to a line of the field',
      due: () => this.#settings?.VSGSELECT !== 0,
      met: () => total.gateLines > 0,
      complaint: () => 'VSGSELECT names sensor gates, but no sensor-gate line came, so no charge left the photodiodes',
    });
    need({
      symbol: 'drives',
      description: 'Some H pin is driven',
      source: 'Table 9',
      advice: 'Set H1DRV to H8DRV',
      met: () => total.driven,
      complaint: () => 'H1 to H8 floated throughout: every drive strength was 0',
    });
    need({
      symbol: 'clpobShare',
      description: 'CLPOB is low for less than half of the pixels that are read',
      source: 'Table 11',
      advice: 'CLPOB is active low, so check CLPOBPOL and the toggles',
      due: () => total.pixels > 0,
      met: () => total.clampedPixels <= total.pixels / 2,
      complaint: () =>
        `CLPOB was low for ${total.clampedPixels} of ${total.pixels} pixels, so it clamps on the picture`,
    });
    need({
      symbol: 'vdrEnable',
      description: 'VDR_EN is high while fields play',
      source: 'Table 8',
      evidence: 'datasheet',
      needs: [...needs, bench.pins.vdr_en],
      // Among several chips, whose pins have a prefix, one may have its V-driver strapped off: a second channel does.
      due: () => bench.pins.vdr_en.changedAt !== NEVER || !bench.pins.vdr_en.name.includes('.'),
      met: () => this.#driverWasOn,
      complaint: () => 'VDR_EN was low for all of the last whole field, so the V pins did not move',
    });
  }

  /** `followsOn` is false when a restart has cut the last field short. */
  onField(followsOn: boolean): void {
    const { now, pins } = this.bench;
    if (this.#field && followsOn) {
      this.#wholeFields++;
      this.#driverWasOn = pins.vdr_en.value !== 0 || pins.vdr_en.changedAt > this.#fieldStartPs;
      if (!this.#settings?.MASTER) this.#noteReach(this.#field);
    }
    this.#field = undefined;
    this.#fieldStartPs = now;
  }

  onLine({ field, isGateLine }: Line, lineNumber: number, settings: Settings): void {
    const total = this.#total;
    const { clocked, shifted, afterShift } = this.#line;
    if (clocked) total.clockedLines++;
    if (clocked && (shifted || afterShift)) total.rows++;
    this.#line = { clocked: false, shifted: false, afterShift: shifted && !clocked };
    if (isGateLine) total.gateLines++;
    total.driven ||= DRIVES.some((name) => settings[name] > 0);
    if (lineNumber === 0) this.#field = field;
    this.#lines = lineNumber + 1;
    this.#settings = settings;
  }

  onLevels({ xv, hblk, clpob, parked }: Levels, tick: number): void {
    const last = this.#levels;
    if (last.clocked) this.#total.pixels += tick - last.tick;
    if (last.clocked && last.clamping) this.#total.clampedPixels += tick - last.tick;
    const active = parked === 0 && xv !== X;
    if (!active) this.#field = undefined;
    this.#line.shifted ||= active && last.xv !== X && xv !== last.xv;
    last.xv = active ? xv : X;
    last.clocked = active && hblk === 0;
    last.clamping = clpob === 0 && this.#settings?.CLPENABLE === 1;
    last.tick = tick;
    this.#line.clocked ||= last.clocked;
  }

  #noteReach(field: Block): void {
    const lines = [...numbered(field, 'SCP', 8), ...numbered(field, 'SGACTLINE', 2)];
    const wanted = Math.max(0, ...lines.filter((line) => line < (field.values.VDLEN || UNUSED)));
    this.#reach.set(field.index, { wanted, got: Math.max(this.#lines, this.#reach.get(field.index)?.got ?? 0) });
  }
}
