import { writeWhole } from '../support/atomic-write.js';
import { packagePath } from '../support/package-root.js';
import { GENERATED_FILES } from './files.js';

// `make generate` writes every file; with ONLY=text, those whose path holds the text.
const only = process.argv[2] ?? '';
for (const [path, generate] of Object.entries(GENERATED_FILES)) {
  if (path.includes(only)) await writeWhole(packagePath(path), await generate());
}
