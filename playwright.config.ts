import { defineConfig } from '@playwright/test';
import { findChromium } from './tools/browsers.js';

const port = Number(process.env.PORT ?? 4173);
/** Every test runs under a sub-path, as the app does on most hosts. */
const base = '/office/mojimori/';
const baseURL = `http://127.0.0.1:${port}${base}`;

export default defineConfig({
  testDir: 'e2e',
  reporter: 'list',
  forbidOnly: true,
  timeout: 90_000,
  expect: { timeout: 20_000 },
  use: {
    baseURL,
    locale: 'en-US',
    // Filling the offline cache takes longer than most tests do. Those that go offline allow it.
    serviceWorkers: 'block',
    launchOptions: { executablePath: findChromium() },
  },
  webServer: {
    command: `npx vite preview --host 127.0.0.1 --port ${port} --strictPort --base ${base}`,
    url: baseURL,
  },
});
