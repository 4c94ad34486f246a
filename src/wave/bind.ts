import { count } from '../support/count.js';
import { InputError } from '../support/errors.js';
import { didYouMean } from '../support/suggest.js';
import { listSome, quote } from './messages.js';
import { MapResolver, mapEntries, signalList } from './pin-map.js';
import { routePins } from './pin-router.js';
import { bestScope, isOurModel, namedScope, type ScopeTest } from './pin-scope.js';
import { net, type PinSource } from './pin-source.js';
import { indexNames, type Named, nameKey, readings } from './signal-names.js';
import type { PinBatch, Waveform } from './stream.js';
import { type TracedPin, Traces } from './traces.js';

interface BindablePin extends TracedPin {
  readonly aliases?: readonly string[];
  /** A probe inside our model. It is bound by name only in a scope that has every pin and probe of the group. */
  readonly internal?: boolean;
}

/** The pins of one chip. */
export interface PinGroup {
  readonly pins: readonly BindablePin[];
  readonly scope?: string;
  /** As given to `--map`. */
  readonly map?: readonly string[];
}

export interface PinBinding {
  /** What each pin was bound to; undefined if it is absent. Pins are numbered consecutively over the groups. */
  readonly sources: (string | undefined)[];
  /** The changes, with pin numbers for channels. */
  read(): AsyncIterable<PinBatch>;
  /** If every pin is simply a net of the waveform, its channel there. The waveform can then be read as it is. */
  readonly channels?: readonly (number | undefined)[];
  /** If some pins are cut from analog traces: those, and every pin's source. */
  readonly analog?: { readonly traces: Traces; readonly sources: readonly (PinSource | undefined)[] };
}

type Names = ReadonlyMap<string, readonly Named[]>;

/** Finds each pin among a waveform's signals, by name or as its group's map says. */
export function bindPins(waveform: Waveform, groups: readonly PinGroup[]): PinBinding {
  const names = indexNames(waveform.signals);
  const traces = new Traces(waveform);
  const sources = groups.flatMap((group) => bindGroup(waveform, names, traces, group));
  const arePlain = sources.every((source) => !source || source.signal);
  return {
    sources: sources.map((source) => source?.text),
    read: () => routePins(traces.isUsed ? traces : waveform, sources),
    analog: traces.isUsed ? { traces, sources } : undefined,
    channels: arePlain ? sources.map((source) => source?.signal?.channel) : undefined,
  };
}

const keysOf = ({ name, aliases = [] }: BindablePin): string[] => [name, ...aliases].map(nameKey);

function bindGroup(
  waveform: Waveform,
  names: Names,
  traces: Traces,
  { pins, scope, map = [] }: PinGroup,
): (PinSource | undefined)[] {
  const mapped = mappedPins(pins, map);
  const candidates = pins.map((pin) => ({
    internal: pin.internal ?? false,
    width: pin.width,
    matches: keysOf(pin).flatMap((key) => names.get(key) ?? []),
  }));
  // A mapped pin says nothing about where the others are, unless it is there under its own name too.
  const isAllMapped = pins.every((pin, index) => pin.internal || mapped.has(pin) || !candidates[index].matches.length);
  let isInScope: ScopeTest = () => false;
  if (scope !== undefined) isInScope = namedScope(waveform, names, scope);
  else if (!isAllMapped) isInScope = bestScope(waveform, candidates);
  const hasProbes = isOurModel(candidates, isInScope);

  const sources = new Map<BindablePin, PinSource | undefined>();
  for (const [pin, text] of mapped) {
    const label = `--map ${pin.name}=${text}`;
    const source = new MapResolver(waveform, names, isInScope, label, traces, pin).resolve(text, pin.width);
    if (source && source.width !== pin.width)
      throw new InputError(`${waveform.name}: ${label}: ${misfit(pin, source)}`);
    sources.set(pin, source);
  }
  const taken = new Set([...sources.values()].flatMap((source) => source?.channels ?? []));
  for (const pin of pins) {
    if (mapped.has(pin) || (pin.internal && !hasProbes)) continue;
    const found = keysOf(pin).map((key) => byName(waveform, pin, (names.get(key) ?? []).filter(isInScope), taken));
    const named = found.find((each) => each.length > 0) ?? [];
    const trace =
      named.length === 1 && named[0].signal?.kind === 'real' && pin.width <= 2 ? named[0].signal : undefined;
    sources.set(pin, trace ? traces.levelsOf(trace, pin) : check(waveform, pin, named));
  }
  if (![...sources.values()].some((source) => source?.channels.length)) {
    const wanted = listSome(
      pins.filter(({ internal }) => !internal).map(({ name }) => name),
      48,
    );
    throw new InputError(
      `${waveform.name}: no signal${scope === undefined ? '' : ` in ${scope}`} is named after a pin (${wanted}). ` +
        `Name them with --map pin=signal. The file has ${signalList(waveform)}`,
    );
  }
  return pins.map((pin) => sources.get(pin));
}

