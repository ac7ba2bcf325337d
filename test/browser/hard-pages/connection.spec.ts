import type { Page, Route } from 'playwright/test';
import { showProvidersTab } from '../../../src/playwright/chromium-devtools.ts';
import { drivePanel, openDevTools } from '../../support/devtools.ts';
import { expect, ownWindowTest, test } from '../../support/extension-fixtures.ts';
import { test as firefoxTest } from '../../support/firefox-fixture.ts';

const APP = '/react/19-dev/two-fields/';

test('apps in same-origin, cross-origin and sandboxed frames each show under their own root', async ({
  expectHarmless,
  tab,
}) => {
  const clicks = { same: 1, other: 2, sandboxed: 3 };
  const raiseIn = async (page: Page, name: string) => {
    await page.frameLocator(`[name=${name}]`).locator('#raise').click();
    return page.frame(name).evaluate('log');
  };
  const { panel, row, record, stop } = await expectHarmless('/pages/frames.html', async (page) => [
    await raiseIn(page, 'same'),
    await raiseIn(page, 'other'),
    await raiseIn(page, 'sandboxed'),
  ]);
  await expect(panel.locator('[aria-level="1"]', { hasText: 'in a frame' })).toHaveCount(3);
  await stop();
  await record();
  for (const [name, count] of Object.entries(clicks))
    for (let i = 0; i < count; i++) await raiseIn(tab, name);
  const renders = async () => (await row('Bar').locator('.renders').allTextContents()).sort();
  await expect.poll(renders).toEqual(['1 renders', '2 renders', '3 renders']);

  await stop();
  await panel.getByLabel('Show', { exact: true }).selectOption('Live page');
  await tab.evaluate(`document.querySelector('[name=other]').remove()`);
  await expect.poll(renders).toEqual(['1 renders', '3 renders']);
});

test('a frame that is still loading when the panel opens is watched once it has its document', async ({
  tab,
  openPanel,
  server,
}) => {
  const held = new Promise<Route>((hold) => void tab.route(server.url + APP, hold, { times: 1 }));
  await tab.evaluate(
    (src) => document.body.append(Object.assign(document.createElement('iframe'), { src })),
    APP,
  );
  const request = await held;
  // The frame has an empty document so far, whose window the real one takes over.
  await tab.evaluate('frames[0].document.title');
  const { row, panel } = await openPanel();
  await panel.waitForSelector('main[data-attached]');
  await request.continue();
  await tab.frameLocator('iframe').locator('#raise').click();
  await expect(row('Bar').locator('.renders')).toHaveText('1 renders');
});

ownWindowTest(
  'a page gets the hook only while a panel inspects its origin, and each frame has it then @matrix',
  async ({ tab, server }) => {
    const scriptsAfterReload = async (page = tab) => {
      const cdp = await page.context().newCDPSession(page);
      const names = new Set<string>();
      await page.reload();
      const note = ({ url }) => url.startsWith('chrome-extension:') && names.add(url.split('/').at(-1));
      cdp.on('Debugger.scriptParsed', note);
      await cdp.send('Debugger.enable');
      await cdp.detach();
      return [...names].sort();
    };
    const registered = () =>
      tab.context().serviceWorkers().at(-1).evaluate('chrome.scripting.getRegisteredContentScripts()');
    await expect.poll(registered).toEqual([]);
    await tab.goto(`${server.url}/pages/frames.html`);
    await expect.poll(scriptsAfterReload).toEqual(['beacon.js', 'boot.js']);

    const { row, window } = await openDevTools(tab);
    await expect(row('Bar')).toHaveCount(3);
    await expect.poll(scriptsAfterReload).toEqual(['beacon.js', 'boot.js', 'bridge.js', 'hook.js']);

    const elsewhere = server.url.replace('127.0.0.1', 'elsewhere.localhost') + APP;
    const other = await tab.context().newPage();
    await other.goto(elsewhere);
    await expect.poll(() => scriptsAfterReload(other)).toEqual(['beacon.js', 'boot.js']);
    await other.close();

    await tab.evaluate(
      (src) => document.body.append(Object.assign(document.createElement('iframe'), { src })),
      elsewhere,
    );
    await expect(row('Bar'), 'a frame of an origin that is new to the tab').toHaveCount(4);
    await window.close();
    await expect.poll(registered).toEqual([]);
  },
);

ownWindowTest(
  'a recording loses nothing while the service worker is stopped @matrix',
  async ({ inspect, tab, extensionBrowser }) => {
    const { stop, exportedReport } = await inspect(APP);
    await tab.evaluate(`window.clicker = setInterval(() => raise.click(), 10)`);
    const cdp = await extensionBrowser.newCDPSession(tab);
    const statuses: string[] = [];
    cdp.on('ServiceWorker.workerVersionUpdated', ({ versions }) =>
      statuses.push(...versions.map((it) => it.runningStatus)),
    );
    await cdp.send('ServiceWorker.enable');
    for (let round = 0; round < 2; round++) {
      await expect.poll(() => statuses.at(-1)).toBe('running');
      statuses.length = 0;
      await cdp.send('ServiceWorker.stopAllWorkers');
      await expect.poll(() => statuses).toContain('stopped');
    }
    await tab.evaluate('clearInterval(clicker)');
    await stop();
    const report = await exportedReport();
    expect(report.gaps).toEqual([]);
    expect(report.consumer('Bar').renders).toBe(await tab.evaluate('counts.Bar'));
  },
);

