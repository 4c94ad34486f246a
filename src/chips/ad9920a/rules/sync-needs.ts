import { labelOf, NEVER, type Pin } from '../../../check/pin.js';
import { formatTime, US } from '../../../wave/time.js';
import { FieldHabit } from '../../common/field-habit.js';
import { needClock } from '../../common/needed-clock.js';
import type { Memory } from '../memory.js';
import { type Ad9920aBench, relying } from '../pins.js';
import type { RegisterBank } from '../register-bank.js';
import type { ClockRules } from './clock.js';
import { registerPins } from './serial.js';
import type { Syncs } from './slave.js';

/** How long a slave may wait for its first VD: in lines, or in time if HD does not come either. */
const FIRST_VD = { lines: 16, ps: 500 * US };
const MOST_LINES = 8192;
/** A sync that is active for more of the time than this has the wrong polarity. */
const MOST_ACTIVE = 0.75;
const FEWEST_PULSES = 3;

/** What a slave needs of the host: CLI, HD and VD that keep running, with clean pulses of the right polarity. */
export function addSyncNeeds(
  bench: Ad9920aBench,
  bank: RegisterBank,
  memory: Memory,
  clock: ClockRules,
  syncs: Syncs,
): void {
  const { cli, hd, vd } = bench.pins;
  const shared = { source: 'Table 4, slave mode', needed: syncs.followed };
  needClock(bench, { symbol: 'cliRuns', clock: cli, witness: syncs.line, patience: 3, ...shared });
  needClock(bench, { symbol: 'hdRuns', clock: hd, witness: syncs.field, patience: 2, mayRest: true, ...shared });
  needVd(bench, bank, memory, syncs);
  for (const pin of [hd, vd]) {
    const edge = pin.changes.when(syncs.followed);
    bench.interval({
      symbol: `${labelOf(pin).toLowerCase()}Pulse`,
      description: `Each level of ${labelOf(pin)} lasts at least half a CLI period`,
      source: 'page 84',
      evidence: 'assumed',
      from: edge,
      to: edge,
      min: () => clock.periodPs / 2 || Number.NEGATIVE_INFINITY,
      remark: (time) =>
        relying(bench, 'glitches', `${labelOf(pin)} had a glitch of ${time}, which CLI may or may not take`),
      warning: true,
    });
    needPolarity(bench, bank, syncs, pin);
  }
}

function needVd(bench: Ad9920aBench, bank: RegisterBank, memory: Memory, syncs: Syncs): void {
  const { cli, hd, vd } = bench.pins;
  const habit = new FieldHabit(bench, cli);
  const seen = { fields: 0, longestField: 0 };
  let fieldPs = NEVER;
  // HD calls it too, since an HD in the same instant as VD is the new field's first.
  const noteField = (): void => {
    if (vd.changedAt !== bench.now || vd.value !== bank.latest.VDHDPOL || fieldPs === bench.now) return;
    fieldPs = bench.now;
    if (seen.fields++ > 0) seen.longestField = Math.max(seen.longestField, habit.lines);
    habit.field();
  };
  syncs.field.listen(noteField);
  syncs.line.when(syncs.followed).listen(() => {
    noteField();
    habit.line();
  });
  const idlePs = (): number => cli.roseAt - Math.max(0, bench.pins.sl.changedAt);
  const isSilent = (): boolean => hd.changedAt === NEVER && bank.latest.OUT_CONTROL === 1 && idlePs() > FIRST_VD.ps;
  const allowedLines = (): number => {
    if (seen.fields === 0 && !bench.preload) return FIRST_VD.lines;
    // A waveform that starts in mid-run may fall within a long exposure.
    const usual = seen.fields === 0 ? 0 : Math.max(seen.longestField, memory.field(bank.latest.FIELD1).values.VDLEN);
    return 2 * usual || MOST_LINES;
  };
  const hang = (): string | undefined => (bank.latest.STANDBY || !bank.latest.OUT_CONTROL ? undefined : habit.hang());
  const isWaiting = (): boolean => seen.fields === 0 && !bench.preload && isSilent();
  bench.need({
    symbol: 'vdRuns',
    description: 'In slave mode VD comes and keeps coming, and HD does not stop in mid-field',
    source: 'Table 4, slave mode',
    advice: 'Without VD a slave starts no field. If the chip is to make HD and VD, set MASTER',
    warning: true,
    needs: [...new Set([cli, hd, vd, ...registerPins(bench)])],
    due: () => syncs.followed() && (seen.fields > 0 || habit.lines > allowedLines() || isWaiting()),
    met: () => habit.lines <= allowedLines() && !isWaiting() && !hang(),
    complaint: () =>
      isWaiting()
        ? `Neither HD nor VD came in the ${formatTime(idlePs())} after the last write`
        : (hang() ?? `VD ${seen.fields > 0 ? 'stopped' : 'never came'}, and ${habit.lines} lines passed without it`),
  });
}

function needPolarity(bench: Ad9920aBench, bank: RegisterBank, syncs: Syncs, pin: Pin): void {
  const seen = { startPs: NEVER, endPs: NEVER, pulses: 0, inverted: 0 };
  pin.onChange(() => {
    if (!syncs.followed()) seen.startPs = NEVER;
    else if (pin.value !== bank.latest.VDHDPOL) seen.endPs = bench.now;
    else {
      if (seen.startPs !== NEVER) {
        seen.pulses++;
        if (seen.endPs - seen.startPs > MOST_ACTIVE * (bench.now - seen.startPs)) seen.inverted++;
      }
      seen.startPs = bench.now;
    }
  });
  const name = labelOf(pin);
  bench.need({
    symbol: `${name.toLowerCase()}Polarity`,
    description: `${name} is a short pulse at the level of VDHDPOL`,
    source: 'Figure 17',
    evidence: 'sibling',
    advice: 'Invert the pin, or change VDHDPOL',
    warning: true,
    needs: [pin, ...registerPins(bench)],
    due: () => seen.pulses >= FEWEST_PULSES,
    met: () => seen.inverted < seen.pulses,
    complaint: () =>
      relying(
        bench,
        'registerMap',
        `${name} looks inverted: it is active nearly all the time, so the chip counts from its pulse's end`,
      ),
  });
}
