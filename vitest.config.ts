import { defineConfig } from 'vitest/config';

const SLOW = 'tests/**/*.slow.test.ts';

export default defineConfig({
  test: {
    projects: [
      { extends: true, test: { name: 'quick', include: ['tests/**/*.test.ts'], exclude: [SLOW] } },
      { extends: true, test: { name: 'slow', include: [SLOW] } },
    ],
    // Whole crowds run in some tests; the limit only catches hangs.
    testTimeout: 300_000,
    maxWorkers: '100%',
    // Loading the core afresh for each file would add a minute, so a test must undo whatever it stubs.
    isolate: false,
    // Vite's module runner turns every imported name into a getter, which halves the simulation's speed.
    experimental: { viteModuleRunner: false, nodeLoader: false },
    execArgv: ['--import', 'tsx'],
  },
});
