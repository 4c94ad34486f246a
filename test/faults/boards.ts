import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type Board, builtInBoard, readBoardFile } from '../../src/boards/board-file.js';
import { portsOfBoard } from '../../src/boards/board-setup.js';
import { shoot } from '../../src/boards/shoot.js';
import type { Model } from '../../src/check/model.js';
import { packagePath } from '../../src/support/package-root.js';
import { Random } from '../../src/support/random.js';
import { runScenario } from '../../src/verify/run-scenario.js';
import { NS, US } from '../../src/wave/time.js';
import { randomScene, SMALL_CAMERA } from '../../tb/boards/camera-target.js';
import { harmlessOn } from './board-harmless.js';
import { FAULTY_TOP, type Fault, faultyTop, type Output, outputsOf, plusargsFor } from './faulty-top.js';
import { FAULT_KINDS, type FaultKind, scoreTrial, type Trial } from './trial.js';

// Two outputs, a shutter and dumped rows, so that every pin has work to do.
const CAMERA = { ...SMALL_CAMERA, mode: 'dual', window: { top: 2, height: 4 } };
const SETTINGS: Record<
  string,
  { camera: object; pixelPs: number; file?: string; parameters?: Record<string, number> }
> = {
  'kai2020-ad9849': { camera: CAMERA, pixelPs: 33_334 },
  'kai2020-ad9806': { camera: CAMERA, pixelPs: 55_556 },
  'kai2020-ad9920a': {
    camera: { ...CAMERA, simulation: { ...CAMERA.simulation, timeLimit: '5.5 ms' } },
    pixelPs: 25_000,
  },
  'kai2020-ideal': { camera: CAMERA, pixelPs: 25_000 },
  'scanner-lm9822': { camera: { simulation: { columns: 8, rows: 4, timeLimit: '1 ms' } }, pixelPs: 500 * NS },
  camtop: {
    file: 'docs/examples/camtop/camtop.board.json',
    parameters: { COLS: 24, ROWS: 8, EXPOSE_PIX: 750 },
    camera: {
      ...SMALL_CAMERA,
      clock: '12.5 MHz',
      gain: '4.15 dB',
      simulation: { ...SMALL_CAMERA.simulation, timeLimit: '1 ms' },
    },
    pixelPs: 80 * NS,
  },
};
export const boardNames = Object.keys(SETTINGS);

/** Every reset here has taken effect by the first time, and is over by the second. */
const IN_RESET_PS = 120 * NS;
const RESET_PS = 0.7 * US;
/** Of each line's clocks, one that brings out a pixel of the picture. */
const PICTURE_PIXEL = { camera: 29, scanner: 21 };
const BUS_BIT = 3;

type Change = readonly [timePs: number, value: number];
const median = <T>(items: readonly T[]): T | undefined => items[items.length >> 1];