ownWindowTest(
  'a recording lives through a reload, a navigation, the back/forward cache and a crash @matrix',
  async ({ inspect, tab, server }) => {
    const { panel, window, row } = await inspect(APP);
    await tab.click('#raise');
    await tab.reload();
    await tab.click('#raise');
    await tab.click('#raise');
    await tab.evaluate(`addEventListener('pageshow', ({ persisted }) => (window.wasCached = persisted))`);
    await Promise.all([
      tab.waitForEvent('load'),
      tab.evaluate(`location.href = '${server.url}/react/19-dev/cookie-clicker/'`),
    ]);
    await expect(row('ThemeContext')).toBeVisible();

    // Playwright loses its hold on a page that comes back from the cache, so the protocol drives from here.
    const cdp = await tab.context().newCDPSession(tab);
    const evaluate = async (expression: string) =>
      (await cdp.send('Runtime.evaluate', { expression })).result.value;
    const refusals: string[] = [];
    cdp.on('Page.backForwardCacheNotUsed', (event) =>
      refusals.push(...event.notRestoredExplanations.map((it) => it.reason)),
    );
    await cdp.send('Page.enable');
    await evaluate('history.back()');
    await expect
      .poll(async () => [await evaluate('window.wasCached').catch(() => false), ...refusals])
      .toEqual([true]);
    expect(await evaluate('sessionStorage.length')).toBe(0);
    await expect(row('Bar').locator('.renders')).toHaveText('0 renders');
    await evaluate('raise.click()');
    await expect(row('Bar').locator('.renders')).toHaveText('1 renders');
    const cachedRenders = await evaluate('counts.Bar');
    await expect(panel.getByRole('status')).toBeEmpty();

    cdp.send('Page.crash').catch(() => {});
    await tab.waitForEvent('crash');
    await expect(row('Bar')).toHaveCount(0);
    await expect(panel.getByRole('status')).toContainText('The recording so far is kept');

    // Chrome starts DevTools anew when a crashed page is reloaded.
    const restarted = window.waitForEvent('load');
    await tab.context().serviceWorkers().at(-1).evaluate('chrome.tabs.reload()');
    await restarted;
    const again = drivePanel(await showProvidersTab(window, 'undocked'), window);
    await expect(again.panel.getByLabel('Show', { exact: true })).toContainText('Recovered recording');
    const renders = (await again.exportedReport()).consumersNamed('Bar').map((bar) => bar.renders);
    expect(renders).toEqual([2, cachedRenders - 1, 1]);
    await again.panel.getByLabel('Show', { exact: true }).selectOption('Live page');
    await expect(again.row('FooBarContext')).toBeVisible();
  },
);

ownWindowTest(
  'a page that floods a stalled panel is not held up, and the loss shows as a gap @matrix',
  async ({ inspect, tab, extensionBrowser }) => {
    const { panel, row, stop, window } = await inspect(APP);
    await stop();
    await panel.getByLabel('Show', { exact: true }).selectOption('Live page');
    const debug = await extensionBrowser
      .newCDPSession(panel)
      .catch(() => extensionBrowser.newCDPSession(window));
    await debug.send('Debugger.enable');
    const paused = new Promise((resolve) => debug.once('Debugger.paused', resolve));
    await panel.evaluate('setTimeout(() => { debugger; }, 50)');
    await paused;

    // An action's event holds the name of its element, and this one is a megabyte long.
    await tab.evaluate(
      `window.loud = document.body.appendChild(document.createElement('x'.repeat(2 ** 20))); 0`,
    );
    const isWatched = `(() => { for (let i = 0; i < 10; i++) loud.click(); return Symbol.for('provider-lens') in window; })()`;
    await expect.poll(() => tab.evaluate(isWatched), { intervals: [100], timeout: 60_000 }).toBe(false);
    await tab.click('#raise');
    await expect(tab.locator('#foo')).toHaveText('foo: 1');

    await debug.send('Debugger.disable');
    await expect(panel.getByLabel('Not seen')).toContainText('events were lost', { timeout: 60_000 });
    await tab.click('#raise');
    await expect(row('Bar').locator('.renders')).toHaveText('1 renders');
  },
);

firefoxTest(
  'in Firefox, frames show, and a recording lives through a stopped background and the back button @matrix',
  async ({ firefox, server }) => {
    await firefox.inspect(`${server.url}/pages/frames.html`);
    await expect
      .poll(async () => (await firefox.rows()).filter((row) => row.startsWith('Bar')))
      .toHaveLength(3);

    await firefox.goto(server.url + APP);
    await firefox.click('#raise');
    await firefox.run(
      'chrome',
      `const { extension } = WebExtensionPolicy.getActiveExtensions().find(({ name }) => name === 'Provider Lens');
     await extension.terminateBackground({ ignoreDevToolsAttached: true, disableResetIdleForTest: true });`,
    );
    await firefox.click('#raise');
    await expect.poll(firefox.rows).toContain(`Bar ${await firefox.inPage<number>('page.counts.Bar - 1')} 2`);

    await firefox.goto(`${server.url}/pages/plain.html`);
    await expect.poll(firefox.panelText).toContain('No React or Angular app');
    await firefox.marionette.send('Marionette:SetContext', { value: 'content' });
    await firefox.marionette.send('WebDriver:Back');
    await expect.poll(firefox.panelText).toContain('FooBarContext');
    await firefox.press('Stop');
    await expect.poll(firefox.panelText).toContain('Until');
    await firefox.press('Findings');
    await expect.poll(firefox.panelText).toContain('2 fewer renders');
  },
);
