import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const source = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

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
  },
});
