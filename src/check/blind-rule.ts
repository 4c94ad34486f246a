import type { RuleSummary } from './result.js';
import { TrackedRule } from './tracked-rule.js';

export const REGISTERS_UNKNOWN = { undecidedBecause: 'the registers are not known' } as const;

/** A rule that depends on registers whose values are not known. Each of its checks is undecided. */
export class BlindRule extends TrackedRule {
  override measure(): void {
    this.cannotTell();
  }

  override require(): void {
    this.cannotTell();
  }

  override failAtCorner(): void {
    this.cannotTell();
  }

  override summary(): RuleSummary {
    const summary = super.summary();
    return summary.status === 'undecided' ? { ...summary, ...REGISTERS_UNKNOWN } : summary;
  }
}
