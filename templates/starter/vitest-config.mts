import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Simulations can take longer than vitest's default of 5 seconds.
  test: { testTimeout: 120_000 },
});
