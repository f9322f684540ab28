import { defineConfig } from '@playwright/test';
import { findBrowser } from './scripts/browser.js';
import type { Options } from './e2e/fixture';

export default defineConfig<Options>({
  testDir: 'e2e',
  timeout: 120_000,
  expect: { timeout: 20_000 },
  workers: process.env.SGS_FRAMES ? 1 : 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: { viewport: { width: 1280, height: 720 }, actionTimeout: 20_000, screenshot: 'only-on-failure' },
  projects: [
    {
      name: 'browser',
      use: { shell: 'browser', launchOptions: { executablePath: findBrowser(), args: ['--disable-quic'] } },
    },
    { name: 'electron', use: { shell: 'electron' } },
  ],
});
