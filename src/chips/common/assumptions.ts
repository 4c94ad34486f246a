import type { Assumption } from '../../check/model.js';

/** Chosen by us. */
export function assumed(description: string): Assumption {
  return { evidence: 'assumed', description };
}

/** Taken from a sibling part. */
export function sibling(description: string): Assumption {
  return { evidence: 'sibling', description };
}

/** One of the few to confirm first. Keep them few: a passing board must fit a screen. */
export function decisive(assumption: Assumption): Assumption {
  return { ...assumption, decisive: true };
}
