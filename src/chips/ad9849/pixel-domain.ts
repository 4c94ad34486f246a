import { X } from '../../wave/stream.js';
import { EdgePlacer } from '../common/edge-placement.js';
import { Output } from '../common/output.js';
import { addBlankingRules } from './blanking-rules.js';
import { ClampRules } from './clamp-rules.js';
import { ClampWidth } from './clamp-width.js';
import { ClockOutputs } from './clock-outputs.js';
import { POSITIONS } from './codes.js';
import { Counters } from './counters.js';
import { DataPath } from './data-path.js';
import { type Ad9849Bench, PULSES, type PulseName } from './pins.js';
import { Pulse } from './pulse.js';
import { PulseRules } from './pulse-rules.js';
import type { RegisterBank } from './register-bank.js';
import { decodeSettings, type Settings } from './settings.js';
import { addSetupRules } from './setup-rules.js';
import { addSyncRules } from './sync-rules.js';
import { addSyncTiming } from './sync-timing.js';
import { SampleRule } from './timing-rules.js';
import { explainGaps, recordUsage } from './usage.js';
import type { Variant } from './variants.js';

/** Everything that CLI clocks. */
export class PixelDomain {
  readonly counters: Counters;
  private readonly bench: Ad9849Bench;
  private readonly bank: RegisterBank;
  private readonly placer: EdgePlacer;
  private readonly pulses: Record<PulseName, Pulse>;
  private readonly lanes: { pulse: Pulse; net: Output; rules: PulseRules }[];
  private readonly widths: ClampWidth[];
  private readonly clampRules: ClampRules;
  private readonly clocks: ClockOutputs;
  private readonly data: DataPath;
  private readonly sampleRule: SampleRule;
  /** Whether the waveform or the user has told us the registers. Rules fall back on the reset values. */
  private readonly predicts: boolean;
  private settings: Settings;
  private recorded: Settings | undefined = undefined;
  private version = -1;
  /** The line through which all pulses stand still; NaN once one of their pins or a register has changed. */
  private stillLine = Number.NaN;

  constructor(bench: Ad9849Bench, variant: Variant, bank: RegisterBank) {
    const { cli, sl, sck, sdi } = bench.pins;
    const hasPort = sl.present && sck.present && sdi.present;
    const [clpdm, clpob, hblk, pblk] = PULSES.map((name) => new Pulse(bench, name));
    this.bench = bench;
    this.bank = bank;
    this.predicts = hasPort || bench.preload !== undefined;
    this.settings = decodeSettings(bank);
    this.placer = new EdgePlacer(POSITIONS, bench.parameters.CLI_DELAY_PS, bench.resolutionPs);
    this.pulses = { clpdm, clpob, hblk, pblk };
    this.counters = new Counters(bench, bank);
    const inUse = (pulse: Pulse) => (): boolean => pulse !== clpob || !this.settings.disblack;
    this.widths = [clpdm, clpob].map((pulse) => new ClampWidth(bench, pulse, this.placer, this.counters, inUse(pulse)));
    this.lanes = Object.values(this.pulses).map((pulse) => ({
      pulse,
      net: new Output(bench.pins[`${pulse.name}_active`]),
      rules: new PulseRules(bench, pulse, this.counters, inUse(pulse)),
    }));
    this.sampleRule = new SampleRule(bench, variant, bank, this.placer);
    for (const sync of [this.counters.hd, this.counters.vd]) addSyncTiming(bench, sync, bank, this.placer);
    addSyncRules(bench, this.counters, bank, () => this.currentSettings().running || !this.predicts);
    addBlankingRules(bench, hblk, pblk, {
      counters: this.counters,
      placer: this.placer,
      settings: () => this.settings,
    });
    addSetupRules(bench, this.counters, Object.values(this.pulses), () => this.settings);
    this.clampRules = new ClampRules(bench, this.pulses, this.counters);
    this.clocks = new ClockOutputs(bench, this.placer);
    this.data = new DataPath(bench, variant, this.placer, this.settings);
    explainGaps(bench, bank, hasPort);
    if (hasPort && !bench.preload) bench.onStart(() => this.powerOn());
    for (const { pulse } of this.lanes) {
      pulse.pin.onChange(() => {
        this.stillLine = Number.NaN;
      });
    }
    cli.onRise(() => this.cycle());
  }

  private powerOn(): void {
    this.clocks.powerOn(this.settings);
    this.data.powerOn();
    for (const { net } of this.lanes) net.set(0, this.bench.now);
  }

  private cycle(): void {
    const counters = this.counters;
    const { now } = this.bench;
    const before = this.currentSettings();
    counters.step(before.syncLevel, before.updateLine);
    const settings = this.currentSettings();
    const { frame, line, pixel } = counters;
    const enabled = settings.enabled === 1;
    if (frame >= 0 && line !== X) this.bench.locate(frame, line, pixel);

    if (line !== this.stillLine) this.stepPulses(line, pixel, enabled);
    if (!this.placer.rise(now) || !this.predicts) return;

    if (settings.enabled !== 0) this.sampleRule.measure(settings);
    this.clocks.place(settings, this.pulses.hblk);
    this.data.place(settings, counters, this.pulses);
    if (enabled) this.clampRules.step(settings.disblack, this.data.signalUv);
    if (settings !== this.recorded) recordUsage(this.bench, this.bank, settings);
    this.recorded = settings;
    if (pixel === 0 && enabled) this.recordField(settings);
  }

  private stepPulses(line: number, pixel: number, enabled: boolean): void {
    const lanes = this.lanes;
    const { now } = this.bench;
    this.stillLine = line;
    for (let index = 0; index < lanes.length; index++) {
      const { pulse, net, rules } = lanes[index];
      pulse.step(line, pixel, enabled);
      rules.step(enabled);
      if (this.predicts) net.set(pulse.active, now);
      if (pulse.external !== 1) this.stillLine = Number.NaN;
    }
    this.widths[0].step();
    this.widths[1].step();
  }

  private currentSettings(): Settings {
    if (this.version !== this.bank.version) {
      this.version = this.bank.version;
      this.settings = decodeSettings(this.bank);
      this.stillLine = Number.NaN;
      for (const { pulse } of this.lanes) pulse.configure(this.bank);
    }
    return this.settings;
  }

  private recordField({ enablepxga, steering }: Settings): void {
    const { evenField } = this.counters;
    if (!enablepxga || steering !== 'vdSelected' || evenField === X) return;
    this.bench.cover(evenField ? 'field.even' : 'field.odd');
  }
}
