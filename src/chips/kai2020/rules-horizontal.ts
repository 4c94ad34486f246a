import { keepOrder } from '../../check/corners/keep-order.js';
import { labelOf, NEVER, type Pin } from '../../check/pin.js';
import type { Readout } from './readout.js';
import { hClock, relyOnForRows, requireUnless, table14 } from './rule-kit.js';

/** Returns what to call for each step of the H clocks that is no shift. */
export function checkHClocks(readout: Readout): () => void {
  const { bench, h } = readout;
  const name = labelOf(hClock(bench));
  table14(readout, 'tH', {
    description: 'H clock period',
    from: h.shifts,
    to: h.shifts,
    periodic: true,
    maxWhen: () => readout.reading !== undefined && readout.reading.clocks > 0 && !readout.endsWithH,
    remark: (time) => `A period of ${name} was ${time}`,
    overdue: (time) => `${stopped(readout)} in the middle of a row, and nothing had shifted ${time} later`,
  });
  checkPhaseWidths(readout);
  return checkOpposite(readout);
}

/** Of two H clocks, the one that stopped first is at fault. */
function stopped({ bench, timing }: Readout): string {
  const { h1, h2 } = bench.pins;
  if (!h1.present || !h2.present) return `${labelOf(hClock(bench))} stopped`;
  if (Math.abs(h1.changedAt - h2.changedAt) <= timing.tH.max) return 'H1 and H2 stopped';
  return `${h1.changedAt < h2.changedAt ? 'H1' : 'H2'} stopped`;
}

function checkPhaseWidths(readout: Readout): void {
  const { bench, timing } = readout;
  const widthOf = (pin: Pin): void => {
    const name = labelOf(pin);
    const edge = pin.changes.when(() => readout.pixelsMatter);
    const { rule } = bench.interval({
      symbol: `${name.toLowerCase()}Width`,
      description: `${name} high, and ${name} low`,
      source: 'a quarter of the shortest tH in Table 14',
      evidence: 'assumed',
      from: edge,
      to: edge,
      min: timing.tH.min / 4,
      remark: (time) => `${name} was ${pin.value === 1 ? 'low' : 'high'} for only ${time}`,
      advice: 'Charge cannot cross in that time: give each phase about half of the pixel',
    });
    relyOnForRows(readout, 'hShape', rule);
  };
  widthOf(bench.pins.h1);
  widthOf(bench.pins.h2);
}

function checkOpposite(readout: Readout): () => void {
  const { bench, h, coarse, timing } = readout;
  const { h1, h2, v2 } = bench.pins;
  const hPair = bench.rule({
    symbol: 'hPair',
    description: 'H2 is the opposite of H1',
    source: 'Horizontal Register to Floating Diffusion',
    needs: [h1, h2, v2],
    advice: 'Pixels move only when H1 and H2 are opposite',
  });

  // Each edge comes before the other clock's like edge, or there is no time in which the two are opposite.
  const complaint = 'H1 and H2 were so far out of step that they were never opposite';
  for (const [one, other] of [
    [h1, h2],
    [h2, h1],
  ]) {
    for (const edge of ['rises', 'falls'] as const) {
      const second = other[edge].when(() => readout.reading !== undefined);
      keepOrder(bench, hPair, { first: one[edge], second, leastPs: 1, complaint });
    }
  }

  // Two like edges of one clock with no shift between them. H may be anywhere when the row is lost, so this
  // binds from the frame transfer until the last picture row is out.
  const requireShift = (cycleStartPs: number, complaint: () => string): void => {
    const binds = readout.reading || (readout.line > 0 && readout.pictureIsNext && !readout.early);
    if (binds && h.steppedAtPs - cycleStartPs <= timing.tH.max) {
      requireUnless(coarse, hPair, h.shiftedAtPs >= cycleStartPs, complaint);
    }
  };
  const h1Alone = (): string => 'H1 went through a cycle in which H2 did not oppose it';
  const h2Alone = (): string => 'H2 went through a cycle in which H1 did not oppose it';
  // In an object, because V8 allocates for each time that is stored in a closure's variable.
  const cycleStart = { h1Ps: NEVER, h2Ps: NEVER };

  return () => {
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
