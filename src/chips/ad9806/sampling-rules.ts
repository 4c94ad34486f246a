import { keepOrder } from '../../check/corners/keep-order.js';
import { NEVER } from '../../check/pin.js';
import { CCD_LIMITS, CCD_TABLE } from './limits.js';
import type { Ad9806Bench } from './pins.js';
import type { Pulse, Pulses } from './pulses.js';
import type { RegisterFile } from './register-file.js';

/** A line may start or end with an odd pulse. So many, each within PAIRED_SAMPLES of the last, are a fault. */
const ODD_SAMPLES = 3;
const PAIRED_SAMPLES = 8;

const sampled = ({ level }: Pulse): string => (level === 1 ? 'fell' : 'rose');

/** The rules on SHP and SHD, and on where ADCCLK rises between them. They apply while the chip runs in CCD mode. */
export function addSamplingRules(bench: Ad9806Bench, file: RegisterFile, pulses: Pulses): void {
  const { shp, shd } = pulses;
  for (const pulse of [shp, shd]) {
    const { name, begins, ends, restarts } = pulse;
    const shared = { to: ends, cancel: restarts, source: CCD_TABLE };
    bench.interval({
      symbol: `${name.toLowerCase()}Period`,
      from: ends,
      min: CCD_LIMITS.periodPs,
      periodic: true,
      description: `${name} period`,
      remark: (time) => `${name} ${sampled(pulse)} again after ${time}`,
      ...shared,
    });
    bench.interval({
      symbol: `${name.toLowerCase()}Width`,
      from: begins,
      min: CCD_LIMITS.pulseWidthPs,
      description: `${name} pulse width`,
      remark: (time) =>
        `${name}, which the C register makes active ${pulse.level ? 'high' : 'low'}, pulsed for ${time}`,
      ...shared,
    });
  }
  const afterShp = { from: shp.ends, cancel: shp.restarts, edgesMaySwap: true };
  bench.interval({
    symbol: 'shpToShd',
    to: shd.ends,
    min: CCD_LIMITS.shpToShdPs,
    description: 'SHP sampling edge to SHD sampling edge',
    remark: (time) => `SHD ${sampled(shd)} ${time} after SHP did`,
    source: CCD_TABLE,
    ...afterShp,
  });
  bench.interval({
    symbol: 'tINHIBIT',
    to: bench.pins.adcclk.rises,
    min: bench.parameters.INHIBIT_PS,
    description: 'SHP sampling edge to ADCCLK rising',
    remark: (time) => `ADCCLK rose ${time} after SHP ${sampled(shp)}`,
    advice: 'Let ADCCLK rise between the end of SHD and the start of SHP',
    source: 'Figure 1, note 2; the table gives 10 ns',
    ...afterShp,
  });
  addCycleRules(bench, file, pulses);
  addPairRule(bench, pulses);
}

/** What each ADCCLK cycle holds. */
function addCycleRules(bench: Ad9806Bench, file: RegisterFile, pulses: Pulses): void {
  const { adcclk } = bench.pins;
  const { shp, shd } = pulses;
  const placement = bench.rule({
    symbol: 'adcclkPlacement',
    description: 'ADCCLK rises between the end of SHD and the start of SHP, as recommended',
    source: 'Figure 1, note 3',
    warning: true,
    needs: [shp.pin, shd.pin, adcclk],
  });
  const lostPixel = bench.rule({
    symbol: 'lostPixel',
    description: 'Each SHP pulse outside PBLK is followed by an ADCCLK rising edge before the next',
    source: 'assumed from Figure 1',
    evidence: 'assumed',
    warning: true,
    needs: [shp.pin, adcclk],
  });

  let pixels = 0;
  let shownPixels = 0;
  // In an object, because V8 allocates for each time that is stored in a closure's variable.
  const edge = { lastPs: NEVER };
  let shpWasBesideClock = false;
  const isBesideClock = (timePs: number): boolean => bench.capture?.unordered(timePs, bench.now) === true;
  const misplaced = (): string => 'ADCCLK rose between the start of SHP and the end of SHD, which is not recommended';
  const converts = adcclk.rises.when(() => pulses.inUse() && (file.modesWritten || !shp.inverted));
  keepOrder(bench, placement, { first: shd.ends, second: converts, complaint: misplaced() });
  keepOrder(bench, placement, { first: converts, second: shp.begins, complaint: misplaced() });
  const tooMany = (): string => {
    bench.relyOn('pixelPairs');
    return `SHP pulsed ${shownPixels} times in one ADCCLK cycle, which converts one pixel`;
  };
  const checkPlacement = (): void => {
    // Active-high clocks may run before the write that says so.
    if (!file.modesWritten && shp.inverted) return;
    // ADCCLK is heard first, so the pins give the edges of this instant.
    const shpBeganPs = shp.level === 1 ? shp.pin.roseAt : shp.pin.fellAt;
    const shdPs = shd.level === 1 ? shd.pin.fellAt : shd.pin.roseAt;
    const holds = shpBeganPs === bench.now || shdPs >= shpBeganPs;
    // With skew between the probes, SHD may really have ended though the capture does not show it yet.
    const shdMayHaveEnded = !holds && (bench.capture?.uncertaintyPs ?? 0) > bench.resolutionPs;
    if (shdMayHaveEnded || isBesideClock(shpBeganPs) || isBesideClock(shdPs)) placement.tooCoarse();
    // An SHD that has not come since the last edge is missing, and not misplaced.
    else if (holds || shdPs > edge.lastPs) placement.require(holds, misplaced);
  };
  shp.ends.listen(() => {
    pixels++;
    if (!pulses.blanked()) shownPixels++;
  });
  adcclk.onRise(() => {
    const shpIsBesideClock = isBesideClock(shp.level === 1 ? shp.pin.fellAt : shp.pin.roseAt);
    if (pixels > 0 && pulses.inUse()) {
      checkPlacement();
      if (shpIsBesideClock || shpWasBesideClock) lostPixel.tooCoarse();
      else if (edge.lastPs !== NEVER) lostPixel.require(shownPixels <= 1, tooMany);
    }
    pixels = 0;
    shownPixels = 0;
    edge.lastPs = bench.now;
    shpWasBesideClock = shpIsBesideClock;
  });
}

function addPairRule(bench: Ad9806Bench, pulses: Pulses): void {
  const { shp, shd } = pulses;
  const rule = bench.rule({
    symbol: 'samplePairs',
    description: 'SHP and SHD take turns outside PBLK',
    source: 'assumed from Figure 1',
    evidence: 'assumed',
    warning: true,
    needs: [shp.pin, shd.pin],
  });
  let last: Pulse | undefined;
  let paired = 0;
  let odd = 0;
  const complaint = (): string => {
    bench.relyOn('pixelPairs');
    const [other, level] = last === shp ? [shd, 'video'] : [shp, 'reference'];
    return `${other.name} missed its turn between pulses of ${last?.name}, so pixels have a stale ${level} level`;
  };
  for (const pulse of [shp, shd]) {
    pulse.ends.listen(() => {
      const inTurn = pulse !== last || pulses.blanked();
      last = pulse;
      if (inTurn) {
        if (++paired !== PAIRED_SAMPLES) return;
        odd = 0;
        rule.require(true, complaint);
      } else {
        paired = 0;
        if (++odd === ODD_SAMPLES) rule.require(false, complaint);
      }
    });
  }
}
