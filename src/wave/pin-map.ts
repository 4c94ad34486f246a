import { InputError } from '../support/errors.js';
import { didYouMean } from '../support/suggest.js';
import { listSome, quote } from './messages.js';
import { constant, invert, join, microvolts, net, type PinSource, slice, threeLevel } from './pin-source.js';
import { endsWith, type Named, pathOf, readings } from './signal-names.js';
import { type SignalInfo, type Waveform, X, Z } from './stream.js';
import type { TracedPin, Traces } from './traces.js';

const MAX_LENGTH = 4096;
const MAX_DEPTH = 32;
const VOLTAGE = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?) ?(m?)v?$/i;

/** Splits at the commas that are outside all brackets. */
function splitList(text: string): string[] {
  const items = [''];
  let depth = 0;
  for (const char of text) {
    depth += Number('({['.includes(char)) - Number(')}]'.includes(char));
    if (char === ',' && depth === 0) items.push('');
    else items[items.length - 1] += char;
  }
  return items.map((item) => item.trim());
}

/** `pin=source` pairs. One argument may hold several, with commas between them. */
export function mapEntries(map: readonly string[]): { pin: string; text: string }[] {
  return map.flatMap((argument) => {
    if (argument.length > MAX_LENGTH) throw new InputError(`a --map is over the limit of ${MAX_LENGTH} characters`);
    const entries: { pin: string; text: string }[] = [];
    for (const item of splitList(argument)) {
      const [, pin, text] = /^([\w.]+)\s*=\s*(.*)$/.exec(item) ?? [];
      if (pin) entries.push({ pin, text });
      else if (entries.length > 0) entries[entries.length - 1].text += `,${item}`;
      else throw new InputError(`--map ${quote(argument)}: expected pin=signal, such as sck=D0`);
    }
    return entries;
  });
}

/** Works out the right-hand side of one `--map`. A signal's own name comes before any other reading of the text. */
export class MapResolver {
  #depth = 0;

  constructor(
    readonly waveform: Waveform,
    readonly names: ReadonlyMap<string, readonly Named[]>,
    /** Where a name is looked for first. */
    readonly isInScope: (named: Named) => boolean,
    readonly label: string,
    /** Without these, no analog trace can be a source. */
    readonly traces?: Traces,
    readonly pin?: TracedPin,
  ) {}

  /** Undefined leaves the pin out. */
  resolve(text: string, width: number): PinSource | undefined {
    if (text === '' || (/^(?:none|-)$/i.test(text) && !this.names.has(text.toLowerCase()))) return undefined;
    return this.#source(text, width);
  }

