import { writeFile } from 'node:fs/promises';
import { pathToFileURL } from 'node:url';
import type { Page } from 'playwright/test';
import { readBuiltScript } from '../../../src/playwright/built-files.ts';
import { htmlReport } from '../../../src/trace/exports/html.ts';
import { ADMIN_PATH, searchAndAdd } from '../../apps/react/kits/admin-steps.ts';
import { faultsIn } from '../../support/access-faults.ts';
import { drivePanel } from '../../support/devtools.ts';
import { expect, test as base } from '../../support/fixtures.ts';
import { countsOf } from '../react/react-pages.ts';

/** The viewer stores its settings, so it gets a browser context of its own. */
const test = base.extend<{ window: Page }>({
  window: async ({ browser }, use) => {
    const window = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    await use(window);
    await window.close();
  },
});

test('five own providers among five hundred: the outline, the overview, the map and the flow', async ({
  page,
  lens,
  window,
  server,
}, info) => {
  await page.goto(ADMIN_PATH);
  await searchAndAdd(page);
  const counts = await countsOf(page);
  const { providers } = await lens.report();
  const kits = providers.filter(({ origin }) => origin === 'library');
  expect(kits.length).toBeGreaterThan(500);
  const file = info.outputPath('report.html');
  const html = await htmlReport(await lens.recorder.recording(60_000), await readBuiltScript('viewer'));
  await writeFile(file, html.join(''));

  await window.goto(pathToFileURL(file).href);
  const { panel, rows, row, button, details } = drivePanel(window.mainFrame(), window);
  const heading = details.getByRole('heading', { level: 2 });
  const chip = (name: string) => panel.locator('.map-chip', { hasText: name });
  // Only the mounts are no waste: `ProductActions` reads nothing that changes.
  const wasted = counts.ProductActions - 40;

  await test.step('the outline shows all of the app’s own at once, and folds the rest', async () => {
    const own = rows.locator('.name.provider');
    await expect(own).toHaveText([
      'SessionContext',
      'ThemeContext',
      'CartContext',
      'ProductContext ×40',
      'ThemeContext',
      'StepContext',
    ]);
    for (const name of await own.all()) await expect(name).toBeInViewport({ ratio: 1 });
    for (const name of ['SessionContext', 'ThemeContext'])
      await expect(row(name).first()).toHaveAttribute('aria-level', '2');
    const folds = rows.filter({ has: panel.locator('.name.fold') });
    await expect(folds.first()).toContainText('@radix-ui');
    const folded = (await folds.locator('.name').allTextContents()).map((text) => Number.parseInt(text));
    expect(folded.reduce((sum, count) => sum + count)).toBe(kits.length);

    await expect(row('DialogContext')).toHaveCount(0);
    await panel.getByLabel('Filter').fill('DialogContext');
    await expect(own).toHaveText(['DialogContext ×40']);
    await panel.getByLabel('Filter').fill('');
    await folds.first().locator('.twisty').click();
    await expect(row('DialogContext')).toHaveCount(1);
    await folds.first().locator('.twisty').click();
    await button('Back to the overview').click();
  });

  const bars = (title: string) => details.getByRole('group', { name: title }).getByRole('button');
  await test.step('the overview leads to what is slow', async () => {
    await expect(details.locator('.plan li').first()).toContainText('Split CartContext');
    await expect(bars('Costliest interactions').filter({ hasText: '×5' })).toContainText(/search/i);
    await expect(bars('Costliest components').filter({ hasText: 'ProductActions ×40' })).toHaveCount(1);
    expect(await faultsIn(panel)).toEqual([]);
    await bars('Costliest interactions').filter({ hasText: '×5' }).click();
    await expect(heading).toContainText('input#search');
    await expect(details.getByRole('button', { name: 'CartContext' })).toBeVisible();
    await panel.getByRole('tab', { name: 'Tree' }).click();
    await bars('Costliest providers').filter({ hasText: 'CartContext' }).press('Enter');
    await expect(heading).toHaveText('CartContext');
    await expect(details).toBeFocused();
  });

  const flow = details.getByRole('group', { name: 'Flow' });
  const cards = (column: string) => flow.getByRole('group', { name: column }).locator('.flow-card');
  await test.step('the flow counts each writer, path and component', async () => {
    await expect(cards('Written by')).toHaveText(['onSearch ×5admin.jsx:41', / ×2admin\.jsx:19$/]);
    await expect(cards('Path')).toHaveText([
      'query5 changes',
      'items2 changes',
      'addToCartunchanged',
      'setQueryunchanged',
    ]);
    await expect(cards('Rendered')).toHaveText([
      new RegExp(`^ProductActions ×40${wasted} wasted`),
      `CartBadge5 wasted, ${counts.CartBadge - 6} needed`,
      `SearchBox2 wasted, ${counts.SearchBox - 3} needed`,
    ]);
    const widthOf = async (title: string) =>
      Number(await flow.locator('path', { hasText: title }).getAttribute('stroke-width'));
    const [typing, adding] = [
      'query → ProductActions ×40: 200 wasted',
      'items → ProductActions ×40: 80 wasted',
    ];
    expect((await widthOf(typing)) / (await widthOf(adding))).toBeCloseTo(2.5, 1);
    await cards('Path').getByRole('button', { name: 'items' }).click();
    await expect(flow.locator('path', { hasText: typing })).toHaveClass(/dim/);
    await expect(flow.locator('path', { hasText: adding })).not.toHaveClass(/dim/);
  });

  await test.step('the map fits the screen, and works by keyboard', async () => {
    await button('Map').click();
    for (const each of await panel.locator('.map-chip').all())
      await expect(each).toBeInViewport({ ratio: 1 });
    const shop = panel.getByRole('group', { name: 'ShopPage' });
    await expect(shop.getByRole('group', { name: 'ProductCard ×40' })).toContainText('ProductContext ×40');
    await expect(chip('CartContext')).toHaveClass(/heat-3/);
    // Each of the 280 wasted renders of `ProductActions` takes 11 parts of its tooltip along.
    await expect(chip('CartContext')).toContainText(`${(12 * wasted + 7).toLocaleString('en')} wasted`);
    await expect(chip('SessionContext')).toHaveClass(/heat-0/);
    await chip('SessionContext').focus();
    await window.keyboard.press('ArrowRight');
    await window.keyboard.press('Enter');
    await expect(heading).toHaveText('ThemeContext');
    await expect(panel.locator('.map [tabindex="0"]')).toHaveCount(1);
    await chip('CartContext').click();
    for (const [colorScheme, width] of [
      ['dark', 400],
      ['light', 1280],
    ] as const) {
      await window.emulateMedia({ colorScheme });
      await window.setViewportSize({ width, height: 720 });
      await expect(panel.locator('html')).toHaveAttribute('data-theme', colorScheme);
      await expect(panel.locator('.split.stacked')).toHaveCount(width < 640 ? 1 : 0);
      await expect.poll(() => faultsIn(panel)).toEqual([]);
    }
  });

  await test.step('a consumer lights what it uses and what it passed over', async () => {
    const lit = panel.locator('.map-chip[data-light]');
    await cards('Rendered').getByRole('button', { name: 'ProductActions' }).click();
    await expect(lit).toHaveText(['CartContextuses', 'ProductContext ×40uses']);
    await chip('StepContext').click();
    await details.getByRole('rowheader', { name: 'PayButton' }).click();
    await expect(lit).toHaveText(['ThemeContextpassed over', 'ThemeContextuses', 'StepContextuses']);
    expect(await faultsIn(panel)).toEqual([]);
  });

  await test.step('a file from elsewhere opens an editor only inside the folder that the user names', async () => {
    await window.evaluate('window.opened = []; window.open = (url) => opened.push(url); 0');
    await button('Open in editor').first().click();
    await expect(panel.getByRole('status')).toContainText('Choose your editor');
    await panel.getByLabel('Open files with').selectOption('VS Code');
    await panel.getByLabel('Project folder').fill('/home/ada/my shop/');
    await panel.getByLabel('Project folder').press('Escape');
    await button('Open in editor').first().click();
    expect(await window.evaluate('opened')).toEqual([
      expect.stringMatching(/^vscode:\/\/file\/home\/ada\/my%20shop\/.*kits\/admin\.jsx:\d+:\d+$/),
    ]);
    const stored = await window.evaluate(`JSON.parse(localStorage['provider-lens/settings'])`);
    expect(stored).toHaveProperty(['projectFolders', server.url], '/home/ada/my shop/');
  });
});
