/** Rounded down, so that a near miss does not read as the target. */
export function formatPercent(percent: number): string {
  return `${(Math.floor(10 * percent) / 10).toFixed(1)}%`;
}
