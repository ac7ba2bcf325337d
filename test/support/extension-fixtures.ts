import type { BrowserContext, Page } from 'playwright/test';
import { launchChromiumWithExtension } from '../../src/playwright/chromium-devtools.ts';
import { type DevTools, openDevTools, reloadAndRecord } from './devtools.ts';
import { test as base, expect } from './fixtures.ts';
import { QUICK_CHROMIUM } from './quick-chromium.ts';
import { shareDevTools } from './shared-devtools.ts';

async function newTab(browser: BrowserContext) {
  const tab = await browser.newPage();
  // The first request for an app builds it.
  tab.setDefaultNavigationTimeout(200_000);
  return tab;
}

/**
 * For a test that needs a tab and a DevTools window of its own, because it closes, crashes or rearranges them.
 * These fixtures need `npm run build`.
 */
export const ownWindowTest = base.extend<
  {
    /** A tab of a browser that has the built extension. */
    tab: Page;
    /** Opens the Providers panel on `tab`. */
    openPanel: () => Promise<DevTools>;
    /** Opens a page in `tab`, then the panel, then reloads and records from the first script. */
    inspect: (path: string) => Promise<DevTools>;
    /**
     * Runs `play` with no extension, with the extension idle, and while the panel records, and expects the same
     * result from each, and the same errors. Returns the panel, still recording.
     */
    expectHarmless: (path: string, play: (page: Page) => Promise<unknown>) => Promise<DevTools>;
  },
  { extensionBrowser: BrowserContext }
>({
  extensionBrowser: [
    async ({}, use) => {
      const context = await launchChromiumWithExtension(true, {
        acceptDownloads: true,
        args: QUICK_CHROMIUM,
      });
      context.setDefaultTimeout(60_000);
      await use(context);
      await context.close();
    },
    { scope: 'worker' },
  ],
  tab: async ({ extensionBrowser }, use) => {
    const tab = await newTab(extensionBrowser);
    await use(tab);
    const panels = extensionBrowser
      .pages()
      .flatMap((page) => page.frames().filter((it) => it.url().endsWith('panel.html')));
    for (const panel of panels) await panel.evaluate(() => localStorage.clear());
    await tab.close();
  },
  openPanel: ({ tab }, use) => use(() => openDevTools(tab)),
  inspect: ({ tab, openPanel, server }, use) =>
    use(async (path) => {
      await tab.goto(server.url + path);
      const devtools = await openPanel();
      await reloadAndRecord(tab, devtools);
      return devtools;
    }),
  expectHarmless: ({ tab, openPanel, barePage, server }, use) =>
    use(async (path, play) => {
      const outcomeOn = async (page: Page, load: () => Promise<unknown>) => {
        const errors: string[] = [];
        const note = (error: Error) => errors.push(error.message);
        page.on('pageerror', note);
        await load();
        const result = await play(page);
        page.off('pageerror', note);
        return { result, errors };
      };
      const bare = await outcomeOn(barePage, () => barePage.goto(server.url + path));
      expect(bare.result, 'play returns what the app logged').toBeDefined();
      expect(await outcomeOn(tab, () => tab.goto(server.url + path)), 'idle').toEqual(bare);
      const devtools = await openPanel();
      expect(await outcomeOn(tab, () => reloadAndRecord(tab, devtools)), 'recording').toEqual(bare);
      return devtools;
    }),
});

/** The same fixtures, on one tab and one DevTools window that the tests of a worker share. */
export const test = ownWindowTest.extend<{}, { shared: Awaited<ReturnType<typeof shareDevTools>> }>({
  shared: [
    async ({ extensionBrowser, server }, use) => {
      const tab = await newTab(extensionBrowser);
      await use(await shareDevTools(tab, `${server.url}/pages/plain.html`));
    },
    { scope: 'worker' },
  ],
  tab: async ({ shared }, use) => {
    await use(shared.tab);
    await shared.reset();
  },
  openPanel: ({ shared }, use) => use(shared.openPanel),
});

export { expect };
