import { scenarioNamed } from '../../apps/scenarios.ts';
import { openDevTools } from '../../support/devtools.ts';
import { expect, ownWindowTest, test } from '../../support/extension-fixtures.ts';
import { play } from '../../support/play.ts';
import { countsOf } from '../react/react-pages.ts';

const twoFields = scenarioNamed('react/two-fields');

ownWindowTest(
  'DevTools on a running app shows its tree at once, counts clicks, and offers a reload for the rest',
  async ({ tab, server }) => {
    await tab.goto(server.url + twoFields.path);
    await tab.click('#raise');
    const before = await countsOf(tab);
    const { panel, row, button } = await openDevTools(tab);
    await expect(row('FooBarContext')).toContainText('in Parent');
    await expect(row('Bar')).toContainText('reads unknown');

    await tab.click('#raise');
    await expect(row('Bar').locator('.renders')).toHaveText(
      `${(await countsOf(tab)).Bar - before.Bar} renders`,
    );
    await expect(row('Bar').locator('.note')).toHaveText('bar');

    await expect(panel.getByLabel('Not seen')).toContainText('before the panel opened');
    await Promise.all([tab.waitForEvent('load'), button('Reload the page').click()]);
    await twoFields.steps(tab);
    await expect(row('Bar').locator('.renders')).toHaveText(`${(await countsOf(tab)).Bar - 1} renders`);
    await expect(row('Bar').locator('.waste')).toHaveText('3 wasted');
    await expect(panel.getByLabel('Not seen')).toHaveCount(0);

    await button('Clear').click();
    await expect(row('Bar').locator('.renders')).toHaveText('0 renders');
    await tab.click('#raise');
    await expect(row('Bar').locator('.renders')).toHaveText('1 renders');
  },
);

test('React and Angular on one page each have their own root, with exact counts', async ({
  tab,
  inspect,
}) => {
  const { panel, row, stop, exportedReport } = await play('both/one-page', tab, inspect);
  await expect(panel.locator('[aria-level="1"]')).toHaveCount(2);
  await expect(panel.locator('[aria-level="1"]', { hasText: 'React 19' })).toBeVisible();
  await expect(panel.locator('[aria-level="1"]', { hasText: /Angular\s*21/ })).toBeVisible();
  await expect(row('ClickerService')).toHaveCount(2);
  await expect(row('Foo').locator('.renders')).toHaveText(`${(await countsOf(tab)).Foo - 1} renders`);
  // The steps change the theme once, and that is all that the theme's reader owes to it.
  await expect(row('App').locator('.renders')).toHaveText('1 renders');
  await stop();
  const apps = (await exportedReport()).consumersNamed('App');
  expect(apps.at(-1).renders).toBe(await tab.evaluate('truth.checks.app'));
});

test('a page with no framework says so, and an app that comes later appears', async ({
  tab,
  openPanel,
  server,
}) => {
  await tab.goto(`${server.url}/pages/plain.html`);
  const { panel, row } = await openPanel();
  await expect(panel.getByText('No React or Angular app on this page')).toBeVisible();
  await tab.goto(server.otherOrigin + twoFields.path);
  await expect(row('FooBarContext')).toBeVisible();
  await tab.goto(`${server.url}/pages/plain.html`);
  await expect(panel.getByText('No React or Angular app on this page')).toBeVisible();
});

ownWindowTest('a page that extensions may not touch says so', async ({ tab, server }) => {
  await tab.goto(`${server.url}/pages/plain.html`);
  const { panel } = await openDevTools(tab);
  await tab.goto('chrome://version');
  await expect(panel.getByText('Extensions may not run on this page')).toBeVisible();
});

ownWindowTest(
  'the toolbar icon says what was found, with no panel open, also after the back/forward cache',
  async ({ tab, server, extensionBrowser }) => {
    await tab.goto(`${server.url}/pages/both.html`);
    const iconState = () =>
      extensionBrowser.serviceWorkers().at(-1)
        .evaluate(`chrome.tabs.query({ active: true }).then(async ([{ id: tabId }]) =>
      [await chrome.action.getBadgeText({ tabId }), await chrome.action.getTitle({ tabId })].join(' '))`);
    await expect.poll(iconState).toMatch(/^RA Provider Lens found React 19\S* and Angular/);

    await tab.evaluate(`addEventListener('pageshow', ({ persisted }) => (window.wasCached = persisted))`);
    await tab.goto(`${server.url}/pages/plain.html`);
    await expect.poll(iconState).toMatch(/^ Provider Lens: no React or Angular app/);
    // Playwright loses its hold on a page that comes back from the cache, so the protocol drives from here.
    const cdp = await extensionBrowser.newCDPSession(tab);
    const evaluate = async (expression: string) =>
      (await cdp.send('Runtime.evaluate', { expression })).result.value;
    await evaluate('history.back()');
    await expect.poll(() => evaluate('window.wasCached')).toBe(true);
    await expect.poll(iconState).toMatch(/^RA Provider Lens found React 19\S* and Angular/);
    await evaluate('history.forward()');
    await expect.poll(iconState).toMatch(/^ Provider Lens: no React or Angular app/);
  },
);

ownWindowTest('closing DevTools puts the page back to idle', async ({ tab, inspect }) => {
  const { window } = await inspect(twoFields.path);
  const isWatched = () => tab.evaluate(() => Symbol.for('provider-lens') in globalThis);
  expect(await isWatched()).toBe(true);
  await window.close();
  await expect.poll(isWatched).toBe(false);
  await tab.reload();
  expect(await isWatched()).toBe(false);
});

test('read tracking can be turned off, and reads then show as unknown', async ({ tab, inspect }) => {
  const { row, setting, details } = await inspect(twoFields.path);
  await expect(row('Bar').locator('.note')).toHaveText('bar');
  await setting('Track which paths are read', false);
  // The value comes by the same line as the setting, and so after it.
  await row('FooBarContext').click();
  await expect(details.getByRole('tree', { name: 'Value' })).toBeVisible();
  await tab.reload();
  await expect(row('Bar').last()).toContainText('reads unknown');
});
