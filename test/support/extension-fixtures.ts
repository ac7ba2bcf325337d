import { readFile } from 'node:fs/promises';
import type { BrowserContext, Frame, Page } from 'playwright/test';
import { replay } from '../../src/model/replay.ts';
import { launchChromiumWithExtension, openProvidersTab } from '../../src/playwright/chromium-devtools.ts';
import { readTrace } from '../../src/trace/read.ts';
import { test as base, expect } from './fixtures.ts';
import { viewOf } from './report-view.ts';

/** Drives the panel, in real DevTools or in an exported HTML file. */
export function drivePanel(panel: Frame, window: Page) {
  const button = (name: string) => panel.getByRole('button', { name, exact: true });
  const rows = panel.getByRole('tree', { name: 'Providers and their consumers' }).getByRole('treeitem');
  const download = async (format: string) => {
    await button('Export').click();
    const [file] = await Promise.all([
      window.waitForEvent('download'),
      panel.getByRole('button', { name: format }).click(),
    ]);
    return file.path();
  };
  return {
    panel,
    window,
    button,
    rows,
    download,
    /** The tree's rows with this name, or with `name ×n`. */
    row: (name: string) =>
      rows.filter({ has: panel.locator('.name', { hasText: new RegExp(`^${name}( ×[\\d,]+)?$`) }) }),
    details: panel.locator('.details'),
    tab: (name: string) => panel.getByRole('tab', { name }).click(),
    async setting(name: string, isOn: boolean) {
      await button('Settings').click();
      await panel.getByLabel(name).setChecked(isOn);
      await panel.getByLabel(name).press('Escape');
    },
    async record() {
      await button('Record').click();
      await button('Stop').waitFor();
    },
    async stop() {
      await button('Stop').click();
      await button('Record').waitFor();
    },
    /** Exports the shown recording, and reads it back as a report. */
    async exportedReport() {
      const { batches } = await readTrace('the export', [await readFile(await download('Trace'))]);
      return viewOf(replay(batches));
    },
  };
}

export async function openDevTools(tab: Page) {
  const { panel, devtools } = await openProvidersTab(tab, 'undocked');
  await devtools.setViewportSize({ width: 1100, height: 640 });
  return drivePanel(panel, devtools);
}

export type DevTools = Awaited<ReturnType<typeof openDevTools>>;

export async function reloadAndRecord(tab: Page, devtools: DevTools) {
  await devtools.panel.waitForSelector('main[data-attached]');
  await Promise.all([tab.waitForEvent('load'), devtools.button('Reload and record').click()]);
}

/** These need `npm run build`. */
export const test = base.extend<
  {
    /** A tab of a browser that has the built extension. */
    tab: Page;
    /** Opens a page in `tab`, then DevTools, then reloads and records from the first script. */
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
      const context = await launchChromiumWithExtension(true, { acceptDownloads: true });
      context.setDefaultTimeout(30_000);
      await use(context);
      await context.close();
    },
    { scope: 'worker' },
  ],
  tab: async ({ extensionBrowser }, use) => {
    const tab = await extensionBrowser.newPage();
    // The first request for an app builds it.
    tab.setDefaultNavigationTimeout(200_000);
    await use(tab);
    const panels = extensionBrowser
      .pages()
      .flatMap((page) => page.frames().filter((it) => it.url().endsWith('panel.html')));
    for (const panel of panels) await panel.evaluate(() => localStorage.clear());
    await tab.close();
  },
  inspect: ({ tab, server }, use) =>
    use(async (path) => {
      await tab.goto(server.url + path);
      const devtools = await openDevTools(tab);
      await reloadAndRecord(tab, devtools);
      return devtools;
    }),
  expectHarmless: ({ tab, barePage, server }, use) =>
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
      const devtools = await openDevTools(tab);
      expect(await outcomeOn(tab, () => reloadAndRecord(tab, devtools)), 'recording').toEqual(bare);
      return devtools;
    }),
});

export { expect };
