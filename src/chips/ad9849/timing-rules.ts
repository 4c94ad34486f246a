import { ModelEvent } from '../../check/events.js';
import type { Rule } from '../../check/rule.js';
import type { EdgePlacer } from '../common/edge-placement.js';
import { addSerialTimingRules } from '../common/serial-rules.js';
import { POSITIONS } from './codes.js';
import type { Ad9849Bench } from './pins.js';
import type { RegisterBank } from './register-bank.js';
import { registers } from './registers.js';
import type { SerialPort } from './serial-port.js';
import { decodeSettings, type Settings } from './settings.js';
import type { Variant } from './variants.js';

const source = 'timing specifications';
const MEAN_CYCLES = 256;

export function addClockRules(bench: Ad9849Bench, { periodSymbol, minPeriodPs, minPulsePs }: Variant): void {
  const { cli } = bench.pins;
  bench.interval({
    symbol: periodSymbol,
    stateless: true,
    from: cli.rises,
    to: cli.rises,
    min: minPeriodPs,
    description: 'CLI period',
    remark: (time) => `CLI rose again after ${time}`,
    source,
  });
  bench
    .interval({
      symbol: 'tADC',
      stateless: true,
      from: cli.rises,
      to: cli.falls,
      min: minPulsePs,
      description: 'CLI high and low time',
      remark: (time) => `CLI was high for ${time}`,
      source: minPulsePs % 10 === 0 ? source : `${source}, which round half of the shortest period to 16.67 ns`,
    })
    .also({ from: cli.falls, to: cli.rises, remark: (time) => `CLI was low for ${time}` });
}

export function addPortTimingRules(bench: Ad9849Bench, port: SerialPort): void {
  const { sl, sck, sdi } = bench.pins;
  addSerialTimingRules(bench, port.frames, {
    source,
    period: ['fSCLK', 100_000],
    selectSetup: ['tLS', 10_000],
    selectHold: ['tLH', 10_000],
    dataSetup: ['tDS', 10_000],
    dataHold: ['tDH', 10_000],
    holdFrom: 'falling',
  });
  const read = new ModelEvent('SCK reads a bit', [sck]);
  bench.interval({
    symbol: 'tDV',
    from: sck.falls,
    to: read,
    evidence: 'assumed',
    min: 10_000,
    description: 'SCK falling to the rising edge that reads a bit',
    remark: (time) => `SCK rose to read a bit ${time} after it fell`,
    source,
    needs: [sl, sdi],
  });
  port.frames.listen({
    onBit: (_bit, index) => {
      if (!port.reading || index < port.addressBits) return;
      bench.relyOn('readDelay');
      read.fire();
    },
  });
}

/** tS1. The sample clocks are internal, so it follows from the registers and the period. */
export class SampleRule {
  private readonly rule: Rule;
  private readonly placer: EdgePlacer;
  private readonly sampled: boolean;
  private measured: Settings | undefined = undefined;
  /** In a capture, cycles since the settings were last judged. */
  private unjudged = 0;

  constructor(bench: Ad9849Bench, { minShpToShdPs }: Variant, bank: RegisterBank, placer: EdgePlacer) {
    this.placer = placer;
    this.sampled = bench.resolutionPs > 0;
    this.rule = bench.rule({
      symbol: 'tS1',
      min: minShpToShdPs,
      description: 'SHP rising to SHD rising',
      remark: (time) =>
        `SHD, at edge ${this.measured?.shd.rise}, came ${time} after SHP, at edge ${this.measured?.shp.rise}`,
      source,
      needs: [bench.pins.cli],
    });
    // A waveform that stops after set-up is judged by the settings that it leaves.
    bench.onEnd(() => {
      const moved = (['shpposloc', 'shdposloc'] as const).some(
        (name) => bank.get(name) !== registers.field(name).reset,
      );
      if (!this.measured && moved && placer.periodPs > 0) this.measure(decodeSettings(bank));
      if (this.measured && this.unjudged > 0) this.judge(this.measured);
    });
  }

  measure(settings: Settings): void {
    // A capture's period is well known only after many cycles, so settings are judged as they go out of use.
    const last = this.measured;
    if (this.sampled && last && (last !== settings || this.unjudged >= MEAN_CYCLES)) this.judge(last);
    this.measured = settings;
    if (this.sampled) this.unjudged++;
    else this.judge(settings);
  }

  private judge(settings: Settings): void {
    const steps = (settings.shd.rise - settings.shp.rise + POSITIONS) % POSITIONS;
    const { periodPs, errorPs } = this.placer;
    this.unjudged = 0;
    this.rule.measureWithin((steps * errorPs) / POSITIONS, Math.floor((steps * periodPs) / POSITIONS));
  }
}
