import type { Assumption } from '../../check/model.js';
import { assumed, decisive, sibling } from '../common/assumptions.js';

export const ASSUMPTIONS = {
  verticalWaveforms: decisive(
    sibling("V1 rests at its middle level and V2 low, and their edges are in the KAI-11002's order"),
  ),
  fastDumpTiming: sibling('FD may change any time before V2 rises, as in KAI-11002 cameras: no maximum of tFD is held'),
  shutterLead: sibling(
    'A shutter pulse that comes before a line transfer ends tSD before it, as in a KAI-11002 camera',
  ),
  frameShiftsNoRow: assumed('The frame transfer shifts no row: the line transfer after it gives the first dark row'),
  pixelPhase: decisive(assumed('A pixel reaches the output when H1 falls and H2 rises')),
  hShape: assumed('Each phase of H1 and H2 needs 6.25 ns, and their edges should be within 5 ns of each other'),
  resetPlace: assumed('R pulses once for each pixel or bin, while H1 is high, and leaves both levels time to settle'),
  exposureEnds: assumed(
    "The exposure runs from SUB falling, or the last frame transfer, to the end of V2's high level",
  ),
  shutterPlace: assumed('In a line, the shutter pulse follows the V pulse, and the H clocks wait tSD after it'),
  partialTransfer: assumed('A transfer that is cut short moves charge in proportion to the time that it had'),
  verticalGap: assumed('V2 must stay low between line transfers for as long as it must be up in one'),
  lostRow: assumed('A row is lost if the H clocks are not at rest from 100 ns into its V pulse'),
  resetLevel: assumed('While R is high the video is RESET_UV above its reference level'),
  noise: assumed('Noise is near Gaussian, never negative, and added once at the frame transfer'),
  flaws: assumed(
    "The sizes of a sensor's flaws are the datasheet's, but for its offset and light leak; their formulas are ours",
  ),
} as const satisfies Record<string, Assumption>;

export const MODES = [
  'singleOutput',
  'dualOutput',
  'verticalBinning',
  'horizontalBinning',
  'fastDump',
  'shutter',
  'overclockedRows',
  'saturation',
  'noise',
  'flaws',
  'blooming',
] as const;
