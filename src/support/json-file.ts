import type { z } from 'zod';
import { InputError, messageOf } from './errors.js';
import { readTextFile } from './text.js';

const MAX_BYTES = 2 ** 20;

/** Reads a user's JSON file. An error names the file and the first field that is wrong. */
export async function readJsonFile<Schema extends z.ZodType>(
  path: string,
  schema: Schema,
  maxBytes = MAX_BYTES,
): Promise<z.output<Schema>> {
  const text = await readTextFile(path, maxBytes);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw new InputError(`${path}: is not JSON: ${messageOf(error)}`);
  }
  const result = schema.safeParse(json);
  if (result.success) return result.data;
  const [{ path: place, message }] = result.error.issues;
  throw new InputError([path, place.join('.'), message].filter(Boolean).join(': '));
}
