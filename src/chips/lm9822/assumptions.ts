import type { Assumption } from '../../check/model.js';
import { assumed, decisive } from '../common/assumptions.js';

export const assumptions = {
  latency: decisive(
    assumed("A pixel's first byte appears LATENCY_PIXELS pixels and LATENCY_MCLKS cycles after its signal sample"),
  ),
  colourOrder: decisive(assumed('Colours come out in the order of COLOUR_ORDER: red, green, blue unless set')),
  spareCycles: assumed('The bus holds its last byte in spare cycles'),
  pausedPipeline: assumed('Pixels stay in the pipeline while VSMP pauses, and come out when it resumes'),
  powerOnState: assumed('The pipeline starts with code 0, and the first pixel is taken against a reference of 3.5 V'),
  rounding: assumed('The PGA gain has 16 fraction bits, and the PGA and the ADC round half up'),
  idealClamp: assumed('The coupling capacitors charge fully in one clamp cycle and do not droop'),
  missedReference: assumed('When CDSREF is too large for the mode, the last reference sample is used again'),
  powerDown: assumed('Power-down empties the pipeline and drives D low'),
  loadEdge: assumed('A word is executed at the first MCLK rise that finds SEN high, and is in use from the next'),
  shortFrame: assumed('The shift register starts as all ones, and older bits complete a frame of fewer than 13'),
  unusedBits: assumed('Bits marked N/A and addresses 11 to 15 store nothing and read as 0'),
  colourBytes: assumed('A VSMP that comes before all six bytes of a colour pixel are out drops the rest'),
  clockShape: assumed('MCLK may stop or change rate, with no pulse under 40 % of tMCLK, but must otherwise be even'),
  clampNeeded: assumed('The sensor is AC-coupled, so CLMP must clamp a few dark pixels of each line'),
  steadyLine: assumed('The sensor does not wait for VSMP, so a short pause in the middle of each line spoils it'),
  slowOutputs: assumed('With VD at 3.3 V the outputs take up to T_DDO_PS and T_SDDO_PS; the limits hold only at 5 V'),
} as const satisfies Record<string, Assumption>;
