import type { Harmless } from './trial.js';

const CLAMPS = ['clpob', 'clpdm', 'afe_clpob_n', 'afe_clpdm_n', 'clmp'];
const FROZEN = ['frozen in mid-frame', 'frozen after the first frame'] as const;
const UNLIT =
  'Each clamp still sees no light. Black is then that of an empty register, so dark current stays in the picture';

const ON_EVERY_BOARD: readonly Harmless[] = [
  {
    pins: CLAMPS,
    kinds: ['half rate'],
    reason: 'The clamp still acts many times in each frame, and its loop holds between',
  },
  {
    pins: ['clpob'],
    kinds: ['swapped'],
    reason: 'CLPOB and CLPDM both lie on dark columns, and each is wide enough for the other',
  },
  {
    pins: ['pblk', 'afe_pblk_n'],
    kinds: ['stuck high', ...FROZEN],
    reason: 'Preblanking is optional: PBLK stays inactive, and the design does not take the codes between lines',
  },
  {
    pins: ['sck', 'sclk'],
    kinds: ['inverted'],
    reason: 'The clock then rests high, and still rises once in each bit, within the setup and hold times',
  },
  {
    pins: ['sdata', 'sdi'],
    kinds: ['glitch'],
    reason: 'It falls between two rises of the clock, clear of setup and hold',
  },
];

const ON_ONE_BOARD: Readonly<Record<string, readonly Harmless[]>> = {
  'kai2020-ad9849': [
    {
      pins: ['hd', 'vd'],
      kinds: ['inverted', 'half rate', 'glitch', ...FROZEN],
      reason: 'With external pulses, HD and VD only load the written registers, which their first pulses have done',
    },
    {
      pins: ['hblk'],
      kinds: ['swapped'],
      reason: 'HBLK and PBLK differ only by the porch, so a line gets a few more H clocks',
    },
  ],
  'kai2020-ad9806': [{ pins: ['pblk'], kinds: ['swapped'], reason: UNLIT }],
  'kai2020-ad9920a': [{ pins: ['sync'], reason: 'The plan starts the chip by a write, and leaves SYNCENABLE at 0' }],
  'kai2020-ideal': [
    {
      pins: ['adcclk'],
      kinds: ['inverted', 'glitch'],
      reason: 'The ideal sampler has no pipeline, and still converts each sample before the glue takes it',
    },
  ],
  camtop: [
    {
      pins: ['afe_pblk_n'],
      kinds: ['half rate'],
      reason: 'This PBLK rests inactive, so every second gap between lines is not blanked, and preblanking is optional',
    },
    { pins: CLAMPS, kinds: ['swapped'], reason: UNLIT },
  ],
  'scanner-lm9822': [
    {
      pins: ['clmp'],
      kinds: ['glitch'],
      reason: "The clamp closes only on a CCD's reference level, which a lit pixel has too",
    },
    {
      pins: ['step'],
      kinds: ['inverted'],
      reason: 'The page moves as the pulse ends, which is still before the next SH',
    },
  ],
};

export const harmlessOn = (board: string): Harmless[] => [...ON_EVERY_BOARD, ...(ON_ONE_BOARD[board] ?? [])];
