import { defineConfig } from 'vitest/config';

/** The tests that need no simulator and no child process, which would not run the mutated code. */
export default defineConfig({
  test: {
    include: ['test/check/*.test.ts', 'test/chips/**/*.test.ts', 'test/faults/*.test.ts'],
    exclude: ['**/{icarus,rtl,driver,boards}.test.ts'],
    testTimeout: 120_000,
  },
});
