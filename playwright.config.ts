import { defineConfig } from '@playwright/test';
import { launchOptions, NO_GPU, SOFTWARE_GPU } from './scripts/browser';

const PORT = process.env.E2E_PORT ?? '8348';
/** The built site is served from a sub-path, as on a course's server. */
const BASE = `http://127.0.0.1:${PORT}/course/filmheat/`;

export default defineConfig({
  testDir: 'e2e',
  timeout: 120_000,
  expect: { timeout: 30_000 },
  workers: 2,
  fullyParallel: true,
  forbidOnly: process.env.CI !== undefined,
  reporter: 'dot',
  use: {
    baseURL: BASE,
    viewport: { width: 1400, height: 900 },
    serviceWorkers: 'block',
    reducedMotion: 'reduce',
  },
  webServer: {
    command: `vite preview --host 127.0.0.1 --port ${PORT} --strictPort --base /course/filmheat/`,
    url: BASE,
  },
  projects: [
    { name: 'no WebGL', testIgnore: 'gpu.spec.ts', use: { launchOptions: await launchOptions(NO_GPU) } },
    {
      name: 'software GPU',
      testMatch: 'gpu.spec.ts',
      use: { launchOptions: await launchOptions(SOFTWARE_GPU) },
    },
  ],
});
