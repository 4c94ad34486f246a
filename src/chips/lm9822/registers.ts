import { type FieldSpec, oneOf, RegisterMap } from '../common/register-map.js';
import { DAC_STEP_UV, pgaRatio } from './transfer.js';

const update = 'SEN';

function choice(address: number, lsb: number, description: string, meanings: readonly string[], reset = 0): FieldSpec {
  const width = Math.log2(meanings.length);
  return { address, lsb, width, reset, update, description, meaning: oneOf(...meanings) };
}

function offset(address: number, colour: string): FieldSpec {
  const meaning = (value: number): string => `${(value * DAC_STEP_UV) / 1000} mV`;
  return { address, width: 5, update, description: `${colour} offset DAC magnitude (Equation 2)`, meaning };
}

function sign(address: number, colour: string): FieldSpec {
  return choice(address, 5, `${colour} offset polarity`, ['positive', 'negative']);
}

function gain(address: number, colour: string): FieldSpec {
  const meaning = (value: number): string => `${pgaRatio(value).toFixed(2)} V/V`;
  return { address, width: 5, update, description: `${colour} PGA gain (Equation 1)`, meaning };
}

function boost(address: number, colour: string): FieldSpec {
  return choice(address, 5, `${colour} boost gain`, ['x1', 'x3']);
}

function reserved(address: number, reset: number): FieldSpec {
  return { address, width: 8, reset, update, description: 'Test register; always keep its default' };
}

const REFERENCE_DELAYS = [1, 2, 3, 4].map((cycles) => `reference ${cycles} MCLK after signal`);

const fields = {
  pd: choice(0, 0, 'Power-down', ['operating', 'standby']),
  cdsref: choice(0, 1, 'When the reference is sampled', REFERENCE_DELAYS, 1),
  smpcl: choice(0, 3, 'When the clamp is on', ['clamp before reference', 'clamp from reference to signal']),
  polarity: choice(0, 4, 'Signal polarity', ['negative, VREF+', 'positive, VREF-']),
  cds: choice(0, 5, 'Correlated double sampling', ['off (CIS)', 'on (CCD)'], 1),
  doe: choice(0, 6, 'Data output edge', ['MCLK falling', 'MCLK rising'], 1),
  io_mode: choice(0, 7, 'Output drivers', ['normal', 'reduced slew rate']),
  red_offset: offset(1, 'Red'),
  red_offset_sign: sign(1, 'Red'),
  green_offset: offset(2, 'Green'),
  green_offset_sign: sign(2, 'Green'),
  blue_offset: offset(3, 'Blue'),
  blue_offset_sign: sign(3, 'Blue'),
  red_gain: gain(4, 'Red'),
  red_boost: boost(4, 'Red'),
  green_gain: gain(5, 'Green'),
  green_boost: boost(5, 'Green'),
  blue_gain: gain(6, 'Blue'),
  blue_boost: boost(6, 'Blue'),
  color_mode: {
    ...choice(7, 0, 'Colour mode', ['colour', 'monochrome red', 'monochrome green', 'monochrome blue']),
    aliases: ['colour_mode', 'cm'],
  },
  test0: reserved(8, 0x00),
  test1: reserved(9, 0x10),
  test2: reserved(10, 0x00),
};

export type FieldName = keyof typeof fields;

export const registers = new RegisterMap<FieldName>({ name: 'lm9822', addressBits: 4, wordBits: 8, fields });
