import { InputError } from '../../support/errors.js';
import type { Chip } from '../chip.js';
import { type Geometry, geometryOf } from '../common/sensor-geometry.js';
import type { AreaSensor, Scene } from '../sensor.js';
import type { Flaws, VideoTap } from '../sensor-quality.js';
import { ASSUMPTIONS, MODES } from './assumptions.js';
import { type Outputs, predictVideo } from './charge.js';
import { CLOCK_LEVELS } from './clock-levels.js';
import { changedFacts, type Facts, KAI2020, timesOf, verilogParametersOf } from './facts.js';
import { flawFile, flawTable } from './flaw-table.js';
import { predictFlawedVideo } from './flawed-video.js';
import { HClocks } from './h-clocks.js';
import { siteElectrons, whiteElectrons } from './light.js';
import { geometryFrom, type SensorParameters } from './parameters.js';
import { INPUTS, type PinName, pinsFor } from './pins.js';
import { Readout } from './readout.js';
import { checkRules } from './rules.js';
import { builtInScene, sceneBytes, sceneOn } from './scene.js';
import { VClocks } from './v-clocks.js';

function chipOf(
  facts: Facts,
  sceneFor: (geometry: Geometry) => Scene,
  flaws?: Flaws,
  tap?: VideoTap,
): Chip<PinName> & { sensor: AreaSensor } {
  return {
    name: facts.name,
    description: '1600 x 1200 interline CCD image sensor with one or two outputs',
    pins: pinsFor(facts.timing),
    clock: 'h1',
    parameters: facts.parameters,
    assumptions: ASSUMPTIONS,
    modes: MODES,
    traces: CLOCK_LEVELS,
    sensor: sensorOf(facts),
    attach(bench) {
      const geometry = geometryFrom(bench.parameters as SensorParameters, facts.layout);
      const h = new HClocks(bench);
      const v = new VClocks(bench, h, facts.timing);
      const hasAllInputs = INPUTS.every((name) => bench.pins[name].present);
      const predict = (scene: Scene): Outputs =>
        flaws
          ? predictFlawedVideo(bench, geometry, scene, v, h, facts, flawTable(facts, geometry, flaws), tap)
          : predictVideo(bench, geometry, scene, v, h, facts);
      const outputs = hasAllInputs ? predict(sceneFor(geometry)) : undefined;
      checkRules(new Readout(bench, geometry, facts, v, h), outputs);
    },
  };
}

function chipSeeing(facts: Facts, scene: Scene, flaws?: Flaws, tap?: VideoTap): Chip<PinName> {
  const sceneFor = ({ siteColumns, siteRows }: Geometry): Scene => {
    if (scene.length === siteColumns * siteRows) return scene;
    throw new InputError(
      `The scene has ${scene.length} values, and this ${facts.name} has ${siteColumns} x ${siteRows} sites: ` +
        'set ACTIVE_COLUMNS and ACTIVE_ROWS to the size of the picture',
    );
  };
  return chipOf(facts, sceneFor, flaws, tap);
}

function sensorOf(facts: Facts): AreaSensor {
  const { name, layout, parameters, microvoltsPerElectron, flaws, grading, gradingGiven } = facts;
  const largeSignal = facts.changed.get('largeSignal');
  const margin = [0, 256] as const;
  return {
    kind: 'area',
    name,
    layout,
    geometryRanges: {
      ...{ columns: [2, 16_384], rows: [1, 16_384], emptyPixels: [1, 256] },
      ...{
        darkColumns: margin,
        bufferColumns: margin,
        bufferRows: margin,
        darkRowsFirst: margin,
        darkRowsLast: margin,
      },
    },
    times: timesOf(facts),
    capacities: { photodiode: parameters.PHOTODIODE_E.default, output: parameters.OUTPUT_E.default },
    microvoltsPerElectron,
    flaws,
    grading,
    gradingGiven,
    largeSignal:
      largeSignal?.max === null ? undefined : { ...facts.largeSignal, source: largeSignal?.source ?? 'Table 4' },
    verilog: { module: 'kai2020', files: ['kai2020.f'], parameters: verilogParametersOf(facts) },
    sceneOf: (image, bayer) => sceneOn(layout, image, bayer),
    sceneFile: sceneBytes,
    whiteElectrons,
    siteElectrons,
    seeing: (...view) => chipSeeing(facts, ...view),
    flawFile: (given, columns, rows) => flawFile(flawTable(facts, geometryOf(layout, columns, rows), given)),
    variant: (changes) => chipOf(changedFacts(facts, changes), builtInScene),
  };
}

/** The sensor, looking at its built-in pattern. */
export const kai2020: Chip<PinName> & { readonly sensor: AreaSensor } = chipOf(KAI2020, builtInScene);

/** The sensor, looking at a scene: the twin of the Verilog model run with that scene's file as `+scene=`. */
export function kai2020Seeing(scene: Scene): Chip<PinName> {
  return chipSeeing(KAI2020, scene);
}
