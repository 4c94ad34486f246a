import type { Bench } from '../../check/model.js';
import type { Pin } from '../../check/pin.js';
import { count } from '../../support/count.js';
import { boardRule } from '../board-model.js';
import type { Job } from './job.js';

/** Gives how often the pin has risen since it was last asked. */
function counter(pin: Pin): () => number {
  let pulses = 0;
  pin.onRise(() => pulses++);
  return () => {
    const counted = pulses;
    pulses = 0;
    return counted;
  };
}

/** Counts the pulses from one SH to the next. Gives the check, to be called with whether the pages were right. */
export function addLineRules(
  bench: Bench,
  chips: ReadonlyMap<string, Bench>,
  { page, camera }: Job,
): (isRight: boolean) => void {
  const [{ vsmp }, { sh, phi, rs, step }] = ['afe', 'sensor'].map((name) => (chips.get(name) as Bench).pins);
  const path = boardRule(bench, 'pixelPath', 'Each pixel is clocked out and sampled', 'no right picture came');
  const reset = bench.rule({
    symbol: 'pixelReset',
    description: "A CCD's output is reset for each pixel",
    source: 'double sampling',
    advice: 'Charge then adds up on the output, and bright pixels may clip',
    evidence: 'assumed',
    warning: true,
    needs: [],
  });
  const counters = [phi, vsmp, rs, step].map(counter);
  let first: { complaint: string; sincePs: number } | undefined;
  let [linePs, usual] = [Number.NaN, 0];
  sh.onRise(() => {
    const [pixels, samples, resets, steps] = counters.map((counted) => counted());
    const sincePs = linePs;
    linePs = bench.now;
    if (Number.isNaN(sincePs)) return;
    const pulsed = (pin: string, times: number): string =>
      `${pin} pulsed ${count(times, 'time')} from one SH to the next`;
    if (camera.sensor === 'ccd')
      reset.require(resets >= pixels - 1, () => `${pulsed('RS', resets)}, for ${count(pixels, 'pixel')}`);
    usual ||= pixels;
    const complaint = [
      steps !== 1 && `${pulsed('STEP', steps)}, and each line is one row of the page`,
      pixels !== usual && `${pulsed('PHI', pixels)}, and ${usual} in the first line`,
      (samples < page.width || pixels < page.width || pixels < 0.6 * resets) &&
        `${pulsed('PHI', pixels)}, VSMP ${samples} times and RS ${resets}`,
    ].find(Boolean);
    if (complaint) first ??= { complaint, sincePs: bench.now };
  });
  return (isRight) => path.require(isRight || !first, () => first?.complaint ?? '', first?.sincePs);
}
