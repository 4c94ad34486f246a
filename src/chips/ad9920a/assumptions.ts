import type { Assumption } from '../../check/model.js';
import { assumed, decisive, sibling } from '../common/assumptions.js';
import { ccdClocks } from '../common/pixel-setup.js';
import { holdEdge } from '../common/serial-rules.js';

export const assumptions = {
  registerMap: decisive(sibling('The places of fixed registers marked sibling are those of the AD9990 and AD9923A')),
  registerPlaces: assumed('Registers marked assumed continue the pattern of their neighbours'),
  resetValues: assumed("Unknown reset values are 0, except Figure 23's edges and mode, VGA code 15 and CDS 0 dB"),
  updateRules: sibling('SCK, VD, SG and SCP updates happen when they do on the AD9923A'),
  updateClasses: assumed('Outside 0x70 to 0x7B, which registers wait for VD is our choice'),
  memoryLayout: decisive(
    sibling('Patterns, sequences and fields lie as in the AD9990: from 0x400, in 48, 40 and 16 words'),
  ),
  memoryPlaces: assumed(
    'Toggles 3 and 4, groups C and D, SCP4 to SCP8, SGMASK, MULT_SWEEP, the top bit of HDLASTLEN and the order of odd and even HBLK toggles are our choice',
  ),
  sequenceModeBits: assumed('Sequence word 0x00 has HOLD at [5:2], VREP_MODE at [15:14] and the HBLK mode at [24]'),
  edgePlacement: assumed('Edges are placed from the measured clock period, after the typical tCLIDLY'),
  secondGenerator: assumed(
    'In mode 3, H5 follows 0x31; in 3-phase mode, H3 and H4 are low and phase 1 has the top mask bit',
  ),
  masterTiming: assumed('HD falls at pixel 0 with no delay to the outputs; HDLEN and VDLEN are counts'),
  masterStart: assumed('Master mode starts counting without waiting for a SYNC'),
  syncTiming: assumed('SYNC is taken on the pixel clock, and its tick is pixel 0 of the first field'),
  crystalClock: assumed('With the crystal oscillator on, CLO is the inverse of CLI'),
  vdSetup: sibling('VD needs the same 3 ns of setup as HD, as on the AD9891'),
  clockChange: assumed(
    'CLOCK_CHANGE_PERCENT is a change of clock, and the timing core may be reset up to a field later',
  ),
  slaveDelay: assumed('The slave reset takes 37 CLI edges, not 36, when 0 < SHDLOC < SHPLOC'),
  parkedLevels: assumed(
    'While parked, H2, H4, H6 and H8 rest high and the other fast clocks low, as on the AD9925; in 3-phase mode all rest low. All float in Standby3',
  ),
  clockPolarity: assumed('A polarity bit of 0 swaps the two edges of its clock, and leaves the blanked level alone'),
  outputPhase: assumed('DOUTPHASEP counts edges from position 0 in plain binary, and DOUTPHASEN wraps from 63 to 0'),
  hblkMask: decisive(
    sibling('An HBLK mask bit is the blanked level (AD9923A, AD9979), unless HBLK_MASK_INVERTED is 1'),
  ),
  hblkInterval: assumed('Without toggles, HBLKSTART and HBLKEND are the blanking; slow clocks lie between them'),
  hblkRepeats: sibling('Repeated HBLK toggles lie between HBLKSTART and HBLKEND, HBLKLEN apart, as on the AD9992'),
  hblkMode1: assumed('In HBLK mode 1 a toggle holds three 4-bit pulse counts: even-line toggles for H1, odd for H2'),
  hblkRetime: assumed('Retime delays the blanking of a clock by one pixel'),
  patternTiming: assumed('A V toggle fires from 1 to VLEN; lines alternate by their number in the field'),
  sweep: assumed('Sweep and multiplier regions run all four groups from the start of the region, across lines'),
  sensorGate: assumed('A sensor gate toggles once, from the VSTART of its group'),
  vDriver: decisive(assumed('The V-driver inverts, with the truth tables in the parameters')),
  subckLines: sibling('SUBCK pulses once a line, SUBCKNUM times, from the line after the sensor gate'),
  subckSuppress: assumed('SUBCKSUPPRESS leaves out the first pulses and does not move the last'),
  fieldCounters: assumed('A counter command is taken once; manual exposure holds at 1; SKIP1 spares SUBCK in field 1'),
  gpoStates: assumed('A GP signal returns to its start level when its count is idle or 1; look-up order is our choice'),
  cdsCodes: assumed('CDS gain codes 0, 6 and 7 are -3, +3 and +6 dB'),
  dataPath: assumed('The converter is ideal, and spans 2 V in 4096 codes'),
  levelWithoutClamp: sibling('With the clamp loop off, CLAMPLEVEL is still added, as on the AD9979'),
  blackClamp: assumed('The black clamp is a first-order loop that updates once for each CLPOB pulse'),
  holdEdge,
  ccdClocks,
  readout: sibling('A CCD is read as on the AD9923A: a sensor gate, V shifts under HBLK, and a clamp outside blanking'),
  glitches: assumed(
    "A level of HD or VD under half a CLI period, or of a control pin under the driver's delay, is a glitch",
  ),
} satisfies Record<string, Assumption>;

// biome-ignore format: a list
export const modes = [
  'continuousWrite', 'softwareReset', 'delayedUpdate', 'preventUpdate', 'cliDivide',
  'hclkMode1', 'hclkMode2', 'hclkMode3', 'threePhase', 'dclkFixed', 'dclkInverted', 'clockInverted',
  'standby1', 'standby2', 'standby3', 'outControlLow',
  'master', 'slave', 'slaveReset37', 'hCounterHold', 'sync', 'syncSuspend', 'enhancedSync',
  'clpobMask', 'pblkMask', 'hblkToggles', 'hblkAlternation', 'hblkInterval', 'hblkRepeats', 'hblkMode1', 'hblkRetime',
  'hclkWidth', 'groupsBToD', 'vrepMode1', 'vrepMode2', 'vrepMode3', 'concatenation', 'lastRepeatLength',
  'sequenceAlternation', 'sweep', 'multiplier', 'regions', 'fieldCycle', 'sensorGate', 'sensorGateMasked',
  'legacyMapping', 'fullMapping', 'driverDisabled', 'subckNormal', 'subckHighPrecision', 'subckLowSpeed',
  'primaryCounter', 'secondaryCounter', 'gpoManual', 'gpoModeCounter', 'gpoPrimary', 'gpoSecondary', 'gpoLookUp',
  'blackClamp', 'grayCode', 'dataDisabled',
] as const;

export type AssumptionName = keyof typeof assumptions;
export type Mode = (typeof modes)[number];
