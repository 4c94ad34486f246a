import type { Assumption } from '../../check/model.js';
import { assumed, decisive, sibling } from '../common/assumptions.js';

export const assumptions = {
  serialFrame: decisive(assumed('A serial frame is RNW, A0 to A2, D0 to D9: that of the AD9840A without its test bit')),
  serialEdges: sibling('As on the AD9840A, bits are taken at SCK rising and a word is loaded at SL rising'),
  registerMap: decisive(
    assumed('The addresses are 0 for MODES (E to A from D0), 1 PGA, 2 and 3 DACs, 7 MODES2 (M, 0, J)'),
  ),
  readback: assumed('A read drives SDATA from the fourth SCK falling edge until SL rises, D0 first'),
  shortGainWrite: assumed('The eight bits of a short AUX gain write are f2 to f9, and clear f1 and f0'),
  pixelEdge: assumed('The nine cycles count from the first ADCCLK rising edge after the SHP of a pixel'),
  videoSampling: assumed('AUX, AUXMID and ADC modes sample at ADCCLK rising, with no aperture delay'),
  blackClampLoop: assumed('The black clamp is a first-order loop, updated once for each CLPOB pulse'),
  inputClampLoop: assumed('The input clamp is a first-order loop, updated once for each CLPDM pulse'),
  preblanking: assumed('PBLK has the polarity of the clamps, and removes the signal ahead of the PGA'),
  auxGainLaw: assumed('The AUX gain is straight in dB from code 128 to code 255, and f9 is not used'),
  videoClamp: assumed('The AUX and ADC clamp takes a new lowest input at once, and lets go by CLAMP_DROOP_UV a cycle'),
  auxmidCentre: assumed('AUXMID gives code 512 at AUXMID_CENTRE_UV, and a higher input gives a higher code'),
  outputMode: assumed('Test patterns and high impedance bypass the pipeline, and need no ADCCLK'),
  powerDown: assumed('Power-down gives code 0, keeps the registers and clamps, and ends at once'),
  dacLaw: assumed('The DACs are straight from 0.1 V to VDD - 0.1 V, and at 0 V when off or in total shut-down'),
  evenOdd: assumed('There is no even-odd offset to correct, so the J register has no effect'),
  clampWidths: sibling(
    'As on the AD9849, CLPOB lasts 2 pixels and CLPDM 4; as on the AD9979, PBLK must not hide CLPOB',
  ),
  clampsNeeded: assumed(
    'A picture needs both clamps, each on a few dark pixels of a line or a frame, with SHP running',
  ),
  pixelPairs: assumed('Each pixel has one SHP, one SHD and one ADCCLK rising edge; a further pulse loses a sample'),
  shortPulses: assumed('SHP, SHD and the clamp pulses are active for less than 2/3 of the time'),
  glitches: assumed('A PBLK pulse shorter than a pixel, or a STBY pulse shorter than 20 ns, is a glitch'),
} satisfies Record<string, Assumption>;

// biome-ignore format: grouped by feature
export const modes = [
  'ccd', 'aux', 'auxmid', 'adc', 'highSpeed',
  'clampLevel16', 'clampLevel32', 'clampLevel48', 'clampLevel64',
  'samplesActiveLow', 'samplesActiveHigh', 'clampsActiveLow', 'clampsActiveHigh',
  'lowGainRange', 'highGainRange', 'blackClamp', 'inputClamp', 'preblanking',
  'pattern0101', 'pattern1010', 'highImpedance',
  'referenceStandby', 'shutDown', 'stbyPin', 'dacs', 'evenOddOff',
  'write', 'shortGainWrite', 'extraClocks', 'readback',
] as const;
