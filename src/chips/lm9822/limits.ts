import { NS } from '../../wave/time.js';

export const AC_TABLE = 'AC Electrical Characteristics';

export const SHORTEST_MCLK_PS = 83 * NS;
export const DUTY_PERCENT = { min: 40, max: 60 } as const;
export const SHORTEST_MCLK_PULSE_PS = (SHORTEST_MCLK_PS * DUTY_PERCENT.min) / 100;

/** The same for SDI, VSMP and CLMP. */
export const SETUP_PS = 1 * NS;
export const HOLD_PS = 3 * NS;

/** With VD at 5 V. At 3.3 V the table has only typical delays, 25 ns and 19 ns. */
export const LONGEST_DDO_PS = 25 * NS;
export const LONGEST_SDDO_PS = 20 * NS;
