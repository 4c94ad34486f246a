import type { Pin } from '../../check/pin.js';
import { X, Z } from '../../wave/stream.js';
import type { EdgePlacer } from '../common/edge-placement.js';
import { type ChipBench, DRIVERS } from './pins.js';
import type { Pulse } from './pulse.js';
import type { Settings, Wave } from './settings.js';

/** A pin that is told only of changes. */
export class Output {
  readonly #pin: Pin;
  #value = X;

  constructor(pin: Pin) {
    this.#pin = pin;
  }

  set(value: number, timePs: number): void {
    if (value === this.#value) return;
    this.#value = value;
    this.#pin.expect(value, timePs);
  }
}

function levelAt({ rise, fall, inverted }: Wave, position: number): number {
  const high = rise <= fall ? position >= rise && position < fall : position >= rise || position < fall;
  return high ? 1 - inverted : inverted;
}

/** H1 to H4, RG, SHP and SHD. */
export class ClockOutputs {
  readonly #bench: ChipBench;
  readonly #placer: EdgePlacer;
  readonly #outputs: Record<(typeof DRIVERS)[number] | 'shp' | 'shd', Output>;
  #settings: Settings | undefined = undefined;
  /** What HBLK did in the last placed cycle: undefined, or the level that it held H1 at. */
  #lastHeld: number | undefined;

  constructor(bench: ChipBench, placer: EdgePlacer) {
    const [h1, h2, h3, h4, rg, shp, shd] = [...DRIVERS, 'shp' as const, 'shd' as const].map(
      (name) => new Output(bench.pins[name]),
    );
    this.#bench = bench;
    this.#placer = placer;
    this.#outputs = { h1, h2, h3, h4, rg, shp, shd };
    this.#lastHeld = bench.preload ? X : undefined;
  }

  powerOn(settings: Settings): void {
    const { now } = this.#bench;
    const { rg, shp, shd } = this.#outputs;
    this.#enable(settings, now);
    this.#setH(settings, 0, now);
    for (const output of [rg, shp, shd]) output.set(0, now);
  }

  /** One placed cycle. */
  place(settings: Settings, hblk: Pulse): void {
    const { rg, shp, shd } = this.#outputs;
    const { enabled, running, driven } = settings;
    const startPs = this.#placer.timeOf(0);
    const held = hblk.active === 0 ? undefined : hblk.active === 1 ? hblk.mask : X;
    if (settings !== this.#settings) this.#enable(settings, startPs);

    if (enabled === 1) this.#placeH(settings, held);
    else this.#setH(settings, enabled, startPs);
    this.#lastHeld = held;

    if (enabled === 1 && driven.rg) this.#placeWave(rg, settings.rg);
    else rg.set(driven.rg ? enabled : Z, startPs);

    if (running) {
      this.#placeWave(shp, settings.shp);
      this.#placeWave(shd, settings.shd);
    } else {
      shp.set(0, startPs);
      shd.set(0, startPs);
    }
  }

  #enable(settings: Settings, timePs: number): void {
    this.#settings = settings;
    for (const driver of DRIVERS) this.#bench.pins[`${driver}_oe`].expect(Number(settings.driven[driver]), timePs);
  }

  #placeWave(output: Output, wave: Wave): void {
    const placer = this.#placer;
    const first = Math.min(wave.rise, wave.fall);
    const second = Math.max(wave.rise, wave.fall);
    if (first > 0) output.set(levelAt(wave, 0), placer.timeOf(0));
    output.set(levelAt(wave, first), placer.timeOf(first));
    output.set(levelAt(wave, second), placer.timeOf(second));
  }

  #placeH(settings: Settings, held: number | undefined): void {
    const { rise, fall } = settings.h1;
    if (rise > 0 && fall > 0) this.#placeHAt(settings, held, 0);
    this.#placeHAt(settings, held, Math.min(rise, fall));
    this.#placeHAt(settings, held, Math.max(rise, fall));
  }

  #placeHAt(settings: Settings, held: number | undefined, position: number): void {
    const heldHere = settings.retime && position < settings.h1.rise ? this.#lastHeld : held;
    this.#setH(settings, heldHere ?? levelAt(settings.h1, position), this.#placer.timeOf(position));
  }

  #setH({ driven }: Settings, level: number, timePs: number): void {
    const { h1, h2, h3, h4 } = this.#outputs;
    const inverse = level === X ? X : 1 - level;
    h1.set(driven.h1 ? level : Z, timePs);
    h2.set(driven.h2 ? inverse : Z, timePs);
    h3.set(driven.h3 ? level : Z, timePs);
    h4.set(driven.h4 ? inverse : Z, timePs);
  }
}
