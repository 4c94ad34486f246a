import { addPixelSetupRules } from '../common/pixel-setup.js';
import type { Counters } from './counters.js';
import type { Ad9849Bench } from './pins.js';
import type { Pulse } from './pulse.js';
import { WHOLE_FIELD } from './pulse-rules.js';
import type { Settings, Wave } from './settings.js';

const atPin = (wave: Wave): Omit<Wave, 'inverted'> => (wave.inverted ? { rise: wave.fall, fall: wave.rise } : wave);

/** Whether the settings that the lines are read with can give a picture. */
export function addSetupRules(
  bench: Ad9849Bench,
  counters: Counters,
  pulses: readonly Pulse[],
  settings: () => Settings,
): void {
  const needs = [bench.pins.cli, bench.pins.hd];
  const judgeLine = addPixelSetupRules(bench, { needs, source: 'Precision Timing core' });
  const seen = { fields: 0, longestLine: 0, toggle: 0, name: '' };
  counters.onLine((pixels, startsField) => {
    const { outCont, enabled, powerdown, tristateout, driven, h1, rg, shp } = settings();
    if (outCont === 1 && powerdown !== 'fullPower') judgeLine(undefined, `powerdown was ${powerdown}`);
    if (enabled !== 1) return;
    const hDriven = [driven.h1, driven.h2, driven.h3, driven.h4];
    const clocks = { hDriven, twoPhase: true, rgDriven: driven.rg, h1, rg: atPin(rg), shp: shp.rise };
    // The drives are on at reset, so with all of them off the chip is meant only to convert.
    judgeLine(driven.rg || hDriven.includes(true) ? clocks : undefined, tristateout ? 'tristateout was 1' : undefined);
    if (startsField) seen.fields++;
    if (pixels > seen.longestLine) seen.longestLine = pixels;
    for (const { name, lastToggle } of pulses) {
      if (lastToggle > seen.toggle) [seen.toggle, seen.name] = [lastToggle, name];
    }
  });
  bench.need({
    symbol: 'toggleRange',
    description: 'Some line reaches each toggle of an internal pulse',
    source: 'horizontal clamping and blanking',
    advice: 'Write toggles that suit the line, and 4095 for one that is not used',
    warning: true,
    needs,
    due: () => seen.fields >= WHOLE_FIELD && seen.toggle > 0,
    met: () => seen.toggle <= seen.longestLine,
    complaint: () =>
      `The internal ${seen.name.toUpperCase()} has a toggle at pixel ${seen.toggle}, but the longest line had ${seen.longestLine} pixels`,
  });
}
