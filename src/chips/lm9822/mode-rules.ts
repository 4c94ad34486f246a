import { NEVER } from '../../check/pin.js';
import { isKnown } from '../../wave/stream.js';
import { addLineRule } from './line-rules.js';
import { COLOUR_DIVIDES, divideMode, MONO_DIVIDES } from './modes.js';
import type { Lm9822Bench } from './pins.js';
import type { Configuration, Settings } from './settings.js';

const RESYNC_CYCLES = 3;
const COLOUR_BYTES = 6;
/** Two odd spacings in a row, each up to this long, are a wrong rate and not two pauses. */
const LONGEST_WRONG_RATE = 16;
/** So many odd spacings in a row, however long, are not pauses either: no mode runs between them. */
const NO_MODE_SPACINGS = 4;
const STARTS_LATE =
  'MCLK and VSMP run from the start, so the capture does not start at power-on, and --regs is missing.';

/** Finds the divide-by mode from the spacing of VSMP, and checks it. Add it before the serial port. */
export function addModeRules(bench: Lm9822Bench, configuration: Configuration): void {
  const { mclk, vsmp } = bench.pins;
  const checkStartUp = addStartUpRule(bench);
  const checkSpacing = addSpacingRules(bench, configuration);
  const checkLine = addLineRule(bench);
  if (!vsmp.present) return;

  let cycle = 0;
  let pulseCycle = NEVER;
  let lastSpacing = Number.POSITIVE_INFINITY;
  /** How many of the coming pulses end a spacing, or follow one, that a capture's sampling could have changed. */
  let doubts = 0;
  const checkOrder = (): void => {
    if (bench.capture?.unordered(mclk.roseAt, vsmp.changedAt)) doubts = 3;
  };
  if (bench.capture) vsmp.onChange(checkOrder);
  mclk.onRise(() => {
    checkOrder();
    if (cycle <= RESYNC_CYCLES) checkStartUp(cycle);
    cycle++;
    const level = vsmp.sampled;
    if (configuration.settings.powerDown || !isKnown(level)) pulseCycle = NEVER;
    else if (level === 1) {
      const spacing = cycle - pulseCycle;
      if (pulseCycle !== NEVER) checkSpacing(spacing, lastSpacing, configuration.settings, doubts > 0);
      checkLine(doubts > 0 ? Number.NaN : spacing);
      if (doubts > 0) doubts--;
      pulseCycle = cycle;
      lastSpacing = spacing;
    }
  });
}

function addStartUpRule(bench: Lm9822Bench): (cyclesBefore: number) => void {
  const { mclk, vsmp, clmp } = bench.pins;
  const rule = bench.rule({
    symbol: 'startUp',
    description: 'VSMP and CLMP are low for the first 3 MCLK cycles after power-on',
    source: 'section 10.0',
    advice: 'If the waveform starts on a running chip, give its registers with --regs',
    needs: [mclk, vsmp],
  });
  let done = bench.preload !== undefined;
  return (cycles) => {
    const pin = vsmp.sampled === 1 ? vsmp : clmp;
    if (done || (pin.sampled !== 1 && cycles < RESYNC_CYCLES)) return;
    done = true;
    const name = pin === vsmp ? 'VSMP' : 'CLMP';
    const complaint = (): string => `${name} was high after only ${cycles} MCLK cycles; 3 are needed`;
    if (cycles === RESYNC_CYCLES - 1 && bench.capture?.unordered(bench.now, pin.changedAt)) rule.tooCoarse();
    else if (bench.resolutionPs === 0) rule.require(cycles >= RESYNC_CYCLES, complaint);
    else {
      // Only a capture that shows MCLK starting shows its first cycles.
      bench.onEnd(() => {
        if (!bench.capture?.clockRanFromStart) return rule.require(cycles >= RESYNC_CYCLES, complaint);
        if (cycles < RESYNC_CYCLES) bench.note(STARTS_LATE);
        rule.cannotTell();
      });
    }
  };
}

type SpacingCheck = (spacing: number, lastSpacing: number, settings: Settings, doubtful: boolean) => void;

