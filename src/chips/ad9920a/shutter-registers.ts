import { family, half, makers, oneOf, UNMODELLED } from './field-specs.js';

const { datasheet, sibling, assumed } = makers('VD');
const sck = makers('SCK');
const sg = makers('SG');

export const GP_NUMBERS = [1, 2, 3, 4, 5, 6, 7, 8] as const;
export const GP_TOGGLES = [1, 2, 3, 4] as const;

// biome-ignore format: a table
const ACTION = oneOf(
  'idle', 'count once', 'repeat', 'once after the delay', 'repeat with the delay', 'manual exposure', 'manual read',
  'force idle',
);
const PROTOCOL = oneOf('idle', 'manual trigger', 'test', 'test', 'mode counter', 'primary', 'secondary', 'keep on');
const NO_PULSE = { reset: 0x3fff };

const toggleParts = GP_NUMBERS.flatMap((gp) =>
  GP_TOGGLES.flatMap((toggle) => (['FIELD', 'LINE', 'PIXEL'] as const).map((part) => ({ gp, toggle, part }))),
);

/** Field counters, SUBCK and the general-purpose outputs. */
export const shutterFields = {
  PRIMARY_ACTION: datasheet([0x70, 0, 3], 'Command for the primary counter', ACTION),
  SECOND_ACTION: datasheet([0x70, 3, 3], 'Command for the secondary counter', ACTION),
  MANUAL_TRIG: datasheet([0x70, 6, 8], 'Trigger GP1 to GP8 in the next field'),
  PRIMARY_MAX: datasheet([0x71, 0, 13], 'Last count of the primary counter'),
  SECOND_MAX: datasheet([0x71, 13, 12], 'Last count of the secondary counter'),
  VDHD_MASK: datasheet([0x71, 25, 3], 'Mask VD and HD while a counter runs', UNMODELLED),
  PRIMARY_DELAY: datasheet([0x72, 0, 13], 'Fields before the primary counter starts'),
  PRIMARY_SKIP: datasheet([0x72, 13, 1], 'The primary delay applies only the first time'),
  SECOND_DELAY: datasheet([0x72, 14, 13], 'Fields before the secondary counter starts'),
  SECOND_SKIP: datasheet([0x72, 27, 1], 'The secondary delay applies only the first time'),
  ...family(GP_NUMBERS, (n, index) => [
    `GP${n}_PROTOCOL`,
    datasheet([0x73, 3 * index, 3], `What runs GP${n}`, PROTOCOL),
  ]),
  SGMASK_NUM: datasheet([0x74, 0, 13], 'Fields without sensor gates once the primary counter starts'),
  SUBCKMASK_NUM: datasheet([0x74, 13, 13], 'Fields without SUBCK once the primary counter starts'),
  SUBCKTOG_UPDATE: sibling([0x74, 26, 1], 'Update class of the SUBCK toggles', UNMODELLED),
  SUBCKMASK_SKIP1: sibling([0x74, 27, 1], 'SUBCK is not masked in the first field'),
  SUBCKSUPPRESS: sg.sibling([0x75, 1, 13], 'How many of the first SUBCK pulses are left out'),
  SUBCKNUM: sg.sibling([0x75, 14, 13], 'Lines with a SUBCK pulse after the sensor-gate line'),
  SG_SUPPRESS: sg.sibling([0x75, 27, 1], 'Suppress the sensor gates', UNMODELLED),
  SUBCK_POL: sck.sibling([0x76, 0, 1], 'XSUBCK between pulses'),
  XSUB_TYPE: sck.sibling([0x76, 1, 1], 'XSUB type', UNMODELLED),
  SUBCK_TOG1: sg.sibling([0x77, 0, 14], 'First SUBCK toggle'),
  SUBCK_TOG2: sg.sibling([0x77, 14, 14], 'Second SUBCK toggle'),
  SUBCKHP_TOG1: sg.sibling([0x78, 0, 14], 'First toggle of the high-precision pulse', NO_PULSE),
  SUBCKHP_TOG2: sg.sibling([0x78, 14, 14], 'Second toggle of the high-precision pulse', NO_PULSE),
  GP_POL: datasheet([0x7a, 0, 8], 'Start levels of GP1 to GP8'),
  SEL_GP: datasheet([0x7a, 8, 8], '1: the GPO carries its GP signal; 0: XSUBCK or XV21 to XV24', { reset: 0xff }),
  GPO_OUTPUT_EN: datasheet([0x7a, 16, 8], 'Drive GPO1 to GPO8'),
  GPO_OVERRIDE: datasheet([0x7a, 24, 4], 'GPO5 to GPO8 are inputs for OUT_CONTROL, HBLK, CLPOB, PBLK', UNMODELLED),
  GP_USE_LUT: datasheet([0x7b, 0, 8], 'GP1 to GP8 go through the look-up table of their pair'),
  GP12_LUT: datasheet([0x7b, 8, 4], 'Look-up table of GP1 and GP2'),
  GP34_LUT: datasheet([0x7b, 12, 4], 'Look-up table of GP3 and GP4'),
  GP56_LUT: datasheet([0x7b, 16, 4], 'Look-up table of GP5 and GP6'),
  GP78_LUT: sibling([0x7b, 20, 4], 'Look-up table of GP7 and GP8'),
  ...family(toggleParts, ({ gp, toggle, part }, index) => [
    `GP${gp}_TOG${toggle}_${part}`,
    (index < 6 ? sibling : assumed)(half(0x7c, index), `The ${part.toLowerCase()} of toggle ${toggle} of GP${gp}`),
  ]),
  GPO_FORCE_HIGH: sck.sibling([0xc3, 0, 8], 'Force GPO1 to GPO8 high'),
  GPO_FORCE_LOW: sck.sibling([0xc3, 8, 8], 'Force GPO1 to GPO8 low'),
};
