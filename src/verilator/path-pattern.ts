/** For one pattern. Each signal that is kept slows the design down. */
export const MAX_MATCHES = 10_000;

export const isPattern = (path: string): boolean => path.includes('*');

/** A dotted path in which `*` stands for any part of one name, and `**` for any number of levels. */
export class PathPattern {
  readonly #levels: readonly string[][];

  constructor(text: string) {
    this.#levels = text.split('.').map((level) => level.split('*'));
  }

  matches(path: string): boolean {
    return this.#progress(path.split('.')).has(this.#levels.length);
  }

  mayMatchBelow(names: readonly string[]): boolean {
    return [...this.#progress(names)].some((done) => done < this.#levels.length);
  }

  /** Each number of the pattern's levels that these names can have used up. */
  #progress(names: readonly string[]): Set<number> {
    const levels = this.#levels;
    const isAnyDepth = (index: number): boolean => levels[index]?.join('*') === '**';
    const skipping = (index: number): number[] => (isAnyDepth(index) ? [index, ...skipping(index + 1)] : [index]);
    let reached = new Set(skipping(0));
    for (const name of names) {
      const next = [...reached].flatMap((index) => {
        if (isAnyDepth(index)) return skipping(index);
        return index < levels.length && fits(levels[index], name) ? skipping(index + 1) : [];
      });
      reached = new Set(next);
    }
    return reached;
  }
}

/** `pieces` are the texts between the stars. */
function fits(pieces: readonly string[], name: string): boolean {
  if (pieces.length === 1) return name === pieces[0];
  const [first, last] = [pieces[0], pieces[pieces.length - 1]];
  let at = first.length;
  for (const piece of pieces.slice(1, -1)) {
    const found = name.indexOf(piece, at);
    if (found < 0) return false;
    at = found + piece.length;
  }
  return name.startsWith(first) && name.endsWith(last) && at <= name.length - last.length;
}
