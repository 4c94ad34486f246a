import type { Assumption } from '../../check/model.js';
import { assumed, decisive, sibling } from '../common/assumptions.js';
import { ccdClocks } from '../common/pixel-setup.js';
import { holdEdge } from '../common/serial-rules.js';

export const assumptions = {
  serialFrame: decisive(
    assumed('A serial frame is 8 address bits, then 6-bit words, LSB first (the AD9891 has 10 and 6)'),
  ),
  partialWord: sibling('A last word of fewer than 6 bits is dropped (AD9891)'),
  readback: assumed('While readback is 1, a frame to any address but 0x1A drives the written word on SDI, LSB first'),
  loneUpperWord: assumed('The upper word of a double-wide register, sent alone, takes the last lower word sent'),
  updateLine: sibling('VD/HD registers load with the HD edge that starts line `update` of the next field (AD9949)'),
  lineCount: assumed('Line 0 starts with the first HD edge at or after a VD edge; the counters stop at 4095'),
  fieldParity: assumed('Fields alternate between even and odd; a write to fieldval sets the next one'),
  regionOrder: assumed('With change positions out of order, the last one passed selects the region'),
  externalPulses: assumed('External CLPOB, CLPDM, PBLK and HBLK are taken on CLI rising, and act in that cycle'),
  maskLevel: decisive(
    sibling('The HBLK mask bit is the level of H1 (Table V, AD9923A, AD9979), unless HBLK_MASK_INVERTED is 1'),
  ),
  retime: assumed('hblkretime moves the start and end of blanking from position 0 to h1posloc'),
  invalidEdge: assumed('An invalid edge code acts as the last position of its quadrant'),
  doutCoding: assumed('doutphase is coded in quadrants, like the other edges (Table III)'),
  inactiveLevels: sibling('Inactive outputs rest with H1, H3, RG and the data low, and H2 and H4 high (AD9925)'),
  powerDown: sibling(
    'Each power-down mode stops the timing core (AD9925); the model then gives code 0 and holds the clamps',
  ),
  pixelAlignment: assumed('A pixel belongs to the cycle of its SHD sample, for its pulses, gains and pipeline delay'),
  preblank: assumed('Pixels under PBLK come out as 0, and the clamps ignore them'),
  inputClamp: assumed('The input clamp is a first-order loop, updated once for each CLPDM pulse'),
  blackClamp: assumed('The black clamp is a first-order loop, updated once for each CLPOB pulse'),
  pxgaCurve: assumed('PxGA gain is straight in dB from code -32 to 0 and from 0 to 31'),
  steering: assumed('Steering off uses gain 0; modes 3 to 7 follow the parameters STEERING_3 to STEERING_7'),
  transparentLatch: assumed('With the output latch transparent, the data changes at SHD instead of doutphase'),
  holdEdge,
  readDelay: assumed('tDV is the time that read data takes, so a host leaves it between SCK falling and rising'),
  unlistedAddress: assumed('A write to an address that the register listing leaves out does nothing'),
  syncTiming: sibling('HD and VD are taken on CLI rising, and need 3 ns of setup (AD9891, AD9920A)'),
  steadyClocks: assumed('The timing core needs an even CLI, and the lines of a picture an even HD'),
  blankedShift: assumed('A sensor on H1 to H4 needs them stopped once in each line, for its vertical shift'),
  ccdClocks,
  clampPlace: assumed('A clamp finds no black under PBLK or HBLK, nor by covering most of each line'),
} satisfies Record<string, Assumption>;
