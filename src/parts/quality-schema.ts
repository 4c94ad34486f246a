import { z } from 'zod';
import { GRADED_COUNTS, GRADED_FIGURES, GRADING_CONDITIONS, type Grading } from '../chips/sensor-quality.js';
import { between, section, whole } from '../support/json-values.js';

const figure = (min: number, max: number, description: string): z.ZodOptional<z.ZodNumber> =>
  between(min, max).optional().describe(description);

/** The keys that a part file and a camera file share. The ranges keep the models' arithmetic exact. */
export const FLAW_FIGURES = {
  photodiodeDark: figure(0, 1e7, 'Dark current of a photodiode, in electrons a second'),
  vccdDark: figure(0, 1e7, 'Dark current of a cell of the vertical register, in electrons a second'),
  smear: figure(40, 200, 'Light that reaches the vertical register, in dB below that on the photodiodes'),
  antiBlooming: figure(1, 10_000, 'How many times its capacity a photodiode can drain away'),
  lag: figure(0, 1000, 'Electrons that a full photodiode keeps for the next frame'),
  verticalEfficiency: figure(0.999, 1, 'The share of a packet that one line transfer moves'),
  horizontalEfficiency: figure(0.999, 1, 'The share of a packet that one H clock moves'),
  shotNoise: z.boolean({ error: 'give true or false' }).optional(),
  readNoise: figure(0, 1000, 'Electrons rms'),
  globalUniformity: figure(0, 15, 'Percent rms over the picture'),
  peakToPeak: figure(0, 50, 'Percent between the brightest and the dimmest region'),
  centreUniformity: figure(0, 10, 'Percent rms in the central region'),
  gainDifference: figure(-50, 50, 'Percent by which the right output is weaker'),
  darkColumnLeak: figure(0, 100, 'Percent of the light that reaches the outer dark columns'),
  offset: figure(-200, 200, 'Millivolts of signal that an empty pixel shows'),
};

const grade = section({
  ...FLAW_FIGURES,
  fastReadNoise: figure(0, 1000, 'Electrons rms, at rates that large signals cannot have'),
}).optional();

export const FLAW_GRADES = section({ typical: grade, worst: grade });

const each = (keys: readonly string[], value: z.ZodNumber): object =>
  Object.fromEntries(keys.map((key) => [key, value.optional()]));

export const GRADING = section({
  ...each([...GRADED_FIGURES, ...GRADING_CONDITIONS], between(0.001, 1e6)),
  ...each([...GRADED_COUNTS, 'clusterPixels', 'clusterWidth'], whole(0, 100_000)),
  regionSize: whole(4, 16_384).optional(),
  separation: whole(0, 16).optional(),
}) as z.ZodType<Partial<Grading>>;
