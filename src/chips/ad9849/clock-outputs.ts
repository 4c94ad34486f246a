import { type Edge, EdgeCycle } from '../../check/compiled/edge-cycle.js';
import { X, Z } from '../../wave/stream.js';
import type { EdgePlacer } from '../common/edge-placement.js';
import { Output } from '../common/output.js';
import { type Ad9849Bench, DRIVERS } from './pins.js';
import type { Pulse } from './pulse.js';
import type { Settings, Wave } from './settings.js';

const CYCLES_KEPT = 64;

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
  private readonly bench: Ad9849Bench;
  private readonly placer: EdgePlacer;
  private readonly outputs: Record<(typeof DRIVERS)[number] | 'shp' | 'shd', Output>;
  private settings: Settings | undefined = undefined;
  /** What HBLK did in the last placed cycle: undefined, or the level that it held H1 at. */
  private lastHeld: number | undefined;

  /** The edges of the last cycle that was worked out. */
  private edges: Edge[] = [];
  private cycle: EdgeCycle;
  /** The same few come back in every line. */
  private readonly cycles = new Map<string, EdgeCycle>();
  /** Cycles worked out since the settings or the blanking last changed. */
  private sinceChange = 0;

  constructor(bench: Ad9849Bench, placer: EdgePlacer) {
    const [h1, h2, h3, h4, rg, shp, shd] = [...DRIVERS, 'shp' as const, 'shd' as const].map(
      (name) => new Output(bench.pins[name]),
    );
    this.bench = bench;
    this.placer = placer;
    this.cycle = new EdgeCycle([], placer);
    this.outputs = { h1, h2, h3, h4, rg, shp, shd };
    this.lastHeld = bench.preload ? X : undefined;
  }

  powerOn(settings: Settings): void {
    const { now } = this.bench;
    this.enable(settings, now);
    for (const [name, output] of Object.entries(this.outputs)) output.set(Number(name === 'h2' || name === 'h4'), now);
  }

  /** One placed cycle. */
  place(settings: Settings, hblk: Pulse): void {
    const held = hblk.active === 0 ? undefined : hblk.active === 1 ? hblk.mask : X;
    if (settings !== this.settings || held !== this.lastHeld) this.sinceChange = 0;
    // A change is retimed into the next cycle, and sets the levels at which the one after starts. Then edges repeat.
    if (this.sinceChange < 3) {
      this.sinceChange++;
      this.workOut(settings, held);
      this.cycle = this.cycleOf(this.edges);
    }
    this.cycle.expect();
  }

  private cycleOf(edges: readonly Edge[]): EdgeCycle {
    const key = edges.map(({ pin, value, position }) => `${pin.name} ${value} ${position}`).join();
    if (this.cycles.size > CYCLES_KEPT) this.cycles.clear();
    const cycle = this.cycles.get(key) ?? new EdgeCycle(edges, this.placer);
    this.cycles.set(key, cycle);
    return cycle;
  }

  private workOut(settings: Settings, held: number | undefined): void {
    const { rg, shp, shd } = this.outputs;
    const { enabled, running, driven } = settings;
    this.edges = [];
    if (settings !== this.settings) this.enable(settings, this.placer.timeOf(0));

    if (enabled === 1) this.placeH(settings, held);
    else this.setH(settings, enabled, 0);
    this.lastHeld = held;

    if (enabled === 1 && driven.rg) this.placeWave(rg, settings.rg);
    else this.set(rg, driven.rg ? enabled : Z, 0);

    if (running) {
      this.placeWave(shp, settings.shp);
      this.placeWave(shd, settings.shd);
    } else {
      this.set(shp, 0, 0);
      this.set(shd, 0, 0);
    }
  }

  private enable(settings: Settings, timePs: number): void {
    this.settings = settings;
    for (const driver of DRIVERS) this.bench.pins[`${driver}_oe`].expect(Number(settings.driven[driver]), timePs);
  }

  private placeWave(output: Output, wave: Wave): void {
    for (const position of positionsOf(wave)) this.set(output, levelAt(wave, position), position);
  }

  private placeH(settings: Settings, held: number | undefined): void {
    for (const position of positionsOf(settings.h1)) {
      const heldHere = settings.retime && position < settings.h1.rise ? this.lastHeld : held;
      this.setH(settings, heldHere ?? levelAt(settings.h1, position), position);
    }
  }

  private setH({ driven }: Settings, level: number, position: number): void {
    const { h1, h2, h3, h4 } = this.outputs;
    const inverse = level === X ? X : 1 - level;
    this.set(h1, driven.h1 ? level : Z, position);
    this.set(h2, driven.h2 ? inverse : Z, position);
    this.set(h3, driven.h3 ? level : Z, position);
    this.set(h4, driven.h4 ? inverse : Z, position);
  }

  private set(output: Output, value: number, position: number): void {
    if (value !== output.value) this.edges.push({ pin: output.pin, value, position });
    output.value = value;
  }
}
