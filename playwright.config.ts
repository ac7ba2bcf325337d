import { defineConfig } from 'playwright/test';
import { findHeadlessShell } from './scripts/headless-shell.ts';
import { requireBrowser } from './src/playwright/find-browser.ts';
import { HEADLESS_CHROMIUM } from './src/playwright/launch.ts';
import { QUICK_CHROMIUM } from './test/support/quick-chromium.ts';

export default defineConfig({
  testDir: 'test/browser',
  // A test that is run alone may have to compile its Angular version first.
  timeout: 240_000,
  // A limit costs time only when a test fails, so each is long enough for a busy machine.
  expect: { timeout: 30_000 },
  fullyParallel: true,
  // Two cores are busy with two tests. The third worker has those that only wait for a time limit to pass.
  workers: 3,
  projects: [
    { name: 'waiting', grep: /@waits/, workers: 1 },
    { name: 'working', grepInvert: /@waits/, workers: 2 },
  ],
  forbidOnly: true,
  retries: 0,
  reporter: 'list',
  use: {
    actionTimeout: 60_000,
    // A new page needs a new process, which costs as much as a whole test. Playwright empties the old one.
    reuseContext: true,
    launchOptions: {
      executablePath: findHeadlessShell() ?? requireBrowser('chrome'),
      args: [...HEADLESS_CHROMIUM, ...QUICK_CHROMIUM],
    },
  },
});
