import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

// This file runs from src/ in a checkout and from dist/src/ once built.
let root = dirname(fileURLToPath(import.meta.url));
while (!existsSync(join(root, 'package.json')) && root !== dirname(root)) root = dirname(root);

/** The absolute path of a file that ships with the package, such as `rtl/ad9849.f`. */
export function packagePath(...parts: string[]): string {
  return join(root, ...parts);
}
