import { setTimeout as pause } from 'node:timers/promises';
import type { BrowserContext, CDPSession } from 'playwright';
import { launchChromiumWithExtension, openProvidersTab } from '../src/playwright/chromium-devtools.ts';
import { startAppServer } from '../test/apps/server.ts';
import { markdownTable } from './statistics.ts';

const MINUTES = 20;
const APPS = {
  React: '/react/19-dev/store-churn/?every=600',
  Angular: '/angular/21-dev/store-churn/?every=300',
};

async function megabytesIn(protocol: CDPSession): Promise<string> {
  await protocol.send('HeapProfiler.collectGarbage');
  return ((await protocol.send('Runtime.getHeapUsage')).usedSize / 2 ** 20).toFixed(1);
}

/** The page and its live panel. */
async function watch(browser: BrowserContext, url: string): Promise<CDPSession[]> {
  const page = await browser.newPage();
  await page.goto(url, { timeout: 0 });
  const { panel } = await openProvidersTab(page, 'undocked');
  await panel.waitForSelector('main[data-attached]');
  await page.reload();
  return [await browser.newCDPSession(page), await browser.newCDPSession(panel)];
}

/** The heaps of pages that keep dropping a store of every library, and of their live panels. */
export async function run(): Promise<string> {
  const server = await startAppServer();
  // Two panels of one browser would share a heap.
  const browsers = await Promise.all(Object.keys(APPS).map(() => launchChromiumWithExtension(true)));
  try {
    const heaps: CDPSession[] = [];
    for (const [index, path] of Object.values(APPS).entries())
      heaps.push(...(await watch(browsers[index]!, server.url + path)));
    const [rows, start]: [string[][], number] = [[], Date.now()];
    for (let minute = 1; minute <= MINUTES; minute++) {
      await pause(start + minute * 60_000 - Date.now());
      rows.push([String(minute), ...(await Promise.all(heaps.map(megabytesIn)))]);
      console.error(rows.at(-1)!.join(' '));
    }
    const columns = Object.keys(APPS).flatMap((name) => [`${name} page, MB`, `${name} panel, MB`]);
    return markdownTable(['Minute', ...columns], rows);
  } finally {
    await Promise.all(browsers.map((browser) => browser.close()));
    await server.close();
  }
}
