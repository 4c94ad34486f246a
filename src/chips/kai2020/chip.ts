import { InputError } from '../../support/errors.js';
import type { Chip } from '../chip.js';
import { ASSUMPTIONS, MODES } from './assumptions.js';
import { predictVideo } from './charge.js';
import { CLOCK_LEVELS } from './clock-levels.js';
import { HClocks } from './h-clocks.js';
import { geometryFrom, PARAMETERS, type SensorParameters } from './parameters.js';
import { INPUTS, type PinName, pinsFor } from './pins.js';
import { Readout } from './readout.js';
import { checkRules } from './rules.js';
import { builtInScene, type Scene } from './scene.js';
import { type Geometry, LIMITS, type SensorLimits } from './timing.js';
import { VClocks } from './v-clocks.js';

function sensor(limits: SensorLimits, sceneFor: (geometry: Geometry) => Scene): Chip<PinName> {
  return {
    name: 'kai2020',
    description: '1600 x 1200 interline CCD image sensor with one or two outputs',
    pins: pinsFor(limits.timing),
    clock: 'h1',
    parameters: PARAMETERS,
    assumptions: ASSUMPTIONS,
    modes: MODES,
    traces: CLOCK_LEVELS,
    attach(bench) {
      const geometry = geometryFrom(bench.parameters as SensorParameters);
      const h = new HClocks(bench);
      const v = new VClocks(bench, h, limits.timing);
      const hasAllInputs = INPUTS.every((name) => bench.pins[name].present);
      const outputs = hasAllInputs ? predictVideo(bench, geometry, sceneFor(geometry), v, h) : undefined;
      checkRules(new Readout(bench, geometry, limits, v, h), outputs);
    },
  };
}

/** The sensor, looking at its built-in pattern. */
export const kai2020: Chip<PinName> = sensor(LIMITS, builtInScene);

/** The sensor, looking at a scene: the twin of the Verilog model run with that scene's file as `+scene=`. */
export function kai2020Seeing(scene: Scene): Chip<PinName> {
  return sensor(LIMITS, ({ siteColumns, siteRows }) => {
    if (scene.length === siteColumns * siteRows) return scene;
    throw new InputError(
      `The scene has ${scene.length} values, and this kai2020 has ${siteColumns} x ${siteRows} sites: ` +
        'set ACTIVE_COLUMNS and ACTIVE_ROWS to the size of the picture',
    );
  });
}
