import { simulatedPs } from '../../../check/corners/path.js';
import { wrapped } from '../../../plan/pixel.js';
import type { Drawing, DrawnSample, DrawnSpan, DrawnTrace } from '../../../report/timing.js';
import { SETTLE_PS, type SideMargin, sampleMargins } from '../sample-windows.js';
import { Draughtsman, type Material, worstOf } from './draughtsman.js';
import type { OnePixel } from './one-pixel.js';

type Parts = Pick<Drawing, 'traces' | 'samples' | 'spans'>;

/** How much of the pixels before and after it is shown. */
const CONTEXT = 0.14;
const LABELS: Readonly<Record<string, string>> = {
  shpAfterReset: 'R falls to SHP',
  shpBeforePixel: 'SHP to H1 falls',
  shdAfterPixel: 'H1 falls to SHD',
  shdBeforeReset: 'SHD to R rises',
};

function samplingParts(material: Material, pen: Draughtsman, pixel: OnePixel): Omit<Parts, 'traces'> {
  const { pathsAt } = material.delays;
  const [r, h1] = [pathsAt('sensor.r'), pathsAt('sensor.h1')];
  const paths = {
    rRises: r.rise,
    rFalls: r.fall,
    h1Falls: h1.fall,
    shp: pathsAt('afe.shp').rise,
    shd: pathsAt('afe.shd').rise,
  };
  const parts = (['shp', 'shd'] as const).flatMap((sample) => {
    const times = sample === 'shp' ? pixel : { ...pixel, h1Falls: pixel.lastFallPs };
    const sides = sampleMargins(times, paths).filter((side) => side.sample === sample);
    if (sides.some(({ worstPs }) => Number.isNaN(worstPs))) return [];
    const atPs = pixel[sample];
    const spanOf = (side: SideMargin): DrawnSpan => {
      // A rule measures only samples that found their level, so this pixel's own figure may be the worse one.
      const found = worstOf(material, `board.${side.symbol}`);
      const { measured: worstPs, corner } =
        found && found.measured <= side.worstPs ? found : { ...side, measured: side.worstPs };
      const marginPs = worstPs - (side.settling ? SETTLE_PS : 0);
      const isOutside = side.settling ? worstPs <= 0 : worstPs < 0;
      const [fromPs, toPs] = side.settling ? [atPs - side.nominalPs, atPs] : [atPs, atPs + side.nominalPs];
      return {
        rule: `board.${isOutside ? side.symbol : (side.settling ?? side.symbol)}`,
        label: LABELS[side.symbol],
        ...{
          fromPs: pen.shown(fromPs),
          toPs: pen.shown(toPs),
          worstPs,
          marginPs: isOutside ? worstPs : marginPs,
          corner,
        },
        status: isOutside ? 'fail' : marginPs < 0 ? 'warning' : 'pass',
      };
    };
    const spans = sides.map(spanOf);
    const edge = pen.edge(atPs, paths[sample]);
    const [opensPs, closesPs] = [edge.timePs - spans[0].worstPs, edge.timePs + spans[1].worstPs];
    const drawn = {
      ...edge,
      name: sample.toUpperCase(),
      trace: 'Video',
      opensPs,
      settledPs: opensPs + SETTLE_PS,
      closesPs,
    };
    return [{ drawn, spans }];
  });
  return { samples: parts.map(({ drawn }) => drawn), spans: parts.flatMap(({ spans }) => spans) };
}

/** The front end's data at the design's input, and the clock edge that takes it. */
function dataParts(material: Material, pen: Draughtsman, { rRises, clockPs }: OnePixel): Parts {
  const { delays, snapshot, wiring } = material;
  const input = delays.inputs.find(({ pin }) => pin === 'd');
  const [setup, hold] = ['board.dataSetup', 'board.dataHold'].map((rule) => worstOf(material, rule));
  const changedPs = snapshot.pins['afe.d']?.slice(1).at(-1)?.[0];
  if (!input || !setup || !hold || changedPs === undefined) return { traces: [], samples: [], spans: [] };
  const setupPs = setup.nominal ?? setup.measured;
  const arrivedPs = changedPs + simulatedPs(input.path) - simulatedPs(delays.pathsAt('afe.d').rise);
  const takenPs = rRises + wrapped(arrivedPs + setupPs - rRises, clockPs);
  // Equal words show no change, so each word is drawn where the last change says that it starts.
  const words = Math.ceil((pen.view.toPs - rRises) / clockPs) + 4;
  const changes = Array.from({ length: words }, (_, word) => [takenPs - setupPs + (word - 2) * clockPs, word] as const);
  const from = wiring.nets.find(({ receiver, sources }) => !receiver.chip && sources.includes('afe.d'))?.to;
  const edge = pen.edge(takenPs, delays.launch);
  const opensPs = edge.timePs - setup.margin;
  const trace: DrawnTrace = { ...pen.trace('Data', 'bus', changes, () => input.path), from };
  const sample: DrawnSample = {
    ...edge,
    name: 'Capture',
    trace: 'Data',
    opensPs,
    settledPs: opensPs,
    closesPs: edge.timePs + hold.margin,
  };
  const spans = [
    ...pen.span('board.dataSetup', 'Data setup', takenPs - setupPs, takenPs),
    ...pen.span('board.dataHold', 'Data hold', takenPs, takenPs - setupPs + clockPs),
  ];
  return { traces: [trace], samples: [sample], spans };
}

export function drawPixel(material: Material, pixel: OnePixel): Drawing {
  const { delays, wiring } = material;
  const { rRises, rFalls, periodPs } = pixel;
  const view = { zeroPs: rRises, fromPs: rRises - CONTEXT * periodPs, toPs: rRises + (1 + CONTEXT) * periodPs };
  const reference = wiring.terminals.find('afe.cli') ? delays.pathsAt('afe.cli').rise : undefined;
  const pen = new Draughtsman(material, view, reference);
  const video =
    pixel.video.length > 0 ? [pen.trace('Video', 'video', pixel.video, () => reference ?? delays.launch)] : [];
  const [sampling, data] = [samplingParts(material, pen, pixel), dataParts(material, pen, pixel)];
  return {
    title: 'One pixel',
    ...pen.frame,
    traces: [
      ...['sensor.r', 'sensor.h1', 'sensor.h2'].flatMap((pin) => pen.clock(pin)),
      ...video.map((trace) => ({ ...trace, settlingPs: Math.round(SETTLE_PS / 5) })),
      ...['afe.shp', 'afe.shd', 'afe.adcclk'].flatMap((pin) => pen.clock(pin)),
      ...data.traces,
    ],
    samples: [...sampling.samples, ...data.samples],
    spans: [
      ...pen.span(`${material.delays.sensor.name}.tR`, 'R pulse', rRises, rFalls || undefined),
      ...sampling.spans,
      ...data.spans,
    ],
  };
}
