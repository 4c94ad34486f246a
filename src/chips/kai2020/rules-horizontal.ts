import { NEVER, type Pin } from '../../check/pin.js';
import { isHigh } from './pins.js';
import type { Readout } from './readout.js';
import { hClock, requireUnless, table14 } from './rule-kit.js';
import { BARRIER_SKEW_PS, TIMING } from './timing.js';

export function checkHClocks(readout: Readout): void {
  const { bench, h, coarse } = readout;
  const { h1, h2, v2 } = bench.pins;
  const tH = table14(bench, 'tH', {
    description: 'H clock period',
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

  h.onShift(() => {
    if (coarse) return tH.cannotTell();
    const maxPs = readout.reading?.clocks ? TIMING.tH.max : Number.POSITIVE_INFINITY;
    tH.measure(bench.now - h.shiftedAtPs, TIMING.tH.min, maxPs);
  });

  // Two like edges of one clock with no shift between them. H may be anywhere when the row is lost, so this
  // binds from the frame transfer until the last picture row is out.
  const requireShifts = (pin: Pin, other: string): (() => void) => {
    let lastPs = NEVER;
    const complaint = (): string =>
      `${pin === h1 ? 'H1' : 'H2'} went through a cycle in which ${other} did not oppose it`;
    return () => {
      const cyclePs = bench.now - lastPs;
      if (
        cyclePs <= TIMING.tH.max &&
        (readout.reading || (readout.line > 0 && readout.pictureIsNext && !readout.early))
      ) {
        requireUnless(coarse, hPair, h.shiftedAtPs >= lastPs, complaint);
      }
      lastPs = bench.now;
    };
  };
  if (!hPair.applies) return;
  h1.onRise(requireShifts(h1, 'H2'));
  h2.onFall(requireShifts(h2, 'H1'));
}

/** Add after `Readout.follow`, which reads the direction at a row's first edge. */
export function checkBarriers(readout: Readout): void {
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
  h.onLeaveRest(() => {
    if (readout.reading?.clocks === 0) hbrPair.require(readout.direction !== 'stays', equalLevels);
  });
  if (!hbrSkew.applies) return;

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

  let comparedPs = NEVER;
  const compareAll = (): void => {
    if (comparedPs === bench.now) return;
    comparedPs = bench.now;
    // With no V pulse in the waveform there are no rows to go by, so every H cycle counts.
    const binds = readout.reading ? readout.reading.started : readout.early && readout.line === 0 && !readout.v.pulse;
    if (!binds) return;
    if (readout.direction === 'dual') {
      compare(h1br, h1, 'H1BR and H1');
      compare(h2br, h2, 'H2BR and H2');
    } else if (readout.direction === 'single') {
      compare(h1br, h2, 'H1BR and H2');
      compare(h2br, h1, 'H2BR and H1');
    }
  };
  for (const pin of [h1, h2, h1br, h2br]) pin.onChange(compareAll);
}
