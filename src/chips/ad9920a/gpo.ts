import type { Horizon } from './horizon.js';
import type { Ad9920aBench } from './pins.js';
import type { Settings } from './register-bank.js';
import type { Shutter } from './shutter.js';
import { GP_NUMBERS, GP_TOGGLES } from './shutter-registers.js';

export const PROTOCOL = { manual: 1, modeCounter: 4, primary: 5, secondary: 6, keepOn: 7 };
export const GPO4 = 1 << 3;
const COVERS = { 1: 'gpoManual', 4: 'gpoModeCounter', 5: 'gpoPrimary', 6: 'gpoSecondary' } as const;

interface GpToggle {
  readonly field: number;
  readonly line: number;
  readonly pixel: number;
}

export function togglesOf(settings: Settings, gp: (typeof GP_NUMBERS)[number]): GpToggle[] {
  return GP_TOGGLES.map((toggle) => ({
    field: settings[`GP${gp}_TOG${toggle}_FIELD`],
    line: settings[`GP${gp}_TOG${toggle}_LINE`],
    pixel: settings[`GP${gp}_TOG${toggle}_PIXEL`],
  }));
}

/** The state bits of GP1 to GP8, from one restart to the next. */
export class GpSignals {
  states = 0;
  #togglesOfLine: { pixel: number; signal: number }[] = [];

  constructor(private readonly bench: Ad9920aBench) {}

  /** `place` is the field's place in the cycle, from 1. */
  startLine(settings: Settings, shutter: Shutter, place: number, line: number): void {
    this.#togglesOfLine = [];
    for (const gp of GP_NUMBERS) {
      const signal = 1 << (gp - 1);
      const protocol = settings[`GP${gp}_PROTOCOL`];
      if (!(protocol in COVERS)) {
        this.states = protocol === PROTOCOL.keepOn ? this.states | signal : this.states & ~signal;
        if (protocol === PROTOCOL.keepOn) this.bench.relyOn('gpoStates');
        continue;
      }
      const toggles = togglesOf(settings, gp);
      let field = place;
      if (protocol === PROTOCOL.manual) field = shutter.triggered & signal ? 1 : 0;
      else if (protocol !== PROTOCOL.modeCounter) {
        const counter = protocol === PROTOCOL.primary ? shutter.primary : shutter.secondary;
        field = toggles.some((toggle) => toggle.field === 1) ? counter.count : 0;
      }
      if (line === 0 && field <= 1) this.states &= ~signal;
      for (const toggle of toggles) {
        if (field === 0 || toggle.field !== field || toggle.line !== line) continue;
        this.#togglesOfLine.push({ pixel: toggle.pixel, signal });
        this.bench.cover(COVERS[protocol as keyof typeof COVERS]);
        this.bench.relyOn('gpoStates');
      }
    }
  }

  /** Call at most once for each pixel. */
  update(pixel: number, horizon: Horizon): void {
    for (const toggle of this.#togglesOfLine) {
      if (horizon.reached(toggle.pixel, pixel) && toggle.pixel === pixel) this.states ^= toggle.signal;
    }
  }
}

/** GPO1 to GPO8, from the state bits and the signals that can stand in for them. */
export function gpoLevels(settings: Settings, states: number, xv: number, xsubck: number): number {
  const signals = states ^ settings.GP_POL;
  let levels = signals;
  if (settings.GP_USE_LUT) {
    const tables = [settings.GP12_LUT, settings.GP34_LUT, settings.GP56_LUT, settings.GP78_LUT];
    for (const [pair, table] of tables.entries()) {
      const users = settings.GP_USE_LUT & (3 << (2 * pair));
      levels = (table >> ((signals >> (2 * pair)) & 3)) & 1 ? levels | users : levels & ~users;
    }
  }
  const standIns = ((xv >> 20) << 4) | (xsubck === 1 ? GPO4 : 0);
  const replaced = ~settings.SEL_GP & 0xf8;
  levels = (levels & ~replaced) | (standIns & replaced);
  return (levels | settings.GPO_FORCE_HIGH) & ~settings.GPO_FORCE_LOW;
}
