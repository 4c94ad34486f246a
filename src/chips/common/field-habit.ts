import type { Bench } from '../../check/model.js';
import { NEVER, type Pin } from '../../check/pin.js';
import { formatTime } from '../../wave/time.js';

/** The short fields with which a host loads its registers show no habit. */
const FEWEST_LINES = 4;
/** A wait is a hang after so many lines' time, and so many times the longest line of the field before. */
const HANG = { lines: 64, factor: 2 };

/** The lines that a host's HD and VD have given each field. */
export class FieldHabit {
  /** Of the present field, of the last one, and of the longest. */
  lines = 0;
  lastLines = 0;
  mostLines = 0;
  /** The last two fields were alike. */
  isSteady = false;
  #lineStartPs = NEVER;
  #linePs = 0;
  #longestLinePs = 0;
  #longestBeforePs = 0;

  constructor(
    private readonly bench: Bench,
    private readonly clock: Pin,
  ) {}

  line(): void {
    if (this.#lineStartPs !== NEVER) this.#linePs = this.bench.now - this.#lineStartPs;
    // The wait before a field's first line lies between fields.
    if (this.lines > 0) this.#longestLinePs = Math.max(this.#longestLinePs, this.#linePs);
    this.#lineStartPs = this.bench.now;
    this.lines++;
  }

  /** Before the field's first line. */
  field(): void {
    this.isSteady = this.lines === this.lastLines && this.lines >= FEWEST_LINES;
    this.mostLines = Math.max(this.mostLines, this.lines);
    [this.lastLines, this.lines] = [this.lines, 0];
    [this.#longestBeforePs, this.#longestLinePs] = [this.#longestLinePs, 0];
  }

  /** An exposure rests in a field's first or last line, or where the field before did. A rest elsewhere is a hang. */
  hang(): string | undefined {
    const waitPs = this.clock.roseAt - this.#lineStartPs;
    const isLong = waitPs > Math.max(HANG.lines * this.#linePs, HANG.factor * this.#longestBeforePs);
    if (!this.isSteady || !isLong || this.lines <= 1 || this.lines >= this.lastLines) return undefined;
    return `HD and VD stopped after ${this.lines} of a field's ${this.lastLines} lines, and CLI ran on for ${formatTime(waitPs)}`;
  }
}
