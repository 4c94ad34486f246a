import type { Rule } from '../../check/rule.js';
import { FieldHabit } from '../common/field-habit.js';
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
  const cliRunning = needClock(bench, {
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
  reportMissedLines(bench, cliRunning, bank, running);
  addFieldRule(bench, counters, bank, running);
  addLineRule(bench, counters, running);
}

/** CLI may rest for a part of each line, but not for all of HD's pulse. */
function reportMissedLines(bench: Ad9849Bench, rule: Rule, bank: RegisterBank, running: () => boolean): void {
  const { cli, hd } = bench.pins;
  let [endPs, missed] = [0, 0];
  hd.rises.or(hd.falls).listen(() => {
    if (hd.value === bank.get('vdhdpol')) return;
    const startPs = Math.min(hd.roseAt, hd.fellAt);
    const ranOnlyBefore = cli.roseAt > endPs && cli.roseAt + bench.resolutionPs <= startPs;
    missed = ranOnlyBefore && running() ? missed + 1 : 0;
    endPs = bench.now;
    if (missed !== HABIT) return;
    rule.require(false, () => `CLI ran between ${HABIT} pulses of HD but never rose during one, so no line started`);
  });
}

function addFieldRule(bench: Ad9849Bench, counters: Counters, bank: RegisterBank, running: () => boolean): void {
  const { cli, hd, vd } = bench.pins;
  const habit = new FieldHabit(bench, cli);
  counters.onLine((_pixels, startsField) => {
    if (startsField) habit.field();
    habit.line();
  });
  bench.need({
    symbol: 'vdRunning',
    description: 'VD goes on while HD does, and the two do not stop in mid-field',
    source,
    advice: 'VD/HD registers load, and regions start again, only with VD',
    warning: true,
    needs: [cli, hd, vd],
    // One field shows no habit, as a triggered camera's are uneven. Then it takes a write that waits for VD.
    due: () => running() && (habit.isSteady || (counters.frame > 0 && habit.lastLines >= HABIT && bank.waiting)),
    met: () => !habit.hang() && habit.lines <= Math.min(STOPPED_FACTOR * habit.mostLines, LAST_COUNT + 1),
    complaint: () =>
      habit.hang() ?? `VD stopped: ${habit.lines} lines followed the last one, after fields of ${habit.lastLines}`,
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
