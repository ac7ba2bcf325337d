import { test as base, expect, type Page } from 'playwright/test';
import { bundlePageScript } from '../../scripts/page-scripts.ts';
import { PageRecorder } from '../../src/playwright/page-recorder.ts';
import { type AppServer, startAppServer } from '../apps/server.ts';
import { viewOf } from './report-view.ts';

type Scripts = { boot: string; hook: string };

async function lensOn(page: Page, { boot, hook }: Scripts) {
  const recorder = await PageRecorder.start(page, boot + hook);
  return {
    recorder,
    session: recorder.session,
    /** All that has happened so far: the report, look-ups by name, and the model itself. */
    async report({ allowFaults = false } = {}) {
      // With no source map, a whole bundle may have to be parsed, which is slow on a busy machine.
      expect(await recorder.sync(60_000), 'every frame answers').toBe(true);
      const view = viewOf(recorder.session.model);
      const faults = view.gaps.filter(
        ({ code }) => code === 'adapter-fault' || code === 'malformed-messages',
      );
      if (!allowFaults) expect(faults).toEqual([]);
      return view;
    },
    /** Opens a page with the boot script alone, as it is before the panel is opened. */
    async gotoIdle(url: string) {
      await recorder.connection.install(boot, {
        type: 'watch',
        ...recorder.session.watch,
        level: 'idle',
      });
      await page.goto(url);
    },
    /** Then attaches, as opening the panel does. */
    async attach() {
      for (const frame of page.frames()) await frame.evaluate(hook);
      recorder.session.startRecording();
      await recorder.sync();
    },
  };
}

export const test = base.extend<
  { lens: Awaited<ReturnType<typeof lensOn>>; barePage: Page },
  { server: AppServer; scripts: Scripts; sharedBarePage: Page }
>({
  server: [
    async ({}, use) => {
      const server = await startAppServer();
      await use(server);
      await server.close();
    },
    { scope: 'worker' },
  ],
  /** As they are in the source right now, so that an adapter's tests need no build step. */
  scripts: [
    async ({}, use) => {
      await use({ boot: await bundlePageScript('boot'), hook: await bundlePageScript('hook') });
    },
    { scope: 'worker' },
  ],
  sharedBarePage: [
    async ({ browser, server }, use) => {
      const page = await browser.newPage({ baseURL: server.url });
      await use(page);
      await page.close();
    },
    { scope: 'worker' },
  ],
  baseURL: ({ server }, use) => use(server.url),
  /** Records `page` from the first script of each page that it goes to. */
  lens: async ({ page, scripts }, use) => use(await lensOn(page, scripts)),
  /** A page with no hook, to compare with. Tests share it, so dispose of any init script that you add. */
  barePage: async ({ sharedBarePage }, use) => {
    await use(sharedBarePage);
    if (sharedBarePage.url() !== 'about:blank') await sharedBarePage.goto('about:blank');
  },
});

/** For a test that measures the heap. Its page has a process that no earlier test has left garbage in. */
export const heapTest = test.extend({
  page: async ({ browser }, use) => {
    const page = await browser.newPage();
    await use(page);
    await page.close();
  },
});

export { expect };
