import { NEVER, type Pin } from '../../check/pin.js';
import { isHigh } from './pins.js';
import type { Readout } from './readout.js';
import { hClock, requireUnless, table14 } from './rule-kit.js';
import { BARRIER_SKEW_PS, TIMING } from './timing.js';

/** Returns what to call for each step of the H clocks. */
export function checkHClocks(readout: Readout): (shifted: boolean) => void {
  const { bench, h, coarse } = readout;
  const { h1, h2, v2 } = bench.pins;
  const tH = table14(bench, 'tH', {
    description: 'H clock period',
    periodic: true,
    needs: [hClock(bench)],
    remark: (time) => `An H clock period was ${time}`,
  });
  const hPair = bench.rule({
    symbol: 'hPair',
    description: 'H2 is the opposite of H1',
    source: 'Horizontal Register to Floating Diffusion',
    needs: [h1, h2, v2],
    advice: 'Pixels move only when H1 and H2 are opposite',
  });

  const measurePeriod = (): void => {
    const maxPs = readout.reading?.clocks ? TIMING.tH.max : Number.POSITIVE_INFINITY;
    if (coarse) tH.cannotTell();
    else tH.measure(h.steppedAtPs - h.shiftedAtPs, TIMING.tH.min, maxPs);
  };

  // Two like edges of one clock with no shift between them. H may be anywhere when the row is lost, so this
  // binds from the frame transfer until the last picture row is out.
  const requireShift = (cycleStartPs: number, complaint: () => string): void => {
    const binds = readout.reading || (readout.line > 0 && readout.pictureIsNext && !readout.early);
    if (binds && h.steppedAtPs - cycleStartPs <= TIMING.tH.max) {
      requireUnless(coarse, hPair, h.shiftedAtPs >= cycleStartPs, complaint);
    }
  };
  const h1Alone = (): string => 'H1 went through a cycle in which H2 did not oppose it';
  const h2Alone = (): string => 'H2 went through a cycle in which H1 did not oppose it';
  // In an object, because V8 allocates for each time that is stored in a closure's variable.
  const cycleStart = { h1Ps: NEVER, h2Ps: NEVER };

  return (shifted) => {
    if (shifted) return measurePeriod();
    if (h1.roseAt === h.steppedAtPs) {
      requireShift(cycleStart.h1Ps, h1Alone);
      cycleStart.h1Ps = h1.roseAt;
    }
    if (h2.fellAt === h.steppedAtPs) {
      requireShift(cycleStart.h2Ps, h2Alone);
      cycleStart.h2Ps = h2.fellAt;
    }
  };
}

/** Call these after the readout has followed the same step: it reads the direction at a row's first edge. */
export function checkBarriers(readout: Readout): { leaveRest(): void; step(): void } {
  const { bench, h } = readout;
  const { h1, h2, h1br, h2br } = bench.pins;
  const source = 'Dual Output Operation';
  let pair = '';
  const hbrSkew = bench.rule({
    symbol: 'hbrSkew',
    description: 'An edge of H1BR or H2BR to that of the clock which it copies',
    source,
    needs: [h1, h2, h1br, h2br],
    max: BARRIER_SKEW_PS,
    remark: (time) => `${pair} differed for ${time}`,
  });
  const hbrPair = bench.rule({
    symbol: 'hbrPair',
    description: 'H1BR and H2BR are opposite when a row starts',
    source,
    needs: [h1br, h2br, hClock(bench)],
    advice: 'The right half cannot shift. For single output they copy H2 and H1, and for dual output H1 and H2',
  });
  const equalLevels = (): string => 'H1BR and H2BR were at the same level when a row started';
  const leaveRest = (): void => {
    if (readout.reading?.clocks === 0) hbrPair.require(readout.direction !== 'stays', equalLevels);
  };

  /** Measures how long the two differed, if one of them has just put that right. */
  const compare = (barrier: Pin, clock: Pin, names: string): void => {
    const { now } = bench;
    const barrierMoved = barrier.changedAt === now;
    if (barrier.value !== clock.value || (!barrierMoved && clock.changedAt !== now)) return;
    pair = names;
    const mover = barrierMoved ? barrier : clock;
    const moverBeforePs = isHigh(mover) ? mover.fellAt : mover.roseAt;
    const sincePs = Math.max(moverBeforePs, (barrierMoved ? clock : barrier).changedAt);
    // It is 0 when both moved. A long one outside a row is a change between single and dual output.
    if (readout.reading?.started || now - sincePs <= TIMING.tH.max / 2) hbrSkew.measure(now - sincePs);
  };

  const compareBoth = (): void => {
    const { direction, reading } = readout;
    // With no V pulse in the waveform there are no rows to go by, so every H cycle counts.
    const binds = reading ? reading.started : readout.early && readout.line === 0 && !readout.v.pulse;
    if (!binds || (direction !== 'single' && direction !== 'dual')) return;
    const dual = direction === 'dual';
    const first = dual ? h1 : h2;
    const second = dual ? h2 : h1;
    if (movesWith(h1br, first) && movesWith(h2br, second)) {
      hbrSkew.measure(0);
      return;
    }
    compare(h1br, first, dual ? 'H1BR and H1' : 'H1BR and H2');
    compare(h2br, second, dual ? 'H2BR and H2' : 'H2BR and H1');
  };
  const movesWith = (barrier: Pin, clock: Pin): boolean =>
    barrier.value === clock.value && barrier.changedAt === clock.changedAt && clock.changedAt === h.steppedAtPs;

  h1br.onChange(() => {
    if (h1br.changedAt !== h.steppedAtPs) compareBoth();
  });
  h2br.onChange(() => {
    if (h2br.changedAt !== h.steppedAtPs && h2br.changedAt !== h1br.changedAt) compareBoth();
  });
  return { leaveRest, step: compareBoth };
}
