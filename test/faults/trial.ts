import { type Judgement, judgedNothing } from '../../src/check/result.js';
import { failureRemarks } from '../../src/report/phrases.js';

export const FAULT_KINDS = [
  'stuck low',
  'stuck high',
  'inverted',
  'frozen in mid-frame',
  'frozen after the first frame',
  'half rate',
  'swapped',
  'glitch',
] as const;
export type FaultKind = (typeof FAULT_KINDS)[number];

/** Faults that pass, and why a real board would work with them. The reasons are model-labelled. */
export interface Harmless {
  readonly pins: readonly string[];
  /** All kinds unless given. */
  readonly kinds?: readonly FaultKind[];
  /** A real board would suffer, but the pins show another legal waveform: only a board, which knows the intent, can tell. */
  readonly looksLegal?: true;
  readonly reason: string;
}

/** `no change`: the pin did just that anyway, so there was no fault. */
export type Outcome = 'fails' | 'warns' | 'harmless' | 'looks legal' | 'no change' | 'missed';

/** One fault on one pin of a chip or a board. */
export interface Trial {
  readonly subject: string;
  readonly pin: string;
  readonly kind: FaultKind;
  readonly outcome: Outcome;
  /** The first message that the user would read, or the reason why the fault is harmless. */
  readonly message: string;
  readonly namesPin: boolean;
}

/** The first failure as the terminal lists them; if there is none, the first warning. */
function firstMessage(judgement: Judgement, errors: readonly string[]): string | undefined {
  const [failure] = failureRemarks(judgement);
  const finding = failure?.finding ?? (errors.length > 0 ? undefined : judgement.warnings[0]);
  if (!finding) return errors[0];
  if ('pin' in finding) return `${finding.pin}: ${failure.message}`;
  // Only what happened counts. The advice after it may list several pins to look at.
  const { source } = judgement.rules.find(({ rule }) => rule === finding.rule) ?? {};
  return finding.message.split(` (${source})`)[0];
}

interface Planted extends Pick<Trial, 'subject' | 'pin' | 'kind'> {
  /** What a message may call the faulty pin, or either pin of a swap. */
  readonly names: readonly string[];
}

export function scoreTrial(
  { names, ...fault }: Planted,
  judgement: Judgement,
  harmless: readonly Harmless[],
  errors: readonly string[] = [],
): Trial {
  const message = firstMessage(judgement, errors);
  if (message !== undefined) {
    const words = message.toLowerCase().split(/\W+/);
    const fails = judgement.violations.length + judgement.mismatches.length + errors.length > 0;
    const namesPin = names.some((name) => words.includes(name.toLowerCase()));
    return { ...fault, outcome: fails ? 'fails' : 'warns', message, namesPin };
  }
  const excuse = harmless.find(({ pins, kinds }) => pins.includes(fault.pin) && (kinds?.includes(fault.kind) ?? true));
  const silence = judgedNothing(judgement) ? 'no verdict' : 'a clean pass';
  const excused = excuse?.looksLegal ? 'looks legal' : 'harmless';
  return { ...fault, outcome: excuse ? excused : 'missed', message: excuse?.reason ?? silence, namesPin: false };
}
