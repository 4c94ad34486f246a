import { widthOf } from '../check/model.js';
import type { RuleSpec } from '../check/rule.js';
import type { JsonFile } from '../support/json-file.js';
import type { PartFile, RuleEntry } from './part-schema.js';
import {
  type Condition,
  type EventPhrase,
  isSameEvent,
  readAt,
  readCondition,
  readEvent,
  readLimits,
  type Vocabulary,
} from './phrases.js';

interface Common {
  readonly wording: Pick<RuleSpec, 'symbol' | 'source' | 'evidence' | 'advice' | 'warning'> & { description?: string };
  readonly while: readonly Condition[];
}

/** A time, or a count of another event, from one event to the next. */
export interface SpanRow extends Common {
  readonly from: EventPhrase;
  readonly to: EventPhrase;
  readonly count?: EventPhrase;
  readonly eitherOrder?: boolean;
  readonly min?: number;
  readonly max?: number;
}

/** What must hold at an event. */
export interface LevelRow extends Common {
  readonly at: EventPhrase;
  readonly requires: readonly Condition[];
}

/** A rule of a part file, once checked. */
export type Row = SpanRow | LevelRow;

export function eventsOf(row: Row): EventPhrase[] {
  return 'at' in row ? [row.at] : [row.from, row.to, ...(row.count ? [row.count] : [])];
}

/** Whether the event can leave its pin at this level. */
function canLeadTo({ kind, level: own }: EventPhrase, level: number, top: number): boolean {
  return { rises: level > 0, falls: level < top, changes: true, enters: level === own, leaves: level !== own }[kind];
}

function canStartFrom({ kind, level: own }: EventPhrase, level: number, top: number): boolean {
  return { rises: level < top, falls: level > 0, changes: true, enters: level !== own, leaves: level === own }[kind];
}

/** Why the row could never fire; undefined if it can. */
function whyIdle(row: Row, { pins }: Vocabulary): [key: keyof RuleEntry, why: string] | undefined {
  const opening = 'at' in row ? row.at : row.from;
  for (const { name, level, isField } of row.while) {
    const state = `${name} is ${level}`;
    if (row.while.some((other) => other.name === name && other.level !== level)) {
      return ['while', `${name} cannot have two values at once`];
    }
    if (isField) continue;
    const top = 2 ** widthOf(pins[name]) - 1;
    if (opening.pin === name && !canLeadTo(opening, level, top)) {
      return ['while', `"${state}" is never true once the first event has come`];
    }
    if ('to' in row && row.to.pin === name && !canStartFrom(row.to, level, top)) {
      return ['while', `the second event cannot come while ${state}`];
    }
  }
  if ('at' in row) {
    const isGiven = ({ name, level }: Condition): boolean =>
      row.while.some((other) => other.name === name && other.level === level) ||
      (name === row.at.pin && row.at.kind !== 'changes' && widthOf(pins[name]) === 1 && canLeadTo(row.at, level, 1));
    return row.requires.every(isGiven) ? ['requires', 'that always holds there'] : undefined;
  }
  if (row.eitherOrder && isSameEvent(row.from, row.to)) return ['eitherOrder', 'its two events are the same'];
  if (row.max !== undefined || (row.min ?? 0) > 0) return undefined;
  if (row.min === undefined) return ['symbol', 'it has no min and no max'];
  return ['min', 'nothing is below 0. To demand an order, use "at" and "requires"'];
}

function readRow(file: JsonFile, part: PartFile, index: number, vocabulary: Vocabulary): Row {
  const entry = part.rules[index];
  const path = ['rules', index];
  const { symbol, source = part.source ?? 'the part file', evidence, advice, warning, description } = entry;
  const event = (key: 'from' | 'to' | 'at' | 'count'): EventPhrase => {
    const text = entry[key];
    if (text === undefined) throw file.refusal([...path, key], 'it is missing: give an event such as "clk rises"');
    return readAt(file, [...path, key], () => readEvent(text, vocabulary));
  };
  const conditions = (key: 'while' | 'requires'): Condition[] =>
    [entry[key] ?? []].flat().map((text) => readAt(file, [...path, key], () => readCondition(text, vocabulary)));
  const refuseKeys = (keys: readonly (keyof RuleEntry)[], other: string): void => {
    const odd = keys.find((key) => entry[key] !== undefined);
    if (odd) throw file.refusal([...path, odd], `it does not go with "${other}"`);
  };
  const wording = { symbol, source, evidence, advice, warning, ...(description && { description }) };
  const common = { wording, while: conditions('while') };

  if (entry.at !== undefined || entry.requires !== undefined) {
    refuseKeys(['from', 'to', 'min', 'max', 'count', 'eitherOrder'], entry.at ? 'at' : 'requires');
    if (!entry.requires) throw file.refusal([...path, 'requires'], 'it is missing: give what must hold at that event');
    return { ...common, at: event('at'), requires: conditions('requires') };
  }
  const [from, to, count] = [event('from'), event('to'), entry.count === undefined ? undefined : event('count')];
  if (count) refuseKeys(['eitherOrder'], 'count');
  const periodic = !count && isSameEvent(from, to) && from.kind !== 'changes';
  const limits = readLimits(file, path, entry, { unit: count ? 'events' : 'ps', periodic });
  const [min, max] = [limits.min ?? undefined, limits.max ?? undefined];
  if (min !== undefined && max !== undefined && min > max) throw file.refusal([...path, 'min'], 'it is above max');
  return { ...common, from, to, count, eitherOrder: entry.eitherOrder, min, max };
}

/** The file's `rules`. One that could never fire is refused: it would read as a pass. */
export function readTable(file: JsonFile, part: PartFile, vocabulary: Vocabulary): Row[] {
  return part.rules.map(({ symbol }, index) => {
    const row = readRow(file, part, index, vocabulary);
    const [key, why] = whyIdle(row, vocabulary) ?? [];
    if (key) throw file.refusal(['rules', index, key], `${symbol} can never fire: ${why}`);
    return row;
  });
}
