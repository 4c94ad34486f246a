import type { Parameter } from '../check/model.js';
import { resolveParameters } from '../check/parameters.js';
import type { Chip } from '../chips/chip.js';
import type { SensorChanges } from '../chips/sensor.js';
import type { JsonFile } from '../support/json-file.js';
import type { PartFile } from './part-schema.js';
import { readAt } from './phrases.js';

const CAPACITIES = { photodiode: 'PHOTODIODE_E', vccd: 'VCCD_E', hccd: 'HCCD_E', output: 'OUTPUT_E' } as const;

export const SENSOR_KEYS = ['geometry', 'capacities', 'microvoltsPerElectron', 'flaws', 'grading'] as const;

/** The parameters of `base`, with the file's `parameters` and `capacities` as their defaults. */
export function readParameters(file: JsonFile, part: PartFile, base: Chip): Record<string, Parameter> {
  const parameters = { ...base.parameters };
  const set = (path: string[], name: string, value: number): void => {
    readAt(file, path, () => resolveParameters(base, { [name]: value }));
    parameters[name] = { ...parameters[name], default: value };
  };
  for (const [name, value] of Object.entries(part.parameters ?? {})) set(['parameters', name], name, value);
  for (const [key, value] of Object.entries(part.capacities ?? {})) {
    set(['capacities', key], CAPACITIES[key as keyof typeof CAPACITIES], value);
  }
  return parameters;
}

export function readGeometry(file: JsonFile, part: PartFile, { name, sensor }: Chip): SensorChanges['geometry'] {
  const keys = sensor?.kind === 'area' ? [] : SENSOR_KEYS.slice(sensor ? 1 : 0);
  const misplaced = keys.find((key) => part[key] !== undefined);
  if (misplaced)
    throw file.refusal([misplaced], `${name} is not ${sensor ? 'an area sensor' : 'a sensor with a model'}`);
  const { geometry = {} } = part;
  const ranges: Readonly<Record<string, readonly [number, number] | undefined>> = sensor?.geometryRanges ?? {};
  for (const [key, value] of Object.entries(geometry)) {
    const [min, max] = ranges[key] ?? [];
    const path = ['geometry', key];
    if (min === undefined || max === undefined)
      throw file.refusal(path, `${name} has only ${Object.keys(ranges).join(' and ')}`);
    if (value < min || value > max) throw file.refusal(path, `give a whole number from ${min} to ${max}`);
  }
  if (sensor?.kind === 'area' && (geometry.columns ?? 0) % 2 !== 0) {
    throw file.refusal(['geometry', 'columns'], 'give an even number, to split between two outputs');
  }
  return geometry;
}
