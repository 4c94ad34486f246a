import { join, net, type PinSource } from './pin-source.js';
import type { SignalInfo } from './stream.js';

/** A signal under one of the names that a user might know it by. */
export interface Named {
  readonly signal: SignalInfo;
  /** The scope, and after it any hierarchy inside the name; in lower case. */
  readonly path: readonly string[];
  /** The bits that it holds of a bus of this name. */
  readonly range?: readonly [number, number];
  /** The index is a suffix, as in D3, so it may be no more than an analyser's channel number. */
  readonly bySuffix?: boolean;
}

/** Case does not count, nor does the underscore that a VCD has in place of a space. */
export function nameKey(name: string): string {
  return name.trim().toLowerCase().replace(/\s+/g, '_');
}

/** Splits `top.u0.d`, `top/u0/d` or SignalTap's `entity:u0|d`. */
export function pathOf(name: string): string[] {
  return name
    .split(/[./|]/)
    .map((part) => nameKey(part.replace(/^\\/, '').replace(/^\w+:(?=\w)/, '')))
    .filter((part) => part !== '');
}

export function endsWith(path: readonly string[], suffix: readonly string[]): boolean {
  return suffix.every((part, index) => path[path.length - suffix.length + index] === part);
}

/** `CH1 MOSI` and `MOSI (D1)` answer to each half too; `sck_IBUF` to `sck`. */
function labelsOf(leaf: string): string[] {
  const [, ...halves] =
    /^((?:ch|channel|dio)_?\d+)[_:=-]+(.+)$/.exec(leaf) ?? /^([^()]+?)_?\(([^()]+)\)$/.exec(leaf) ?? [];
  return [...new Set([leaf, ...halves, leaf.replace(/_(?:[io]buf|iobuf)(?:_bufg)?$|~reg0$/, '')])];
}

/** Makers write a trace as `1`, `C1`, `CH 1` or `Channel 1`, and all answer to `CH1`. */
function aliasesOf({ name, aliases = [], kind }: SignalInfo): string[] {
  const [, number, letter] =
    (kind === 'real' && /^(?:(?:c|ch|channel)?[ _]?(\d)|channel[ _]([a-h]))$/i.exec(name)) || [];
  const short = number ? [`ch${number}`] : letter ? [letter, `ch${letter}`] : [];
  return [...aliases, ...short].map((alias) => pathOf(alias).at(-1) ?? '');
}

/** Every signal, by each last name that it answers to. */
export function indexNames(signals: readonly SignalInfo[]): Map<string, Named[]> {
  const index = new Map<string, Named[]>();
  const add = (key: string, named: Named): void => {
    if (!index.get(key)?.push(named)) index.set(key, [named]);
  };
  const scopePaths = new Map<readonly string[], string[]>();
  for (const signal of signals) {
    const scopePath = scopePaths.get(signal.scope) ?? signal.scope.flatMap(pathOf);
    scopePaths.set(signal.scope, scopePath);
    const inner = pathOf(signal.name);
    const leaf = inner.pop() ?? '';
    const path = inner.length > 0 ? [...scopePath, ...inner] : scopePath;
    for (const alias of aliasesOf(signal)) if (alias !== leaf) add(alias, { signal, path });
    for (const label of leaf.length > 256 ? [leaf] : labelsOf(leaf)) {
      add(label, { signal, path, range: signal.range });
      // The D1 of `MOSI (D1)` is a channel's number, not a bit of a bus.
      if (label !== leaf && leaf.endsWith(')')) continue;
      if (signal.width !== 1 || signal.kind !== 'bits' || label.length > 256) continue;
      const [, bus, bit] = /^(.+?)(?:[_<(]|(?<!\d))(\d{1,4})[>)]?$/.exec(label) ?? [];
      if (bus) add(bus, { signal, path, range: [Number(bit), Number(bit)], bySuffix: true });
    }
  }
  return index;
}

/** One entry for each net and place in the bus. */
function distinct(matches: readonly Named[]): Named[] {
  return [...new Map(matches.map((named) => [`${named.signal.channel} ${named.range}`, named])).values()];
}

/** The parts of a split bus, joined; undefined if they overlap or leave a gap. */
function joinParts(parts: readonly Named[]): PinSource | undefined {
  const spans = parts.map(({ signal, range = [Number.NaN] }) => ({
    signal,
    high: Math.max(...range),
    low: Math.min(...range),
  }));
  spans.sort((a, b) => b.high - a.high);
  const fits = spans.every(({ high }, index) => index === 0 || spans[index - 1].low === high + 1);
  return fits && spans.length > 0 ? join(spans.map(({ signal }) => net(signal))) : undefined;
}

/**
 * What the signals of one name can mean: each whole signal, or else the bus that the parts make up.
 * With `width`, readings of that width come first and alone.
 */
export function readings(matches: readonly Named[], width?: number): PinSource[] {
  const declared = distinct(matches.filter(({ bySuffix }) => !bySuffix));
  const wholes = [...new Map(declared.map(({ signal }) => [signal.channel, net(signal)])).values()];
  const suffixed = distinct(matches.filter(({ bySuffix }) => bySuffix));
  const bits = declared.filter(({ signal, range }) => range && signal.width === 1);
  const joined = joinParts(declared);
  // SignalTap lists a bus beside its bits.
  const buses = wholes.filter((whole) => whole.width > 1);
  const plain = joined ? [joined] : buses.length > 0 && bits.length === wholes.length - buses.length ? buses : wholes;
  const fitting = plain.filter((source) => source.width === width);
  if (fitting.length > 0) return fitting;
  const bySuffix = suffixed.length > 1 ? joinParts(suffixed) : undefined;
  return bySuffix && (plain.length === 0 || bySuffix.width === width) ? [bySuffix] : plain;
}
