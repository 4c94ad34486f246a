import { sum } from '../support/collections.js';
import { parseBits, rangeText } from './bits.js';
import { fullName, isKnown, type SignalInfo, X, Z } from './stream.js';

/** The latest value of each channel of a waveform. */
export interface NetState {
  readonly values: Float64Array;
  readonly literals: (string | undefined)[];
}

/** How a source is made, for a board, which turns it into Verilog. */
export type SourceForm =
  | { readonly op: 'bits'; readonly signal: SignalInfo; readonly low: number }
  | { readonly op: 'constant'; readonly value: number }
  | { readonly op: 'not' | 'join' | 'levels'; readonly parts: readonly PinSource[] };

/** Where a pin's value comes from: a net, or something made of nets. */
export interface PinSource {
  readonly text: string;
  readonly width: number;
  readonly channels: readonly number[];
  /** Set when the source is just this signal. */
  readonly signal?: SignalInfo;
  readonly form?: SourceForm;
  /** Set when the source is this analog trace, cut at thresholds and not inverted. */
  readonly trace?: SignalInfo;
  value(state: NetState): number;
}

export function net(signal: SignalInfo): PinSource {
  const { width, channel } = signal;
  const text = fullName(signal).replace(/^\.+/, '') + rangeText(signal);
  return {
    text,
    width,
    channels: [channel],
    signal,
    form: { op: 'bits', signal, low: 0 },
    value: ({ values }) => values[channel],
  };
}

export function constant(value: number, width: number): PinSource {
  const text = `constant ${value === X ? 'x' : value === Z ? 'z' : value}`;
  return { text, width, channels: [], form: { op: 'constant', value }, value: () => value };
}

/** Known bits of a net stay known when its other bits are not. `low` counts from the least significant bit. */
export function slice(signal: SignalInfo, low: number, width: number, text: string): PinSource {
  const { channel } = signal;
  const [below, span] = [2 ** low, 2 ** width];
  const value = ({ values, literals }: NetState): number => {
    const whole = values[channel];
    if (isKnown(whole)) return Math.floor(whole / below) % span;
    const literal = literals[channel];
    if (literal?.length !== signal.width) return whole;
    return parseBits(literal.slice(signal.width - low - width, signal.width - low), width)?.value ?? X;
  };
  return { text, width, channels: [channel], form: { op: 'bits', signal, low }, value };
}

function derived(source: PinSource, text: string, width: number, convert: (known: number) => number): PinSource {
  const value = (state: NetState): number => {
    const inner = source.value(state);
    return isKnown(inner) ? convert(inner) : inner;
  };
  return { text, width, channels: source.channels, value };
}

export function invert(source: PinSource): PinSource {
  const ones = 2 ** source.width - 1;
  const inverse = derived(source, `!${source.text}`, source.width, (known) => ones - known);
  return { ...inverse, form: { op: 'not', parts: [source] } };
}

/** A real in volts as 32-bit microvolts, in two's complement. */
export function microvolts(source: PinSource): PinSource {
  const convert = (volts: number): number => (Math.abs(volts) < 2147 ? Math.round(volts * 1e6) >>> 0 : X);
  return derived(source, `volts(${source.text})`, 32, convert);
}

/** Most significant part first. */
export function join(parts: readonly PinSource[]): PinSource {
  if (parts.length === 1) return parts[0];
  const spans = parts.map(({ width }) => 2 ** width);
  const value = (state: NetState): number => {
    let joined = 0;
    let floating = 0;
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index].value(state);
      if (part === X) return X;
      if (part === Z) floating++;
      else joined = joined * spans[index] + part;
    }
    return floating === 0 ? joined : floating === parts.length ? Z : X;
  };
  const texts = parts.map(({ text }) => text);
  return {
    text: `{${texts.join(', ')}}`,
    width: sum(parts, ({ width }) => width),
    channels: parts.flatMap(({ channels }) => channels),
    form: { op: 'join', parts },
    value,
  };
}

/** A three-level clock: 2 while `high` is 1, else the value of `middle`. */
export function threeLevel(middle: PinSource, high: PinSource): PinSource {
  const value = (state: NetState): number => {
    const top = high.value(state);
    if (isKnown(top)) return top === 1 ? 2 : middle.value(state);
    return top === middle.value(state) ? top : X;
  };
  const trace = middle.trace === high.trace ? high.trace : undefined;
  const channels = [...middle.channels, ...high.channels];
  const form = { op: 'levels', parts: [middle, high] } as const;
  return { text: `levels(${middle.text}, ${high.text})`, width: 2, channels, trace, form, value };
}
