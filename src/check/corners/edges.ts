import { X } from '../../wave/stream.js';
import type { Timing } from '../events.js';
import type { TrackedPin } from '../pin.js';
import { DIRECT, type Path, type PinPaths, pathsOf } from './path.js';

const TOP_LEVEL = 2;

/** A pin, and for each kind of edge the number of its path. A pin with two levels has -1 for the last two. */
type Source = Readonly<Record<keyof PinPaths, number> & { pin: TrackedPin }>;

function pathOf(source: Source, before: number, after: number): number {
  if (after === TOP_LEVEL && source.toTop >= 0) return source.toTop;
  if (before === TOP_LEVEL && source.fromTop >= 0) return source.fromTop;
  return after > (Number.isFinite(before) ? before : 0) ? source.rise : source.fall;
}

/** The edges behind one occurrence of an event. It is filled again for each, as it is used at every pixel. */
export class Edges {
  /** Each path that an edge of the event's pins can take. */
  readonly possible: readonly Path[];
  count = 0;
  /** As places in `possible`. */
  readonly paths: Int32Array;
  /** When each edge came, and how far the event would move if that edge alone gave its time. */
  readonly timesPs: Float64Array;
  readonly offsetsPs: Float64Array;
  /** Those from this one on had not come yet. */
  comeCount = 0;
  private readonly sources: readonly Source[];
  private readonly join: Timing['with'];

  constructor(timing: Timing) {
    const pins = timing.pins as TrackedPin[];
    const all = pins.flatMap((pin) => (pin.paths ? pathsOf(pin.paths) : DIRECT));
    const possible = all.length > 0 ? [...new Set(all)] : [DIRECT];
    const placeOf = (path: Path | undefined): number => (path ? possible.indexOf(path) : -1);
    this.possible = possible;
    this.sources = pins.map((pin) => {
      const { rise, fall, toTop, fromTop }: PinPaths = pin.paths ?? { rise: DIRECT, fall: DIRECT };
      return { pin, rise: placeOf(rise), fall: placeOf(fall), toTop: placeOf(toTop), fromTop: placeOf(fromTop) };
    });
    this.join = timing.with;
    const room = 2 * pins.length + 1;
    this.paths = new Int32Array(room);
    this.timesPs = new Float64Array(room);
    this.offsetsPs = new Float64Array(room);
  }

  /** An event takes its time from the latest edge of its pins, also if a model puts it off a little. */
  find(timePs: number): void {
    const { sources, join } = this;
    this.count = 0;
    let latestPs = Number.NEGATIVE_INFINITY;
    for (let index = 0; index < sources.length; index++) {
      if (sources[index].pin.present) latestPs = Math.max(latestPs, this.addLatest(sources[index], timePs));
    }
    if (this.count === 0) this.add(Math.max(0, this.possible.indexOf(DIRECT)), timePs, 0);
    if (this.count > 1) this.keep(join === 'last' ? Number.NEGATIVE_INFINITY : latestPs, latestPs);
    this.comeCount = this.count;
    if (join !== 'first') return;
    for (const source of sources) {
      const { changedAt, value } = source.pin;
      if (changedAt < latestPs) this.add(pathOf(source, value, 1 - value), latestPs, 0);
    }
  }

  private keep(fromPs: number, latestPs: number): void {
    const all = this.count;
    this.count = 0;
    for (let index = 0; index < all; index++) {
      const timePs = this.timesPs[index];
      if (timePs >= fromPs) this.add(this.paths[index], timePs, timePs - latestPs);
    }
  }

  private addLatest(source: Source, timePs: number): number {
    const { pin } = source;
    if (pin.changedAt <= timePs) return this.add(pathOf(source, pin.previous, pin.value), pin.changedAt, 0);
    const { history } = pin;
    const place = history.placeAt(timePs);
    const before = history.before(place);
    const known = history.timeAt(before) < history.ring[place];
    const path = pathOf(source, known ? history.valueAt(before) : X, history.valueAt(place));
    return this.add(path, history.ring[place], 0);
  }

  private add(path: number, timePs: number, offsetPs: number): number {
    const index = this.count++;
    this.paths[index] = path;
    this.timesPs[index] = timePs;
    this.offsetsPs[index] = offsetPs;
    return timePs;
  }
}
