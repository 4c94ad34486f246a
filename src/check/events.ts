import type { PinPaths } from './corners/path.js';

/** What events need to know of a pin. */
export interface EventPin {
  readonly name: string;
  readonly value: number;
  readonly changedAt: number;
  readonly paths?: PinPaths;
}

/** The pins that give an event its time, for a board's delays to move it by. */
export interface Timing {
  readonly pins: readonly EventPin[];
  /** It takes an edge of each pin, and happens with the first or the last of them. Otherwise one edge is enough. */
  readonly with?: 'first' | 'last';
}

/** What one pin does in an event. */
export interface Edge {
  readonly kind: 'rises' | 'falls' | 'changes' | 'enters' | 'leaves';
  /** Whether a pin at this level looks as if the edge had just happened. */
  leadsTo(level: number): boolean;
}

/** A pin at one level: `select.is(0)`. */
export interface PinState {
  readonly pin: EventPin;
  readonly level: number;
  readonly ends: PinEvent;
}

/** Something that happens on pins, and can open or close an interval. */
export class PinEvent {
  constructor(
    /** For messages: 'V2 rises'. */
    readonly text: string,
    readonly pins: readonly EventPin[],
    readonly listen: (listener: () => void) => void,
    /** Only for an edge of a single pin. */
    readonly edge?: Edge,
    /** The pins or model events that it is made from. Two events with a cause in common can be one and the same. */
    readonly causes: readonly object[] = pins,
    readonly timing: Timing = { pins },
  ) {}

  /** The same event, but only at the times when `holds` says so. */
  when(holds: () => boolean): PinEvent {
    const { text, pins, edge, causes, timing } = this;
    const listen = (listener: () => void): void =>
      this.listen(() => {
        if (holds()) listener();
      });
    const narrowed = edge && { kind: edge.kind, leadsTo: (level: number) => edge.leadsTo(level) && holds() };
    return new PinEvent(text, pins, listen, narrowed, causes, timing);
  }

  /** This event or the other. */
  or(other: PinEvent): PinEvent {
    const listen = (listener: () => void): void => {
      this.listen(listener);
      other.listen(listener);
    };
    const pins = [...new Set([...this.pins, ...other.pins])];
    const causes = [...this.causes, ...other.causes];
    const timing = { pins: [...new Set([...this.timing.pins, ...other.timing.pins])] };
    return new PinEvent(`${this.text} or ${other.text}`, pins, listen, undefined, causes, timing);
  }
}

/** An event that a model works out for itself from these pins, such as "the H clocks shift". */
export class ModelEvent extends PinEvent {
  private readonly listeners: (() => void)[];

  constructor(text: string, pins: readonly EventPin[], timing?: Timing) {
    const listeners: (() => void)[] = [];
    super(text, pins, (listener) => listeners.push(listener), undefined, [listeners], timing);
    this.listeners = listeners;
  }

  /** It happens now. */
  fire(): void {
    const { listeners } = this;
    for (let index = 0; index < listeners.length; index++) listeners[index]();
  }
}
