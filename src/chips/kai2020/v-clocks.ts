import { ModelEvent } from '../../check/events.js';
import { NEVER } from '../../check/pin.js';
import { isKnown } from '../../wave/stream.js';
import type { HClocks } from './h-clocks.js';
import { isHigh, type Kai2020Bench, wasHighBefore } from './pins.js';
import { type Timing, V_HIGH, V_LOW } from './timing.js';

/** From V2 leaving low to V2 returning. Its fields fill in as it goes. */
export interface VPulse {
  readonly startPs: number;
  /** It was under way at V2's first known value, so its start is not an edge. */
  readonly cutOff: boolean;
  highPs: number;
  highEndPs: number;
  endPs: number;
  /** V1 was low for some time within it. */
  crossed: boolean;
  dumped: boolean;
  hRested: boolean;
}

type VEvent = 'start' | 'high' | 'highEnd' | 'end';

const EVENT_TEXTS = { start: 'V2 rises', high: 'V2 goes high', highEnd: 'V2 leaves high', end: 'V2 goes low' };

export const isFrameTransfer = (pulse: VPulse): boolean => pulse.highPs !== NEVER;
export const isLineTransfer = (pulse: VPulse): boolean => pulse.crossed && !isFrameTransfer(pulse);

/** Turns V1 and V2 into pulses. */
export class VClocks {
  /** The one under way. */
  pulse: VPulse | undefined = undefined;
  /** V2 takes its rise time to get there, so H may come to rest that much later. */
  readonly restGracePs: number;
  readonly #bench: Kai2020Bench;
  readonly #h: HClocks;
  readonly #listeners: Record<VEvent, ((pulse: VPulse) => void)[]> = { start: [], high: [], highEnd: [], end: [] };
  #level = V_LOW;
  #v1Low = true;
  #everKnown = false;

  constructor(bench: Kai2020Bench, h: HClocks, timing: Timing) {
    this.restGracePs = timing.tVR.nominal;
    this.#bench = bench;
    this.#h = h;
    let updatedPs = NEVER;
    const update = (): void => {
      if (updatedPs !== bench.now) this.#update();
      updatedPs = bench.now;
    };
    bench.pins.v2.onChange(update);
    bench.pins.v1.onChange(update);
    bench.onStart(update);
  }

  on(event: VEvent, listener: (pulse: VPulse) => void): void {
    this.#listeners[event].push(listener);
  }

  /** The same, to open or close an interval with. Events of one edge fire in the order in which they were made. */
  event(kind: VEvent, holds: (pulse: VPulse) => boolean = () => true): ModelEvent {
    const event = new ModelEvent(EVENT_TEXTS[kind], [this.#bench.pins.v2]);
    this.on(kind, (pulse) => {
      if (holds(pulse)) event.fire();
    });
    return event;
  }

  #update(): void {
    const { now, pins } = this.#bench;
    if (this.pulse && this.#v1Low) this.pulse.crossed = true;
    this.#v1Low = !isHigh(pins.v1);
    if (!isKnown(pins.v2.value)) return;
    const before = this.#level;
    const level = Math.min(pins.v2.value, V_HIGH);
    const cutOff = !this.#everKnown;
    this.#everKnown = true;
    this.#level = level;
    if (level === before) return;

    const times = { startPs: now, highPs: NEVER, highEndPs: NEVER, endPs: NEVER };
    const pulse = this.pulse ?? { ...times, cutOff, crossed: false, dumped: false, hRested: false };
    this.pulse = pulse;
    if (before === V_LOW) this.#emit('start', pulse);
    if (level === V_HIGH) {
      pulse.highPs = now;
      this.#emit('high', pulse);
    } else if (before === V_HIGH) {
      pulse.highEndPs = now;
      this.#emit('highEnd', pulse);
    }
    if (level !== V_LOW) return;
    this.pulse = undefined;
    pulse.endPs = now;
    pulse.dumped = wasHighBefore(pins.fd, now);
    pulse.hRested = this.#h.atRest && this.#h.restSincePs <= pulse.startPs + this.restGracePs;
    this.#emit('end', pulse);
  }

  #emit(event: VEvent, pulse: VPulse): void {
    for (const listener of this.#listeners[event]) listener(pulse);
  }
}
