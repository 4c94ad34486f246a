import type { FrontEnd } from '../front-end.js';
import { ad9806FrontEnd } from './ad9806.js';
import { ad9849FrontEnd } from './ad9849.js';
import { ad9920aFrontEnd } from './ad9920a.js';
import { idealFrontEnd } from './ideal.js';

/** The first is for a camera file that names none. */
// biome-ignore format: one a line
export const FRONT_ENDS: readonly FrontEnd[] = [
  ad9849FrontEnd,
  ad9806FrontEnd,
  ad9920aFrontEnd,
  idealFrontEnd,
];
