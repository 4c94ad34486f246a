const NAME =
  /(?<![\w$'])([A-Za-z_][\w$]*(?:\.[A-Za-z_][\w$]*)*)(?![\w$]|\s*\()(?:\s*\[(\d{1,6})(?:(?::|\.\.)(\d{1,6}))?\])?/g;
const RUN = /([A-Za-z_][\w$]*?)(\d{1,4})\.\.\1(\d{1,4})/g;
const WIDEST = 53;

/**
 * The signals that a source names, for where they cannot be listed beforehand. With each comes the number of bits that
 * its indices show it to have.
 */
export function namesIn(source: string): Map<string, number> {
  const spelledOut = source.replace(RUN, (_, stem: string, from: string, to: string) => {
    const [low, length] = [Math.min(Number(from), Number(to)), Math.abs(Number(from) - Number(to)) + 1];
    return Array.from({ length: Math.min(length, WIDEST) }, (_, step) => `${stem}${low + step}`).join(',');
  });
  const names = new Map<string, number>();
  for (const [, name, left = 0, right = 0] of spelledOut.matchAll(NAME)) {
    names.set(name, Math.max(names.get(name) ?? 1, Number(left) + 1, Number(right) + 1));
  }
  return names;
}
