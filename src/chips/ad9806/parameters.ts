import type { Parameter } from '../../check/model.js';
import { clampShiftParameter } from '../common/clamp-loop.js';
import { parameter } from '../common/parameter.js';

/** The datasheet's longest output delay. */
export const MAX_OUTPUT_DELAY_PS = 16_000;
/** In CCD mode, the data stays as it was for so long after ADCCLK rises. */
export const OUTPUT_HOLD_PS = 6000;

const address = (value: number, word: string): Parameter =>
  parameter(value, 0, 7, `Serial address of the ${word} word`);
const inModes = (value: number, letter: string): Parameter =>
  parameter(value, 0, 8, `Lower bit of the ${letter} register in the MODES word`);
const inModes2 = (value: number, letter: string): Parameter =>
  parameter(value, 0, 9, `Bit of the ${letter} register in the MODES2 word; not 1`);

export const parameters = {
  ADDR_MODES: address(0, 'MODES'),
  ADDR_PGA: address(1, 'PGA'),
  ADDR_DAC1: address(2, 'DAC1'),
  ADDR_DAC2: address(3, 'DAC2'),
  ADDR_MODES2: address(7, 'MODES2'),
  LSB_A: inModes(8, 'A'),
  LSB_B: inModes(6, 'B'),
  LSB_C: inModes(4, 'C'),
  LSB_D: inModes(2, 'D'),
  LSB_E: inModes(0, 'E'),
  LSB_J: inModes2(2, 'J'),
  LSB_M: inModes2(0, 'M'),
  APERTURE_DELAY_PS: parameter(3000, 1, 9000, 'From the sampling edge of SHP or SHD to the sample (tID, typical)'),
  OUTPUT_DELAY_PS: parameter(14_500, 7000, MAX_OUTPUT_DELAY_PS, 'From ADCCLK rising to new data (tOD, typical)'),
  BLACK_CLAMP_SHIFT: clampShiftParameter('black clamp'),
  INPUT_CLAMP_SHIFT: clampShiftParameter('input clamp'),
  CLAMP_DROOP_UV: parameter(
    0,
    0,
    10_000,
    'How far the AUX and ADC clamp lets go in each cycle; 0 holds the tip for ever',
  ),
  AUXMID_CENTRE_UV: parameter(0, 0, 3_600_000, 'The level on AUXMID that gives code 512'),
  VDD_UV: parameter(3_000_000, 2_700_000, 3_600_000, 'The supply, which sets the full scale of the DACs'),
  INHIBIT_PS: {
    ...parameter(15_000, 10_000, 15_000, 'tINHIBIT: 15 ns in note 2 of Figure 1, 10 ns in the table'),
    rulesOnly: true,
  },
} satisfies Record<string, Parameter>;

export type ParameterName = keyof typeof parameters;
