import { labelOf, type Pin } from '../../check/pin.js';
import { formatTime } from '../../wave/time.js';
import { EdgePair } from './edge-pair.js';
import type { Direction } from './h-clocks.js';
import type { Readout } from './readout.js';
import { hClock, relyOnForRows, uncertaintyOf } from './rule-kit.js';

/** Returns what to call for each step of the H clocks. */
export function checkCrossing(readout: Readout): () => void {
  const { bench, timing } = readout;
  const pair = new EdgePair(readout, bench.pins.h1, bench.pins.h2, true);
  const { rule } = bench.interval({
    ...pair.span,
    symbol: 'hCross',
    description: 'An edge of H1 to the opposite edge of H2',
    source: 'a fifth of the shortest tH in Table 14',
    evidence: 'assumed',
    max: timing.tH.min / 5,
    advice: 'Charge moves best when they cross halfway: make both in the same clock cycle',
    warning: true,
  });
  relyOnForRows(readout, 'hShape', rule);
  readout.v.on('start', () => pair.close());
  return () => {
    if (readout.pixelsMatter) pair.step();
  };
}

/** Call these after the readout has followed the same step: it reads the direction at a row's first edge. */
export function checkBarriers(readout: Readout): { leaveRest(): void; step(): void } {
  const { bench, h, v } = readout;
  const { h1, h2, h1br, h2br } = bench.pins;
  const { barrierSkewPs } = readout.limits;
  const source = 'Dual Output Operation';
  const copy = (barrier: Pin, clock: Pin): EdgePair => new EdgePair(readout, barrier, clock, false);
  const single = [copy(h1br, h2), copy(h2br, h1)];
  const dual = [copy(h1br, h1), copy(h2br, h2)];
  const [first, ...others] = [...single, ...dual];
  const hbrSkew = bench.interval({
    ...first.span,
    symbol: 'hbrSkew',
    description: 'An edge of H1BR or H2BR to that of the clock which it copies',
    source,
    needs: [h1, h2, h1br, h2br],
    max: barrierSkewPs,
  });
  for (const { span } of others) hbrSkew.also(span);
  // One that is shorter than the skew allowed would otherwise pass.
  const refuseGlitch = (pin: Pin, widthPs: number): void => {
    if (widthPs > barrierSkewPs || (pin !== h1br && pin !== h2br)) return;
    hbrSkew.rule.require(false, () => `${labelOf(pin)} had a pulse of ${formatTime(widthPs)} that H1 and H2 did not`);
  };
  for (const pair of [first, ...others]) pair.onLonePulse = refuseGlitch;
  const hbrPair = bench.rule({
    symbol: 'hbrPair',
    description: 'H1BR and H2BR are opposite when a row starts',
    source,
    needs: [h1br, h2br, hClock(bench)],
    advice: 'The right half cannot shift. For single output they copy H2 and H1, and for dual output H1 and H2',
  });
  const equalLevels = (): string => 'H1BR and H2BR were at the same level when a row started';
  const leaveRest = (): void => {
    if (readout.reading?.clocks !== 0) return;
    hbrPair.require(readout.direction !== 'stays', equalLevels);
    // An edge that leads the row's first comes before its direction is known, and so opens no interval.
    const windowPs = Math.min(readout.longestLeadPs, (bench.now - h.restSincePs) / 2);
    for (const barrier of [h1br, h2br]) {
      const leadPs = bench.now - barrier.changedAt;
      if (leadPs > windowPs || leadPs <= barrierSkewPs + uncertaintyOf(bench)) continue;
      hbrSkew.rule.require(
        false,
        () => `${labelOf(barrier)} switched ${formatTime(leadPs)} before a row's first H edge`,
      );
    }
  };

  let judged: Direction | undefined;
  const step = (): void => {
    const { reading } = readout;
    // With no V pulse in the waveform there are no rows to go by, so every H cycle counts.
    const binds = reading ? reading.started : readout.early && readout.line === 0 && !v.pulse;
    const direction = binds ? readout.direction : undefined;
    if (direction !== judged) for (const pair of judged === 'dual' ? dual : single) pair.close();
    judged = direction;
    if (direction !== 'single' && direction !== 'dual') return;
    const pairs = direction === 'dual' ? dual : single;
    pairs[0].step();
    pairs[1].step();
  };
  h1br.onChange(() => {
    if (h1br.changedAt !== h.steppedAtPs) step();
  });
  h2br.onChange(() => {
    if (h2br.changedAt !== h.steppedAtPs && h2br.changedAt !== h1br.changedAt) step();
  });
  return { leaveRest, step };
}
