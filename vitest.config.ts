import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

const source = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** The scenarios go first: they are the longest files, and they compile the designs that the other tests use. */
class ScenariosFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number => (/test\/tb\/[^/]+$/.test(moduleId) ? 0 : 1);
    return (await super.sort(files)).sort((one, other) => rank(one) - rank(other));
  }
}

export default defineConfig({
  // The examples import the package by name, as users do.
  resolve: {
    alias: [
      { find: /^ccdbench$/, replacement: source('src/index.ts') },
      { find: /^ccdbench\/vitest$/, replacement: source('src/vitest/index.ts') },
    ],
  },
  test: {
    include: ['test/**/*.test.ts'],
    // A test may be the first to need a design, and then it waits for the compiler.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    maxWorkers: 2,
    sequence: { sequencer: ScenariosFirst },
    globalSetup: 'test/support/compile-first.ts',
  },
});