/** One build of a board, round a top that can spoil its outputs. */
async function openRig(name: string) {
  const { camera, file, parameters } = SETTINGS[name];
  const read = file ? await readBoardFile(packagePath(file)) : await builtInBoard(name);
  const given: Board = { ...read, design: { ...read.design, parameters } };
  const ports = await portsOfBoard(given);
  const outputs = outputsOf(given, ports);
  // The same path each time, so that the build is found in the cache.
  const folder = packagePath('out/faults', name);
  const [cameraPath, topPath] = [join(folder, 'camera.json'), join(folder, 'top.sv')];
  await mkdir(folder, { recursive: true });
  await Promise.all([writeFile(cameraPath, JSON.stringify(camera)), writeFile(topPath, faultyTop(given, ports))]);
  const board: Board = {
    ...given,
    design: {
      ...given.design,
      top: FAULTY_TOP,
      parameters: {},
      warnings: 'hide',
      sources: [...(given.design.sources ?? []), topPath],
    },
    builtIn: given.builtIn && { ...given.builtIn, isReference: false },
    ports: ports.flatMap((port) =>
      port.direction ? { ...port, direction: port.direction === 'input' ? 'input' : 'output' } : [],
    ),
  };
  const bus = { direction: 'input', width: outputs.reduce((sum, { width }) => sum + width, 0) } as const;
  const scene = randomScene(new Random(1), 24, 8);

  const run = async (fault?: Fault) => {
    const seen = { changes: [] as Change[], pixelsPs: [] as number[], differs: false };
    const model: Model<'good' | 'bad'> = {
      name: 'spoiler',
      pins: { good: bus, bad: bus },
      clock: 'good',
      attach(bench) {
        const { good, bad } = bench.pins;
        const look = () => {
          seen.differs ||= bench.now > RESET_PS && good.value !== bad.value;
          if (!fault) seen.changes.push([bench.now, good.value]);
        };
        bench.onStart(look);
        for (const listen of [good.onChange.bind(good), bad.onChange.bind(bad), bench.onEnd.bind(bench)]) listen(look);
      },
    };
    const shift = board.sensor === 'kai2020' ? 'h1' : 'phi';
    const pixels: Model = {
      name: 'pixels',
      pins: { [shift]: { direction: 'input' } },
      clock: shift,
      attach: (bench) => fault || bench.pins[shift].onFall(() => seen.pixelsPs.push(bench.now)),
    };
    const scenario = shoot(board, { camera: cameraPath, scene, plusargs: fault && plusargsFor(fault) });
    const setUp = async (context) => {
      const setup = await scenario.setUp(context);
      return { ...setup, parts: [...setup.parts, { model, instance: 'fpga' }, { model: pixels, instance: 'sensor' }] };
    };
    return { ...(await runScenario(name, { ...scenario, setUp }, { seed: 1 })), ...seen };
  };
  return { board, outputs, run };
}

function changesOf(all: readonly Change[], { low, width }: Output): Change[] {
  return all
    .map(([timePs, value]): Change => [timePs, Math.floor(value / 2 ** low) % 2 ** width])
    .filter(([, value], index, own) => own[index - 1]?.[1] !== value);
}

/** A bus is spoiled as a whole, and in one bit. A pin's neighbour is the next port of its width. */
function sitesOf(outputs: readonly Output[]): [site: Output, neighbour: Output | undefined][] {
  return outputs.flatMap((output, index): [Output, Output | undefined][] => {
    const { name, low, width } = output;
    const bit = (place: number): Output => ({ name: `${name}[${place}]`, low: low + place, width: 1 });
    const next = [...outputs.slice(index + 1), ...outputs.slice(0, index)].find((other) => other.width === width);
    return width > 1
      ? [
          [output, next],
          [bit(BUS_BIT), bit(BUS_BIT + 1)],
        ]
      : [[output, next]];
  });
}

