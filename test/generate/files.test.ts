import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { GENERATED_FILES } from '../../src/generate/files.js';
import { packagePath } from '../../src/support/package-root.js';

test.each(Object.keys(GENERATED_FILES))('%s is what `make generate` writes', async (path) => {
  expect(readFileSync(packagePath(path), 'utf8')).toBe(await GENERATED_FILES[path]());
});
