import { gapBetween } from '../../check/corners/gap.js';
import { keepOrder } from '../../check/corners/keep-order.js';
import { ModelEvent } from '../../check/events.js';
import { NEVER } from '../../check/pin.js';
import type { Rule } from '../../check/rule.js';
import { NS } from '../../wave/time.js';
import { isHigh } from './pins.js';
import type { Readout } from './readout.js';
import { hClock, relyOnForRows, requireUnless, table14, uncertaintyOf } from './rule-kit.js';

/** About four time constants of the 140 MHz output amplifier (Table 7), and about two. */
const SHORTEST_DATA_PS = 5 * NS;
const SHORTEST_REFERENCE_PS = 2 * NS;
/** How much of a pixel R may rise before H1 does. */
const EARLIEST_SHARE = 1 / 5;

/** What to call when H shifts, and when R rises. */
export interface ResetCheck {
  shift(): void;
  reset(): void;
}

const about = { source: 'Output', evidence: 'assumed' } as const;

export function checkResetPulse(readout: Readout): ResetCheck {
  const { bench, h, emptyPixels } = readout;
  const { r, v2 } = bench.pins;
  const clock = hClock(bench);
  table14(readout, 'tR', {
    description: 'R high',
    from: r.rises,
    to: r.falls,
    remark: (time) => `The reset pulse on R lasted ${time}`,
  });
  const pixelShows = new ModelEvent('a pixel reaches the output', [clock], h.shifts.timing);
  const { rule: resetPhase } = bench.interval({
    ...about,
    symbol: 'resetPhase',
    description: 'R is low when a pixel reaches the output, and for a time after',
    from: pixelShows,
    to: r.rises,
    min: SHORTEST_DATA_PS,
    needs: [v2],
    remark: (time) => `R rose ${time} after a pixel reached the output`,
    advice:
      'The pixel is wiped out. R should pulse while H1 is high: check its phase and polarity, and those of H1 and H2',
  });
  relyOnForRows(readout, 'resetPlace', resetPhase);
  const rIsEarly = checkResetPlace(readout, pixelShows);
  const rows = checkRowsShown(readout, resetPhase);

  const covered = (): string => 'R was high when H1 fell and a pixel reached the output';
  keepOrder(bench, resetPhase, { first: r.falls, second: pixelShows, complaint: covered() });
  /** Pixels that arrived during this R pulse. Several are discarded on purpose. */
  let wiped = 0;
  let pictureWipedPs = NEVER;
  const doubtPs = uncertaintyOf(bench);

  const shift = (): void => {
    const row = readout.reading;
    const inPicture = row !== undefined && row.clocks >= emptyPixels;
    if (isHigh(r)) {
      wiped++;
      if (inPicture) pictureWipedPs = bench.now;
    } else if (inPicture) {
      if (row.clocks >= rows.firstPixel && row.clocks < rows.endPixel) rows.shown = true;
      pixelShows.fire();
    }
  };
  const reset = (): void => {
    wiped = 0;
    if (!h.atRest) rIsEarly();
  };
  r.onFall(() => {
    if (wiped !== 1 || pictureWipedPs < r.roseAt || r.roseAt === NEVER) return;
    requireUnless(readout.coarse || bench.now - pictureWipedPs <= doubtPs, resetPhase, false, covered);
  });
  return { shift, reset };
}

