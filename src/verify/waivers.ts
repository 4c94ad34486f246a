import { z } from 'zod';
import type { Judgement } from '../check/result.js';
import { type Run, settle } from '../report/result.js';
import { sum } from '../support/collections.js';
import { InputError } from '../support/errors.js';
import { readJsonFile } from '../support/json-file.js';
import { didYouMean } from '../support/suggest.js';

export interface Waiver {
  /** A rule, as `ad9849.tDH`, or a compared pin, as `rg`. */
  readonly name: string;
  readonly reason: string;
}

export const WAIVER_FILE = z.strictObject({
  formatVersion: z.literal(1, 'must be 1'),
  waivers: z.array(
    z.strictObject({
      name: z.string().trim().min(1),
      reason: z.string('a waiver needs a reason').trim().min(1, 'a waiver needs a reason'),
    }),
  ),
});

/** Each argument is `NAME=REASON`, `NAME:REASON`, or the path of a JSON file of waivers. */
export async function readWaivers(args: readonly string[]): Promise<Waiver[]> {
  const waivers: Waiver[] = [];
  for (const arg of args) {
    const [, name, reason] = /^\s*([\w.-]{2,}|[a-z](?!:\\))\s*[=:]\s*(\S.*)$/is.exec(arg) ?? [];
    if (name) waivers.push({ name, reason: reason.trim() });
    else if (/\.json$|[/\\]/i.test(arg)) waivers.push(...(await readWaiverFile(arg)));
    else
      throw new InputError(
        `--waive '${arg}': a waiver needs a reason: --waive 'NAME=why this is acceptable', or a .json file`,
      );
  }
  return waivers;
}

/** Reasons are shown as they are read, so a code page, which cannot be told from the bytes, is not guessed. */
async function readWaiverFile(path: string): Promise<Waiver[]> {
  return (await readJsonFile(path, WAIVER_FILE, { unicodeOnly: true })).waivers;
}

function namesIn({ rules, pins }: Judgement): string[] {
  return [...rules.map(({ rule }) => rule), ...pins.map(({ pin }) => pin)];
}

/** A misspelt waiver would waive nothing without saying so. */
export function requireKnownNames(waivers: readonly Waiver[], judgements: readonly Judgement[]): void {
  const names = new Set(judgements.flatMap(namesIn));
  const unknown = waivers.find(({ name }) => !names.has(name));
  if (unknown)
    throw new InputError(`Cannot waive: there is no rule or pin '${unknown.name}'.${didYouMean(unknown.name, names)}`);
}

/** Moves waived failures out of the verdict. They stay in the run, with their reasons; so does an unused waiver. */
export function applyWaivers(run: Run, all: readonly Waiver[]): Run {
  const waivers = all.filter(({ name }) => namesIn(run).includes(name));
  const isWaived = (name: string): boolean => waivers.some((waiver) => waiver.name === name);
  return settle({
    ...run,
    violations: run.violations.filter(({ rule }) => !isWaived(rule)),
    warnings: run.warnings.filter(({ rule }) => !isWaived(rule)),
    mismatches: run.mismatches.filter(({ pin }) => !isWaived(pin)),
    rules: run.rules.map((rule) =>
      isWaived(rule.rule) && ['fail', 'warning', 'undecided'].includes(rule.status)
        ? { ...rule, status: 'waived', undecidedBecause: undefined }
        : rule,
    ),
    pins: run.pins.map((pin) =>
      isWaived(pin.pin) && ['mismatch', 'undecided'].includes(pin.status) ? { ...pin, status: 'waived' } : pin,
    ),
    waived: waivers.map(({ name, reason }) => ({
      name,
      reason,
      count:
        sum(run.rules, ({ rule, failures }) => (rule === name ? failures : 0)) +
        sum(run.pins, ({ pin, mismatches }) => (pin === name ? mismatches : 0)),
      first:
        [...run.violations, ...run.warnings].find(({ rule }) => rule === name) ??
        run.mismatches.find(({ pin }) => pin === name),
    })),
  });
}
