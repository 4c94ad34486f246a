import type { Random } from '../../../src/support/random.js';
import type { Sketch } from '../../support/sketch.js';
import type { Harmless } from '../trial.js';

/** A legal waveform of a chip's inputs, from power-on. */
export interface Traffic {
  readonly sketch: Sketch;
  readonly parameters?: Readonly<Record<string, number>>;
  /** The habits of its host, for a failure's message: 'SPI mode 3, byte gaps'. */
  readonly style: string;
}

/** Traffic of two frames or more, in which every input that a camera uses is at work. */
export interface FaultHost extends Traffic {
  /** Among the pixels of the first frame. */
  readonly midFramePs: number;
  readonly firstFrameEndPs: number;
  /** How long a glitch lasts: shorter than any legal pulse. */
  readonly glitchPs: number;
}

/** What each file of this folder exports. `chip` is a name from the registry. */
export interface ChipTraffic {
  legal(random: Random, chip: string): Traffic;
  faultHost(chip: string): FaultHost;
  readonly harmless: readonly Harmless[];
}

export async function trafficOf(chip: string): Promise<ChipTraffic> {
  return import(/* @vite-ignore */ `./${{ ad9848: 'ad9849', kai11002: 'kai2020' }[chip] ?? chip}.ts`);
}
