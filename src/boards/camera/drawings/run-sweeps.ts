// Where the programmable edges of a run lie, read from its pins, and what the planner's model says of their other positions.
import { simulatedPs } from '../../../check/corners/path.js';
import type { Write } from '../../../check/result.js';
import { type Edges, type PixelModel, wrapped } from '../../../plan/pixel.js';
import { sweepEdges } from '../../../plan/place-edges.js';
import type { EdgeSweep } from '../../../report/timing.js';
import { SECOND } from '../../../wave/time.js';
import { imageAfter } from '../../registers.js';
import type { Intent } from '../intent.js';
import { type Material, worstOf } from './draughtsman.js';
import { timesOf } from './line-snapshot.js';
import type { OnePixel } from './one-pixel.js';

const MOST_STEPS = 32;
/** How far from a step an edge may be, since each is rounded to a picosecond. */
const ROUNDING_PS = 4;

/** When each edge would come on a board with no delay; and the lengths of the pulses. */
function launchesOf({ snapshot, delays }: Material, pixel: OnePixel, aperturePs: number): Record<string, number> {
  const { pins, samplesAt } = snapshot;
  const launch = (pin: string, level: number, timePs: number): number =>
    timePs - simulatedPs(delays.pathsAt(pin)[level ? 'rise' : 'fall']);
  const all = (pin: string, level: number): number[] => timesOf(pins[pin], level).map((ps) => launch(pin, level, ps));
  const after = (pin: string, level: number, fromPs: number): number =>
    all(pin, level).find((ps) => ps > fromPs) ?? Number.NaN;
  const width = (pin: string, endPs: number): number =>
    endPs - (all(pin, 1 - samplesAt).findLast((ps) => ps < endPs) ?? Number.NaN);
  const [shp, shd] = (['shp', 'shd'] as const).map((pin) => launch(`afe.${pin}`, samplesAt, pixel[pin] - aperturePs));
  const h1Fall = launch('sensor.h1', 0, pixel.h1Falls);
  const adcclk = after('afe.adcclk', 1, shp);
  return {
    ...{ rRise: launch('sensor.r', 1, pixel.rRises), rFall: launch('sensor.r', 0, pixel.rFalls), h1Fall, shp, shd },
    h1Low: after('sensor.h1', 1, h1Fall) - h1Fall,
    ...(pins['afe.adcclk'] && { adcclk, adcclkHigh: after('afe.adcclk', 0, adcclk) - adcclk }),
    ...(pins['afe.adcclk'] && { shpWidth: width('afe.shp', shp), shdWidth: width('afe.shd', shd) }),
  };
}

const isLength = (key: string): boolean => /(?:Low|High|Width)$/.test(key);

/** The fewest steps in a pixel that are whole parts of the design's clock, and that have every edge on one of them. */
function stepsOf({ wiring }: Material, launches: Record<string, number>, pixelPs: number): number | undefined {
  const clocks = (pixelPs * Math.max(...wiring.clocks.map(({ hz }) => hz))) / SECOND;
  const least = Math.abs(clocks - Math.round(clocks)) < 0.01 ? Math.max(1, Math.round(clocks)) : 1;
  const times = Object.entries(launches).map(([key, ps]) => (isLength(key) ? ps : ps - launches.rRise));
  for (let steps = least; steps <= MOST_STEPS; steps += least) {
    const stepPs = pixelPs / steps;
    if (times.every((ps) => Math.abs(ps - Math.round(ps / stepPs) * stepPs) <= ROUNDING_PS)) return steps;
  }
  return undefined;
}

/** The position that gives the setup time which the run found. */
function captureOf(material: Material, model: PixelModel, edges: Edges, phases: number): number {
  const found = worstOf(material, 'board.dataSetup');
  const atZero = model.marginsAt({ ...edges, capture: 0 }).goals.find(({ rule }) => rule === 'board.dataSetup');
  if (!found || !atZero) return Number.NaN;
  return (((found.nominal ?? found.measured) - (atZero.nominal ?? atZero.planned)) * phases) / model.pixelPs;
}

/** None for a binned pixel, or for edges that lie on no clock. */
export function sweepRun(
  material: Material,
  pixel: OnePixel,
  intent: Intent,
  aperturePs: number,
  writes: readonly Write[],
): EdgeSweep[] {
  const { frontEnd } = intent;
  const { builtIn } = material.wiring.board;
  const plan = builtIn?.isReference === false ? undefined : intent.plan;
  const launches = launchesOf(material, pixel, aperturePs);
  if (pixel.lastFallPs !== pixel.h1Falls || Object.values(launches).some(Number.isNaN)) return [];
  const registers = frontEnd.serial?.registers;
  const image = registers && imageAfter(registers, writes);
  const programmed = image && frontEnd.edgesIn?.((field) => registers.get(image, field));
  const pixelPs = pixel.clockPs;
  const phases = plan?.settings.phases ?? (programmed ? 2 : stepsOf(material, launches, pixelPs));
  if (phases === undefined) return [];
  // How another design takes HD and VD is not known.
  const board = { ...material.delays, inputs: material.delays.inputs.filter(({ pin }) => plan || pin === 'd') };
  const model = frontEnd.pixel({ pixelPs, phases, board });
  const { positions } = model.axes.shp;
  const stepPs = pixelPs / positions;
  const shp = programmed?.shp ?? plan?.edges.shp;
  const originPs = shp === undefined ? launches.rRise : launches.shp - shp * stepPs;
  const seen = Object.entries(launches).map(([key, ps]) => [
    key,
    Math.round((isLength(key) ? ps : ps - originPs) / stepPs),
  ]);
  const placed: Edges = { ...model.usual, ...programmed, ...Object.fromEntries(seen) };
  const capture = captureOf(material, model, placed, phases);
  const isCaptureOnStep = (plan || !programmed) && Math.abs(capture - Math.round(capture)) < 0.05;
  const axes = Object.entries(model.axes).flatMap(([key, axis]) => {
    // Behind an inverter, a register places another edge than the one that it is named for.
    const isKnown =
      key === 'capture' ? isCaptureOnStep : !programmed || programmed[key] === wrapped(placed[key], positions);
    return isKnown ? [[key, plan || programmed ? axis : { ...axis, setting: undefined }]] : [];
  });
  return sweepEdges({ ...model, axes: Object.fromEntries(axes) }, { ...placed, capture });
}
