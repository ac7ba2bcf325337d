import { showConsoleTab, showProvidersTab } from '../../../src/playwright/chromium-devtools.ts';
import { expect, ownWindowTest, test } from '../../support/extension-fixtures.ts';
import { countsOf } from '../react/react-pages.ts';

async function watchLive(tab, openPanel, url) {
  await tab.goto(url);
  const devtools = await openPanel();
  await devtools.panel.waitForSelector('main[data-attached]');
  await tab.reload();
  return devtools;
}

test('sampled figures say so, and a recording that starts under load has none', async ({
  tab,
  openPanel,
  server,
}) => {
  const { panel, row, record, stop, details } = await watchLive(
    tab,
    openPanel,
    `${server.url}/react/19-dev/repeats/`,
  );
  await tab.evaluate('ticks(5)');
  await expect(row('Board').locator('.renders')).toHaveText('5 renders');
  await expect(panel.locator('.sampled')).toHaveCount(0);

  await tab.evaluate('ticks(95)');
  await expect(row('Board').locator('.renders')).toHaveText('100 renders');
  await expect(panel.locator('.sampled')).toContainText('come from a sample');
  await expect(details.locator('.stats .wasted dd')).toContainText('about');

  await tab.evaluate('void (window.load = setInterval(() => tick(), 5))');
  await record();
  await expect(row('Board').locator('.renders')).toHaveText(/^\d\d\d? renders/);
  await tab.evaluate('clearInterval(load)');
  await stop();
  await expect(panel.locator('.sampled')).toHaveCount(0);
  await expect(details.locator('.stats .wasted dd')).toHaveText(/^[\d,]+$/);
});

ownWindowTest(
  'a hidden panel draws nothing, and shows exact counts when it is back',
  async ({ tab, openPanel, server }) => {
    const { panel, row, window } = await watchLive(tab, openPanel, `${server.url}/react/19-dev/repeats/`);
    await tab.evaluate('ticks(1)');
    await expect(row('Board').locator('.renders')).toHaveText('1 renders');
    await showConsoleTab(window);
    await expect(window.locator('iframe[src$="panel.html"]')).toBeHidden();
    // Nothing shows that a redraw has been left out, so the page ticks for as long as several would take.
    await tab.evaluate(`new Promise((done) => {
    const load = setInterval(() => Number(document.querySelector('output').textContent) < 8 ? tick() : done(clearInterval(load)), 150);
  })`);
    await expect(panel.locator('.pane .list')).toContainText('1 change');
    await showProvidersTab(window, 'undocked');
    await expect(row('Board').locator('.renders')).toHaveText(`${(await countsOf(tab)).Board - 1} renders`);
  },
);

test('reads of a folded library provider are watched once it is selected', async ({
  tab,
  openPanel,
  server,
}) => {
  const { panel, rows, row } = await watchLive(tab, openPanel, `${server.url}/react/19-dev/orders-mui/`);
  await tab.waitForFunction('window.workload');
  await tab.evaluate('workload.mount()');
  await expect(rows.filter({ hasText: '@mui/' }).first()).toBeVisible();
  const turnPage = () => tab.click('#next');
  await panel.getByRole('searchbox').fill('MuiCardRoot');
  const reader = row('MuiCardRoot').first();
  await expect(async () => {
    await turnPage();
    await expect(reader).toContainText('reads unknown', { timeout: 1000 });
  }).toPass();
  await reader.click();
  await expect(async () => {
    await turnPage();
    await expect(reader).not.toContainText('reads unknown', { timeout: 1000 });
  }).toPass();
});
