import { access } from 'node:fs/promises';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { checkModel } from '../check/check-model.js';
import type { Chip } from '../chips/chip.js';
import { fileError, InputError, messageOf } from '../support/errors.js';

function isModel(value: unknown): value is Chip {
  const { name, pins, attach } = Object(value);
  return typeof name === 'string' && typeof pins === 'object' && pins !== null && typeof attach === 'function';
}

async function exportsOf(path: string): Promise<Record<string, unknown>> {
  if (/js$/i.test(path)) return import(pathToFileURL(resolve(path)).href);
  const { createJiti } = await import('jiti');
  return createJiti(import.meta.url, { fsCache: false, interopDefault: false }).import(resolve(path));
}

/** The `Model` that a JavaScript or TypeScript module exports: its default export, or else its only one. */
export async function importPart(path: string): Promise<Chip> {
  await access(path).catch((error: unknown) => {
    throw fileError('read', path, error);
  });
  const exported = await exportsOf(path).catch((error: unknown) => {
    throw new InputError(`${path}: cannot be loaded: ${messageOf(error)}`, { cause: error });
  });
  // Node gives a CommonJS module's exports as its default one.
  const all = isModel(exported.default)
    ? [exported.default]
    : Object.values({ ...Object(exported.default), ...exported });
  const [model, ...others] = new Set(all.filter(isModel));
  if (!model) throw new InputError(`${path}: exports no Model: an object with name, pins, clock and attach`);
  if (others.length > 0) {
    const names = [model, ...others].map(({ name }) => name).join(', ');
    throw new InputError(`${path}: exports several models (${names}): make one of them the default export`);
  }
  checkModel(model);
  // Bound, since a model may be an instance of a class.
  return { ...model, description: model.description ?? `The model in ${path}`, attach: model.attach.bind(model) };
}
