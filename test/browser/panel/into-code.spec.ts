import type { Page } from 'playwright/test';
import { showProvidersTab } from '../../../src/playwright/chromium-devtools.ts';
import { waitFor } from '../../../src/playwright/wait-for.ts';
import { faultsIn } from '../../support/access-faults.ts';
import { startDevServer } from '../../support/dev-server.ts';
import { drivePanel } from '../../support/devtools.ts';
import { chooseElement, openElementsPane } from '../../support/elements-pane.ts';
import { expect, ownWindowTest, test } from '../../support/extension-fixtures.ts';
import { standInEditor } from '../../support/stand-in-editor.ts';
import { countsOf } from '../react/react-pages.ts';

test('a source link opens its line in the editor, through Vite', async ({ tab, openPanel }) => {
  const editor = await standInEditor();
  const server = await startDevServer({
    packages: 'vite',
    app: 'react-app',
    command: (port) => ['vite/bin/vite.js', '--host', '127.0.0.1', '--port', `${port}`],
    env: editor.env,
  });
  try {
    await tab.goto(server.url);
    await tab.waitForSelector('#add');
    const { row, details, panel } = await openPanel();
    await row('Add').click();
    await details.locator('header').getByRole('button', { name: 'Open in editor' }).click();
    await expect(panel.getByRole('status')).toContainText('Asked Vite to open components/shop.jsx:15');
    await expect.poll(editor.opened).toMatch(/^[^\n]*\/components\/shop\.jsx:15:\d+\n$/);
  } finally {
    await server.stop();
  }
});

test('a finding shows its diff, made from the page’s source maps', async ({ tab, openPanel }) => {
  const server = await startDevServer({
    packages: 'vite',
    app: 'slow-react',
    command: (port) => ['vite/bin/vite.js', '--host', '127.0.0.1', '--port', `${port}`],
  });
  try {
    await tab.goto(`${server.url}/?small`);
    await tab.waitForSelector('li');
    const { panel } = await openPanel();
    await expect(panel.getByText(/React 19/).first()).toBeVisible();
    await tab.getByLabel('Note').pressSequentially('a longer note');
    await panel.getByRole('tab', { name: /Findings/ }).click();
    await panel.getByText('Line rendered only because').first().click();
    const diff = panel.getByRole('group', { name: 'Diff' });
    await expect(diff).toContainText('+++ b/src/small.tsx');
    await expect(diff).toContainText('+export const Line = memo(function Line(');
    await panel.getByRole('button', { name: 'Copy patch' }).click();
    await expect(panel.getByRole('status')).toContainText('Copied the patch.');
    expect(await faultsIn(panel)).toEqual([]);
  } finally {
    await server.stop();
  }
});

function paneAt(window: Page, ending: string) {
  return waitFor('the pane', () => window.frames().find((frame) => frame.url().endsWith(ending)));
}

ownWindowTest(
  'the pane in Elements says what an element’s component takes, before and after the Providers tab is opened',
  async ({ tab, server }) => {
    await tab.goto(`${server.url}/pages/both.html`);
    await tab.waitForSelector('#slow-total');
    const window = await openElementsPane(tab);
    const alone = await paneAt(window, 'elements-pane.html?watches');
    await chooseElement(window, '#bar');
    const bar = alone.getByRole('region', { name: 'Bar' });
    await expect(bar).toContainText('FooBarContext in Parent');
    const before = (await countsOf(tab)).Bar;
    await tab.click('#raise');
    await expect(bar).toContainText(`${(await countsOf(tab)).Bar - before} render, 1 wasted`);
    await expect(bar).toContainText('Reads bar');
    expect(await faultsIn(alone)).toEqual([]);
    await chooseElement(window, 'body');
    await expect(alone.getByText('No component')).toBeVisible();

    const { row } = drivePanel(await showProvidersTab(window, 'undocked'), window);
    await expect(row('Bar').locator('.renders')).toHaveText('0 renders');
    await expect.poll(() => alone.isDetached()).toBe(true);
    await chooseElement(window, '#slow-total');
    const told = await paneAt(window, 'elements-pane.html');
    await expect(told.getByRole('region', { name: 'SlowGame' })).toContainText('ClickerService in SlowGame');
  },
);
