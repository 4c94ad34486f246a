import { X } from '../../wave/stream.js';
import type { Timing } from '../events.js';
import type { TrackedPin } from '../pin.js';
import { DIRECT, type Path, pathsOf } from './path.js';

const TOP_LEVEL = 2;

function pathOf({ paths }: TrackedPin, before: number, after: number): Path {
  if (paths === undefined) return DIRECT;
  if (after === TOP_LEVEL && paths.toTop) return paths.toTop;
  if (before === TOP_LEVEL && paths.fromTop) return paths.fromTop;
  return after > (Number.isFinite(before) ? before : 0) ? paths.rise : paths.fall;
}

/** Each path that an edge of these pins can take. */
export function possiblePaths({ pins }: Timing): Path[] {
  const paths = (pins as TrackedPin[]).flatMap((pin) => (pin.paths ? pathsOf(pin.paths) : DIRECT));
  return paths.length > 0 ? [...new Set(paths)] : [DIRECT];
}

/** The edges behind one occurrence of an event. It is filled again for each, as it is used at every pixel. */
export class Edges {
  count = 0;
  readonly paths: Path[] = [];
  /** When each edge came, and how far the event would move if that edge alone gave its time. */
  readonly timesPs: number[] = [];
  readonly offsetsPs: number[] = [];
  /** Those from this one on had not come yet. */
  comeCount = 0;

  /** An event takes its time from the latest edge of its pins, also if a model puts it off a little. */
  find({ pins, with: join }: Timing, timePs: number): void {
    this.count = 0;
    let latestPs = Number.NEGATIVE_INFINITY;
    for (let index = 0; index < pins.length; index++) {
      latestPs = Math.max(latestPs, this.addLatest(pins[index] as TrackedPin, timePs));
    }
    if (this.count === 0) this.add(DIRECT, timePs);
    if (this.count > 1) this.keep(join === 'last' ? Number.NEGATIVE_INFINITY : latestPs, latestPs);
    this.comeCount = this.count;
    if (join !== 'first') return;
    for (const pin of pins as TrackedPin[]) {
      if (pin.changedAt < latestPs) this.add(pathOf(pin, pin.value, 1 - pin.value), latestPs);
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

  private addLatest(pin: TrackedPin, timePs: number): number {
    if (!pin.present) return Number.NEGATIVE_INFINITY;
    if (pin.changedAt <= timePs) return this.add(pathOf(pin, pin.previous, pin.value), pin.changedAt);
    const { history } = pin;
    const place = history.placeAt(timePs);
    const before = history.before(place);
    const known = history.timeAt(before) < history.ring[place];
    return this.add(pathOf(pin, known ? history.valueAt(before) : X, history.valueAt(place)), history.ring[place]);
  }

  private add(path: Path, timePs: number, offsetPs = 0): number {
    const index = this.count++;
    this.paths[index] = path;
    this.timesPs[index] = timePs;
    this.offsetsPs[index] = offsetPs;
    return timePs;
  }
}
