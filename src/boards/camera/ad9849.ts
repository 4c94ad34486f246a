import { ad9849 } from '../../chips/ad9849/chip.js';
import { type BoardSpec, onEachOutput } from './board-spec.js';

export const kai2020Ad9849: BoardSpec = {
  name: 'kai2020-ad9849',
  description: 'The reference glue, a KAI-2020 and an AD9849 for each output in use',
  frontEnd: 'ad9849',
  fileLists: ['ad9849.f'],
  frontEnds: onEachOutput(ad9849),
  wires: (dual) => ({
    'sensor.h1': 'left.h1',
    'sensor.h2': 'left.h2',
    'sensor.h1br': dual ? 'left.h3' : 'left.h4',
    'sensor.h2br': dual ? 'left.h4' : 'left.h3',
    'sensor.r': 'left.rg',
    'left.ccdin': 'sensor.vout_l',
  }),
  taps: {
    shp: 'shp',
    shd: 'shd',
    clamps: { CLPOB: ['clpob_active', 1], CLPDM: ['clpdm_active', 1] },
    serial: { select: 'sl', clock: 'sck', data: 'sdi' },
  },
};
