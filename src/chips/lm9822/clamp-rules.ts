import { NEVER } from '../../check/pin.js';
import { ClampWatch } from '../common/clamp-watch.js';
import { polarityRule } from '../common/polarity-rule.js';
import type { Lm9822Bench } from './pins.js';
import type { Configuration } from './settings.js';

/** One stray CLMP pulse may be a glitch, which does no harm. */
const DUE_PULSES = 2;
/** After it has clamped, more pulses than this must miss in a row. */
const LOST_PULSES = 4;
/** A gap this many times the one before it ends a line. */
const PAUSE_RATIO = 2;
/** No line sensor has more pixels. */
const LONGEST_LINE = 32_768;

/** Warns of a CLMP that does not clamp the black pixels. */
export class ClampRules {
  private readonly bench: Lm9822Bench;
  private readonly watch: ClampWatch;
  private readonly checkPolarity: ReturnType<typeof polarityRule>;
  private pixelPs = NEVER;
  private spacingPs = Number.POSITIVE_INFINITY;
  /** Pixels in the present run of clamped ones, and since the last run ended. */
  private clamped = 0;
  private sinceRun = 0;

  constructor(bench: Lm9822Bench, configuration: Configuration) {
    const { mclk, vsmp, clmp } = bench.pins;
    this.bench = bench;
    addMeetingRule(bench, configuration);
    const basis = { source: 'sections 6.0 and 10.1', assumption: 'clampNeeded' };
    this.watch = new ClampWatch(bench, {
      symbol: 'blackClamp',
      pulse: 'CLMP',
      harm: 'the coupling capacitors are not charged to the black level',
      evidence: 'assumed',
      advice: 'Raise CLMP with VSMP during the black pixels of each line',
      needs: [mclk, vsmp, clmp],
      longestLine: LONGEST_LINE,
      ...basis,
    });
    this.checkPolarity = polarityRule(bench, clmp, { symbol: 'clmpPolarity', setBy: 'the chip takes it as', ...basis });
  }

  /** One converted pixel. `signalUv` is that of one colour, or X. */
  pixel(clamped: boolean, signalUv: number): void {
    const spacingPs = this.bench.now - this.pixelPs;
    if (spacingPs > PAUSE_RATIO * this.spacingPs) this.watch.line();
    this.pixelPs = this.bench.now;
    this.spacingPs = spacingPs;
    this.watch.step(clamped ? 1 : 0, signalUv);
    if (!clamped && this.clamped > 0) {
      this.checkPolarity(1, this.clamped, this.sinceRun);
      this.sinceRun = 0;
    }
    this.clamped = clamped ? this.clamped + 1 : 0;
    this.sinceRun++;
  }
}

function addMeetingRule(bench: Lm9822Bench, configuration: Configuration): void {
  const { mclk, vsmp, clmp } = bench.pins;
  /** `met` is of the latest pulse, and `pulses` counts from the last one that met. */
  let [pulses, sampled, met, metBefore] = [0, false, false, false];
  clmp.onRise(() => {
    if (met) [pulses, met, metBefore] = [0, false, true];
    if (sampled && !configuration.settings.powerDown) pulses++;
    // A scan is over when VSMP stops, whatever CLMP does.
    if (metBefore) sampled = false;
  });
  mclk.onRise(() => {
    if (met || vsmp.sampled !== 1) return;
    sampled = true;
    met = clmp.sampled === 1 || bench.capture?.unordered(bench.now, clmp.changedAt) === true;
  });
  bench.need({
    symbol: 'clmpMeetsVsmp',
    description: 'CLMP pulses find VSMP high as MCLK rises',
    source: 'section 10.1',
    advice: 'Hold CLMP high over the VSMP pulse before each black pixel',
    warning: true,
    stateless: true,
    needs: [mclk, vsmp, clmp],
    due: () => met || metBefore || pulses >= DUE_PULSES,
    met: () => met || (metBefore && pulses <= LOST_PULSES),
    complaint: () =>
      `CLMP pulsed ${pulses}${metBefore ? ' more' : ''} times, but never with VSMP high as MCLK rose, so ${metBefore ? 'the clamping stopped' : 'nothing was clamped'}`,
  });
}
