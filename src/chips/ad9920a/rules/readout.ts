import { NEVER } from '../../../check/pin.js';
import type { NeedSpec } from '../../../check/rule.js';
import { X } from '../../../wave/stream.js';
import type { Levels } from '../levels.js';
import { type Block, numbered } from '../memory.js';
import { UNUSED } from '../memory-map.js';
import { type Ad9920aBench, relying } from '../pins.js';
import type { Line } from '../regions.js';
import type { Settings } from '../register-bank.js';
import { registerPins } from './serial.js';

/** With fewer lines of H clocks than this, it is a test pattern or a linear sensor. */
const FEWEST_LINES = 8;
/** A frame transfer or a dump just before a line of H clocks looks like a row, so a few prove nothing. */
const FEWEST_ROWS = 3;

type Wording = Omit<NeedSpec, 'needs' | 'due'> & Partial<NeedSpec>;

/** Whether the fields that were played can read a CCD. It is judged once the whole cycle has been played. */
export class Readout {
  #settings: Settings | undefined;
  #wholeFields = 0;
  /** The field that is playing, if its outputs were active from its first line. */
  #field: Block | undefined;
  #lines = 0;
  /** `still` and `moving` have a bit for each XV signal that changed with the H clocks so. */
  #line = { clocked: false, still: 0, moving: 0, afterShift: false };
  /** The XV signals that have ever changed under HBLK. */
  #vClocks = 0;
  /** As last seen. */
  #levels = { xv: X, clocked: false, shown: false, clamping: false, tick: 0 };
  readonly #total = { clockedLines: 0, rows: 0, smearedRows: 0, gateLines: 0, gated: false };
  /** `shown` are read outside PBLK, `clamped` are read under CLPOB, and `underClamp` need not be read. */
  readonly #pixels = { read: 0, shown: 0, clamped: 0, clampedAndShown: 0, underClamp: 0 };
  /** For each field in memory that a slave played: its last programmed line, and the most lines that it got. */
  readonly #reach = new Map<number, { wanted: number; got: number }>();
  #fieldStartPs = 0;
  #driverWasOn = false;

  constructor(private readonly bench: Ad9920aBench) {
    const [total, pixels] = [this.#total, this.#pixels];
    const needs = [...new Set([bench.pins.cli, ...registerPins(bench)])];
    const need = ({ due, complaint, ...spec }: Wording): void =>
      bench.need({
        warning: true,
        evidence: 'sibling',
        needs,
        ...spec,
        complaint: () => (spec.evidence ? complaint() : relying(bench, 'readout', complaint())),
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
      description: 'Rows are shifted by the V clocks under HBLK, and then read by the H clocks outside PBLK',
      source: 'pages 33 and 35',
      advice: "Check the toggles and VREP of the readout sequence's pattern, and its HBLK and PBLK",
      due: () => total.clockedLines === 0 || total.clockedLines >= FEWEST_LINES,
      met: () => total.rows >= FEWEST_ROWS && pixels.shown > 0,
      complaint: () => this.#whyNoPicture(),
    });
    need({
      symbol: 'frameTransfer',
      description: 'If there are sensor gates, one pulses in some sensor-gate line',
      source: 'page 45',
      advice: "Check SGACTLINE1, the gates' toggles, SGMASK and VSGMASK",
      due: () => this.#settings?.VSGSELECT !== 0,
      // The primary counter masks the gates for a long exposure.
      met: () => total.gateLines > 0 && (total.gated || this.#settings?.PRIMARY_ACTION !== 0),
      complaint: () =>
        `VSGSELECT names sensor gates, but ${total.gateLines > 0 ? 'none ever pulsed' : 'no sensor-gate line came'}, so no charge left the photodiodes`,
    });
    const clampsPicture = (): boolean => pixels.clamped > pixels.read / 2;
    need({
      symbol: 'clpobShare',
      description: 'CLPOB is low for less than half of the pixels that are read, and not only in blanking',
      source: 'Table 11',
      advice: 'CLPOB is active low, so check CLPOBPOL and the toggles',
      due: () => pixels.read > 0,
      met: () => !clampsPicture() && (pixels.clampedAndShown > 0 || pixels.underClamp === 0),
      complaint: () =>
        clampsPicture()
          ? `CLPOB was low for ${pixels.clamped} of ${pixels.read} pixels, so it clamps on the picture`
          : 'CLPOB was low only under HBLK or PBLK, so the clamp saw no black pixel',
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
    const { clocked, still, moving, afterShift } = this.#line;
    // A signal that changes only while the H clocks run may serve something else than the V register.
    this.#vClocks |= still;
    if (clocked) total.clockedLines++;
    if (clocked && (still !== 0 || afterShift) && (moving & this.#vClocks) === 0) total.rows++;
    else if (moving !== 0) total.smearedRows++;
    this.#line = { clocked: false, still: 0, moving: 0, afterShift: still !== 0 && !clocked };
    if (isGateLine) total.gateLines++;
    if (lineNumber === 0) this.#field = field;
    this.#lines = lineNumber + 1;
    this.#settings = settings;
  }

  onLevels({ xv, hblk, pblk, clpob, parked }: Levels, tick: number): void {
    const [last, pixels] = [this.#levels, this.#pixels];
    const count = tick - last.tick;
    if (last.clocked) pixels.read += count;
    if (last.shown) pixels.shown += count;
    if (last.clamping) pixels.underClamp += count;
    if (last.clamping && last.clocked) pixels.clamped += count;
    if (last.clamping && last.shown) pixels.clampedAndShown += count;
    const active = parked === 0 && xv !== X;
    if (!active) this.#field = undefined;
    const changed = active && last.xv !== X ? xv ^ last.xv : 0;
    if (last.clocked && hblk === 0) this.#line.moving |= changed;
    else this.#line.still |= changed;
    this.#total.gated ||= (changed & (this.#settings?.VSGSELECT ?? 0)) !== 0;
    last.xv = active ? xv : X;
    last.clocked = active && hblk === 0;
    last.shown = last.clocked && pblk === 1;
    last.clamping = clpob === 0 && this.#settings?.CLPENABLE === 1;
    last.tick = tick;
    this.#line.clocked ||= last.clocked;
  }

  #whyNoPicture(): string {
    const { clockedLines, rows, smearedRows } = this.#total;
    if (clockedLines === 0) return 'No row was read: HBLK held the H clocks in every line';
    if (this.#pixels.shown === 0) return 'No picture was read: PBLK blanked every pixel';
    if (smearedRows >= FEWEST_ROWS) {
      return `No picture was read: in ${smearedRows} lines HBLK let the H clocks run during the V clocks' pulse`;
    }
    return `No picture was read: the H clocks ran in ${clockedLines} lines, but the V clocks shifted a row into ${rows} of them`;
  }

  #noteReach(field: Block): void {
    const lines = [...numbered(field, 'SCP', 8), ...numbered(field, 'SGACTLINE', 2)];
    const wanted = Math.max(0, ...lines.filter((line) => line < (field.values.VDLEN || UNUSED)));
    this.#reach.set(field.index, { wanted, got: Math.max(this.#lines, this.#reach.get(field.index)?.got ?? 0) });
  }
}
