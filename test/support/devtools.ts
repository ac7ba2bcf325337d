import { readFile } from 'node:fs/promises';
import type { Frame, Page } from 'playwright/test';
import { replay } from '../../src/model/replay.ts';
import { openProvidersTab } from '../../src/playwright/chromium-devtools.ts';
import { readTrace } from '../../src/trace/read.ts';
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
