import { textTable } from '../support/text-table.js';
import { formatTime } from '../wave/time.js';
import type { EdgeSweep } from './timing.js';

/** To 10 ps, or to 1 ns from a microsecond up, as a drawing has no use for more. */
export function roughTime(ps: number): string {
  const step = Math.abs(ps) >= 1e6 ? 1000 : Math.abs(ps) >= 1000 ? 10 : 1;
  return formatTime(Math.round(ps / step) * step);
}

export const signedTime = (ps: number): string => `${ps >= 0 ? '+' : ''}${roughTime(ps)}`;

/** '3 to 9', or '60 to 4' for positions that run on into the next pixel. */
export function passingRange({ positions, best }: EdgeSweep): string {
  const total = positions.length;
  const passes = (position: number): boolean => positions[(position + total) % total].status === 'pass';
  if (!passes(best)) return 'none';
  let [first, last] = [best, best];
  while (last - first + 1 < total && passes(first - 1)) first--;
  while (last - first + 1 < total && passes(last + 1)) last++;
  return first === last ? `${best}` : `${(first + total) % total} to ${last % total}`;
}

export function describePosition({ positions }: EdgeSweep, position: number): string {
  const { marginPs, status, rule } = positions[position];
  return `${position}: ${signedTime(marginPs)}${status === 'pass' ? '' : `, ${status === 'fail' ? 'fails' : 'warns'} ${rule}`}`;
}

/** A line for each programmable edge. */
export function sweepLines(sweeps: readonly EdgeSweep[]): string[] {
  const rows = sweeps.map((sweep) => [
    sweep.setting ? `${sweep.edge} (${sweep.setting})` : sweep.edge,
    `${sweep.positions.length} x ${roughTime(sweep.stepPs)}`,
    describePosition(sweep, sweep.current),
    sweep.best === sweep.current ? 'the same' : describePosition(sweep, sweep.best),
    passingRange(sweep),
  ]);
  return rows.length > 0 ? textTable([['Edge', 'Positions', 'Now', 'Best', 'Passing'], ...rows]) : [];
}