  #error(problem: string): InputError {
    return new InputError(`${this.waveform.name}: ${this.label}: ${problem}`);
  }

  #source(text: string, width?: number): PinSource {
    if (++this.#depth > MAX_DEPTH) throw this.#error(`it is nested deeper than the limit of ${MAX_DEPTH}`);
    const source = this.#parse(text, width);
    this.#depth--;
    if (source.signal?.kind === 'real' && (width ?? 1) <= 2 && this.traces && this.pin) {
      // Only a trace that is the whole pin has the pin's own voltages.
      const nominal = this.#depth === 0 ? this.pin.nominal : undefined;
      return this.traces.levelsOf(source.signal, { name: this.pin.name, width: width ?? 1, nominal });
    }
    if (source.signal && source.signal.kind !== 'bits') {
      const advice = source.signal.kind === 'real' ? `; if it is in volts, write volts(${text})` : '';
      throw this.#error(`${source.text} is a signal of type ${source.signal.kind}${advice}`);
    }
    return source;
  }

  #parse(text: string, width?: number): PinSource {
    const named = this.#named(text, width);
    if (named) return named;
    const items = splitList(text);
    if (items.length > 1) return join(items.map((item) => this.#source(item)));
    if (/^[!~]/.test(text)) return invert(this.#source(text.slice(1).trim(), width));
    if (/^\{.*\}$/.test(text)) return this.#source(text.slice(1, -1).trim(), width);
    const [, call, inside] = /^(levels|volts|above)\((.*)\)$/.exec(text) ?? [];
    if (call === 'levels') {
      const lines = splitList(inside).map((item) => this.#source(item, 1));
      if (lines.length === 2 && lines.every((line) => line.width === 1)) return threeLevel(lines[0], lines[1]);
      throw this.#error('levels(middle, high) takes two one-bit signals');
    }
    if (call === 'volts') return microvolts(net(this.#trace(call, inside.trim())));
    if (call === 'above' && this.traces) {
      const [name, level = '', ...more] = splitList(inside);
      const [, amount, milli] = VOLTAGE.exec(level.replace('\u2212', '-')) ?? [];
      if (!amount || more.length > 0)
        throw this.#error('above() takes a trace and a voltage, such as above(CH1,1.65V)');
      return this.traces.above(this.#trace(call, name), Number(amount) / (milli ? 1000 : 1));
    }
    const [, bus, left, right = left] = /^(.+?) ?\[(-?\d{1,6})(?:(?::|\.\.)(-?\d{1,6}))?\]$/.exec(text) ?? [];
    if (bus) return this.#select(bus, Number(left), Number(right));
    const [, stem, from, to] = /^(.*?)(\d{1,4})\.\.\1(\d{1,4})$/.exec(text) ?? [];
    if (from) return join(this.#span(Number(from), Number(to)).map((index) => this.#source(`${stem}${index}`)));
    return this.#constant(text, width) ?? this.#missing(text);
  }

  #trace(call: string, name: string): SignalInfo {
    const { signal, text } = this.#named(name) ?? this.#missing(name);
    if (signal?.kind === 'real') return signal;
    throw this.#error(`${call}() takes a real, and ${text} is not one`);
  }

  #span(from: number, to: number): number[] {
    const length = Math.abs(from - to) + 1;
    if (length > 53) throw this.#error(`${length} bits are more than any pin has`);
    return Array.from({ length }, (_, step) => from + step * Math.sign(to - from));
  }

  #matches(text: string): readonly Named[] {
    const path = pathOf(text);
    const all = (this.names.get(path.pop() ?? '') ?? []).filter((named) => endsWith(named.path, path));
    const preferences = [
      (named: Named): boolean => path.length > 0 && named.path.length === path.length,
      this.isInScope,
      ({ signal }: Named): boolean => signal.name === text,
    ];
    return preferences.reduce((left, prefer) => (left.some(prefer) ? left.filter(prefer) : left), all);
  }

  #named(text: string, width?: number): PinSource | undefined {
    return this.#only(text, readings(this.#matches(text), width));
  }

  #only(text: string, sources: readonly PinSource[]): PinSource | undefined {
    if (sources.length <= 1) return sources[0];
    throw this.#error(`${quote(text)} could be ${listSome(sources.map((each) => each.text))}: give more of its path`);
  }

  #select(bus: string, left: number, right: number): PinSource {
    const matches = this.#matches(bus).filter(({ signal }) => signal.kind === 'bits');
    if (matches.length === 0) return this.#missing(bus);
    const bits = this.#span(left, right).map((index) => {
      const holders = new Map<number, PinSource>();
      for (const { signal, range: [high, low] = [signal.width - 1, 0] } of matches) {
        if ((index - high) * (index - low) > 0) continue;
        const text = `${net({ ...signal, range: undefined }).text}[${index}]`;
        holders.set(signal.channel, signal.width === 1 ? net(signal) : slice(signal, Math.abs(index - low), 1, text));
      }
      const all = [...holders.values()];
      const bit = this.#only(
        `${bus}[${index}]`,
        all.some((each) => each.signal) ? all.filter((each) => each.signal) : all,
      );
      if (bit) return bit;
      throw this.#error(`${listSome(matches.map(({ signal }) => net(signal).text))} has no bit ${index}`);
    });
    return bits.length === 1 ? bits[0] : { ...join(bits), text: `${bus}[${left}:${right}]` };
  }

  #constant(text: string, pinWidth = 1): PinSource | undefined {
    const [, size, base, digits] = /^(?:(\d{0,2})'([bdh]?))?(-?[\da-fxz]+)$/i.exec(text.toLowerCase()) ?? [];
    if (digits === undefined) return undefined;
    // Analysers name their channels 0, 1, 2...: among those, a bare number is a mistyped channel.
    if (base === undefined && this.waveform.signals.some(({ name }) => /^\d+$/.test(name))) return undefined;
    const width = size ? Number(size) : pinWidth;
    if (digits === 'x' || digits === 'z') return constant(digits === 'x' ? X : Z, width);
    const value = Number((base === 'b' ? '0b' : base === 'h' ? '0x' : '') + digits);
    if (!Number.isInteger(value)) return undefined;
    if (value >= 2 ** width || value < -(2 ** (width - 1))) throw this.#error(`${text} does not fit in ${width} bits`);
    return constant(value < 0 ? value + 2 ** width : value, width);
  }

  #missing(text: string): never {
    const { signals } = this.waveform;
    const hint = /^\d+$/.test(text)
      ? ` For a constant, write "'d${text}".`
      : didYouMean(
          text,
          signals.map(({ name }) => name),
        );
    throw this.#error(`no signal is named ${quote(text)}.${hint} The file has ${signalList(this.waveform)}`);
  }
}

export function signalList({ signals }: Waveform): string {
  return listSome([...new Set(signals.map((signal) => net(signal).text))]);
}
