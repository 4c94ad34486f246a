import { formatDecibels } from '../common/gain.js';
import { type FieldValues, RegisterMap } from '../common/register-map.js';
import { family, INERT, makers, oneOf, type Spec, UNMODELLED, withoutClashes } from './field-specs.js';
import { CDS_DECIBELS, cdsCodes, vgaDecibels } from './gains.js';
import { DEFAULT_PARAMETERS, type Parameters } from './parameters.js';
import { shutterFields } from './shutter-registers.js';

const { datasheet, sibling, assumed } = makers('SCK');
const vd = makers('VD');

export const HCLK_MODES: Readonly<Record<number, string>> = { 1: 'mode 1', 2: 'mode 2', 4: 'mode 3', 16: '3-phase' };

const edge = (reset: number): Partial<Spec> => ({ reset, meaning: (value) => `edge ${value}` });
const H_DRIVE = oneOf('off', '4.3 mA', '8.6 mA', '12.9 mA', '17.3 mA', '21.6 mA', '25.9 mA', '30.2 mA');
const RG_DRIVE = oneOf('off', '4.3 mA', '8.6 mA', '12.9 mA', '4.3 mA', '8.6 mA', '12.9 mA', '17.3 mA');

function cdsMeaning(code: number, parameters: Parameters = DEFAULT_PARAMETERS): string {
  const decibels = CDS_DECIBELS[cdsCodes(parameters).indexOf(code)];
  return decibels === undefined ? 'unknown' : `${decibels} dB`;
}

const frontEnd = {
  STANDBY: datasheet([0x00, 0, 2], 'Standby mode', oneOf('normal', 'Standby1', 'Standby2', 'Standby3')),
  CLPENABLE: datasheet([0x00, 2, 1], 'Black clamp on'),
  CLPSPEED: sibling([0x00, 3, 1], 'Faster black clamp; see BLACK_CLAMP_SHIFT', INERT),
  FASTUPDATE: sibling([0x00, 4, 1], 'Fast clamp update after a gain change', INERT),
  PBLK_LVL: sibling([0x00, 5, 1], 'Data during PBLK', oneOf('zero', 'clamp level')),
  DCBYP: sibling([0x00, 6, 1], 'Bypass DC restore', INERT),
  DOUTDISABLE: sibling([0x01, 0, 1], 'Data outputs three-stated'),
  DOUTLATCH: sibling([0x01, 1, 1], 'Transparent data latch', UNMODELLED),
  GRAY_EN: sibling([0x01, 2, 1], 'Gray-coded data'),
  CDSGAIN: vd.sibling([0x04, 0, 3], 'CDS gain', { reset: 4, meaning: cdsMeaning }),
  VGAGAIN: vd.sibling([0x05, 0, 10], 'VGA gain', { reset: 15, meaning: (code) => formatDecibels(vgaDecibels(code)) }),
  CLAMPLEVEL: vd.sibling([0x06, 0, 10], 'Black level', { meaning: (code) => `${code >> 2} LSB` }),
  CLIDIVIDE: datasheet([0x0d, 0, 1], 'The pixel clock is CLI divided by 2'),
  VDHD_IE: sibling([0x0e, 8, 1], 'VD and HD input enable; only its rule reads it'),
};

