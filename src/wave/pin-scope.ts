import { InputError } from '../support/errors.js';
import { didYouMean } from '../support/suggest.js';
import { listSome, quote } from './messages.js';
import { endsWith, type Named, pathOf } from './signal-names.js';
import type { Waveform } from './stream.js';

/** A pin, and every signal in the file that has its name. */
interface PinMatches {
  readonly internal: boolean;
  readonly width: number;
  readonly matches: readonly Named[];
}

export type ScopeTest = (named: Named) => boolean;

const scopeOf = ({ signal }: Named): string => signal.scope.join('.');

/** Our own models have every pin and every probe. A user's net that shares a probe's name is something else. */
export function isOurModel(pins: readonly PinMatches[], isInScope: ScopeTest): boolean {
  const isThere = ({ matches, width }: PinMatches): boolean =>
    matches.some((named) => isInScope(named) && !named.bySuffix && named.signal.width === width);
  return pins.some(({ internal }) => internal) && pins.every(isThere);
}

/** The scope that the user named, by its whole path or the end of it. */
export function namedScope(waveform: Waveform, names: ReadonlyMap<string, readonly Named[]>, scope: string): ScopeTest {
  const paths = new Map<string, readonly string[]>();
  const declared = new Set(waveform.signals.map((signal) => signal.scope));
  for (const path of new Set([...names.values()].flat().map((named) => named.path))) paths.set(path.join('.'), path);
  for (const each of declared) paths.set(each.flatMap(pathOf).join('.'), each.flatMap(pathOf));
  const wanted = pathOf(scope);
  const exact = wanted.join('.');
  const found = paths.has(exact) ? [exact] : [...paths.keys()].filter((key) => endsWith(paths.get(key) ?? [], wanted));
  if (found.length > 1) {
    throw new InputError(
      `${waveform.name}: --scope ${quote(scope)} could be ${listSome(found)}: give more of its path`,
    );
  }
  if (found.length === 0) {
    const known = [...paths.keys()].filter((key) => key !== '');
    const list = known.length > 0 ? `Its scopes are ${listSome(known)}` : 'It has no scopes';
    throw new InputError(
      `${waveform.name}: no scope with signals is named ${quote(scope)}.${didYouMean(scope, known)} ${list}`,
    );
  }
  return (named) => named.path.join('.') === found[0] || named.signal.scope.flatMap(pathOf).join('.') === found[0];
}

/** The scope that holds most of the pins. Among equals: our model, else the outermost, whose nets are the board's. */
export function bestScope(waveform: Waveform, pins: readonly PinMatches[]): ScopeTest {
  const scopes = new Map<string, Map<PinMatches, Set<number>>>();
  for (const pin of pins.filter(({ internal }) => !internal)) {
    for (const named of pin.matches) {
      if (named.bySuffix && pin.width === 1) continue;
      const held = scopes.get(scopeOf(named)) ?? new Map<PinMatches, Set<number>>();
      scopes.set(scopeOf(named), held.set(pin, (held.get(pin) ?? new Set<number>()).add(named.signal.channel)));
    }
  }
  const testFor = (scope: string): ScopeTest => {
    return (named) => scopeOf(named) === scope;
  };
  const most = [...scopes.values()].reduce((size, held) => Math.max(size, held.size), 0);
  const fullest = [...scopes].filter(([, held]) => held.size === most).map(([scope]) => scope);
  const models = fullest.filter((scope) => isOurModel(pins, testFor(scope)));
  const [best, ...rivals] = (models.length > 0 ? models : fullest).sort((a, b) => a.length - b.length);
  const netsOf = (scope: string): string => [...(scopes.get(scope)?.values() ?? [])].map((nets) => [...nets]).join(' ');
  const isInside = (scope: string): boolean => best === '' || scope.startsWith(`${best}.`);
  if (rivals.some((scope) => !isInside(scope) && netsOf(scope) !== netsOf(best))) {
    const list = listSome([best, ...rivals]);
    throw new InputError(`${waveform.name}: the pins are in several scopes: choose one of ${list} with --scope`);
  }
  return testFor(best);
}
