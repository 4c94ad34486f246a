import { NS } from '../../wave/time.js';

export const CCD_TABLE = 'CCD-Mode Specifications';
/** The minimums of that table. */
export const CCD_LIMITS = { periodPs: 47 * NS, adcclkWidthPs: 20 * NS, pulseWidthPs: 10 * NS, shpToShdPs: 20 * NS };
/** 18 MHz, rounded down. */
export const RATED_PERIOD_PS = 55_555;
/** The table's 28.6 MHz is the 28.636 MHz video clock, rounded. */
export const HIGH_SPEED_PERIOD_PS = 34_920;
