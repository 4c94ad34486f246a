import type { z } from 'zod';
import { InputError } from './errors.js';
import { parseJson } from './parse-json.js';
import { readTextFile } from './text.js';

const MAX_BYTES = 2 ** 20;

/** Reads a user's JSON file. An error names the file and the first field that is wrong. */
export async function readJsonFile<Schema extends z.ZodType>(
  path: string,
  schema: Schema,
  { maxBytes = MAX_BYTES, unicodeOnly = false }: { readonly maxBytes?: number; readonly unicodeOnly?: boolean } = {},
): Promise<z.output<Schema>> {
  return checkJson(parseJson(await readTextFile(path, maxBytes, { unicodeOnly }), path), path, schema);
}

export function checkJson<Schema extends z.ZodType>(json: unknown, path: string, schema: Schema): z.output<Schema> {
  const result = schema.safeParse(json);
  if (result.success) return result.data;
  const [{ path: place, message }] = result.error.issues;
  throw new InputError([path, place.join('.'), message].filter(Boolean).join(': '));
}
