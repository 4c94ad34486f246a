import { ModelEvent } from '../../../check/events.js';
import { MeanPeriod } from '../../../check/mean-period.js';
import type { Rule } from '../../../check/rule.js';
import { formatTime, NS, US } from '../../../wave/time.js';
import type { Ad9920aBench } from '../pins.js';
import { isHalted } from '../raster.js';
import type { Settings } from '../register-bank.js';
import { SHORTEST_PERIOD_PS, serialPins } from './serial.js';

const LONGEST_PERIOD_PS = 100 * NS + 1;

/** The master clock, and the reset that the timing core needs when it changes. */
export class ClockRules {
  /** The CLI period, when the last two intervals agree on it; otherwise NaN. */
  periodPs = Number.NaN;
  readonly #bench: Ad9920aBench;
  readonly #period: Rule;
  readonly #pulse: Rule;
  readonly #coreReset: Rule;
  readonly #woke = new ModelEvent('Standby3 ends', []);
  readonly #released = new ModelEvent('the timing core is released', []);
  readonly #tolerance: number;
  readonly #seesWrites: boolean;
  /** For a capture. */
  readonly #mean: MeanPeriod | undefined;
  #settings: Settings;
  #running = false;
  #divisor = 1;
  #highPs = 0;
  #lastIntervalPs = Number.NaN;
  /** The period that the running core is locked to. */
  #lockedPs = Number.NaN;
  /** Until the core runs, a fast clock may yet turn out to be meant for CLIDIVIDE. */
  #shortestUnjudgedPs = Number.POSITIVE_INFINITY;
  #owed: { cause: string; fields: number } | undefined;

