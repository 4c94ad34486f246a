import { z } from 'zod';
import type { FlawFigures, Flaws, PlantedDefect } from '../chips/sensor-quality.js';
import { FLAW_FIGURES } from '../parts/quality-schema.js';
import { InputError } from '../support/errors.js';
import { between, section, whole } from '../support/json-values.js';

const MOST_DEFECTS = 16_384;
const GRADES = ['typical', 'worst'] as const;
const place = whole(1, 16_384);

const FIGURE_BY_FIGURE = section({
  like: z
    .enum(GRADES, 'give "typical" or "worst"')
    .optional()
    .describe('Where the figures that are not given come from'),
  seed: whole(0, 2 ** 31 - 1)
    .default(1)
    .describe("Chooses the sensor's pattern of uneven response"),
  ...FLAW_FIGURES,
  defects: z
    .array(
      section({
        x: place.describe('From 1, at the first active pixel'),
        y: place,
        width: place.default(1),
        height: place.default(1),
        response: between(0, 200).optional().describe('Percent of what a good pixel gathers'),
        darkCurrent: between(0, 1e7).optional().describe('Further electrons a second'),
      }).refine((defect) => (defect.response ?? defect.darkCurrent) !== undefined, 'give a response or a darkCurrent'),
    )
    .max(MOST_DEFECTS)
    .default([]),
});

/** The camera file's `simulation.flaws`. */
export const FLAWS = z.union([z.enum(GRADES), FIGURE_BY_FIGURE], {
  // A union's own message would hide which figure is wrong.
  error({ input, errors }) {
    if (typeof input !== 'object' || input === null) return 'give "typical", "worst", or an object of figures';
    const [{ path, message }] = (errors as z.core.$ZodIssue[][])[1];
    return [path.join('.'), message].filter(Boolean).join(': ');
  },
});

type Given = z.output<typeof FIGURE_BY_FIGURE>;

function pixelsOf(defects: Given['defects'], columns: number, rows: number): PlantedDefect[] {
  const pixels = new Map<string, PlantedDefect>();
  for (const { x, y, width, height, ...flaw } of defects) {
    if (x + width - 1 > columns || y + height - 1 > rows) {
      throw new InputError(`the defect at (${x}, ${y}) is not within the ${columns} x ${rows} active pixels`);
    }
    for (let index = 0; index < width * height; index++) {
      const at = { x: x + (index % width), y: y + Math.floor(index / width) };
      pixels.set(`${at.x} ${at.y}`, { ...pixels.get(`${at.x} ${at.y}`), ...at, ...flaw });
      if (pixels.size > MOST_DEFECTS)
        throw new InputError(`the defects cover more than the limit of ${MOST_DEFECTS} pixels`);
    }
  }
  return [...pixels.values()];
}

/** The three figures of uniformity depend on each other, so one that is given sets the shading's others free. */
function figuresOf(grade: FlawFigures, own: FlawFigures, isFast: boolean): FlawFigures {
  const { globalUniformity, peakToPeak, fastReadNoise, ...rest } = grade;
  const isShaded = (own.globalUniformity ?? own.peakToPeak) !== undefined;
  return {
    ...rest,
    ...(!isShaded && { peakToPeak, ...(own.centreUniformity === undefined && { globalUniformity }) }),
    ...(isFast && fastReadNoise !== undefined && { readNoise: fastReadNoise }),
    ...own,
  };
}

interface Use extends Pick<Flaws, 'noiseSeed' | 'saturation'> {
  readonly columns: number;
  readonly rows: number;
  /** H runs at a rate that large signals cannot have. */
  readonly isFast: boolean;
}

/** What the camera file's key means for a sensor with these grades. */
export function flawsOf(given: z.output<typeof FLAWS>, grades: Readonly<Record<string, FlawFigures>>, use: Use): Flaws {
  const { like, seed, defects, ...own } = typeof given === 'string' ? FIGURE_BY_FIGURE.parse({ like: given }) : given;
  const { columns, rows, isFast, noiseSeed, saturation } = use;
  const figures = figuresOf(like ? grades[like] : {}, own, isFast);
  return { figures, defects: pixelsOf(defects, columns, rows), dieSeed: seed, noiseSeed, saturation };
}
