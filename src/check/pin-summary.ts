import { NEVER, type TrackedPin } from './pin.js';
import type { PinStatus, PinSummary } from './result.js';
import { tooSlowFor } from './sampled-rule.js';
import type { Doubt } from './sampling.js';

interface PinFacts {
  /** The pin that took the waveform's changes. */
  readonly pin: TrackedPin;
  readonly source: string | undefined;
  /** The inputs that predicting it takes, by their names in the model. */
  readonly needs: readonly (readonly [name: string, pin: TrackedPin])[];
  /** An inout that the chip should drive, in a waveform that has no chip. */
  readonly unconnected: boolean;
  /** It is timed by a clock that never rose. */
  readonly unclocked: boolean;
  readonly doubt: Doubt | undefined;
}

export function summarisePin({ pin, source, needs, unconnected, unclocked, doubt }: PinFacts): PinSummary {
  const missing = needs.filter(([, need]) => !need.present && need.followed).map(([name]) => name);
  const unfollowed = needs.map(([, need]) => need).filter((need) => !need.followed);
  const isRateAlone = unfollowed.length > 0 && missing.length === 0 && pin.spec.direction === 'output';
  const undecided = isRateAlone ? tooSlowFor(unfollowed) : doubt;
  const status = unconnected ? 'unpredicted' : statusOf(pin, undecided !== undefined, unclocked);
  return {
    pin: pin.name,
    status,
    internal: pin.spec.internal === true,
    source,
    valuesCompared: pin.comparer?.valuesCompared ?? 0,
    mismatches: pin.comparer?.mismatches ?? 0,
    missingPins: pin.present && missing.length > 0 ? missing : undefined,
    ...(pin.present && pin.changedAt === NEVER ? { still: true } : {}),
    ...(status === 'undecided' ? undecided : {}),
  };
}

function statusOf({ present, spec, comparer }: TrackedPin, undecided: boolean, unclocked: boolean): PinStatus {
  if (!present) return 'absent';
  if (comparer?.mismatches) return 'mismatch';
  if (undecided) return 'undecided';
  if (comparer?.valuesCompared && !unclocked) return 'match';
  return spec.direction === 'output' ? 'unpredicted' : 'input';
}
