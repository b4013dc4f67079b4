import { defineConfig } from '@playwright/test';
import { chromiumOptions } from '../browser/chromium.ts';

// Apart from the main configuration, whose Vite server no user has: the package serves its own viewer here.
export default defineConfig({
  testMatch: '*.spec.ts',
  outputDir: '../../test-results/releases',
  // The package runs as it was built, not as Playwright would compile it.
  build: { external: ['**/dist/**'] },
  workers: 2,
  // The limits only catch hangs.
  timeout: 180_000,
  expect: { timeout: 60_000 },
  reporter: 'list',
  use: { viewport: { width: 720, height: 540 }, launchOptions: chromiumOptions() },
});
