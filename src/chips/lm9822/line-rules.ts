import type { Lm9822Bench } from './pins.js';

/** Line blanking lies this near to the clamp: within so many dummy pixels, and within a quarter of the line. */
const BLANKING_PIXELS = 128;
/** So many lines of one length, each with a slip, are a fault in the counter that makes VSMP. */
const SLIPPED_LINES = 3;

/**
 * Warns of a VSMP that loses its step in the picture. The chip takes that as a pause, but the sensor's pixel goes by.
 * Returns what to call at each VSMP pulse, with the MCLK cycles since the last one, or NaN if they are in doubt.
 */
export function addLineRule(bench: Lm9822Bench): (spacing: number) => void {
  const { mclk, vsmp, clmp } = bench.pins;
  const rule = bench.rule({
    symbol: 'vsmpSteady',
    description: 'VSMP keeps its spacing in the middle of a line',
    source: 'section 10.2',
    evidence: 'assumed',
    advice: 'A pixel is lost, or the rest are sampled out of phase: check the counter that makes VSMP',
    warning: true,
    needs: [mclk, vsmp, clmp],
  });
  const seen = { before: 0, last: 0, clamped: false, pixels: 0, lastPixels: 0, slippedLines: 0 };
  let slips: { pixel: number; spacing: number; usual: number }[] = [];

  const endLine = (): void => {
    const { pixels, lastPixels } = seen;
    const margin = Math.min(BLANKING_PIXELS, pixels / 4);
    const slip = slips.find(({ pixel }) => pixel > margin && pixel < pixels - margin);
    if (pixels !== lastPixels) seen.slippedLines = 0;
    seen.slippedLines = slip ? seen.slippedLines + 1 : 0;
    if (!slip) rule.require(true, String);
    else if (seen.slippedLines === SLIPPED_LINES) {
      bench.relyOn('steadyLine');
      const place = `${slip.pixel} pixels after CLMP, in lines of ${pixels}`;
      rule.require(false, () => `VSMP came after ${slip.spacing} MCLK and not ${slip.usual}, ${place}`);
    }
    [seen.lastPixels, seen.pixels, slips] = [pixels, 0, []];
  };
  return (spacing) => {
    const { before, last } = seen;
    if (last > spacing && last <= 2 * spacing && before === spacing && slips.length < BLANKING_PIXELS) {
      slips.push({ pixel: seen.pixels - 1, spacing: last, usual: spacing });
    }
    const clamped = clmp.sampled === 1;
    if (clamped && !seen.clamped) endLine();
    seen.clamped = clamped;
    seen.pixels++;
    seen.before = last;
    seen.last = spacing;
  };
}
