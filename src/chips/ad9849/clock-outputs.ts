import type { Pin } from '../../check/pin.js';
import { X, Z } from '../../wave/stream.js';
import type { EdgePlacer } from '../common/edge-placement.js';
import { Output } from '../common/output.js';
import { type Ad9849Bench, DRIVERS } from './pins.js';
import type { Pulse } from './pulse.js';
import type { Settings, Wave } from './settings.js';

interface Edge {
  readonly pin: Pin;
  readonly value: number;
  readonly position: number;
}

function levelAt({ rise, fall, inverted }: Wave, position: number): number {
  const high = rise <= fall ? position >= rise && position < fall : position >= rise || position < fall;
  return high ? 1 - inverted : inverted;
}

/** Where the level can change, in order. */
function positionsOf({ rise, fall }: Wave): number[] {
  return [0, Math.min(rise, fall), Math.max(rise, fall)];
}

/** H1 to H4, RG, SHP and SHD. */
export class ClockOutputs {
  readonly #bench: Ad9849Bench;
  readonly #placer: EdgePlacer;
  readonly #outputs: Record<(typeof DRIVERS)[number] | 'shp' | 'shd', Output>;
  #settings: Settings | undefined = undefined;
  /** What HBLK did in the last placed cycle: undefined, or the level that it held H1 at. */
  #lastHeld: number | undefined;

  /** The edges of the last cycle that was worked out. */
  #edges: Edge[] = [];
  /** Cycles worked out since the settings or the blanking last changed. */
  #sinceChange = 0;

  constructor(bench: Ad9849Bench, placer: EdgePlacer) {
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
    this.#enable(settings, now);
    for (const [name, output] of Object.entries(this.#outputs)) output.set(Number(name === 'h2' || name === 'h4'), now);
  }

  /** One placed cycle. */
  place(settings: Settings, hblk: Pulse): void {
    const placer = this.#placer;
    const held = hblk.active === 0 ? undefined : hblk.active === 1 ? hblk.mask : X;
    if (settings !== this.#settings || held !== this.#lastHeld) this.#sinceChange = 0;
    // A change is retimed into the next cycle, and sets the levels at which the one after starts. Then edges repeat.
    if (this.#sinceChange < 3) {
      this.#sinceChange++;
      this.#workOut(settings, held);
      this.#edges.sort((one, other) => one.position - other.position);
    }
    const edges = this.#edges;
    for (let index = 0; index < edges.length; ) {
      const { position } = edges[index];
      const timePs = placer.timeOf(position);
      do edges[index].pin.expect(edges[index].value, timePs);
      while (++index < edges.length && edges[index].position === position);
    }
  }

  #workOut(settings: Settings, held: number | undefined): void {
    const { rg, shp, shd } = this.#outputs;
    const { enabled, running, driven } = settings;
    this.#edges = [];
    if (settings !== this.#settings) this.#enable(settings, this.#placer.timeOf(0));

    if (enabled === 1) this.#placeH(settings, held);
    else this.#setH(settings, enabled, 0);
    this.#lastHeld = held;

    if (enabled === 1 && driven.rg) this.#placeWave(rg, settings.rg);
    else this.#set(rg, driven.rg ? enabled : Z, 0);

    if (running) {
      this.#placeWave(shp, settings.shp);
      this.#placeWave(shd, settings.shd);
    } else {
      this.#set(shp, 0, 0);
      this.#set(shd, 0, 0);
    }
  }

  #enable(settings: Settings, timePs: number): void {
    this.#settings = settings;
    for (const driver of DRIVERS) this.#bench.pins[`${driver}_oe`].expect(Number(settings.driven[driver]), timePs);
  }

  #placeWave(output: Output, wave: Wave): void {
    for (const position of positionsOf(wave)) this.#set(output, levelAt(wave, position), position);
  }

  #placeH(settings: Settings, held: number | undefined): void {
    for (const position of positionsOf(settings.h1)) {
      const heldHere = settings.retime && position < settings.h1.rise ? this.#lastHeld : held;
      this.#setH(settings, heldHere ?? levelAt(settings.h1, position), position);
    }
  }

  #setH({ driven }: Settings, level: number, position: number): void {
    const { h1, h2, h3, h4 } = this.#outputs;
    const inverse = level === X ? X : 1 - level;
    this.#set(h1, driven.h1 ? level : Z, position);
    this.#set(h2, driven.h2 ? inverse : Z, position);
    this.#set(h3, driven.h3 ? level : Z, position);
    this.#set(h4, driven.h4 ? inverse : Z, position);
  }

  #set(output: Output, value: number, position: number): void {
    if (value !== output.value) this.#edges.push({ pin: output.pin, value, position });
    output.value = value;
  }
}
