import { X } from '../../wave/stream.js';
import { Levels } from './levels.js';

/** In master mode, all that the generator decides but HD and VD reaches the outputs some ticks late. */
export class MasterDelay {
  /** What the outputs show in this tick. */
  readonly levels = new Levels();
  readonly #waiting: { dueTick: number; levels: Levels }[] = [];
  #late = new Levels();
  #tick = 0;

  /** Without `known`, what was decided before the first tick is not known. */
  constructor(
    private readonly decided: Levels,
    private readonly ticks: number,
    known: boolean,
  ) {
    if (!known) this.#late.forget(X);
  }

  /** Takes whether the decided levels may have changed, and returns whether those shown may have. */
  tick(changed: boolean, master: number): boolean {
    const { decided } = this;
    this.#tick++;
    if (changed) this.#waiting.push({ dueTick: this.#tick + this.ticks, levels: Object.assign(new Levels(), decided) });
    const due = this.#waiting[0]?.dueTick === this.#tick ? this.#waiting.shift() : undefined;
    if (!changed && !due) return false;
    this.#late = due?.levels ?? this.#late;
    const vdUncertain = decided.vdUncertain || this.#late.vdUncertain;
    Object.assign(this.levels, master ? this.#late : decided, { hd: decided.hd, vd: decided.vd, vdUncertain });
    return true;
  }
}
