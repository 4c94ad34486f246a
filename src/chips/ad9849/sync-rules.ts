import type { Rule } from '../../check/rule.js';
import { needClock, needSteadyClock } from '../common/needed-clock.js';
import { LAST_COUNT } from './codes.js';
import type { Counters } from './counters.js';
import type { Ad9849Bench } from './pins.js';
import { HABIT } from './pulse-rules.js';
import type { RegisterBank } from './register-bank.js';

const source = 'H-counter synchronization';
/** Lines that differ by no more pixels than this were meant to be alike. */
const JITTER_PIXELS = 2;
/** A field has a few kinds of line: transfer, dump, readout and a short last one. */
const MOST_LINE_LENGTHS = 6;
/** VD has stopped once a field is this many times as long as the longest before it. */
const STOPPED_FACTOR = 2;

/** CLI, HD and VD keep running, and evenly, for as long as the others do. */
export function addSyncRules(bench: Ad9849Bench, counters: Counters, bank: RegisterBank, running: () => boolean): void {
  const { cli, hd, vd } = bench.pins;
  needClock(bench, {
    symbol: 'cliRunning',
    clock: cli,
    witness: hd.changes,
    patience: 2 * HABIT,
    mayRest: true,
    needed: running,
    source: 'power-up procedure',
  });
  needSteadyClock(bench, {
    symbol: 'cliSteady',
    clock: cli,
    jitter: 0.2,
    needed: running,
    source: 'Precision Timing core',
    evidence: 'assumed',
    assumption: 'steadyClocks',
    warning: true,
  });
  needClock(bench, {
    symbol: 'hdRunning',
    clock: hd,
    witness: vd.changes,
    patience: 3,
    needed: running,
    source,
    warning: true,
  });
  addFieldRule(bench, counters, bank, running);
  addLineRule(bench, counters, running);
}

function addFieldRule(bench: Ad9849Bench, counters: Counters, bank: RegisterBank, running: () => boolean): void {
  const { cli, hd, vd } = bench.pins;
  let [lines, lastLines, longest, isHabit] = [0, 0, 0, false];
  counters.onLine((_pixels, startsField) => {
    if (startsField) {
      // The short fields with which a host loads its registers show no habit.
      isHabit = lines === lastLines && lines >= HABIT;
      [lines, lastLines, longest] = [0, lines, Math.max(longest, lines)];
    }
    lines++;
  });
  bench.need({
    symbol: 'vdRunning',
    description: 'VD goes on while HD does',
    source,
    advice: 'VD/HD registers load, and regions start again, only with VD',
    warning: true,
    needs: [cli, hd, vd],
    // One field shows no habit, as a triggered camera's are uneven. Then it takes a write that waits for VD.
    due: () => running() && (isHabit || (counters.frame > 0 && lastLines >= HABIT && bank.waiting)),
    met: () => lines <= Math.min(STOPPED_FACTOR * longest, LAST_COUNT + 1),
    complaint: () => `VD stopped: ${lines} lines followed the last one, after fields of ${lastLines}`,
  });
}

function addLineRule(bench: Ad9849Bench, counters: Counters, running: () => boolean): void {
  const rule: Rule = bench.rule({
    symbol: 'hdSteady',
    description: 'The lines of a field have a few lengths, which do not waver',
    source,
    evidence: 'assumed',
    advice: 'Make HD from a counter on CLI',
    warning: true,
    needs: [bench.pins.cli, bench.pins.hd],
  });
  // A capture may put an edge of HD in the wrong cycle.
  const doubt = bench.capture ? JITTER_PIXELS : 0;
  let lengths: number[] = [];
  let [last, wavers, reported] = [Number.NaN, 0, false];
  counters.onLine((pixels, startsField) => {
    if (running() && Number.isFinite(pixels) && !reported) {
      const step = Math.abs(pixels - last);
      if (step > doubt && step <= JITTER_PIXELS) wavers++;
      if (!lengths.some((length) => Math.abs(length - pixels) <= doubt)) lengths.push(pixels);
      reported = wavers >= HABIT || lengths.length > MOST_LINE_LENGTHS;
      if (reported) bench.relyOn('steadyClocks');
      rule.require(!reported, () => `HD is irregular: the lines of one field had ${lengths.join(', ')} pixels`);
    }
    last = pixels;
    if (startsField) [lengths, wavers, reported] = [[], 0, false];
  });
}
