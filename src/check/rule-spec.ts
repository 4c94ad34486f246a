import { InputError, messageOf } from '../support/errors.js';
import { didYouMean } from '../support/suggest.js';
import { exactPicoseconds } from '../wave/time.js';
import { PinEvent } from './events.js';
import type { IntervalSpec, Span } from './interval.js';
import type { Pin } from './pin.js';
import type { CheckedRuleSpec, RuleSpec } from './rule.js';

// A model may be plain JavaScript, where a misspelt key or a limit of the wrong type would leave a rule that never fires.

type Kind = 'string' | 'boolean' | 'function' | 'other';

const RULE_KEYS: Record<keyof RuleSpec, Kind> = {
  symbol: 'string',
  description: 'string',
  source: 'string',
  evidence: 'string',
  needs: 'other',
  min: 'other',
  max: 'other',
  unit: 'string',
  remark: 'function',
  advice: 'string',
  warning: 'boolean',
  stateless: 'boolean',
  periodic: 'boolean',
  edgesMaySwap: 'boolean',
  provedByAnyEdge: 'boolean',
  widened: 'boolean',
};
const EVIDENCE = ['datasheet', 'sibling', 'assumed'];

function refusal(name: string, problem: string): InputError {
  return new InputError(`The rule ${name}: ${problem}`);
}

function requireKeys(name: string, spec: RuleSpec): void {
  for (const [key, value] of Object.entries(spec)) {
    if (!Object.hasOwn(RULE_KEYS, key))
      throw refusal(name, `it has no key '${key}'.${didYouMean(key, Object.keys(RULE_KEYS))}`);
    const kind = RULE_KEYS[key as keyof RuleSpec];
    if (value !== undefined && kind !== 'other' && typeof value !== kind)
      throw refusal(name, `${key} must be a ${kind}`);
  }
}

function limitOf(name: string, spec: RuleSpec, key: 'min' | 'max'): number | undefined {
  const limit = spec[key];
  if (limit === undefined || (typeof limit === 'number' && !Number.isNaN(limit))) return limit;
  if (typeof limit !== 'string' || (spec.unit ?? 'ps') !== 'ps') {
    throw refusal(name, `${key} is ${String(limit)}, and must be a number of ${spec.unit ?? 'picoseconds, or a time'}`);
  }
  try {
    return Math.round(exactPicoseconds(limit));
  } catch (error) {
    throw refusal(name, `${key}: ${messageOf(error)}`);
  }
}

function pinsOf(name: string, needs: RuleSpec['needs'], pins: Readonly<Record<string, Pin>>): Pin[] {
  if (!Array.isArray(needs)) throw refusal(name, 'needs must be a list of pins');
  return needs.map((need) => {
    const pin = typeof need === 'string' && Object.hasOwn(pins, need) ? pins[need] : need;
    if (typeof pin?.present === 'boolean') return pin;
    const hint = typeof need === 'string' ? didYouMean(need, Object.keys(pins)) : '';
    throw refusal(name, `needs has '${String(need)}', which is not one of the model's pins.${hint}`);
  });
}

/** The same rule, with its limits as numbers and its needs as pins. Throws if it could not work as written. */
export function checkRuleSpec(name: string, spec: RuleSpec, pins: Readonly<Record<string, Pin>>): CheckedRuleSpec {
  requireKeys(name, spec);
  if (!spec.symbol) throw refusal(name, 'it needs a symbol');
  if (spec.evidence && !EVIDENCE.includes(spec.evidence))
    throw refusal(name, `evidence is one of ${EVIDENCE.join(', ')}`);
  const [min, max] = [limitOf(name, spec, 'min'), limitOf(name, spec, 'max')];
  if (min !== undefined && max !== undefined && min > max) throw refusal(name, 'min is above max');
  return { ...spec, min, max, needs: pinsOf(name, spec.needs, pins) };
}

export function checkSpan(name: string, span: Span): void {
  for (const key of ['from', 'to', 'cancel', 'mayClose'] as const) {
    if (span[key] instanceof PinEvent || (key !== 'from' && key !== 'to' && span[key] === undefined)) continue;
    throw refusal(name, `${key} must be an event, such as pin.rises or pin.enters(2)`);
  }
  if (span.while !== undefined && !(span.while.ends instanceof PinEvent)) {
    throw refusal(name, 'while must be a state, such as pin.is(0)');
  }
}

export function checkIntervalSpec(name: string, spec: IntervalSpec): void {
  checkSpan(name, spec);
  if (spec.min === undefined && spec.max === undefined && !spec.judge) throw refusal(name, 'it needs a min or a max');
}
