import { X, Z } from '../../wave/stream.js';
import { doubleSample } from '../common/cds.js';
import type { EdgePlacer } from '../common/edge-placement.js';
import { Output } from '../common/output.js';
import type { Counters } from './counters.js';
import type { Ad9849Bench, PulseName } from './pins.js';
import type { Pulse } from './pulse.js';
import type { Settings } from './settings.js';
import { type PixelContext, SignalChain } from './signal-chain.js';
import { Steering } from './steering.js';
import type { Variant } from './variants.js';

const PIPELINE_CYCLES = 9;
/** Pixels are kept by cycle number, modulo this. A late SHD comes after the next CLI edge, so cycles overlap. */
const SLOTS = 16;

interface Slot extends PixelContext {
  code: number;
}

/** Samples CCDIN at SHP and SHD, and puts each code out nine cycles later. */
export class DataPath {
  /** The latest double sample; X without CCDIN. */
  signalUv = X;
  private readonly bench: Ad9849Bench;
  private readonly placer: EdgePlacer;
  private readonly steering: Steering;
  private readonly slots: Slot[];
  private readonly sampleReference: () => void;
  private readonly sampleVideo: () => void;
  private readonly data: Output;
  private readonly enable: Output;
  private readonly outputDelayPs: number;
  private readonly hasVideo: boolean;
  private settings: Settings;
  private cycle = 0;
  /** The slot of the next SHD. */
  private converted = 0;

  constructor(bench: Ad9849Bench, variant: Variant, placer: EdgePlacer, settings: Settings) {
    const { ccdin, d, d_oe } = bench.pins;
    const chain = new SignalChain(bench, variant);
    const initial = bench.preload ? X : 0;
    let referenceUv = initial;
    this.bench = bench;
    this.placer = placer;
    this.hasVideo = ccdin.present;
    this.settings = settings;
    this.steering = new Steering(bench.parameters);
    this.steering.configure(settings);
    this.data = new Output(d);
    this.enable = new Output(d_oe);
    this.outputDelayPs = bench.parameters.OUTPUT_DELAY_PS;
    this.sampleReference = () => {
      referenceUv = ccdin.value;
    };
    const slots = Array.from({ length: SLOTS }, () => ({
      settings,
      pxga: X,
      blank: X,
      clpdm: X,
      clpob: X,
      code: initial,
    }));
    this.slots = slots;
    this.sampleVideo = () => {
      const slot = slots[this.converted];
      this.converted = (this.converted + 1) & (SLOTS - 1);
      this.signalUv = doubleSample(referenceUv, ccdin.value);
      slot.code = chain.convert(this.signalUv, slot);
    };
  }

  powerOn(): void {
    this.data.set(0, this.bench.now);
    this.enable.set(1, this.bench.now);
  }

  /** One placed cycle. */
  place(settings: Settings, counters: Counters, pulses: Readonly<Record<PulseName, Pulse>>): void {
    if (settings !== this.settings) this.steering.configure(settings);
    this.settings = settings;
    this.putOut(settings, this.slots[(this.cycle + SLOTS - PIPELINE_CYCLES) % SLOTS].code);
    if (!this.hasVideo) return;

    const slot = this.slots[this.cycle];
    this.cycle = (this.cycle + 1) % SLOTS;
    slot.settings = settings;
    slot.pxga = this.steering.gainAt(counters);
    slot.blank = settings.running ? pulses.pblk.active : 1;
    slot.clpdm = pulses.clpdm.active;
    slot.clpob = pulses.clpob.active;
    // Video first: when both fall on one position, the pixel takes the reference from before.
    this.bench.at(this.placer.timeOf(settings.shd.rise), this.sampleVideo);
    if (settings.running) this.bench.at(this.placer.timeOf(settings.shp.rise), this.sampleReference);
  }

  private putOut({ doutPosition, outCont, tristateout }: Settings, code: number): void {
    const placed = doutPosition !== X;
    const timePs = this.placer.timeOf(placed ? doutPosition : 0) + this.outputDelayPs;
    const driven = outCont === 1 ? code : outCont;
    this.data.set(placed ? (tristateout ? Z : driven) : X, timePs);
    this.enable.set(placed ? Number(!tristateout) : X, timePs);
  }
}
