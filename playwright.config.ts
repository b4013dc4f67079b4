import { defineConfig } from '@playwright/test';
import { chromiumOptions } from './tests/browser/chromium.ts';

const PORT = 4183;
const ADDRESS = `http://127.0.0.1:${PORT}/`;

export default defineConfig({
  projects: [
    { name: 'viewer', testDir: 'tests/browser' },
    { name: 'package', testDir: 'tests/package', timeout: 400_000 },
  ],
  testMatch: '*.spec.ts',
  // Drawing in software takes every core, and the limits only catch hangs.
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 60_000 },
  reporter: 'list',
  use: { baseURL: ADDRESS, viewport: { width: 720, height: 540 }, launchOptions: chromiumOptions() },
  webServer: {
    command: `vite preview --host 127.0.0.1 --port ${PORT} --strictPort`,
    url: ADDRESS,
    // Killed outright, Vite leaves its lock behind, and a run that follows at once is refused.
    gracefulShutdown: { signal: 'SIGTERM', timeout: 5000 },
  },
});
