import { X, Z } from '../wave/stream.js';
import type { ChangeQueue } from './change-queue.js';
import type { PinComparer } from './comparer.js';
import type { PinPaths } from './corners/path.js';
import { type Edge, PinEvent, type PinState } from './events.js';
import { History } from './history.js';
import type { PinSpec } from './pin-spec.js';

/** The time of an edge that has not happened. Any interval measured from it is infinite, and rules skip those. */
export const NEVER = Number.NEGATIVE_INFINITY;

/** One pin, as a golden model sees it. Listeners run once every pin has its value for the time step. */
export interface Pin {
  readonly name: string;
  /** Whether the waveform has it. An absent pin stays X. */
  readonly present: boolean;
  /** False when a capture has it, but is too slow for its pulses. Unless the spec says `keepUnfollowed`, it is absent. */
  readonly followed: boolean;
  /** Its shortest pulse, at the clock that the user has stated or else at the fastest. Infinite for a slow pin. */
  readonly shortestPulsePs: number;
  /** The value after the current time step: a number, X or Z. */
  readonly value: number;
  /** The value just before the current time step: what a flip-flop on this edge takes. */
  readonly sampled: number;
  /** These three include the current time step, and are NEVER until it first happens. */
  readonly changedAt: number;
  readonly roseAt: number;
  readonly fellAt: number;
  /** On a board, what can move its edges. */
  readonly paths?: PinPaths;
  /** A rise goes to a higher known value than the last known one. */
  onRise(listener: () => void): void;
  onFall(listener: () => void): void;
  onChange(listener: () => void): void;
  /** The same three as events, to open and close intervals with. */
  readonly rises: PinEvent;
  readonly falls: PinEvent;
  readonly changes: PinEvent;
  /** A rise or a fall to this level, and one from it. */
  enters(level: number): PinEvent;
  leaves(level: number): PinEvent;
  is(level: number): PinState;
  /**
   * Says that the pin takes this value at `timePs`, now or later. Calls may come in any order; of two for the same
   * time the later call wins. X means "not predicted". Z is compared only where the source can show it.
   */
  expect(value: number, timePs?: number): void;
}

/** As a datasheet writes it: 'V2', also when the pin is `kai2020.v2` among several chips. */
export function labelOf({ name }: Pin): string {
  return name.slice(name.lastIndexOf('.') + 1).toUpperCase();
}

/** What all the pins of a judgement share. */
export interface JudgeClock {
  now: number;
  /** Of all pins. Compiled code knows by it that a listener has been added. */
  listenerCount: number;
  /** How often something must repeat before it is compiled; infinite if nothing may be. */
  readonly compileAfter: number;
}

export type Listeners = readonly (() => void)[];

/** A pin's state, which the judge updates. `compiled/` repeats the usual case of `commit` and of `expect`. */
export class TrackedPin implements Pin {
  readonly history = new History();
  value = X;
  changedAt = NEVER;
  roseAt = NEVER;
  fellAt = NEVER;
  comparer: PinComparer | undefined = undefined;
  /** The comparer's queue, if a known value needs nothing but to be put there. */
  pending: ChangeQueue | undefined = undefined;
  paths: PinPaths | undefined = undefined;
  /** What an expected Z is compared with. */
  floating = X;
  /** Called when it turns X or Z after having been known. */
  onUnknown: (() => void) | undefined = undefined;

  readonly rises: PinEvent;
  readonly falls: PinEvent;
  readonly changes: PinEvent;
  readonly analog: boolean;
  readonly clock: JudgeClock;
  private readonly riseListeners: (() => void)[] = [];
  private readonly fallListeners: (() => void)[] = [];
  private readonly changeListeners: (() => void)[] = [];
  /** Undefined when there is nobody to call. */
  afterRise: Listeners | undefined = undefined;
  afterFall: Listeners | undefined = undefined;
  private afterOtherChange: Listeners | undefined = undefined;
  previous = X;
  /** While it is X or Z, the value that it last had. */
  private lastKnown = Number.NaN;

