import { pulseJitterPs } from '../../check/corners/path.js';
import type { PinEvent } from '../../check/events.js';
import { labelOf, NEVER, type Pin } from '../../check/pin.js';
import type { EdgePlacer } from '../common/edge-placement.js';
import type { SyncInput } from './counters.js';
import type { Ad9849Bench } from './pins.js';
import type { RegisterBank } from './register-bank.js';

const SETUP_PS = 3000;
/** A sync pin that is active for this share of nearly all its periods is taken to be inverted. */
const INVERTED_SHARE = 0.75;
const FEWEST_PERIODS = 2;

/** The shape of the pulses on HD or VD, and their place against CLI. */
export function addSyncTiming(bench: Ad9849Bench, sync: SyncInput, bank: RegisterBank, placer: EdgePlacer): void {
  const { pin, seen } = sync;
  const { cli, sl, hd } = bench.pins;
  const NAME = labelOf(pin);
  const symbol = NAME.toLowerCase();
  // Until the core runs, the host may still be setting up its pins and vdhdpol.
  const inUse = (): boolean => bank.get('tgcore_rstb') === 1 || !(sl.present || bench.preload);
  const edges = pin.rises.or(pin.falls).when(inUse);
  const starts = edges.when(() => pin.value === bank.get('vdhdpol'));
  const ends = edges.when(() => pin.value !== bank.get('vdhdpol'));
  starts.listen(() => {
    if (cli.roseAt !== NEVER) bench.relyOn('syncTiming');
  });

  bench.interval({
    symbol: `${symbol}Setup`,
    // An edge in the same instant as CLI comes from a flip-flop on it, and is taken a whole cycle later.
    from: starts,
    to: seen,
    mayClose: cli.rises,
    min: SETUP_PS,
    description: `${NAME} going active to the CLI rising edge that takes it`,
    remark: (time) => `${NAME} went active ${time} before CLI rose, so it may be taken a cycle late`,
    source: 'AD9891 and AD9920A timing tables',
    evidence: 'sibling',
    edgesMaySwap: true,
  });
  addSampledWidth(bench, { pin, starts, ends }, placer, 'syncTiming');

  const shape = { periods: 0, inverted: 0, startPs: NEVER, lineEdges: 0, activeLineEdges: 0 };
  // VD may stay active through a long exposure. An inverted one is active while the lines are read.
  if (pin !== hd) {
    hd.onChange(() => {
      shape.lineEdges++;
      if (pin.value === bank.get('vdhdpol')) shape.activeLineEdges++;
    });
  }
  starts.listen(() => {
    const periodPs = bench.now - shape.startPs;
    if (Number.isFinite(periodPs)) shape.periods++;
    const isLong = Number.isFinite(periodPs) && otherEdgeOf(pin) - shape.startPs > INVERTED_SHARE * periodPs;
    if (isLong && 2 * shape.activeLineEdges >= shape.lineEdges) shape.inverted++;
    Object.assign(shape, { startPs: bench.now, lineEdges: 0, activeLineEdges: 0 });
  });
  bench.need({
    symbol: `${symbol}Polarity`,
    description: `${NAME} rests at the level that vdhdpol makes inactive`,
    source: 'register listing, vdhdpol',
    warning: true,
    needs: [pin],
    due: () => shape.periods >= FEWEST_PERIODS && (sl.present || bench.preload !== undefined),
    met: () => shape.inverted <= INVERTED_SHARE * shape.periods,
    complaint: () =>
      `${NAME} looks inverted: with vdhdpol ${bank.get('vdhdpol')} it was active nearly all the time, ` +
      'so the counters start from the end of its pulse',
  });
}

interface PulseEdges {
  readonly pin: Pin;
  readonly starts: PinEvent;
  readonly ends: PinEvent;
}

/** For a pin that CLI samples, as `assumption` says: a shorter pulse is taken or missed by chance. */
export function addSampledWidth(
  bench: Ad9849Bench,
  { pin, starts, ends }: PulseEdges,
  placer: EdgePlacer,
  assumption: string,
): void {
  const NAME = labelOf(pin);
  const remark = (state: string) => (time: string) => `${NAME} was ${state} for only ${time}, so CLI may miss it`;
  ends.listen(() => {
    if (placer.periodPs > 0) bench.relyOn(assumption);
  });
  bench
    .interval({
      symbol: `${NAME.toLowerCase()}Width`,
      from: starts,
      to: ends,
      min: () => (placer.periodPs > 0 ? placer.periodPs - placer.errorPs - 1 - pulseJitterPs(pin) : NEVER),
      description: `${NAME} is active, and inactive, for at least a period of CLI`,
      remark: remark('active'),
      source: 'inputs taken on CLI rising',
      evidence: 'assumed',
      warning: true,
      needs: [bench.pins.cli],
    })
    .also({ from: ends, to: starts, remark: remark('inactive') });
}

/** The time of the edge before the present one. */
function otherEdgeOf({ roseAt, fellAt }: Pin): number {
  return Math.min(roseAt, fellAt);
}
