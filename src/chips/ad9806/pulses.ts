import { ModelEvent } from '../../check/events.js';
import { labelOf, NEVER, type Pin } from '../../check/pin.js';
import { looksInverted, polarityRule } from '../common/polarity-rule.js';
import { standby } from './levels.js';
import type { Ad9806Bench } from './pins.js';
import type { RegisterFile } from './register-file.js';
import { InputMode } from './registers.js';

type PulseName = 'shp' | 'shd' | 'clpob' | 'clpdm' | 'pblk';

/** The pulses of one pin, at the polarity that the C register gives it. */
export class Pulse {
  readonly pin: Pin;
  readonly name: string;
  /** These two happen only while the chip runs in CCD mode. The end of SHP or SHD is its sampling edge. */
  readonly begins: ModelEvent;
  readonly ends: ModelEvent;
  /** What the pin did so far was no pulse: the polarity has changed, or the pin has left the level that it booted at. */
  readonly restarts: ModelEvent;
  /** The active level. */
  level: number;
  beganPs = NEVER;
  endedPs = NEVER;
  /** Whether the last whole pulse was active for most of its period. True until there has been one. */
  inverted = true;
  /** Called at the end of each pulse, in any mode. */
  afterEach: (() => void) | undefined = undefined;
  private readonly bench: Ad9806Bench;
  private readonly pulses: Pulses;
  private readonly checkPolarity: ReturnType<typeof polarityRule> | undefined;

  constructor(bench: Ad9806Bench, pulses: Pulses, name: PulseName, level: number) {
    const pin = bench.pins[name];
    this.bench = bench;
    this.pulses = pulses;
    this.pin = pin;
    this.name = labelOf(pin);
    this.level = level;
    this.begins = new ModelEvent(`${this.name} begins`, [pin]);
    this.ends = new ModelEvent(`${this.name} pulses`, [pin]);
    this.restarts = new ModelEvent(`${this.name} restarts`, [pin]);
    const wording = { source: 'Register Description, C register', setBy: 'C makes it', assumption: 'shortPulses' };
    // PBLK may well be active for most of a line.
    this.checkPolarity =
      name === 'pblk' ? undefined : polarityRule(bench, pin, { symbol: `${name}Polarity`, ...wording });
    pin.onRise(() => this.edge(1));
    pin.onFall(() => this.edge(0));
  }

  setLevel(level: number): void {
    if (level === this.level) return;
    this.level = level;
    this.beganPs = NEVER;
    this.endedPs = NEVER;
    this.restarts.fire();
  }

  private edge(level: number): void {
    if (level === this.level) {
      this.beganPs = this.bench.now;
      if (this.pulses.inUse()) this.begins.fire();
    } else if (this.beganPs === NEVER) this.restarts.fire();
    else this.end();
  }

  private end(): void {
    const { now } = this.bench;
    const widthPs = now - this.beganPs;
    const periodPs = now - this.endedPs;
    if (this.endedPs !== NEVER) this.inverted = looksInverted(widthPs, periodPs);
    this.endedPs = now;
    this.afterEach?.();
    if (!this.pulses.inUse()) return;
    this.checkPolarity?.(this.level, widthPs, periodPs);
    this.ends.fire();
  }
}

/** The five pulses of CCD mode. */
export class Pulses {
  readonly shp: Pulse;
  readonly shd: Pulse;
  readonly clpob: Pulse;
  readonly clpdm: Pulse;
  readonly pblk: Pulse;
  private readonly file: RegisterFile;
  private readonly stby: Pin;

  constructor(bench: Ad9806Bench, file: RegisterFile) {
    const { sampleActive, clampActive } = file.settings;
    this.file = file;
    this.stby = bench.pins.stby;
    this.shp = new Pulse(bench, this, 'shp', sampleActive);
    this.shd = new Pulse(bench, this, 'shd', sampleActive);
    this.clpob = new Pulse(bench, this, 'clpob', clampActive);
    this.clpdm = new Pulse(bench, this, 'clpdm', clampActive);
    this.pblk = new Pulse(bench, this, 'pblk', clampActive);
    file.onWrite(() => {
      for (const pulse of [this.shp, this.shd]) pulse.setLevel(file.settings.sampleActive);
      for (const pulse of [this.clpob, this.clpdm, this.pblk]) pulse.setLevel(file.settings.clampActive);
    });
  }

  /** Whether the chip is running in CCD mode. */
  inUse(): boolean {
    const { inputMode, poweredDown } = this.file.settings;
    return inputMode === InputMode.ccd && !poweredDown && standby(this.stby) !== 1;
  }

  /** Whether PBLK is active, so that the samples do not matter. */
  blanked(): boolean {
    return this.pblk.pin.value === this.pblk.level;
  }
}
