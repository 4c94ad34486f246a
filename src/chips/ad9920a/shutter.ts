import { X } from '../../wave/stream.js';
import { type CounterSettings, FieldCounter, MANUAL_EXPOSURE, MANUAL_READ } from './field-counter.js';
import type { Horizon } from './horizon.js';
import type { Ad9920aBench } from './pins.js';
import type { Settings } from './register-bank.js';

const LAST_LINE = 8191;
const UNUSED_TOGGLE = 16383;

/** The field counters and SUBCK, from one restart to the next. */
export class Shutter {
  readonly primary = new FieldCounter();
  readonly secondary = new FieldCounter();
  /** The GP signals that were triggered by hand for this field. */
  triggered = 0;
  gatesMasked = false;
  readonly #bench: Ad9920aBench;
  #linesSinceGate: number;
  #toggles: readonly number[] | undefined = [];

  /** Without `known`, the last sensor-gate line came before the capture. */
  constructor(bench: Ad9920aBench, known: boolean) {
    this.#bench = bench;
    this.#linesSinceGate = known ? LAST_LINE : X;
  }

  startField(settings: Settings, commanded: boolean): void {
    const { PRIMARY_ACTION, SECOND_ACTION } = settings;
    const second = SECOND_ACTION === MANUAL_EXPOSURE || SECOND_ACTION === MANUAL_READ ? 0 : SECOND_ACTION;
    const firstRead = settings.SGMASK_NUM + 1;
    const settingsOf = (name: 'PRIMARY' | 'SECOND'): CounterSettings => ({
      max: settings[`${name}_MAX`],
      delay: settings[`${name}_DELAY`],
      skip: settings[`${name}_SKIP`],
      firstRead,
    });
    this.primary.step(commanded ? PRIMARY_ACTION : undefined, settingsOf('PRIMARY'));
    this.secondary.step(commanded ? second : undefined, settingsOf('SECOND'));
    this.triggered = commanded ? settings.MANUAL_TRIG : 0;
    if (this.primary.count > 0) this.#bench.cover('primaryCounter');
    if (this.secondary.count > 0) this.#bench.cover('secondaryCounter');
    if (this.primary.count + this.secondary.count > 0) this.#bench.relyOn('fieldCounters');
  }

  startLine(settings: Settings, afterGateLine: boolean, isGateLine: boolean): void {
    if (afterGateLine) this.#linesSinceGate = 0;
    else if (this.#linesSinceGate < LAST_LINE) this.#linesSinceGate++;
    const { count, action } = this.primary;
    const exposing = action === MANUAL_EXPOSURE;
    this.gatesMasked = exposing || (count > 0 && count <= settings.SGMASK_NUM);
    const masked = exposing || (count > (settings.SUBCKMASK_SKIP1 ? 1 : 0) && count <= settings.SUBCKMASK_NUM);
    if (masked || this.gatesMasked) this.#bench.cover('subckLowSpeed');
    this.#toggles = masked || isGateLine ? [] : this.#togglesOfLine(settings);
  }

  xsubckAt(polarity: number, pixel: number, horizon: Horizon): number {
    return this.#toggles ? polarity ^ horizon.odd(this.#toggles, pixel) : X;
  }

  #togglesOfLine(settings: Settings): number[] | undefined {
    const lines = this.#linesSinceGate;
    if (lines === X) return undefined;
    if (lines < settings.SUBCKSUPPRESS || lines >= settings.SUBCKNUM) return [];
    const used = (toggle: number): boolean => toggle !== UNUSED_TOGGLE;
    const precise = lines === settings.SUBCKNUM - 1 ? [settings.SUBCKHP_TOG1, settings.SUBCKHP_TOG2].filter(used) : [];
    this.#bench.cover(precise.length > 0 ? 'subckHighPrecision' : 'subckNormal');
    this.#bench.relyOn('subckLines');
    if (settings.SUBCKSUPPRESS > 0) this.#bench.relyOn('subckSuppress');
    return [settings.SUBCK_TOG1, settings.SUBCK_TOG2, ...precise].filter(used);
  }
}