  constructor(bench: Ad9920aBench, settings: Settings) {
    const { cli } = bench.pins;
    this.#bench = bench;
    this.#mean = bench.resolutionPs > 0 ? new MeanPeriod(bench.resolutionPs) : undefined;
    this.#settings = settings;
    this.#tolerance = bench.parameters.CLOCK_CHANGE_PERCENT / 100;
    this.#seesWrites = serialPins(bench).every((pin) => pin.present);
    if (this.#mean) cli.onRise(() => this.#mean?.rise(bench.now));
    // Both verdicts wait: a long period may be a pause, and a pulse is judged by the period that it is part of.
    this.#period = bench.interval({
      symbol: 'tCONV',
      from: cli.rises,
      to: cli.rises,
      judge: (periodPs) => this.#onPeriod(periodPs),
      description: 'CLI period; half of it with CLIDIVIDE',
      source: 'Tables 1 and 4: 10 to 40.5 MHz, which 24.7 ns rounds',
      min: SHORTEST_PERIOD_PS,
      max: LONGEST_PERIOD_PS,
      maxWhen: () => false,
      remark: (time) => `CLI rose again after ${time}`,
    }).rule;
    this.#pulse = bench.interval({
      symbol: 'cliPulse',
      from: cli.rises,
      to: cli.falls,
      // These only choose which end of a board's delays is the worse.
      min: () => 0.4 * (this.periodPs || 0),
      max: () => 0.6 * (this.periodPs || Number.POSITIVE_INFINITY),
      maxWhen: () => cli.value === 0,
      judge: (highPs) => {
        this.#highPs = highPs;
      },
      description: 'CLI high and low pulse widths, 0.8 to 1.2 of half a period',
      source: 'Table 4',
      remark: (time) => `CLI was high for ${time}`,
    }).rule;
    this.#coreReset = bench.rule({
      symbol: 'coreReset',
      description: 'The timing core is reset within a field of a clock break, a clock change or Standby3',
      source: 'page 86',
      evidence: 'assumed',
      advice: 'Write 0 and then 1 to TGCORE_RSTB',
      needs: serialPins(bench),
    });
    bench.interval({
      symbol: 'standbyWake',
      from: this.#woke,
      to: this.#released,
      description: 'Leaving Standby3 to the release of the timing core',
      source: 'page 86',
      min: 500 * US,
      remark: (time) => `The timing core was released ${time} after Standby3 ended`,
      needs: serialPins(bench),
    });
    this.onWrite(settings);
    bench.onStart(() => bench.capture?.allowFasterClock(this.#divisor));
    bench.onEnd(() => {
      this.#judgeEarlierPeriods();
      if (this.#running) this.#demandReset();
    });
  }

  /** `periodPs`, or NaN if the clock has stopped since. */
  get presentPeriodPs(): number {
    const { now, pins } = this.#bench;
    return now - pins.cli.roseAt < 1.5 * this.periodPs ? this.periodPs : Number.NaN;
  }

  /** How wrong `periodPs` can be. */
  get errorPs(): number {
    return this.#mean?.errorPs ?? 0;
  }

  onWrite(settings: Settings): void {
    const before = this.#settings;
    this.#settings = settings;
    this.#running = !isHalted(settings);
    this.#divisor = settings.CLIDIVIDE + 1;
    if (this.#divisor > 1 && settings !== before) this.#bench.capture?.allowFasterClock(this.#divisor);
    if (this.#running) this.#judgeEarlierPeriods();
    else this.#lockedPs = Number.NaN;
    if (before.STANDBY === 3 && settings.STANDBY !== 3) {
      this.#woke.fire();
      this.#owe('Standby3 ended');
    }
    if (before.CLIDIVIDE !== settings.CLIDIVIDE && this.#running) this.#owe('CLIDIVIDE changed');
    if (settings.TGCORE_RSTB > before.TGCORE_RSTB) {
      if (this.#owed) this.#coreReset.require(true, () => '');
      this.#owed = undefined;
      this.#released.fire();
    }
  }

  /** The reset takes time to write, so one field may start before it. */
  onField(): void {
    if (this.#owed && ++this.#owed.fields > 1) this.#demandReset();
  }

  #onPeriod(intervalPs: number): void {
    const { resolutionPs } = this.#bench;
    const lastPs = this.#lastIntervalPs;
    this.#lastIntervalPs = intervalPs;
    const steady = this.#agree(intervalPs, lastPs);
    this.periodPs = steady ? intervalPs : Number.NaN;
    if (steady && this.#mean && this.#mean.cycles > 0) this.periodPs = Math.round(this.#mean.periodPs);
    const minPs = Math.floor(SHORTEST_PERIOD_PS / this.#divisor);
    // One long interval is a pause, and the core does not mind a slow clock while it is halted.
    const inUse = this.#running || !this.#seesWrites;
    const maxPs = steady && inUse ? Math.ceil(LONGEST_PERIOD_PS / this.#divisor) : Number.POSITIVE_INFINITY;
    if (inUse || intervalPs + resolutionPs > minPs - 1) this.#period.measure(intervalPs, minPs, maxPs);
    else this.#shortestUnjudgedPs = Math.min(this.#shortestUnjudgedPs, intervalPs);
    if (steady && this.#divisor === 1) {
      const errorPs = resolutionPs + 0.6 * (this.#mean?.errorPs ?? 0);
      this.#pulse.measureWithin(errorPs, this.#highPs, 0.4 * this.periodPs - 1, 0.6 * this.periodPs + 1);
    }
    if (this.#running && !this.#agree(intervalPs, this.#lockedPs)) this.#relock(intervalPs, steady);
  }

  #relock(intervalPs: number, steady: boolean): void {
    if (!Number.isNaN(this.#lockedPs)) {
      this.#owe(`The CLI period went from ${formatTime(this.#lockedPs)} to ${formatTime(intervalPs)}`);
    }
    this.#lockedPs = steady ? intervalPs : Number.NaN;
  }

  #agree(onePs: number, otherPs: number): boolean {
    return Math.abs(onePs - otherPs) <= this.#tolerance * otherPs + 2 * this.#bench.resolutionPs;
  }

  #judgeEarlierPeriods(): void {
    const minPs = Math.floor(SHORTEST_PERIOD_PS / this.#divisor);
    this.#period.measure(this.#shortestUnjudgedPs, minPs, Number.POSITIVE_INFINITY);
    this.#shortestUnjudgedPs = Number.POSITIVE_INFINITY;
  }

  #owe(event: string): void {
    this.#bench.relyOn('clockChange');
    this.#owed ??= { cause: `${event} at ${formatTime(this.#bench.now)}`, fields: 0 };
  }

  #demandReset(): void {
    const cause = this.#owed?.cause;
    if (cause) this.#coreReset.require(false, () => `${cause}, and the timing core was not reset`);
    this.#owed = undefined;
  }
}