  constructor(
    readonly name: string,
    readonly spec: PinSpec,
    readonly present: boolean,
    clock: JudgeClock,
    readonly followed = true,
    readonly shortestPulsePs = Number.POSITIVE_INFINITY,
  ) {
    this.analog = spec.analog === true;
    this.clock = clock;
    const top = 2 ** (spec.width ?? 1) - 1;
    this.rises = this.event('rises', '', this.onRise.bind(this), (level) => level === top);
    this.falls = this.event('falls', '', this.onFall.bind(this), (level) => level === 0);
    this.changes = this.event('changes', '', this.onChange.bind(this), () => true);
  }

  get sampled(): number {
    return this.changedAt === this.clock.now ? this.previous : this.value;
  }

  /** Whether it has ever been anything but X or Z. */
  get everKnown(): boolean {
    return Number.isFinite(this.value) || !Number.isNaN(this.lastKnown);
  }

  onRise(listener: () => void): void {
    this.riseListeners.push(listener);
    this.joinListeners();
  }

  onFall(listener: () => void): void {
    this.fallListeners.push(listener);
    this.joinListeners();
  }

  onChange(listener: () => void): void {
    this.changeListeners.push(listener);
    this.joinListeners();
  }

  enters(level: number): PinEvent {
    const { listen } = this.rises.or(this.falls).when(() => this.value === level);
    return this.event('enters', ` ${level}`, listen, (now) => now === level);
  }

  leaves(level: number): PinEvent {
    const before = (): number => (Number.isFinite(this.previous) ? this.previous : this.lastKnown);
    const { listen } = this.rises.or(this.falls).when(() => before() === level);
    return this.event('leaves', ` ${level}`, listen, (now) => now !== level);
  }

  is(level: number): PinState {
    return { pin: this, level, ends: this.changes.when(() => this.previous === level) };
  }

  private event(kind: Edge['kind'], detail: string, listen: PinEvent['listen'], leadsTo: Edge['leadsTo']): PinEvent {
    return new PinEvent(`${labelOf(this)} ${kind}${detail}`, [this], listen, { kind, leadsTo });
  }

  expect(value: number, timePs: number = this.clock.now): void {
    if (!(timePs >= this.clock.now && Number.isFinite(value) && this.pending?.append(timePs, value) === true)) {
      this.expectAnyhow(value, timePs);
    }
  }

  private expectAnyhow(value: number, timePs: number): void {
    if (!(timePs >= this.clock.now) || typeof value !== 'number' || Number.isNaN(value)) {
      throw new Error(`The model expected ${value} on ${this.name} at ${timePs} ps, and it is ${this.clock.now} ps`);
    }
    this.comparer?.expect(timePs, value === Z ? this.floating : value);
  }

  /** Takes its value for a time step. Returns what to call once every pin has, if anything. */
  commit(timePs: number, incoming: number, first: boolean): Listeners | undefined {
    const known = Number.isFinite(incoming);
    const value = known && this.analog === true ? incoming | 0 : incoming;
    if (value === this.value) return undefined;
    let listeners = this.afterOtherChange;
    if (Number.isFinite(this.value)) this.lastKnown = this.value;
    if (known) {
      if (value > this.lastKnown) {
        this.roseAt = timePs;
        listeners = this.afterRise;
      } else if (value < this.lastKnown) {
        this.fellAt = timePs;
        listeners = this.afterFall;
      }
    }
    if (!first) this.changedAt = timePs;
    this.previous = this.value;
    this.value = value;
    this.history.push(timePs, value);
    this.comparer?.observe(timePs, value);
    if (!known && this.everKnown) this.onUnknown?.();
    return first ? undefined : listeners;
  }

  private joinListeners(): void {
    const changes = this.changeListeners;
    this.clock.listenerCount++;
    [this.afterRise, this.afterFall, this.afterOtherChange] = [this.riseListeners, this.fallListeners, []].map(
      (edges) => (edges.length + changes.length > 0 ? [...edges, ...changes] : undefined),
    );
  }
}
