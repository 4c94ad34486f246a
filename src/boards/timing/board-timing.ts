import type { Bench } from '../../check/model.js';
import type { Wiring } from '../wiring.js';
import { BoardPaths } from './board-paths.js';
import { addDataRules, followCapture, type KnownCapture } from './data-rules.js';
import { type CaptureEdge, type DataInput, dataInputsOf } from './data-window.js';

/** The timing of one run of a board: the paths of its edges, and the way that its data takes to the design. */
export class BoardTiming {
  readonly paths: BoardPaths;
  readonly inputs: readonly DataInput[];
  /** The front ends whose data a trial run must replace; none if the design's timing is known. */
  readonly stamps: readonly string[];
  /** What that run found. */
  found: CaptureEdge | undefined;
  readonly #wiring: Wiring;
  readonly #known: KnownCapture | undefined;

  constructor(wiring: Wiring, frontEnds: readonly string[], known: KnownCapture | undefined) {
    this.#wiring = wiring;
    this.#known = known;
    this.paths = new BoardPaths(wiring);
    this.inputs = dataInputsOf(wiring, this.paths).filter(({ instance }) => frontEnds.includes(instance));
    this.stamps = known ? [] : [...new Set(this.inputs.map(({ instance }) => instance))];
  }

  /** Returns what to call at the end, if frames came. `chips` are by instance. */
  addRules(bench: Bench, chips: ReadonlyMap<string, Bench>): () => void {
    const [first] = this.inputs;
    for (const net of this.#wiring.nets) {
      if ((net.setupPs ?? net.holdPs) === undefined || this.inputs.some((input) => input.net === net)) continue;
      bench.note(`The setup and hold of ${net.to} were not judged: only those of the picture's data are.`);
    }
    const known = this.#known;
    if (!known || !first) return addDataRules(bench, this.inputs, () => this.found);
    const chip = chips.get(first.instance) as Bench;
    return addDataRules(bench, this.inputs, followCapture(known, first, this.#wiring, this.paths, chip));
  }
}
