import { isKnown, X } from '../../wave/stream.js';
import { ByteStream } from './byte-stream.js';
import { Channel } from './channel.js';
import type { ClampRules } from './clamp-rules.js';
import { InputRange } from './input-range.js';
import { LONGEST_DDO_PS } from './limits.js';
import { delayedOutput } from './output-delay.js';
import type { Lm9822Bench } from './pins.js';
import type { Configuration, Settings } from './settings.js';

/** An age past every reference sample. */
const IDLE = 7;

/** From the OS inputs to the bus, one MCLK at a time. */
export class SignalPath {
  readonly #bench: Lm9822Bench;
  readonly #channels: Channel[];
  readonly #stream: ByteStream;
  readonly #range: InputRange;
  readonly #clampRules: ClampRules;
  readonly #launch: (byte: number) => void;
  /** What the last edge found. */
  #vsmp = false;
  #clmp = false;
  /** MCLK cycles since the signal sample. */
  #age = IDLE;
  #armed = false;
  /** False from a mid-run start or an unknown input until the next signal sample. */
  #synchronised = true;
  #asleep = false;
  #clamp = 0;
  #byte = 0;
  #line = 0;
  #pixel = 0;
  #reported: Settings | undefined;

  constructor(bench: Lm9822Bench, configuration: Configuration, clampRules: ClampRules) {
    const { mclk, vsmp, clmp, os_r, os_g, os_b, d, clamp } = bench.pins;
    const { LATENCY_PIXELS, LATENCY_MCLKS, T_DDO_PS } = bench.parameters;
    this.#bench = bench;
    this.#channels = [os_r, os_g, os_b].map((pin) => new Channel(pin));
    this.#stream = new ByteStream(LATENCY_PIXELS, LATENCY_MCLKS);
    this.#range = new InputRange(bench);
    this.#clampRules = clampRules;
    this.#launch = delayedOutput(bench, d, T_DDO_PS, LONGEST_DDO_PS);
    if (!configuration.known || !vsmp.present || !clmp.present) return;

    bench.onStart(() => {
      if (bench.preload) this.#forget();
      d.expect(this.#byte);
      clamp.expect(this.#clamp);
    });
    mclk.onRise(() => this.#rise(configuration.settings));
    mclk.onFall(() => this.#launch(this.#byte));
  }

  #rise(settings: Settings): void {
    if (!settings.powerDown) this.#sample(settings);
    else if (!this.#asleep) this.#powerDown();
    this.#asleep = settings.powerDown;
    this.#byte = this.#stream.step();
    if (settings.outputOnRise) this.#launch(this.#byte);
  }

  #sample(settings: Settings): void {
    const channels = this.#channels;
    const { cdsref } = settings;
    if (this.#clamp === 1) {
      for (let index = 0; index < channels.length; index++) channels[index].clampTo(settings.vrefUv);
      this.#range.clamped = true;
    }
    if (this.#vsmp) this.#convert(settings);
    else if (this.#age < IDLE) this.#age++;
    if (this.#age === cdsref + 1) {
      for (let index = 0; index < channels.length; index++) channels[index].sampleReference();
    }
    const closed = this.#armed && (settings.clampAfterReference ? this.#age > cdsref : this.#age === cdsref);
    if (this.#synchronised) this.#setClamp(closed ? 1 : 0);

    const { vsmp, clmp } = this.#bench.pins;
    this.#vsmp = vsmp.sampled === 1;
    this.#clmp = clmp.sampled === 1;
    if (!isKnown(vsmp.sampled) || (this.#vsmp && !isKnown(clmp.sampled))) this.#forget();
  }

  #convert(settings: Settings): void {
    const bench = this.#bench;
    this.#stream.startPixel();
    for (let index = 0; index < settings.channels.length; index++) {
      const colour = settings.channels[index];
      const channel = this.#channels[colour];
      const signalUv = channel.sampleSignal(settings);
      this.#stream.add(settings.transfers[colour](signalUv));
      if (index === 0) this.#clampRules.pixel(this.#armed, Number.isNaN(signalUv) ? X : signalUv);
      this.#range.check(channel.inputUv);
    }
    if (settings !== this.#reported) this.#report(settings);
    if (this.#clmp && !this.#armed) this.#startLine(settings);
    bench.locate(0, Math.max(this.#line - 1, 0), this.#pixel++);
    this.#age = 0;
    this.#armed = this.#clmp;
    this.#synchronised = true;
  }

  #startLine({ clampAfterReference }: Settings): void {
    this.#line++;
    this.#pixel = 0;
    this.#bench.cover(clampAfterReference ? 'clamp-after-reference' : 'clamp-before-reference');
    this.#relyOn('idealClamp');
  }

  #report(settings: Settings): void {
    this.#reported = settings;
    for (const mode of settings.modes) this.#bench.cover(mode);
    this.#relyOn('latency');
    this.#relyOn('rounding');
    if (settings.colour) this.#relyOn('colourOrder');
    if (!this.#bench.preload) this.#relyOn('powerOnState');
  }

  #powerDown(): void {
    this.#idle();
    this.#synchronised = true;
    this.#setClamp(0);
    this.#stream.clear();
    for (const channel of this.#channels) channel.powerDown();
    this.#bench.cover('power-down');
    this.#relyOn('powerDown');
  }

  #forget(): void {
    this.#idle();
    this.#synchronised = false;
    this.#byte = X;
    this.#setClamp(X);
    this.#stream.forget();
    for (const channel of this.#channels) channel.forget();
  }

  #idle(): void {
    this.#vsmp = false;
    this.#armed = false;
    this.#age = IDLE;
  }

  #setClamp(level: number): void {
    if (level !== this.#clamp) this.#bench.pins.clamp.expect(level);
    this.#clamp = level;
  }

  /** These assumptions bear on the bus alone. */
  #relyOn(assumption: string): void {
    if (this.#bench.pins.d.present) this.#bench.relyOn(assumption);
  }
}
