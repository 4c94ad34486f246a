import type { Rule } from '../../check/rule.js';
import { isKnown, X } from '../../wave/stream.js';
import { measureCycles } from '../common/clock-rules.js';
import type { Ad9849Bench, PulseName } from './pins.js';
import type { Pulse } from './pulse.js';

const WIDTHS: Partial<Record<PulseName, readonly [symbol: string, minPixels: number]>> = {
  clpdm: ['tCDM', 4],
  clpob: ['tCOB', 2],
};

/** The rising edges of CLI before the present one. */
export class ClockEdges {
  count = 0;
  lastPs = 0;
  lastIntervalPs = 0;

  add(nowPs: number): void {
    this.count++;
    this.lastIntervalPs = nowPs - this.lastPs;
    this.lastPs = nowPs;
  }
}

/** The width of a clamp pulse, and the level of a pin that is in use. */
export class PulseRules {
  readonly #bench: Ad9849Bench;
  readonly #pulse: Pulse;
  readonly #edges: ClockEdges;
  readonly #level: Rule;
  readonly #width: Rule | undefined;
  readonly #minPixels: number;
  /** The source and polarity in the last cycle, as one number. */
  #source = Number.NaN;
  #wasActive = X;
  #wasEnabled = false;
  /** The count of edges when the pulse started; NaN unless that was seen. */
  #startCount = Number.NaN;
  /** How many of its edges a capture cannot put on one side of a CLI edge. */
  #doubtfulEdges = 0;

  constructor(bench: Ad9849Bench, pulse: Pulse, edges: ClockEdges) {
    const { cli, hd } = bench.pins;
    const NAME = pulse.name.toUpperCase();
    const [symbol, minPixels = 0] = WIDTHS[pulse.name] ?? [];
    this.#bench = bench;
    this.#pulse = pulse;
    this.#edges = edges;
    this.#minPixels = minPixels;
    this.#width =
      symbol === undefined
        ? undefined
        : bench.rule({
            symbol,
            min: minPixels,
            unit: 'pixels',
            description: `${NAME} pulse width`,
            remark: (width) => `${NAME} was active for ${width.replace(/^1 pixels/, '1 pixel')}`,
            source: 'timing specifications',
            // An internal pulse is timed from HD.
            needs: [cli, pulse.pin.present || !hd.present ? pulse.pin : hd],
          });
    this.#level = bench.rule({
      symbol: `${pulse.name}Level`,
      description: `${NAME} is driven while it is external and the outputs run`,
      source: 'logic levels',
      advice: `Drive the pin, or write 0 to ${pulse.name}dir`,
      needs: [cli, pulse.pin],
    });
  }

  /** After the pulse has stepped. */
  step(nowPs: number, enabled: boolean): void {
    const { active, external, polarity, pin } = this.#pulse;
    const { lastPs, lastIntervalPs } = this.#edges;
    const source = external === 1 ? 1 + polarity : external;
    if (source !== this.#source || active !== this.#wasActive || enabled !== this.#wasEnabled) {
      this.#change(source, enabled);
    } else if (active === 0 && external === 1 && pin.changedAt >= lastPs && pin.changedAt < nowPs) {
      // A whole pulse came between two edges of a running clock.
      if (nowPs - lastPs < 2 * lastIntervalPs) this.#measure(0, this.#bench.capture ? 1 : 0);
    }
  }

  #change(source: number, enabled: boolean): void {
    const { active, external, pin, name } = this.#pulse;
    const sameSource = source === this.#source;
    if (sameSource && active === 1 && this.#wasActive === 0) {
      this.#startCount = this.#edges.count;
      this.#doubtfulEdges = this.#edgeDoubt();
    } else if (!sameSource || active !== this.#wasActive) {
      const pixels = this.#edges.count - this.#startCount;
      if (sameSource && active === 0) this.#measure(pixels, this.#doubtfulEdges + this.#edgeDoubt());
      this.#startCount = Number.NaN;
    }
    this.#source = source;
    this.#wasActive = active;
    this.#wasEnabled = enabled;
    if (enabled && external === 1) this.#checkLevel(name.toUpperCase(), pin.sampled);
  }

  #checkLevel(name: string, level: number): void {
    if (this.#level.applies) {
      this.#level.require(isKnown(level), () => `${name} is external, but its pin is ${level === X ? 'X' : 'Z'}`);
      return;
    }
    const { h1, h2, h3, h4, d } = this.#bench.pins;
    const [affected, names] = name === 'HBLK' ? [[h1, h2, h3, h4], 'H1 to H4 are'] : [[d], 'the data is'];
    if (affected.some((pin) => pin.present)) {
      this.#bench.note(`${name} is external and is not in the waveform, so ${names} not predicted.`);
    }
  }

  #measure(pixels: number, doubt: number): void {
    if (this.#width) measureCycles(this.#width, pixels, this.#minPixels, doubt);
  }

  /** 1 if the pin's last change shares a sample with a CLI edge. */
  #edgeDoubt(): number {
    const { capture, now } = this.#bench;
    const { changedAt } = this.#pulse.pin;
    if (!capture || this.#pulse.external !== 1) return 0;
    return Number(capture.unordered(now, changedAt) || capture.unordered(changedAt, this.#edges.lastPs));
  }
}
