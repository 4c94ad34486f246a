export interface BenchRow {
  name: string;
  /** The raw figures behind the ratio. */
  measured: string;
  ratio: number;
  /** A row with none is only reported. */
  target?: { atLeast: number } | { atMost: number };
}

/** Prints ratios beside their targets. A missed target makes the script exit with 1. */
export function printRatios(title: string, rows: BenchRow[]): void {
  console.log(`\n${title}\n\n| Case | Measured | Ratio | Target | |\n|---|---|---|---|---|`);
  for (const { name, measured, ratio, target } of rows) {
    if (!target) {
      console.log(`| ${name} | ${measured} | ${ratio.toPrecision(3)} | none | |`);
      continue;
    }
    const met = 'atLeast' in target ? ratio >= target.atLeast : ratio <= target.atMost;
    const goal = 'atLeast' in target ? `at least ${target.atLeast}` : `at most ${target.atMost}`;
    console.log(`| ${name} | ${measured} | ${ratio.toPrecision(3)} | ${goal} | ${met ? 'met' : 'MISSED'} |`);
    if (!met) process.exitCode = 1;
  }
}
