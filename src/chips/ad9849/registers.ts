import { formatDecibels } from '../common/gain.js';
import { type Field, type FieldSpec, oneOf, RegisterMap } from '../common/register-map.js';
import {
  decodeCtlmode,
  decodeOprmode,
  edgePosition,
  isEdgeCode,
  POWER_MODES,
  pxgaDecibels,
  STEERING_MODES,
  TEST_BIT_HIGH,
  vgaDecibels,
} from './codes.js';
import { activeLevel, pulseFields } from './pulse-registers.js';

export const WORD_BITS = 6;

function bit(address: number, update: string, description: string, meaning?: FieldSpec['meaning']): FieldSpec {
  return { address, width: 1, update, description, meaning };
}

function edge(address: number, reset: number, description: string): FieldSpec {
  const meaning = (code: number): string => (isEdgeCode(code) ? `edge ${edgePosition(code)}` : 'no valid edge');
  return { address, width: 6, reset, update: 'SL', description: `${description}, coded as in Table III`, meaning };
}

function drive(address: number, reset: number, pin: string): FieldSpec {
  const meaning = (steps: number): string => (steps > 0 ? `${steps * 3.5} mA` : 'three-state');
  return { address, width: 3, reset, update: 'SL', description: `${pin} drive, in steps of 3.5 mA; 0 is off`, meaning };
}

function pxga(color: number): FieldSpec {
  return {
    address: 0x07 + color,
    width: 6,
    signed: true,
    update: 'VD/HD',
    description: `PxGA gain of colour ${color}: -32 is -2 dB, 0 is 4 dB, 31 is 10 dB`,
    aliases: [`pxgagain${color}`, `gain${color}`],
    meaning: (code) => formatDecibels(pxgaDecibels(code)),
  };
}

/** The named modes, and the flags that are set. */
function listed(mode: object): string {
  return Object.entries(mode)
    .flatMap(([name, value]) => (value === true ? name : value === false ? [] : `${name} ${value}`))
    .join(', ');
}

/** Setting one by name also sets the test bit that the datasheet wants high. */
function oprmodePart(lsb: number, width: number, description: string, meaning?: FieldSpec['meaning']): FieldSpec {
  return { partOf: 'oprmode', address: 0x00, lsb, width, update: 'SL', description, meaning, alsoSets: TEST_BIT_HIGH };
}

function ctlmodePart(lsb: number, width: number, description: string, meaning?: FieldSpec['meaning']): FieldSpec {
  return { partOf: 'ctlmode', address: 0x06, lsb, width, update: 'SL', description, meaning };
}

const inverted = oneOf('not inverted', 'inverted');

const fields = {
  oprmode: {
    address: 0x00,
    width: 8,
    update: 'SL',
    description: '[1:0] power-down mode, [2] black clamp off, [7:3] test bits: bit 4 high and the others low',
    meaning: (value) => listed(decodeOprmode(value)),
  },
  powerdown: oprmodePart(
    0,
    2,
    '0 full power, 1 fast recovery, 2 reference standby, 3 total shutdown',
    oneOf(...POWER_MODES),
  ),
  disblack: oprmodePart(2, 1, 'Turns the black clamp off'),
  ccdgain: {
    address: 0x02,
    width: 10,
    reset: 0x96,
    update: 'VD/HD',
    description: 'VGA gain',
    meaning: (code) => formatDecibels(vgaDecibels(code)),
  },
  refblack: {
    address: 0x04,
    width: 8,
    reset: 0x80,
    update: 'VD/HD',
    description: 'Black clamp level, in LSB on the AD9849 and quarters of an LSB on the AD9848',
  },
  ctlmode: {
    address: 0x06,
    width: 6,
    update: 'SL',
    description: '[2:0] steering mode, [3] PxGA on, [4] output latch transparent, [5] data outputs three-stated',
    meaning: (value) => listed(decodeCtlmode(value)),
  },
  steering: ctlmodePart(0, 3, 'Colour steering mode; the datasheet calls it ctlmode[2:0]', oneOf(...STEERING_MODES)),
  enablepxga: ctlmodePart(3, 1, 'Turns the PxGA on'),
  outputlat: ctlmodePart(4, 1, 'Leaves the output latch transparent'),
  tristateout: ctlmodePart(5, 1, 'Three-states the data outputs'),
  pxga_gain0: pxga(0),
  pxga_gain1: pxga(1),
  pxga_gain2: pxga(2),
  pxga_gain3: pxga(3),
  out_cont: bit(0x16, 'VD/HD', 'Output control', oneOf('outputs inactive', 'outputs active')),
  update: { address: 0x17, width: 12, update: 'VD/HD', description: 'The line at which VD/HD registers load' },
  preventupdate: { ...bit(0x19, 'SL', 'Keeps VD/HD registers from loading'), aliases: ['preventpdate'] },
  readback: bit(0x1a, 'SL', 'Serial frames read instead of writing'),
  doutphase: { ...edge(0x1b, 0, 'Data output edge'), update: 'VD/HD' },
  disablerestore: bit(0x1c, 'VD/HD', 'Turns DC restore off during PBLK'),
  vdhdpol: bit(0x1d, 'SL', 'VD and HD polarity', activeLevel),
  fieldval: { ...bit(0x1e, 'SL', 'Parity of the next field', oneOf('next field odd', 'next field even')), reset: 1 },
  hblkretime: bit(0x1f, 'SL', 'Retimes HBLK to H1'),
  tgcore_rstb: bit(0x26, 'SL', 'Timing core reset, active low', oneOf('held in reset', 'running')),
  ...pulseFields,
  h1pol: { ...bit(0xe5, 'SL', 'H1 to H4 polarity', inverted), aliases: ['h12pol'] },
  h1posloc: edge(0xe6, 0x00, 'H1 rising edge'),
  h1negloc: edge(0xe7, 0x20, 'H1 falling edge'),
  h1drv: drive(0xe8, 3, 'H1'),
  h2drv: drive(0xe9, 3, 'H2'),
  h3drv: drive(0xea, 3, 'H3'),
  h4drv: drive(0xeb, 3, 'H4'),
  rgpol: bit(0xec, 'SL', 'RG polarity', inverted),
  rgposloc: edge(0xed, 0x00, 'RG rising edge'),
  rgnegloc: edge(0xee, 0x10, 'RG falling edge'),
  rgdrv: drive(0xef, 2, 'RG'),
  shpposloc: edge(0xf0, 0x24, 'Reference sample'),
  shdposloc: edge(0xf1, 0x00, 'Video sample'),
} satisfies Record<string, FieldSpec>;

export type FieldName = keyof typeof fields;

/** Both variants have this table. Each address belongs to one register, so writing by name never splits one. */
export const registers = new RegisterMap<FieldName>({ name: 'ad9849', addressBits: 8, wordBits: WORD_BITS, fields });

export const EDGE_FIELDS: readonly FieldName[] = [
  'doutphase',
  'h1posloc',
  'h1negloc',
  'rgposloc',
  'rgnegloc',
  'shpposloc',
  'shdposloc',
];

/** Undefined for a reserved address. */
export function registerAt(address: number): Field<FieldName> | undefined {
  return registers.fieldsAt(address)[0];
}