const control = {
  SW_RST: sibling([0x10, 0, 1], 'Software reset; clears itself'),
  OUT_CONTROL: vd.sibling([0x11, 0, 1], 'Outputs active'),
  RSTB_EN: sibling([0x12, 0, 1], 'The SYNC pin is a reset input', UNMODELLED),
  SYNCENABLE: sibling([0x13, 0, 1], 'The SYNC pin is used'),
  SYNCPOL: sibling([0x13, 1, 1], 'Active level of SYNC'),
  SYNCSUSPEND: sibling([0x13, 2, 1], 'Stop the counters during SYNC'),
  ENH_SYNC_EN: datasheet([0x13, 3, 1], 'Enhanced SYNC'),
  SYNC_MASK_HD: sibling([0x13, 4, 1], 'No HD during enhanced SYNC'),
  SYNC_MASK_VD: sibling([0x13, 5, 1], 'No VD during enhanced SYNC'),
  SYNC_MASK_V: sibling([0x13, 6, 1], 'Hold the XV signals during enhanced SYNC'),
  SYNC_SINGLE_EDGE: sibling([0x13, 14, 1], 'Single-edge SYNC', UNMODELLED),
  SYNC_RESETS: sibling([0x13, 15, 3], 'SYNC resets the shutter, the GPOs, the field', UNMODELLED),
  SYNC_DIVIDER: sibling([0x13, 20, 4], 'SYNC divider', UNMODELLED),
  SWSYNC: sibling([0x13, 24, 1], 'Software SYNC; active while 1'),
  SHUTTER_RST: sibling([0x13, 25, 1], 'Reset the shutter', UNMODELLED),
  TGCORE_RSTB: sibling([0x14, 0, 1], 'Timing core', oneOf('held in reset', 'running')),
  OSC_RST: sibling([0x15, 0, 1], 'Crystal oscillator on; chooses tHDCLO for tHDCLI'),
  UPDATE: sibling([0x17, 0, 12], 'The line at which VD registers load'),
  PREVENTUP: sibling([0x17, 12, 1], 'VD registers do not load'),
  VSGSELECT: sibling([0x1c, 0, 24], 'XV signals that are sensor gates; XV1 is bit 0'),
  VSGMASK: sibling([0x1d, 0, 24], 'Masked sensor gates, in place of the SGMASK of the field'),
  VSGMASK_EN: sibling([0x1d, 24, 1], 'Use VSGMASK'),
  HCNT14_EN: sibling([0x1f, 0, 1], '14-bit H counter, which the model always has', INERT),
  PBLK_MASK_EN: sibling([0x1f, 1, 1], 'PBLK masking, which the model always has', INERT),
  MASTER: sibling([0x20, 0, 1], 'Source of VD and HD', oneOf('slave', 'master')),
  HIDDEN_HD: sibling([0x20, 1, 1], 'Hidden HD', UNMODELLED),
  VDHDPOL: sibling([0x21, 0, 1], 'Active level of VD and HD'),
  MASK_VD: sibling([0x21, 8, 1], 'VD output held inactive'),
  MASK_HD: sibling([0x21, 9, 1], 'HD output held inactive'),
  HDRISE: vd.sibling([0x22, 0, 13], 'Pixel at which the HD output ends'),
  VDRISE: vd.sibling([0x22, 13, 13], 'Line at which the VD output ends'),
  IO_RANGE: sibling([0x23, 1, 3], 'I/O voltage ranges', INERT),
  LDO_OPTION: sibling([0x23, 6, 1], 'LDO option', INERT),
  HCLKMODE: datasheet([0x24, 0, 5], 'H clock mode', { reset: 1, meaning: (mode) => HCLK_MODES[mode] ?? 'invalid' }),
  VT_STBY12: datasheet([0x25, 0, 24], 'XV1 to XV24 in Standby1 and 2, and while OUT_CONTROL is low'),
  XSUBCK_STBY12: assumed([0x25, 24, 1], 'XSUBCK in Standby1 and 2, and while OUT_CONTROL is low'),
  VT_STBY3: datasheet([0x26, 0, 24], 'XV1 to XV24 in Standby3'),
  XSUBCK_STBY3: assumed([0x26, 24, 1], 'XSUBCK in Standby3'),
  GP_STBY12: sibling([0x27, 0, 8], 'GPO1 to GPO8 in Standby1 and 2, and while OUT_CONTROL is low'),
  GP_STBY3: sibling([0x27, 8, 8], 'GPO1 to GPO8 in Standby3'),
  VPATNUM: sibling([0x28, 0, 5], 'Number of V-pattern groups in memory'),
  SEQNUM: sibling([0x28, 5, 5], 'Number of V-sequences in memory'),
  FIELDNUM: sibling([0x2a, 0, 3], 'Number of fields in the cycle; 0 acts as 1'),
  ...family([1, 2, 3, 4, 5, 6, 7] as const, (n, index) => [
    `FIELD${n}`,
    sibling([index < 5 ? 0x2b : 0x2c, 5 * (index % 5), 5], `The field in memory that comes in place ${n} of the cycle`),
  ]),
};

// biome-ignore format: a table
const GENERATORS = [
  ['H1', 0x30, 0, 32], ['H2', 0x31, 32, 0], ['HL', 0x32, 0, 32], ['H3P1', 0x33, 0, 32], ['RG', 0x34, 0, 16],
] as const;

