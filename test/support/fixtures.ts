import { test as base, expect, type Page } from 'playwright/test';
import { PageRecorder } from '../../src/playwright/page-recorder.ts';
import { type AppServer, startAppServer } from '../apps/server.ts';
import { bundleHook } from './hook-source.ts';
import { viewOf } from './report-view.ts';

async function lensOn(page: Page, hookSource: string) {
  const recorder = await PageRecorder.start(page, hookSource);
  return {
    recorder,
    session: recorder.session,
    /** All that has happened so far: the report, look-ups by name, and the model itself. */
    async report({ allowFaults = false } = {}) {
      expect(await recorder.sync(), 'every frame answers').toBe(true);
      const view = viewOf(recorder.session.model);
      const faults = view.gaps.filter(
        ({ code }) => code === 'adapter-fault' || code === 'malformed-messages',
      );
      if (!allowFaults) expect(faults).toEqual([]);
      return view;
    },
    /** Opens a page with the hook idle, as it is before the panel is opened. */
    async gotoIdle(url: string) {
      await recorder.connection.install(hookSource, {
        type: 'watch',
        ...recorder.session.watch,
        level: 'idle',
      });
      await page.goto(url);
    },
    /** Then attaches, as opening the panel does. */
    async attach() {
      recorder.session.startRecording();
      await recorder.sync();
    },
  };
}

export const test = base.extend<
  { lens: Awaited<ReturnType<typeof lensOn>>; barePage: Page },
  { server: AppServer; hookSource: string }
>({
  server: [
    async ({}, use) => {
      const server = await startAppServer();
      await use(server);
      await server.close();
    },
    { scope: 'worker' },
  ],
  hookSource: [async ({}, use) => use(await bundleHook()), { scope: 'worker' }],
  baseURL: ({ server }, use) => use(server.url),
  /** Records `page` from the first script of each page that it goes to. */
  lens: async ({ page, hookSource }, use) => use(await lensOn(page, hookSource)),
  /** A page with no hook, to compare with. */
  barePage: async ({ context }, use) => use(await context.newPage()),
});

export { expect };
