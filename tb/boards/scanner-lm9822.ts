import type { z } from 'zod';
import { builtInBoard } from '../../src/boards/board-file.js';
import { CAMERA } from '../../src/boards/scanner/camera.js';
import { setUpScan } from '../../src/boards/scanner/setup.js';
import { shoot } from '../../src/boards/shoot.js';
import { lineSensor, PAGE_WHITE } from '../../src/chips/line-sensor/chip.js';
import { COLOUR_DIVIDES, COLOURS, MONO_DIVIDES } from '../../src/chips/lm9822/modes.js';
import { blankImage, type Image } from '../../src/image/image.js';
import type { Random } from '../../src/support/random.js';
import type { Scenario, Target } from '../../src/verify/target.js';

const NAME = 'scanner-lm9822';

function noise(random: Random, width: number, height: number): Image {
  const image = blankImage(width, height, 3, PAGE_WHITE);
  return {
    ...image,
    data: image.data.map(() => random.pick([0, PAGE_WHITE, ...[1, 2, 3].map(() => random.int(0, PAGE_WHITE))])),
  };
}

function directed(
  name: string,
  description: string,
  camera: Partial<z.input<typeof CAMERA>>,
  { width = 12, height = 3, pages = 1, eager = false } = {},
): Scenario {
  return {
    name,
    description,
    setUp: async (context) =>
      setUpScan(
        await builtInBoard(NAME),
        { camera: CAMERA.parse(camera), scene: noise(context.random, width, height), pages, eager },
        context,
      ),
  };
}

const randomScenario: Scenario = {
  name: 'random',
  description: 'A random sensor, mode, rate, gain and page',
  seeded: true,
  async setUp(context) {
    const { random } = context;
    const mode = random.chance() ? 'colour' : random.pick(COLOURS);
    const camera = CAMERA.parse({
      sensor: random.pick(['ccd', 'cis']),
      mode,
      divide: random.pick(mode === 'colour' ? COLOUR_DIVIDES : MONO_DIVIDES),
      mclk: random.pick([12e6, random.int(1e4, 12e6)]),
      gain: COLOURS.map(() => random.int(93, random.pick([200, 900])) / 100),
      offsetMv: COLOURS.map(() => random.int(-302, 302)),
      outputEdge: random.pick(['falling', 'rising']),
    });
    const scene = noise(random, random.int(1, 40), random.int(1, 5));
    return setUpScan(
      await builtInBoard(NAME),
      { camera, scene, pages: random.int(1, 3), eager: random.chance() },
      context,
    );
  },
};

export const scannerTarget: Target = {
  name: NAME,
  description: 'A colour scanner: reference glue, a generic CCD or CIS line sensor, and the LM9822',
  scenarios: [
    directed('ccd-colour', 'A CCD in colour, divide-by-6; two pages', {}, { pages: 2 }),
    directed('cis-colour', 'A CIS in colour, divide-by-8, with data on MCLK rising', {
      sensor: 'cis',
      divide: 8,
      outputEdge: 'rising',
    }),
    directed('balance', 'Another gain and offset for each colour', { gain: [0.93, 2.5, 4], offsetMv: [300, -150, 20] }),
    directed('cis-red', 'Red alone from a CIS, divide-by-3', { sensor: 'cis', mode: 'red', divide: 3 }),
    directed(
      'full-width',
      'Green from all 2700 pixels of a CCD, divide-by-2',
      { mode: 'green', divide: 2 },
      { width: lineSensor.sensor.layout.columns, height: 1 },
    ),
    directed('long-page', 'Blue from 260 lines of one pixel', { mode: 'blue', divide: 2 }, { width: 1, height: 260 }),
    directed(
      'eager-host',
      'Start is high from reset on, so three pages in divide-by-2 come back to back',
      { mclk: '1 MHz', mode: 'red', divide: 2 },
      { pages: 3, eager: true },
    ),
    randomScenario,
  ],
  features: {
    'CCD with correlated double sampling': ['ccd-colour', 'full-width'],
    'CIS, clamped to VREF-': ['cis-colour', 'cis-red'],
    'Divide-by modes and both output edges': ['ccd-colour', 'cis-colour', 'cis-red', 'full-width', 'random'],
    'Gain and offset for each colour': ['balance', 'random'],
    'Page sizes': ['full-width', 'long-page'],
    'The start and ready handshake': ['ccd-colour', 'eager-host'],
  },
  shoot: (shot) => shoot(NAME, shot),
};
