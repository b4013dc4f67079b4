import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/**/*.test.ts'],
    // Whole crowds run in some tests; the limit only catches hangs.
    testTimeout: 120_000,
  },
});