const timingCore = {
  ...family(GENERATORS, ([name, at, rise]) => [`${name}POSLOC`, sibling([at, 0, 6], `${name} rising`, edge(rise))]),
  ...family(GENERATORS, ([name, at, , fall]) => [`${name}NEGLOC`, sibling([at, 8, 6], `${name} falling`, edge(fall))]),
  ...family(GENERATORS, ([name, at]) => [
    `${name}POL`,
    sibling([at, 16, 1], `Polarity of ${name}`, { ...oneOf('inverted', 'normal'), reset: 1 }),
  ]),
  HBLKRETIME: datasheet([0x35, 0, 4], 'Retime HBLK for H1, H2, HL and H3P1, from bit 0'),
  HCLK_WIDTH: datasheet([0x35, 4, 4], 'H clocks inside HBLK run at 1/(2n) of the pixel rate; 0 is off'),
  FINE_RETIME: datasheet([0x35, 20, 4], '3-phase fine retime', UNMODELLED),
  ...family([1, 2, 3, 4] as const, (n, index) => [`H${n}DRV`, sibling([0x36, 4 * index, 3], `H${n} drive`, H_DRIVE)]),
  HLDRV: sibling([0x36, 16, 3], 'HL drive', RG_DRIVE),
  RGDRV: sibling([0x36, 20, 3], 'RG drive', RG_DRIVE),
  ...family([5, 6, 7, 8] as const, (n, index) => [`H${n}DRV`, assumed([0x37, 4 * index, 3], `H${n} drive`, H_DRIVE)]),
  SHDLOC: sibling([0x38, 0, 6], 'Video sample', edge(0)),
  SHPLOC: sibling([0x38, 8, 6], 'Reference sample', edge(32)),
  SHPWIDTH: sibling([0x38, 16, 6], 'Width of SHP', INERT),
  DOUTPHASEP: datasheet([0x39, 0, 6], 'Data outputs change', edge(0)),
  DOUTPHASEN: datasheet([0x39, 8, 6], 'Must be DOUTPHASEP + 32', edge(32)),
  DCLKMODE: datasheet([0x39, 16, 1], 'Phase of DCLK', oneOf('follows the data', 'fixed')),
  DOUTDELAY: sibling([0x39, 17, 2], 'Extra data delay', UNMODELLED),
  DCLKINV: sibling([0x39, 19, 1], 'Invert DCLK'),
  ...family([0, 1, 2, 3, 4, 5, 6, 7] as const, (n) => [
    `UPDATE_SELECT${n}`,
    sibling([0xb0 + n, 0, 28], 'Moves registers between SCK and VD update', UNMODELLED),
  ]),
};

const fields = { ...frontEnd, ...control, ...timingCore, ...shutterFields };

export type RegisterName = keyof typeof fields;
export type RegisterValues = FieldValues<RegisterName>;

export const FIXED_WORDS = 0x100;

/** What the parameters make of a field. The tables above have their defaults. */
function changesTo(name: RegisterName, { address, lsb = 0 }: Spec, parameters: Parameters): Partial<Spec> {
  if (name === 'CDSGAIN') return { meaning: (code) => cdsMeaning(code, parameters) };
  if (name.startsWith('XSUBCK_STBY')) return { lsb: parameters.XSUBCK_STBY_BIT };
  if (/^H[5-8]DRV$/.test(name)) return { lsb: lsb + parameters.H5DRV_LSB };
  if (!/^GP[2-8]_TOG/.test(name)) return {};
  const word = address - DEFAULT_PARAMETERS.GP2_TOGGLE_ADDRESS;
  return { address: parameters.GP2_TOGGLE_ADDRESS + parameters.GP_TOGGLE_STRIDE * Math.floor(word / 6) + (word % 6) };
}

/** The fixed registers. Patterns, sequences and fields are in memory-map.ts. */
export function registersFor(given: Partial<Parameters> = {}): RegisterMap<RegisterName> {
  const parameters = { ...DEFAULT_PARAMETERS, ...given };
  const placed = family(Object.entries(fields) as [RegisterName, Spec][], ([name, spec]) => [
    name,
    { ...spec, ...changesTo(name, spec, parameters) },
  ]);
  return withoutClashes(
    new RegisterMap({ name: 'ad9920a', addressBits: 12, wordBits: 28, fields: placed }),
    FIXED_WORDS,
  );
}

export const registers = registersFor();
