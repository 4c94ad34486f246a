import type { Geometry } from '../common/sensor-geometry.js';
import type { RowHistory } from '../sensor-quality.js';
import { deferred, deviate, draw, FINE, gathered, randomBits, STREAMS, streamKey } from './flaw-arithmetic.js';
import { type FlawTable, ONE } from './flaw-table.js';
import type { SensorParameters } from './parameters.js';
import type { FrameTransfer } from './photodiodes.js';
import { type Scene, WHITE } from './scene.js';
import type { RowRing } from './shift-registers.js';

const MOST_WHITE = 2 ** 25;
const MOST_UNDRAINED = 15_000_000;

/** What flaws do to the charge in the photodiodes and the vertical registers. */
export class FlawedArea {
  /** By cell: its light, with what leaks into the dark columns, and what lag kept in its photodiode. */
  private readonly light: Uint16Array;
  private readonly lagging: Uint16Array;
  /** By column: electrons a second from smear, and what the last row left behind. */
  private readonly smear: Float64Array;
  private readonly trailing: Int32Array;
  /** By line transfer, modulo the rows: when the row that it takes came in at the far end. */
  private readonly enteredPs: Float64Array;
  private readonly mostSmear: number;
  private last = { frame: -1, atPs: 0, exposedPs: 0 };
  private lines = 0;
  private linesInFrame = 0;

  constructor(
    private readonly table: FlawTable,
    private readonly geometry: Geometry,
    private readonly parameters: SensorParameters,
    scene: Scene,
  ) {
    const { columns, rows, siteColumns, siteRows, darkColumns, darkRowsFirst } = geometry;
    const light = new Uint16Array(columns * rows);
    const sums = new Float64Array(columns);
    for (let y = 0; y < siteRows; y++) {
      const sites = scene.subarray(y * siteColumns, (y + 1) * siteColumns);
      const row = light.subarray((darkRowsFirst + y) * columns);
      row.set(sites, darkColumns);
      for (let x = 0; x < siteColumns; x++) sums[darkColumns + x] += sites[x];
      if (darkColumns === 0) continue;
      row[0] = row[darkColumns - 1] = Math.floor((sites[0] * table.leak) / ONE);
      row[columns - darkColumns] = row[columns - 1] = Math.floor((sites[siteColumns - 1] * table.leak) / ONE);
    }
    this.light = light;
    this.lagging = new Uint16Array(columns * rows);
    this.smear = sums.map((sum) =>
      Math.floor((Math.floor((Math.floor(sum / rows) * parameters.WHITE_RATE) / WHITE) * table.smear) / 1e8),
    );
    this.mostSmear = this.smear.reduce((one, other) => Math.max(one, other));
    this.trailing = new Int32Array(columns);
    this.enteredPs = new Float64Array(rows);
  }

  /** Gives whether a cell overflowed. */
  takeFrame(vccd: RowRing, { white, frame, exposedPs, shuttered }: FrameTransfer, nowPs: number): boolean {
    const { table, light, lagging } = this;
    const { columns, rows } = this.geometry;
    const { PHOTODIODE_E, VCCD_E } = this.parameters;
    const dieKey = streamKey(table.dieSeed, STREAMS.response, 0);
    const noiseKey = streamKey(table.noiseSeed, STREAMS.photodiode, frame);
    const [fineWhite, usualDark] = [Math.min(white, MOST_WHITE) * FINE, gathered(table.photodiodeDark, exposedPs)];
    const drained = table.antiBlooming * PHOTODIODE_E || Number.POSITIVE_INFINITY;
    const overflowing = new Set<number>();
    if (shuttered) lagging.fill(0);
    for (let row = 0, cell = 0, defects = 0; row < rows; row++) {
      const cells = vccd.row(row);
      for (let column = 0; column < columns; column++, cell++) {
        let response =
          ONE + table.columnShades[column] + table.rowShades[row] + deviate(randomBits(dieKey, cell), table.spread);
        let dark = usualDark;
        if (defects < table.defects.length && table.defects[defects][0] === cell) {
          const [, factor, darkCurrent] = table.defects[defects++];
          response = Math.floor((response * factor) / ONE);
          dark = gathered(table.photodiodeDark + darkCurrent, exposedPs);
        }
        const mean = Math.floor((Math.floor((light[cell] * fineWhite) / WHITE) * response) / ONE) + dark;
        const electrons = draw(mean, randomBits(noiseKey, cell), table.shotNoise) + lagging[cell];
        const held = Math.min(electrons, PHOTODIODE_E);
        lagging[cell] = Math.min(held, Math.floor((held * table.lag) / PHOTODIODE_E));
        cells[column] += held - lagging[cell] + Math.min(Math.max(0, electrons - drained), MOST_UNDRAINED);
        if (cells[column] > VCCD_E) overflowing.add(column);
      }
    }
    this.bloom(vccd, overflowing);
    this.last = { frame, atPs: nowPs, exposedPs };
    this.linesInFrame = 0;
    return overflowing.size > 0;
  }

  /** As the first row leaves, it gets what it gathered in the register, and loses what its transfers left behind. */
  finishRow(cells: Float32Array, nowPs: number): RowHistory {
    const { table, trailing, smear, last } = this;
    const { columns, rows } = this.geometry;
    const { VCCD_E } = this.parameters;
    const enteredPs = this.enteredPs[this.lines % rows];
    const key = streamKey(table.noiseSeed, STREAMS.vccd, this.lines);
    const transfers = Math.min(++this.linesInFrame, rows);
    for (let column = 0; column < columns; column++) {
      const added = draw(
        gathered(table.vccdDark + smear[column], nowPs - enteredPs),
        randomBits(key, column),
        table.shotNoise,
      );
      const electrons = Math.min(VCCD_E, cells[column] + added);
      const left = deferred(electrons, transfers, table.vLoss);
      cells[column] = Math.min(VCCD_E, electrons - left + trailing[column]);
      trailing[column] = left;
    }
    this.enteredPs[this.lines++ % rows] = nowPs;
    return {
      frame: last.frame,
      row: this.linesInFrame - 1,
      leftPs: nowPs,
      heldPs: nowPs - enteredPs,
      waitedPs: last.atPs - enteredPs,
      photodiodeDark: gathered(table.photodiodeDark, last.exposedPs) / FINE,
      vccdDark: gathered(table.vccdDark, nowPs - enteredPs) / FINE,
      smear: gathered(this.mostSmear, nowPs - enteredPs) / FINE,
    };
  }

  /** Half of each overflow runs away from the HCCD, and then the rest towards it. What passes an end is lost. */
  private bloom(vccd: RowRing, columns: ReadonlySet<number>): void {
    const { VCCD_E } = this.parameters;
    const spill = (rows: readonly Float32Array[], column: number, share: number): void => {
      let spilt = 0;
      for (const cells of rows) {
        const over = cells[column] - VCCD_E;
        const moved = over > 0 ? Math.floor(over * share) : Math.max(over, -spilt);
        cells[column] -= moved;
        spilt += moved;
      }
    };
    const away = Array.from({ length: this.geometry.rows }, (_, row) => vccd.row(row));
    const towards = away.toReversed();
    for (const column of columns) {
      spill(away, column, 0.5);
      spill(towards, column, 1);
    }
  }
}
