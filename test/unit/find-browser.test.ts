import { expect, test, vi } from 'vitest';
import { findBrowser } from '../../src/playwright/find-browser.ts';

const EDGE = '/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge';

vi.mock('node:fs', async (real) => ({
  ...(await real()),
  accessSync() {},
  statSync: (file) => ({ isFile: () => file === EDGE }),
}));

test('Edge is found on a Mac that has no other browser', () => {
  vi.stubEnv('PROVIDER_LENS_BROWSER', '');
  expect([findBrowser('chrome'), findBrowser('firefox')]).toEqual([EDGE, undefined]);
});
