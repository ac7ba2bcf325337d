import type { Page } from 'playwright/test';
import { reloadAndRecord } from '../../support/devtools.ts';
import { expect, test as base } from '../../support/extension-fixtures.ts';
import { test as firefoxBase } from '../../support/firefox-fixture.ts';
import { CHUNKS, startChunkedSite } from './chunked-site.ts';

type Site = Awaited<ReturnType<typeof startChunkedSite>>;

async function site({}, use: (site: Site) => Promise<void>) {
  const started = await startChunkedSite();
  await use(started);
  started.close();
}
const test = base.extend<{ site: Site }>({ site });
const firefoxTest = firefoxBase.extend<{ site: Site }>({ site });

async function loadChunks(page: Page) {
  await page.click('button');
  await page.getByText('The end').waitFor();
  expect(await page.evaluate('entriesWhenFull'), "the page's own list keeps its size").toBe(250);
}

function expectNoStrayRequest({ stranger, others }: Site) {
  expect(stranger.requests.map(({ path }) => path)).toEqual(['/fetched.js']);
  for (const { requests } of others)
    expect(requests.filter(({ path }) => path.endsWith('.map'))).toEqual([
      { path: expect.any(String), cookie: undefined },
    ]);
}

const namesIn = (report) => report.consumers.map(({ name }) => name);

test('record names the components of late chunks and of other origins', async ({ page, lens, site }) => {
  await page.goto(site.url);
  await loadChunks(page);
  expect(namesIn(await lens.report())).toEqual([...CHUNKS, 'm']);
  expectNoStrayRequest(site);
  expect(site.own.requests).toContainEqual({ path: '/BeforeClearing.js.map', cookie: 'visitor=1' });
});

test('so does the panel', async ({ tab, openPanel, site }) => {
  await tab.goto(site.url);
  const devtools = await openPanel();
  await reloadAndRecord(tab, devtools);
  await loadChunks(tab);
  await devtools.stop();
  expect(namesIn(await devtools.exportedReport())).toEqual([...CHUNKS, 'm']);
  expectNoStrayRequest(site);
  expect(site.own.requests).toContainEqual({ path: '/BeforeClearing.js.map', cookie: 'visitor=1' });
});

test('a panel that opens afterwards names them too', async ({ tab, openPanel, site }) => {
  await tab.goto(site.url);
  await loadChunks(tab);
  const devtools = await openPanel();
  await devtools.panel.waitForSelector('main[data-attached]');
  await devtools.record();
  await tab.evaluate(`render('Again')`);
  await tab.getByText('Again').waitFor();
  await devtools.stop();
  // Nothing but the page says that the last one, whose element is gone, was ever loaded.
  expect(namesIn(await devtools.exportedReport())).toEqual(expect.arrayContaining(CHUNKS.slice(0, -1)));
  expect(site.stranger.requests.map(({ path }) => path)).toEqual(['/fetched.js']);
});

firefoxTest('in Firefox, the panel names them @matrix', async ({ firefox, site }) => {
  await firefox.inspect(site.url);
  await firefox.click('button');
  await expect.poll(() => firefox.inPage('document.body.innerText')).toContain('The end');
  await expect
    .poll(async () => (await firefox.rows()).map((row) => row.split(' ')[0]))
    .toEqual(expect.arrayContaining(CHUNKS));
  expectNoStrayRequest(site);
});
