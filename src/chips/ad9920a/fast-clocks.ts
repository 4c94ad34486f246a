import { X, Z } from '../../wave/stream.js';
import type { EdgePlacer } from '../common/edge-placement.js';
import { Output } from '../common/output.js';
import { HELD_LOW, RUN } from './blanking.js';
import { ALL_HELD_LOW, type Levels } from './levels.js';
import { type Ad9920aBench, CLOCK_PINS } from './pins.js';
import { isHalted } from './raster.js';
import type { Settings } from './register-bank.js';

/** The first four are in the order of their retime and mask bits. */
export const GENERATORS = ['H1', 'H2', 'HL', 'H3P1', 'RG'] as const;
const UNKNOWN = -1;
/** In mode 2 the even pins have a generator of their own, and they still rest high. */
const PARKED_IN_MODE_2 = ALL_HELD_LOW | 0b0100;

// Table 10, for H1 to H8. A dash is an unused pin.
const WIRING: Readonly<Record<number, string>> = {
  1: 'H1 !H1 H1 !H1 H1 !H1 H1 !H1',
  2: 'H1 H2 H1 H2 H1 H2 H1 H2',
  4: 'H1 !H1 H1 !H1 H2 !H2 H2 !H2',
  16: 'H3P1 H3P1 - - H2 H2 H1 H1',
};
const INVALID_WIRING = '? ? ? ? ? ? ? ?';
const COVERS = { 1: 'hclkMode1', 2: 'hclkMode2', 4: 'hclkMode3', 16: 'threePhase' } as const;

/** A pin with two placed edges in each cycle. */
class PlacedClock {
  rise = 0;
  fall = 0;
  inverted = 0;

  constructor(readonly output: Output) {}

  place(state: number, placer: EdgePlacer): void {
    const { output, rise, fall, inverted } = this;
    if (state === UNKNOWN) output.set(X, placer.timeOf(0));
    else if (state !== RUN) {
      const level = (state & 1) ^ inverted;
      if (level !== output.value) output.set(level, placer.timeOf(Math.min(rise, fall)));
    } else {
      if (rise < fall) output.set(inverted ^ 1, placer.timeOf(rise));
      output.set(inverted, placer.timeOf(fall));
      if (rise > fall) output.set(inverted ^ 1, placer.timeOf(rise));
    }
  }
}

interface Driven {
  readonly clock: PlacedClock;
  /** An index into GENERATORS. */
  readonly generator: number;
}

/** H1 to H8, HL, RG and DCLK. */
export class FastClocks {
  readonly #bench: Ad9920aBench;
  readonly #clocks: readonly PlacedClock[];
  readonly #dclk: PlacedClock;
  #driven: Driven[] = [];
  #dclkState = HELD_LOW;
  #mode = 0;
  #lastStates: number;
  #states = ALL_HELD_LOW;

  constructor(bench: Ad9920aBench) {
    this.#bench = bench;
    this.#clocks = CLOCK_PINS.map((name) => new PlacedClock(new Output(bench.pins[name])));
    this.#dclk = new PlacedClock(new Output(bench.pins.dclk));
    this.#lastStates = bench.preload ? UNKNOWN : ALL_HELD_LOW;
  }

  /** Each tick, placed or not. */
  step({ clockStates, parked }: Levels, retime: number): void {
    const last = this.#lastStates;
    this.#lastStates = clockStates;
    if (retime === 0 || parked === 1) this.#states = clockStates;
    else {
      // Each retime bit spreads over the two state bits of its generator.
      const late = (retime & 1) * 3 + (retime & 2) * 6 + (retime & 4) * 12 + (retime & 8) * 24;
      this.#states = clockStates < 0 || last < 0 ? UNKNOWN : (last & late) | (clockStates & ~late);
    }
  }

  /** `timePs` is position 0 of the first cycle with these settings. */
  configure(settings: Settings, timePs: number): void {
    const { pins } = this.#bench;
    const sources = [...(WIRING[settings.HCLKMODE] ?? INVALID_WIRING).split(' '), 'HL', 'RG'];
    this.#driven = [];
    for (const [index, name] of CLOCK_PINS.entries()) {
      const clock = this.#clocks[index];
      const enabled = settings.STANDBY !== 3 && settings[`${name.toUpperCase() as Uppercase<typeof name>}DRV`] > 0;
      pins[`${name}_oe`].expect(enabled ? 1 : 0, timePs);
      const rewired = index < 8 && settings.HCLKMODE !== this.#mode;
      if (!enabled) clock.output.set(Z, timePs);
      else if (rewired || clock.output.value === Z) clock.output.set(X, timePs);
      if (enabled) this.#wire(clock, sources[index], settings, timePs);
    }
    this.#mode = settings.HCLKMODE;
    const running = !isHalted(settings) && settings.STANDBY === 0;
    this.#dclkState = running ? RUN : HELD_LOW;
    this.#dclk.rise = settings.DCLKMODE ? 0 : settings.DOUTPHASEP;
    this.#dclk.fall = (this.#dclk.rise + 32) % 64;
    this.#dclk.inverted = running ? settings.DCLKINV : 0;
    if (running) this.#declare(settings);
  }

  place(parked: number, placer: EdgePlacer): void {
    const states = parked === 1 && this.#mode === 2 ? PARKED_IN_MODE_2 : this.#states;
    const rgState = parked === 0 ? RUN : parked === 1 ? HELD_LOW : UNKNOWN;
    const driven = this.#driven;
    for (let index = 0; index < driven.length; index++) {
      const { clock, generator } = driven[index];
      clock.place(generator === 4 ? rgState : states < 0 ? UNKNOWN : (states >> (2 * generator)) & 3, placer);
    }
    this.#dclk.place(this.#dclkState, placer);
  }

  #wire(clock: PlacedClock, source: string, settings: Settings, timePs: number): void {
    const generator = (GENERATORS as readonly string[]).indexOf(source.replace('!', ''));
    if (generator < 0) {
      clock.output.set(source === '-' ? 0 : X, timePs);
      return;
    }
    const name = GENERATORS[generator];
    const [positive, negative] = [settings[`${name}POSLOC`], settings[`${name}NEGLOC`]];
    [clock.rise, clock.fall] = settings[`${name}POL`] ? [positive, negative] : [negative, positive];
    if (!settings[`${name}POL`]) {
      this.#bench.cover('clockInverted');
      this.#bench.relyOn('clockPolarity');
    }
    clock.inverted = source.startsWith('!') ? 1 : 0;
    this.#driven.push({ clock, generator });
  }

  #declare({ HCLKMODE, DCLKMODE, DCLKINV, HBLKRETIME, OUT_CONTROL }: Settings): void {
    const bench = this.#bench;
    bench.relyOn('edgePlacement');
    if (DCLKMODE) bench.cover('dclkFixed');
    if (DCLKINV) bench.cover('dclkInverted');
    if (!OUT_CONTROL || this.#driven.length === 0) return;
    if (HCLKMODE in COVERS) bench.cover(COVERS[HCLKMODE as keyof typeof COVERS]);
    if (HCLKMODE > 2) bench.relyOn('secondGenerator');
    if (HBLKRETIME) {
      bench.cover('hblkRetime');
      bench.relyOn('hblkRetime');
    }
  }
}