/** Times each fault by the run that has none: in the first picture, or else while the pin is in use. */
function faultTimer(
  { video }: Board,
  outputs: readonly Output[],
  clean: readonly Change[],
  pixelsPs: readonly number[],
  pixelPs: number,
) {
  const valid = outputs.find(({ name }) => name === video.valid) as Output;
  const pulses = changesOf(clean, valid).filter(([timePs]) => timePs > RESET_PS);
  // The longest pause is between frames, and the first such pause may be a little shorter than a later one.
  const pauses = pulses.map(([timePs], index) => (pulses[index + 1]?.[0] ?? timePs) - timePs);
  const firstFrame = pulses.slice(0, 1 + pauses.findIndex((ps) => ps > 0.8 * Math.max(...pauses)));
  const [[startPs], [endPs]] = [firstFrame[0], firstFrame[firstFrame.length - 1]];
  const [beatPs] = median(firstFrame.filter(([, value]) => value === 1)) as Change;
  // The video may leave between lines, so the sensor's own clock says when a pixel of the picture is read.
  const lineStart = pixelsPs.findLastIndex(
    (timePs, index) => timePs < beatPs && timePs - pixelsPs[index - 1] > 2 * pixelPs,
  );
  const readingPs =
    pixelsPs[lineStart + (pixelPs < 100 * NS ? PICTURE_PIXEL.camera : PICTURE_PIXEL.scanner)] + pixelPs / 8;
  return (kind: FaultKind, site: Output): Pick<Fault, 'atPs' | 'glitchPs' | 'rest'> => {
    const all = changesOf(clean, site);
    const rest = all.findLast(([timePs]) => timePs <= IN_RESET_PS)?.[1] ?? 0;
    const times = all.map(([timePs]) => timePs).filter((timePs) => timePs > RESET_PS);
    const plain = { rest, glitchPs: pixelPs };
    if (kind === 'half rate') return { ...plain, atPs: RESET_PS };
    if (kind === 'frozen after the first frame') return { ...plain, atPs: endPs + 4 * pixelPs };
    if (Object.values(video).includes(site.name.split('[')[0])) return { ...plain, atPs: beatPs + NS };
    const isOver = times.length > 2 && times[times.length - 1] < startPs;
    // A serial pin is hit in the middle of its words, away from its resting level.
    const busy = all.filter(([timePs, value]) => timePs > RESET_PS && value !== rest);
    const middle = all.indexOf(busy[Math.floor(0.53 * busy.length)]);
    const aroundPs = isOver && all[middle + 1] ? (all[middle][0] + all[middle + 1][0]) / 2 : readingPs;
    const [sincePs = 0, untilPs = Infinity] = [
      times.findLast((at) => at <= aroundPs),
      times.find((at) => at > aroundPs),
    ];
    if (untilPs - sincePs > 4 * pixelPs)
      return { ...plain, atPs: Math.min(Math.max(aroundPs, sincePs + pixelPs), untilPs - 2 * pixelPs) + NS };
    return { rest, atPs: sincePs + (untilPs - sincePs) / 3, glitchPs: (untilPs - sincePs) / 3 };
  };
}

/** What a message may call a port: its own name, or that of a pin which it drives. */
function namesOf({ nets }: Board, site: Output): string[] {
  const [port] = site.name.split('[');
  const drives = (entry: Board['nets'][string]) =>
    (typeof entry === 'string' ? entry : entry.from).split(/[^\w.]+/).includes(port);
  const pins = Object.entries(nets).flatMap(([key, entry]) => (drives(entry) ? key.split('.')[1] : []));
  return [port, ...pins, ...(pins.includes('sub') ? ['shutter'] : [])];
}

/** Every kind of fault on every output of the board's design. `only` narrows it to some pins. */
export async function boardTrials(subject: string, only?: readonly string[]): Promise<Trial[]> {
  const { board, outputs, run } = await openRig(subject);
  const clean = await run();
  const [complaint] = [
    ...clean.run.errors,
    ...[...clean.run.violations, ...clean.run.warnings].map(({ message }) => message),
  ];
  if (complaint || clean.run.verdict !== 'pass')
    throw new Error(`${subject}: the run is not clean before any fault: ${complaint}`);
  const timeOf = faultTimer(board, outputs, clean.changes, clean.pixelsPs, SETTINGS[subject].pixelPs);
  const trials: Trial[] = [];
  for (const [site, neighbour] of sitesOf(outputs).filter(([{ name }]) => only?.includes(name) ?? true)) {
    for (const kind of FAULT_KINDS) {
      const fault = { subject, pin: site.name, kind };
      const names = (kind === 'swapped' && neighbour ? [site, neighbour] : [site]).flatMap((each) =>
        namesOf(board, each),
      );
      const result = await run({ kind, site, neighbour, ...timeOf(kind, site) });
      trials.push(
        result.differs
          ? scoreTrial({ ...fault, names }, result.run, harmlessOn(subject), result.run.errors)
          : { ...fault, outcome: 'no change', message: '', namesPin: false },
      );
    }
  }
  return trials;
}
