import { InputError } from '../../support/errors.js';
import type { Chip } from '../chip.js';
import { ASSUMPTIONS, MODES } from './assumptions.js';
import { predictVideo } from './charge.js';
import { HClocks } from './h-clocks.js';
import { geometryFrom, PARAMETERS, type SensorParameters } from './parameters.js';
import { INPUTS, PINS, type PinName } from './pins.js';
import { Readout } from './readout.js';
import { checkRules } from './rules.js';
import { builtInScene, type Scene } from './scene.js';
import type { Geometry } from './timing.js';
import { VClocks } from './v-clocks.js';

function sensor(sceneFor: (geometry: Geometry) => Scene): Chip<PinName> {
  return {
    name: 'kai2020',
    description: '1600 x 1200 interline CCD image sensor with one or two outputs',
    pins: PINS,
    clock: 'h1',
    parameters: PARAMETERS,
    assumptions: ASSUMPTIONS,
    modes: MODES,
    attach(bench) {
      const geometry = geometryFrom(bench.parameters as SensorParameters);
      const h = new HClocks(bench);
      const v = new VClocks(bench, h);
      if (INPUTS.every((name) => bench.pins[name].present)) predictVideo(bench, geometry, sceneFor(geometry), v, h);
      checkRules(new Readout(bench, geometry, v, h));
    },
  };
}

/** The sensor, looking at its built-in pattern. */
export const kai2020: Chip<PinName> = sensor(builtInScene);

/** The sensor, looking at a scene: the twin of the Verilog model run with that scene's file as `+scene=`. */
export function kai2020Seeing(scene: Scene): Chip<PinName> {
  return sensor(({ siteColumns, siteRows }) => {
    if (scene.length === siteColumns * siteRows) return scene;
    throw new InputError(
      `The scene has ${scene.length} values, and this kai2020 has ${siteColumns} x ${siteRows} sites: ` +
        'set ACTIVE_COLUMNS and ACTIVE_ROWS to the size of the picture',
    );
  });
}
