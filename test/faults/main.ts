// `make faults`: plants ordinary faults on every pin, and plays legal traffic. See docs/trust.md.
import { parseArgs } from 'node:util';
import { chipNames, partFileNames } from '../../src/chips/registry.js';
import { textTable } from '../../src/support/text-table.js';
import { formatPercent } from '../support/percent.js';
import { boardNames, boardTrials } from './boards.js';
import { chipTrials, falseAlarms } from './chips.js';
import type { Outcome, Trial } from './trial.js';

const NAMED_TARGET_PERCENT = 90;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seeds: { type: 'string', default: '200' },
    verbose: { type: 'boolean' },
    pin: { type: 'string', multiple: true },
  },
});
const subjects = positionals.length > 0 ? positionals : [...chipNames, ...partFileNames, ...boardNames];
const isCaught = ({ outcome }: Trial): boolean => outcome === 'fails' || outcome === 'warns';
const namedPercent = (trials: readonly Trial[]): number =>
  (100 * trials.filter(({ namesPin }) => namesPin).length) / trials.filter(isCaught).length;

function row(label: string, trials: readonly Trial[]): string[] {
  const counted = (outcome: Outcome): number => trials.filter((trial) => trial.outcome === outcome).length;
  const counts = [
    trials.length - counted('no change'),
    ...(['fails', 'warns', 'harmless', 'looks legal', 'missed'] as const).map(counted),
  ];
  return [label, ...counts.map(String), formatPercent(namedPercent(trials))];
}

const trials: Trial[] = [];
const alarms: string[] = [];
const rows: string[][] = [];
for (const subject of subjects) {
  const isBoard = boardNames.includes(subject);
  const own = await (isBoard ? boardTrials(subject, values.pin) : chipTrials(subject));
  if (!isBoard) alarms.push(...(await falseAlarms(subject, Number(values.seeds))));
  trials.push(...own);
  rows.push(row(subject, own));
}

for (const trial of trials) {
  const { subject, pin, kind, outcome, message, namesPin } = trial;
  if (outcome === 'no change' || !(values.verbose || outcome === 'missed' || (isCaught(trial) && !namesPin))) continue;
  console.log(
    `${subject} ${pin} ${kind}: ${outcome}${isCaught(trial) && !namesPin ? ', pin not named' : ''}: ${message}`,
  );
}
for (const alarm of alarms) console.log(`False alarm: ${alarm}`);
const headings = [
  'Subject',
  'Faults',
  'Fail',
  'Warn',
  'Harmless',
  'Looks legal',
  'Missed',
  'First message names the pin',
];
console.log(textTable([headings, ...rows, row('All', trials)]).join('\n'));
console.log(`Legal traffic: ${values.seeds} seeds for each chip, ${alarms.length} with a false alarm`);
const missed = trials.some(({ outcome }) => outcome === 'missed');
process.exitCode = Number(missed || alarms.length > 0 || namedPercent(trials) < NAMED_TARGET_PERCENT);
