import { defineConfig } from 'playwright/test';
import { requireBrowser } from './src/playwright/find-browser.ts';
import { HEADLESS_CHROMIUM } from './src/playwright/launch.ts';

export default defineConfig({
  testDir: 'test/browser',
  // The first test of each Angular version compiles its apps.
  timeout: 240_000,
  expect: { timeout: 15_000 },
  fullyParallel: true,
  workers: 2,
  forbidOnly: true,
  // A browser can stall on a busy machine. A test that passes only when run again is listed as flaky.
  retries: process.env['CI'] ? 2 : 0,
  reporter: 'list',
  use: {
    actionTimeout: 30_000,
    launchOptions: { executablePath: requireBrowser('chrome'), args: HEADLESS_CHROMIUM },
  },
});
