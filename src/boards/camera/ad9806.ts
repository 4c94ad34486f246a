import { ad9806, settingsOn } from '../../chips/ad9806/chip.js';
import { parameters } from '../../chips/ad9806/parameters.js';
import { type BoardSpec, onEachOutput } from './board-spec.js';

export const kai2020Ad9806: BoardSpec = {
  name: 'kai2020-ad9806',
  description: 'The reference glue makes every clock for a KAI-2020 and an AD9806 on each output in use',
  frontEnd: 'ad9806',
  fileLists: ['ad9806.f'],
  frontEnds: onEachOutput(ad9806),
  taps: {
    shp: 'shp',
    shd: 'shd',
    aperturePs: parameters.APERTURE_DELAY_PS.default,
    clamps: { CLPOB: ['clpob', 0], CLPDM: ['clpdm', 0] },
    inverted: (bench, pins) => settingsOn(bench)?.[pins === 'samples' ? 'sampleActive' : 'clampActive'] === 1,
    serial: { select: 'sl', clock: 'sck', data: 'sdata' },
  },
};
