// Section 6.1: the capacitor between a sensor and an OS input. Farads, volts, ohms and seconds.

const CDS_LEAKAGE_AMPS = 25e-9;
/** With CDS off, each sample charges 2 pF to at most 2 V (Equation 10). */
const CIS_SAMPLE_COULOMBS = 4e-12;
const SWITCH_OHMS = 50;

/** The figures of the datasheet's examples. For a CIS it says only that the impedance is small: that is assumed. */
export const USUAL_COUPLING = {
  cds: { impedance: 1500, droop: 0.1, startError: 5 },
  cis: { impedance: 0, droop: 0.002, startError: 5 },
} as const;

export interface Coupling {
  readonly cds: boolean;
  /** Of the sensor's output. */
  readonly impedance: number;
  /** The error that is allowed, both from droop and from a capacitor that is still charging. */
  readonly droop: number;
  /** How far the capacitor is from its voltage at power-up. */
  readonly startError: number;
}

/** The charge that the input takes from the capacitor in this time, with so many samples (Equations 6 and 10). */
export function leakedCharge({ cds }: Coupling, seconds: number, samples: number): number {
  return cds ? CDS_LEAKAGE_AMPS * seconds : CIS_SAMPLE_COULOMBS * samples;
}

/** How long the clamp must be closed, in all, for this capacitor to settle (Equations 13 and 15). */
export function settlingSeconds({ impedance, droop, startError }: Coupling, farads: number): number {
  return (impedance + SWITCH_OHMS) * farads * Math.max(0, Math.log(startError / droop));
}

export interface LineTiming {
  readonly pixels: number;
  /** Those that are clamped. */
  readonly blackPixels: number;
  readonly pixelHz: number;
  /** The share of a clamped pixel for which the switch is closed. */
  readonly duty: number;
}

export interface CapacitorSizes {
  readonly clampSeconds: number;
  /** The least that holds through a line, and the most that settles in one. */
  readonly smallest: number;
  readonly largest: number;
  /** The capacitor that was given, or else the smallest, and what it does. */
  readonly capacitor: number;
  readonly droop: number;
  readonly lines: number;
}

export function sizeCapacitor(coupling: Coupling, line: LineTiming, given?: number): CapacitorSizes {
  const charge = leakedCharge(coupling, line.pixels / line.pixelHz, line.pixels);
  const clampSeconds = (line.blackPixels * line.duty) / line.pixelHz;
  const smallest = twoFigures(charge / coupling.droop, Math.ceil);
  const capacitor = given ?? smallest;
  const largest = twoFigures(clampSeconds / settlingSeconds(coupling, 1), Math.floor);
  const lines = Math.max(1, Math.ceil(settlingSeconds(coupling, capacitor) / clampSeconds));
  return { clampSeconds, smallest, largest, capacitor, droop: charge / capacitor, lines };
}

/** As capacitors are marked, and rounded to the safe side. */
export function twoFigures(value: number, round: (value: number) => number): number {
  const unit = 10 ** (Math.floor(Math.log10(value)) - 1);
  return Number((round(Number((value / unit).toFixed(6))) * unit).toPrecision(2));
}
