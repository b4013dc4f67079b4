import { defineConfig } from 'vitest/config';

const SLOW = 'tests/**/*.slow.test.ts';

export default defineConfig({
  test: {
    projects: [
      {
        extends: true,
        test: {
          name: 'quick',
          include: ['tests/**/*.test.ts'],
          exclude: [SLOW],
          // Loading the core is much of a short file's time. Vite's module runner in a thread halves that against tsx.
          pool: 'threads',
        },
      },
      {
        extends: true,
        test: {
          name: 'slow',
          include: [SLOW],
          // Vite's module runner turns every imported name into a getter, which halves the simulation's speed.
          experimental: { viteModuleRunner: false, nodeLoader: false },
          execArgv: ['--import', 'tsx'],
        },
      },
    ],
    // Whole crowds run in some tests; the limit only catches hangs.
    testTimeout: 300_000,
    maxWorkers: '100%',
    isolate: true,
  },
});