function addSpacingRules(bench: Lm9822Bench, configuration: Configuration): SpacingCheck {
  const registersKnown = configuration.known;
  const { mclk, vsmp, sen, sclk, sdi, d } = bench.pins;
  const needs = [mclk, vsmp];
  const needsRegisters = registersKnown ? needs : [...needs, sen, sclk, sdi];
  const divide = bench.rule({
    symbol: 'divideBy',
    description: 'VSMP comes every 8 or 6 MCLK in colour, and every 8, 6, 3 or 2 in monochrome',
    source: 'section 10.2',
    needs,
  });
  const resync = bench.rule({
    symbol: 'modeChange',
    description: 'VSMP low between two divide-by modes',
    source: 'section 10.2',
    min: RESYNC_CYCLES,
    unit: 'MCLK',
    remark: (cycles) => `The divide-by mode changed with VSMP low for only ${cycles}`,
    advice: 'The chip may enter an unknown mode',
    needs,
  });
  const reference = bench.rule({
    symbol: 'cdsref',
    description: 'CDSREF is 0 in divide-by-2, and 0 or 1 in divide-by-3',
    source: 'section 9.6',
    advice: 'CDSREF is B2..B1 of register 0, and is 1 at power-on',
    needs: needsRegisters,
  });
  const whole = bench.rule({
    symbol: 'colourCut',
    description: 'A colour pixel has 6 MCLK for its bytes, even before a change of mode',
    source: 'sections 10.0 and 10.2; the timing of the bytes is assumed',
    evidence: 'assumed',
    min: COLOUR_BYTES,
    unit: 'MCLK',
    remark: (cycles) => {
      bench.relyOn('colourBytes');
      return `VSMP came again after ${cycles}, which cuts a colour pixel short`;
    },
    warning: true,
    needs: needsRegisters,
  });

  // The complaints read these, so that no closure is made for each pixel.
  let spacing = 0;
  let colour = false;
  let cdsref = 0;
  let oddSpacings = 0;
  const wrongRate = (): string => {
    if (spacing === 1) return 'VSMP was high at two MCLK rises in a row; it must be high at only one for each pixel';
    const since = oddSpacings >= NO_MODE_SPACINGS ? `, and ${oddSpacings} pixels have had no valid mode` : '';
    if (colour && MONO_DIVIDES.includes(spacing)) {
      return `VSMP came again after ${spacing} MCLK; colour takes 8 or 6, and no word on SEN and SDI has set monochrome`;
    }
    return `VSMP came again after ${spacing} MCLK${since}; ${colour ? 'colour takes 8 or 6' : 'monochrome takes 8, 6, 3 or 2'}`;
  };
  const lateReference = (): string =>
    `CDSREF is ${cdsref} in divide-by-${spacing}, which allows ${spacing - 2} at most`;

  let mode = 0;
  let modeInColour = false;
  const enterMode = (): void => {
    if (mode !== 0 && mode !== spacing) bench.cover('mode-change');
    mode = spacing;
    modeInColour = colour;
    if (registersKnown) bench.cover(divideMode(colour, spacing));
    if (d.present && spacing > (colour ? COLOUR_BYTES : 2)) bench.relyOn('spareCycles');
  };

  return (newSpacing, lastSpacing, settings, doubtful) => {
    spacing = newSpacing;
    colour = registersKnown && settings.colour;
    cdsref = settings.cdsref;
    if (doubtful) {
      oddSpacings = 0;
      for (const rule of [divide, resync, reference]) rule.tooCoarse();
      return;
    }
    if (registersKnown && configuration.supposed && spacing <= RESYNC_CYCLES && MONO_DIVIDES.includes(spacing)) {
      for (const rule of [divide, reference]) rule.cannotTell();
      bench.note('VSMP runs in a monochrome mode before any write: if the chip was set up earlier, give --regs.');
      return;
    }
    const divides = colour ? COLOUR_DIVIDES : MONO_DIVIDES;
    const valid = divides.includes(spacing);
    const steady = spacing === lastSpacing;
    const longer = Math.max(spacing, lastSpacing);
    oddSpacings = valid ? 0 : oddSpacings + 1;
    if (valid) {
      divide.require(true, wrongRate);
      reference.require(cdsref <= spacing - 2, lateReference);
      if (cdsref > spacing - 2 && d.present && registersKnown) bench.relyOn('missedReference');
      if (steady && (spacing !== mode || colour !== modeInColour)) enterMode();
    } else {
      const erratic = longer <= LONGEST_WRONG_RATE && !MONO_DIVIDES.includes(lastSpacing);
      const pause = spacing > RESYNC_CYCLES && !steady && !erratic && oddSpacings < NO_MODE_SPACINGS;
      divide.require(pause, wrongRate);
      if (pause && d.present) bench.relyOn('pausedPipeline');
    }
    if (colour && spacing > RESYNC_CYCLES) whole.measure(spacing);
    // The low time on either side of the pulse where the spacing changes can serve.
    if (!steady && spacing > 1 && lastSpacing > 1) resync.measure(longer - 1);
  };
}
