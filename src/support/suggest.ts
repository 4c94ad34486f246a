import { distance } from 'fastest-levenshtein';

/** " Did you mean 'x'?" for the candidate nearest to a misspelt name, or '' when none is near. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  let nearest = '';
  let least = Math.max(2, Math.floor(name.length / 3)) + 1;
  for (const candidate of candidates) {
    const edits = distance(name.toLowerCase(), candidate.toLowerCase());
    if (edits < least) [nearest, least] = [candidate, edits];
  }
  return nearest ? ` Did you mean '${nearest}'?` : '';
}