function mappedPins(pins: readonly BindablePin[], map: readonly string[]): Map<BindablePin, string> {
  const mapped = new Map<BindablePin, string>();
  for (const { pin: name, text } of mapEntries(map)) {
    const key = nameKey(name);
    const pin = pins.find((each) => nameKey(each.name) === key) ?? pins.find((each) => keysOf(each).includes(key));
    if (!pin) {
      const known = pins.map((each) => each.name);
      throw new InputError(
        `--map: no pin is named ${quote(name)}.${didYouMean(name, known)} The pins are ${known.join(', ')}`,
      );
    }
    if (mapped.has(pin)) throw new InputError(`--map: ${pin.name} is mapped twice`);
    mapped.set(pin, text);
  }
  return mapped;
}

function byName(waveform: Waveform, pin: BindablePin, matches: Named[], taken: ReadonlySet<number>): PinSource[] {
  // D0, D1... are an analyser's own labels, not a bus, if one is mapped to another pin or renamed.
  const suffixed = matches.filter(({ bySuffix }) => bySuffix);
  const isBus = pin.width > 1 && !suffixed.some(({ signal }) => taken.has(signal.channel));
  const found = readings(isBus ? matches : matches.filter(({ bySuffix }) => !bySuffix), pin.width);
  const isLeftOver = suffixed.length === matches.length && areSpareChannels(suffixed);
  if (isLeftOver) return found.filter(({ width }) => width === pin.width);
  if (found.length > 0 || !isBus || suffixed.length < 2) return found;
  const parts = listSome(suffixed.map(({ signal }) => net(signal).text));
  throw new InputError(
    `${waveform.name}: ${parts} do not make up the ${pin.width} bits of ${pin.name}. ${advice(pin)}`,
  );
}

/** What remains of an analyser's labels: the first were renamed, or so many that less than a byte is left. */
function areSpareChannels(bits: readonly Named[]): boolean {
  if (!bits.some(({ range }) => range?.[0] === 0)) return true;
  return bits.length < 8 && bits.every(({ signal }) => signal.name === `D${signal.channel}`);
}

function check(waveform: Waveform, pin: BindablePin, found: readonly PinSource[]): PinSource | undefined {
  const [source] = found;
  const refuse = (problem: string): InputError => new InputError(`${waveform.name}: ${problem}. ${advice(pin)}`);
  if (found.length > 1) throw refuse(`pin ${pin.name} could be ${listSome(found.map(({ text }) => text))}`);
  if (source?.signal && source.signal.kind !== 'bits') {
    const hint = pin.width === 32 ? ` (if it is in volts, use --map '${pin.name}=volts(${source.signal.name})')` : '';
    throw refuse(`${source.text} is a signal of type ${source.signal.kind}${hint}`);
  }
  if (source && source.width !== pin.width) throw refuse(misfit(pin, source));
  return source;
}

function misfit(pin: BindablePin, source: PinSource): string {
  return `pin ${pin.name} has ${count(pin.width, 'bit')}, but ${source.text} has ${source.width}`;
}

function advice({ name }: BindablePin): string {
  return `Name its signal with --map ${name}=SIGNAL, or leave it out with --map ${name}=none`;
}
