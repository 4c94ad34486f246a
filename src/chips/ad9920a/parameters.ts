import type { Parameter } from '../../check/model.js';
import { clampShiftParameter } from '../common/clamp-loop.js';
import { parameter } from '../common/parameter.js';
import { HOLD_FROM_RISING } from '../common/serial-rules.js';

/** `make generate` copies these into the Verilog, in this order. Users may give them by position, so add at the end. */
export const parameters = {
  CLI_DELAY_PS: parameter(6000, 1, 12_000, 'From CLI rising to position 0 (tCLIDLY)'),
  OUTPUT_DELAY_PS: parameter(1000, 0, 10_000, 'From position DOUTPHASEP to the data outputs (tOD)'),
  CDS_CODE_0DB: parameter(4, 0, 7, 'The CDSGAIN code for 0 dB'),
  SEQ_HOLD_LSB: parameter(2, 0, 24, 'Lowest bit of HOLD in sequence word 0x00'),
  SLAVE_RESET_EDGES: parameter(36, 2, 62, 'CLI edges from HD falling to pixel 0, in the shorter of the two cases'),
  MASTER_DELAY_CYCLES: parameter(0, 0, 63, 'In master mode, pixels from HD and VD to the other outputs'),
  HBLK_COUNT_BITS: parameter(4, 1, 4, 'Width of each of the three counts of a repeat area in HBLK mode 1'),
  H5DRV_LSB: parameter(0, 0, 13, 'Lowest bit of H5DRV in 0x37; H6DRV to H8DRV follow it, four bits apart'),
  XSUBCK_STBY_BIT: parameter(24, 24, 27, 'The bit of 0x25 and 0x26 that holds the parked level of XSUBCK'),
  CDS_CODE_MINUS_3DB: parameter(0, 0, 7, 'The CDSGAIN code for -3 dB'),
  CDS_CODE_3DB: parameter(6, 0, 7, 'The CDSGAIN code for +3 dB'),
  CDS_CODE_6DB: parameter(7, 0, 7, 'The CDSGAIN code for +6 dB'),
  BLACK_CLAMP_SHIFT: clampShiftParameter('black clamp'),
  GP2_TOGGLE_ADDRESS: parameter(0x82, 0x82, 0xc8, 'The first of the six toggle words of GP2'),
  GP_TOGGLE_STRIDE: parameter(6, 6, 8, 'Words from the toggles of GP2 to those of GP3, and so on to GP8'),
  PATTERN_XV_STRIDE: parameter(2, 1, 2, 'Pattern words from the toggles of one XV signal to those of the next'),
  PATTERN_TOG3_WORD: parameter(1, 1, 24, 'The pattern word that holds toggles 3 and 4 of XV1'),
  SEQ_VREP_MODE_LSB: parameter(14, 0, 26, 'Lowest bit of VREP_MODE in sequence word 0x00'),
  SEQ_HBLK_MODE_LSB: parameter(24, 0, 27, 'The bit of HBLK_MODE in sequence word 0x00'),
  SEQ_GROUP_C_WORD: parameter(0x0f, 0, 38, 'The first of the two sequence words of group C'),
  SEQ_GROUP_D_WORD: parameter(0x11, 0, 38, 'The first of the two sequence words of group D'),
  SEQ_HBLK_ODD_WORD: parameter(0x19, 0, 37, 'The first of the three sequence words of odd-line HBLK toggles'),
  SEQ_HBLK_EVEN_WORD: parameter(0x1c, 0, 37, 'The first of the three sequence words of even-line HBLK toggles'),
  FIELD_SCP4_WORD: parameter(0x05, 0, 15, 'The field word that holds SCP4 and SCP5'),
  FIELD_SCP6_WORD: parameter(0x06, 0, 15, 'The field word that holds SCP6 and SCP7'),
  FIELD_SCP8_WORD: parameter(0x07, 0, 15, 'The field word whose lower half holds SCP8'),
  FIELD_SGMASK_WORD: parameter(0x09, 0, 15, 'The field word that holds SGMASK'),
  FIELD_SWEEP0_LSB: parameter(20, 20, 22, 'Lowest bit of MULT_SWEEP0 in field word 0x01; 1 and 2 follow it'),
  FIELD_SWEEP3_LSB: parameter(14, 14, 16, 'Lowest bit of MULT_SWEEP3 in field word 0x02; 4 to 8 follow it'),
  THREE_LEVEL_TABLE: parameter(0x06, 0, 0xff, 'Levels of V1A to V6, two bits each, at index 2 x first + second input'),
  TWO_LEVEL_TABLE: parameter(0b01, 0, 3, 'Levels of V7 to V16, one bit each, at the index of the input'),
  SUBCK_TABLE: parameter(0x1a, 0, 0xff, 'Levels of SUBCK, two bits each, at index 2 x XSUBCK + XSUBCNT'),
  V_OFF_LEVEL: parameter(1, 0, 1, 'Level of V1A to V16 while VDR_EN is low'),
  SUBCK_OFF_LEVEL: parameter(0, 0, 2, 'Level of SUBCK while VDR_EN is low'),
  HBLK_MASK_INVERTED: parameter(0, 0, 1, '1 makes a set HBLK mask bit hold its clock low, not high'),
  HOLD_FROM_RISING,
  CLOCK_CHANGE_PERCENT: {
    ...parameter(5, 1, 100, 'A CLI period this far from the running one is a clock change'),
    rulesOnly: true,
  },
} satisfies Record<string, Parameter>;

export type Parameters = Readonly<Record<keyof typeof parameters, number>>;

export const DEFAULT_PARAMETERS = Object.fromEntries(
  Object.entries(parameters).map(([name, { default: value }]) => [name, value]),
) as Parameters;
