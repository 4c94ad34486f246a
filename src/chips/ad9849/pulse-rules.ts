import type { Rule } from '../../check/rule.js';
import { isKnown, X } from '../../wave/stream.js';
import type { Counters } from './counters.js';
import type { Ad9849Bench } from './pins.js';
import type { Pulse } from './pulse.js';

/** So many pulses, or lines, show a host's habit. */
export const HABIT = 4;
/** Between two starts of a field lies a whole one. */
export const WHOLE_FIELD = 2;

/** A pin that is in use is driven, and its pulses neither stick nor stop. */
export class PulseRules {
  private readonly level: Rule;
  private wasActive = X;
  private wasExternal = X;
  private wasEnabled = false;
  /** Since the outputs started. */
  private pulses = 0;
  /** The field, and the count of lines, at its last change. */
  private frame = 0;
  private lines = 0;

  constructor(
    private readonly bench: Ad9849Bench,
    private readonly pulse: Pulse,
    private readonly counters: Counters,
    inUse: () => boolean,
  ) {
    const { cli, hd } = bench.pins;
    const { name, pin } = pulse;
    const NAME = name.toUpperCase();
    this.level = bench.rule({
      symbol: `${name}Level`,
      description: `${NAME} is driven while it is external and the outputs run`,
      source: 'logic levels',
      advice: `Drive the pin, or write 0 to ${name}dir`,
      needs: [cli, pin],
    });
    const stillLines = (): number => counters.linesSeen - this.lines;
    const stillForField = (): boolean => counters.frame - this.frame >= WHOLE_FIELD;
    // Blanking may last through an exposure, and need not be used at all.
    const isClamp = name === 'clpob' || name === 'clpdm';
    const isStuck = (): boolean =>
      this.wasActive === 1 ? isClamp && (this.pulses <= 1 || stillForField()) : this.pulses >= HABIT && stillForField();
    bench.need({
      symbol: `${name}Stuck`,
      description: `The ${NAME} pin goes on pulsing while HD does`,
      source: 'horizontal clamping and blanking',
      warning: true,
      needs: [cli, hd, pin],
      due: () => this.wasEnabled && this.wasExternal === 1 && isKnown(this.wasActive) && inUse(),
      met: () => stillLines() < HABIT || !isStuck(),
      complaint: () =>
        this.wasActive === 1
          ? `${NAME} stayed active for the last ${stillLines()} lines, so it clamps the picture and not black`
          : `${NAME} stopped after ${this.pulses} pulses, though ${stillLines()} more lines followed`,
    });
  }

  /** After the pulse has stepped. */
  step(enabled: boolean): void {
    const { active, external } = this.pulse;
    if (active !== this.wasActive || external !== this.wasExternal || enabled !== this.wasEnabled) this.change(enabled);
  }

  private change(enabled: boolean): void {
    const { active, external, pin, name } = this.pulse;
    if (enabled !== this.wasEnabled) this.pulses = 0;
    if (active === 1) this.pulses++;
    this.frame = this.counters.frame;
    this.lines = this.counters.linesSeen;
    this.wasActive = active;
    this.wasExternal = external;
    this.wasEnabled = enabled;
    if (enabled && external === 1) this.checkLevel(name.toUpperCase(), pin.sampled);
  }

  private checkLevel(name: string, level: number): void {
    if (this.level.applies) {
      this.level.require(isKnown(level), () => `${name} is external, but its pin is ${level === X ? 'X' : 'Z'}`);
      return;
    }
    const { h1, h2, h3, h4, d } = this.bench.pins;
    const [affected, names] = name === 'HBLK' ? [[h1, h2, h3, h4], 'H1 to H4 are'] : [[d], 'the data is'];
    if (affected.some((pin) => pin.present)) {
      this.bench.note(`${name} is external and is not in the waveform, so ${names} not predicted.`);
    }
  }
}
