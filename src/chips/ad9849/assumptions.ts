import type { Assumption } from '../../check/model.js';
import { assumed, sibling } from '../common/assumptions.js';
import { holdEdge } from '../common/serial-rules.js';

export const assumptions = {
  serialFrame: assumed('A frame is 8 address bits and then 6-bit words, LSB first, as on the AD9891 with its 10'),
  partialWord: sibling('A last word of fewer than 6 bits is dropped (AD9891)'),
  readback: assumed('While readback is 1, a frame to any address but 0x1A drives the written word on SDI, LSB first'),
  loneUpperWord: assumed('The upper word of a double-wide register, sent alone, takes the last lower word sent'),
  updateLine: assumed('VD/HD registers load with the counter reset that starts line `update` of the next field'),
  lineCount: assumed('Line 0 starts with the first HD edge at or after a VD edge; the counters stop at 4095'),
  fieldParity: assumed('Fields alternate between even and odd; a write to fieldval sets the next one'),
  regionOrder: assumed('With change positions out of order, the last one passed selects the region'),
  externalPulses: assumed('External CLPOB, CLPDM, PBLK and HBLK are taken on CLI rising, and act in that cycle'),
  maskLevel: assumed('The HBLK mask bit is the level of H1, as in Table V; the prose says the opposite'),
  retime: assumed('hblkretime moves the start and end of blanking from position 0 to h1posloc'),
  invalidEdge: assumed('An invalid edge code acts as the last position of its quadrant'),
  doutCoding: assumed('doutphase is coded in quadrants, like the other edges (Table III)'),
  inactiveLevels: assumed('Inactive outputs rest with H1, H3, RG and the data low, and H2 and H4 high'),
  powerDown: assumed('Power-down modes give code 0 and hold the clamps; only total shutdown stops the clocks'),
  pixelAlignment: assumed('A pixel belongs to the cycle of its SHD sample, for its pulses, gains and pipeline delay'),
  preblank: assumed('Pixels under PBLK come out as 0, and the clamps ignore them'),
  inputClamp: assumed('The input clamp is a first-order loop, updated once for each CLPDM pulse'),
  blackClamp: assumed('The black clamp is a first-order loop, updated once for each CLPOB pulse'),
  pxgaCurve: assumed('PxGA gain is straight in dB from code -32 to 0 and from 0 to 31'),
  steering: assumed('Steering off uses gain 0; modes 3 to 7 follow the parameters STEERING_3 to STEERING_7'),
  transparentLatch: assumed('With the output latch transparent, the data changes at SHD instead of doutphase'),
  holdEdge,
} satisfies Record<string, Assumption>;
