import type { LevelLimit, TraceSpec } from '../../check/trace-spec.js';
import { US } from '../../wave/time.js';

const [H1, H2] = [
  ['h1', 'h1br'],
  ['h2', 'h2br'],
];

type Row = readonly [
  symbol: string,
  description: string,
  pins: readonly string[],
  value: number,
  min: number,
  max: number,
];

// The reset clock's amplitude has no limits, only a nominal value.
// biome-ignore format: a table
const TABLE_13: readonly Row[] = [
  ['V2H', 'V2 high level', ['v2'], 2, 7.5, 8.5],
  ['V1M', 'V1 middle level', ['v1'], 1, -0.2, 0.2],
  ['V2M', 'V2 middle level', ['v2'], 1, -0.2, 0.2],
  ['V1L', 'V1 low level', ['v1'], 0, -9.5, -8.5],
  ['V2L', 'V2 low level', ['v2'], 0, -9.5, -8.5],
  ['H1H', 'H1 amplitude', H1, 1, 4.5, 5.5],
  ['H2H', 'H2 amplitude', H2, 1, 4.5, 5.5],
  ['H1L', 'H1 low level', H1, 0, -5, -3.8],
  ['H2L', 'H2 low level', H2, 0, -5, -3.8],
  ['RL', 'R low level', ['r'], 0, -4, -3],
  ['VSHUTTER', 'SUB level in a shutter pulse', ['sub'], 1, 44, 52],
  ['FDH', 'FD high level', ['fd'], 1, 4.8, 5.2],
  ['FDL', 'FD low level', ['fd'], 0, -9.5, -8],
];

const H_VOLTS = [-4, 1];

export const CLOCK_LEVELS: TraceSpec = {
  // SUB rests at a voltage that is marked on each part, from 8 V to 17 V.
  nominal: {
    v1: [-9, 0],
    v2: [-9, 0, 8],
    h1: H_VOLTS,
    h2: H_VOLTS,
    h1br: H_VOLTS,
    h2br: H_VOLTS,
    r: [-3.5, 1.5],
    fd: [-9, 5],
    sub: [12, 48],
  },
  levels: TABLE_13.map(([symbol, description, pins, value, min, max]): LevelLimit => {
    return { symbol, description, source: 'Table 13', pins, value, min, max, isAmplitude: /^H.H$/.test(symbol) };
  }),
  edges: [
    {
      symbol: 'tVR',
      description: 'V1 and V2 rise and fall time, from 10% to 90%',
      source: 'Table 14; the 10% and 90% points are assumed',
      evidence: 'assumed',
      pins: ['v1', 'v2'],
      maxPs: US,
    },
  ],
};
