import { SECOND } from '../wave/time.js';

/** How much later than the model a real output may change. */
export interface Lag {
  readonly minPs: number;
  readonly maxPs: number;
}

/** How far a waveform's times and levels can be trusted. */
export interface Fidelity {
  /** How well the time of an edge is known; 0 or absent for a simulation. */
  readonly resolutionPs?: number;
  /** The resolution without the rounding of printed times. The same unless given. */
  readonly samplePeriodPs?: number;
  /** How much later one channel may show an edge than another. */
  readonly skewPs?: number;
  /** By pin, how much more than the resolution the noise on an analog trace's slow edges can put its times out. */
  readonly jitters?: ReadonlyMap<string, number>;
  /** The user's word that the chip's clock is no faster. The datasheet's fastest unless given. */
  readonly clockHz?: number;
  /** By the name of an output. */
  readonly lags?: ReadonlyMap<string, Lag>;
  /** What an undriven output reads as: 0 under Verilator, Z in a four-state simulator. Not compared unless given. */
  readonly floating?: number;
}

/** What a capture's times can tell. An edge shows at the first sample after it. */
export class Sampling {
  readonly periodPs: number;
  readonly resolutionPs: number;
  readonly skewPs: number;
  /** How wrong a time between edges of two pins can be. */
  readonly uncertaintyPs: number;
  readonly #unorderedPs: number;
  readonly #jitters: Fidelity['jitters'];

  constructor({ resolutionPs = 0, samplePeriodPs = resolutionPs, skewPs = 0, jitters }: Fidelity) {
    this.#jitters = jitters;
    this.periodPs = samplePeriodPs;
    this.resolutionPs = resolutionPs;
    this.skewPs = skewPs;
    this.uncertaintyPs = resolutionPs + skewPs;
    this.#unorderedPs = samplePeriodPs > 0 ? (Math.ceil(skewPs / samplePeriodPs) + 0.5) * samplePeriodPs : skewPs;
  }

  jitterOf(pins: readonly { readonly name: string }[]): number {
    return Math.max(0, ...pins.map(({ name }) => this.#jitters?.get(name) ?? 0));
  }

  /** Whether edges that two pins show at these times may have come in either order. */
  unordered(onePs: number, otherPs: number, jitterPs = 0): boolean {
    return Math.abs(onePs - otherPs) < this.#unorderedPs + jitterPs;
  }
}

/** The first rate of 1, 2, 5, 10... whose samples are no farther apart than this. */
export function rateFor(periodPs: number): number {
  const hz = SECOND / periodPs;
  const decade = 10 ** Math.floor(Math.log10(hz));
  return decade * ([1, 2, 5].find((step) => step * decade >= hz * (1 - 1e-9)) ?? 10);
}

/** Why something is undecided, as results give it. */
export interface Doubt {
  /** A sample rate that would decide it. Absent when the rate is not the cause. */
  rateNeededHz?: number;
  /** Absent when a measurement is merely too near its limit. */
  undecidedBecause?: string;
}