/** R leaves both levels of the video their share of the pixel. Returns what to call when R rises with H1 low. */
function checkResetPlace(readout: Readout, pixelShows: ModelEvent): () => void {
  const { bench, h, v, emptyPixels, timing } = readout;
  const { r, v2 } = bench.pins;
  const clock = hClock(bench);
  const rRises = new ModelEvent(r.rises.text, [r]);
  const rowEnds = new ModelEvent('the row is out', []);
  readout.onRowOut(() => rowEnds.fire());
  const pixel = { periodPs: timing.tH.max };
  const rests = clock === bench.pins.h1 ? clock.rises : clock.falls;
  const { rule: resetEarly } = bench.interval({
    ...about,
    symbol: 'resetEarly',
    description: 'R rising to H1 rising, if R comes first: at most a fifth of the pixel',
    from: rRises,
    to: rests,
    cancel: rowEnds.or(v.event('start')),
    max: () => Math.round(EARLIEST_SHARE * pixel.periodPs),
    // If H1 never rises again, tH reports that, and this rule stays silent.
    maxWhen: () => !readout.ended,
    needs: [v2],
    remark: (time) => `R rose ${time} before H1 did, and cut the data level short`,
    advice: 'R should pulse in the half of the pixel in which H1 is high',
    warning: true,
  });
  bench.interval({
    ...about,
    symbol: 'resetLate',
    description: 'R falling to the next pixel: the reference level',
    from: r.falls,
    to: pixelShows,
    min: SHORTEST_REFERENCE_PS,
    needs: [v2],
    remark: (time) => `R fell only ${time} before H1 did`,
    advice: 'That leaves no reference level to sample: end R sooner',
    warning: true,
  });
  // H2 may lag, so the clock itself shows whether R came first.
  const isBack = (): boolean => isHigh(clock) === (clock === bench.pins.h1) && clock.changedAt !== bench.now;
  const isInRow = (): boolean => {
    const row = readout.reading;
    if (row === undefined || row.clocks <= emptyPixels) return false;
    pixel.periodPs = (h.shiftedAtPs - row.firstShiftPs) / (row.clocks - 1);
    return true;
  };
  // An R that rises after H1 in the waveform may rise before it on the board.
  const lead = gapBetween(r.rises.timing, rests.timing);
  if (lead) {
    r.onRise(() => {
      if (!isBack() || bench.now - clock.changedAt > lead.widestPs || !isInRow()) return;
      const { mostPs, nominalPs, mostAt } = lead.find(bench.now, clock.changedAt);
      const maxPs = Math.round(EARLIEST_SHARE * pixel.periodPs);
      if (mostPs > 0) resetEarly.measure(resetEarly.atCorner(mostPs, nominalPs, mostAt), undefined, maxPs);
    });
  }
  return () => {
    if (!isBack() && isInRow()) rRises.fire();
  };
}

/** The caller sets `shown` when one of these active pixels arrives with R low. */
interface ActivePixels {
  readonly firstPixel: number;
  readonly endPixel: number;
  shown: boolean;
}

/** R may stay high to discard rows, or a frame. It may not discard all of them. */
function checkRowsShown(readout: Readout, resetPhase: Rule): ActivePixels {
  const { bench, geometry, v } = readout;
  const { r, v2 } = bench.pins;
  const { firstActivePixel: firstPixel, activeColumns } = geometry;
  const pixels = { firstPixel, endPixel: firstPixel + activeColumns, shown: false };
  let [everShown, everWiped, frameShown, frameWiped, lastFrameWiped] = [false, false, false, false, false];

  readout.onRowOut(({ lit, transfers }) => {
    if (lit && pixels.shown) everShown = frameShown = true;
    else if (lit && transfers === 1) everWiped = frameWiped = true;
    pixels.shown = false;
  });
  const endFrame = (): void => {
    if (frameShown || (frameWiped && readout.line >= readout.litRowsEnd)) lastFrameWiped = !frameShown;
    frameShown = frameWiped = false;
  };
  v.on('high', endFrame);
  bench.onEnd(() => {
    endFrame();
    if (everShown || !everWiped || !(lastFrameWiped || r.fellAt === NEVER)) return;
    requireUnless(readout.coarse, resetPhase, false, () => 'R stayed high through every row');
  });
  bench.need({
    ...about,
    symbol: 'resetHeld',
    description: 'R is low for some pixels of the last frame',
    needs: [r, hClock(bench), v2],
    due: () => everShown,
    met: () => !lastFrameWiped,
    complaint: () => 'R stayed high through every row of the last frame',
    advice: 'That is harmless if the frame was not wanted',
    warning: true,
  });
  return pixels;
}
