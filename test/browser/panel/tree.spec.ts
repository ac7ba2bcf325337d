import { openDevTools } from '../../support/devtools.ts';
import { expect, ownWindowTest, test } from '../../support/extension-fixtures.ts';
import { copiedBy, outlineColourOf, play } from '../../support/play.ts';
import { countsOf } from '../react/react-pages.ts';

test("a provider's details: its value, who reads what, and its history", async ({ tab, inspect }) => {
  const devtools = await play('react/two-fields', tab, inspect);
  const { row, details, button } = devtools;
  await row('FooBarContext').click();
  const value = details.getByRole('tree', { name: 'Value' }).getByRole('treeitem');
  await expect(value).toHaveText(['{foo, bar}', 'foo:3← changed', 'bar:0']);
  const grid = details.getByRole('grid', { name: 'Who reads what' });
  await expect(grid.getByRole('columnheader').nth(3)).toHaveText('foochanged 3×');
  await expect(grid.getByRole('row', { name: /^Bar/ }).locator('td')).toHaveText([
    `${(await countsOf(tab)).Bar - 1}`,
    '3',
    '',
    '●',
  ]);
  await expect(details.locator('.diff')).toHaveText([
    /^foo: 2 → 3by raise/,
    /^foo: 1 → 2by raise/,
    /^foo: 0 → 1by raise/,
  ]);

  expect(JSON.parse(await copiedBy(devtools, () => button('Copy value').click()))).toEqual({
    foo: 3,
    bar: 0,
  });
  await value.nth(1).click();
  expect(await copiedBy(devtools, () => button('Copy path').click())).toBe('foo');
  await button('Store as global').click();
  await expect(devtools.panel.getByRole('status')).toContainText('temp1');
  expect(await tab.evaluate('temp1')).toBe(3);

  await tab.click('#raise');
  await expect(value.nth(1)).toContainText('foo:4');
});

test('a value is loaded as it is opened, a page at a time', async ({ tab, inspect }) => {
  const { row, details } = await inspect('/react/19-dev/large-values/');
  await tab.click('#tick');
  await row('Value').click();
  const value = details.getByRole('tree', { name: 'Value' });
  await value
    .getByRole('treeitem', { name: /Array\(350000\)/ })
    .first()
    .dblclick();
  await expect(value.getByRole('treeitem', { name: /^0:/ })).toBeVisible();
  await value.evaluate((list) => list.scrollTo(0, 100 * 22 - 100));
  await value.getByRole('treeitem', { name: '349,900 more' }).dblclick();
  await expect(value.getByRole('treeitem', { name: /^100:/ })).toBeVisible();
});

test("a consumer's details: why it rendered, and where each value was looked for", async ({
  tab,
  inspect,
}) => {
  const { row, details } = await play('react/cookie-clicker', tab, inspect);
  await row('Cookie').locator('.twisty').click();
  await row('Cookie #1').click();
  await expect(details.locator('.causes')).toContainText('PictureContext: (whole value)');
  await expect(details.locator('.breadcrumbs').last()).toHaveText('ClickerContextPictureContext (found)');
  await details.locator('.causes').getByRole('button').click();
  await expect(details.locator('.related', { hasText: 'Derives from' })).toContainText('ThemeContext');
});

test('an injection shows the provider that was passed over', async ({ tab, inspect }) => {
  const { row, details, button, panel } = await play('angular/duplicate-service', tab, inspect);
  await row('ThemeLabel').last().click();
  await expect(details.locator('.taken', { hasText: 'ThemeService' })).toContainText(
    'Passed over the one in Root',
  );
  await button('Map').click();
  await expect(panel.locator('.map-chip[data-light]')).toHaveText([
    'ThemeServicepassed over',
    'ThemeServiceuses',
  ]);
});

test('a service shows what it injects and what injects it', async ({ tab, inspect }) => {
  const { row, details } = await play('angular/cookie-clicker', tab, inspect);
  await row('COOKIE_PICTURE').locator('.name.provider').click();
  const cards = (name: string) => details.getByRole('group', { name }).getByRole('button');
  await expect(cards('It injects')).toHaveText(['ThemeService']);
  await expect(cards('Injected by')).toHaveText(['Cookie ×2']);
  await cards('It injects').click();
  await expect(details.getByRole('heading', { level: 2 })).toHaveText('ThemeService');
  await expect(cards('Injected by').filter({ hasText: 'COOKIE_PICTURE' })).toHaveCount(1);
});

test('selectors show their map, runs and renders', async ({ tab, inspect }) => {
  const { panel, details } = await play('react/eagle-eye-5', tab, inspect);
  await panel.locator('.name.provider').first().click();
  await expect(details.getByRole('grid', { name: 'Selectors' })).toContainText('{year: a.b.x.y.z[0]}');
  await expect(details.locator('.diff').first()).toContainText('refused');
});

ownWindowTest(
  'the filter matches names, tokens and paths, and settings narrow the tree and are remembered',
  async ({ tab, inspect }) => {
    const { panel, rows, row, setting, window } = await play('both/one-page', tab, inspect);
    const names = rows.locator('.name');
    await panel.getByLabel('Filter').fill('cookies.total');
    await expect(names.filter({ hasText: 'ClickerService' })).toHaveCount(2);
    await expect(row('FooBarContext')).toHaveCount(0);
    await panel.getByLabel('Filter').fill('foobar');
    await expect(names).toHaveText(['#react-root', 'FooBarContext', 'Foo', 'Bar']);
    await setting('Show only waste', true);
    await expect(names).toHaveText(['#react-root', 'FooBarContext', 'Bar']);
    await setting('Show only waste', false);

    await panel.getByLabel('Filter').fill('ApplicationRef');
    await expect(panel.getByText('Nothing matches the filter')).toBeVisible();
    await setting('Show the framework’s own', true);
    await expect(row('ApplicationRef').first()).toBeVisible();
    await panel.getByRole('separator').press('ArrowRight');

    await window.close();
    const reopened = await openDevTools(tab);
    await expect(reopened.panel.getByRole('separator')).toHaveAttribute('aria-valuenow', '55');
    await reopened.panel.getByLabel('Filter').fill('ApplicationRef');
    await expect(reopened.row('ApplicationRef').first()).toBeVisible();
  },
);

test('the tree, the grid and the tabs work by keyboard', async ({ tab, inspect }) => {
  const { panel, details, rows, window } = await play('react/two-fields', tab, inspect);
  const tree = panel.getByRole('tree', { name: 'Providers and their consumers' });
  const selected = tree.getByRole('treeitem', { selected: true }).locator('.name');
  const press = async (...keys: string[]) => {
    for (const key of keys) await window.keyboard.press(key);
  };
  await tree.focus();
  await press('ArrowDown', 'ArrowDown', 'ArrowRight', 'ArrowDown');
  await expect(selected).toHaveText('Bar');
  await press('ArrowLeft', 'ArrowLeft');
  await expect(rows.locator('.name')).toHaveText(['#react-root', 'FooBarContext', 'All components']);
  await details.getByRole('rowheader', { name: 'Foo' }).focus();
  await press('ArrowDown', 'ArrowRight', 'Enter');
  await expect(selected).toHaveText('Bar');
  await panel.getByRole('tab', { name: 'Tree' }).press('ArrowRight');
  await expect(panel.getByRole('listbox', { name: 'Commits' })).toBeVisible();
});

test('4,096 instances make a short DOM, and updates move neither the selection nor the scroll', async ({
  tab,
  inspect,
}) => {
  const { panel, row, rows } = await inspect('/react/19-dev/colour-picker/');
  await row('Swatch').dblclick();
  const tree = panel.getByRole('tree', { name: 'Providers and their consumers' });
  await tree.evaluate((list) => list.scrollTo(0, 2000 * 22));
  const chosen = row('Swatch key=#7d5');
  await chosen.click();
  const place = await chosen.boundingBox();
  expect(await rows.count()).toBeLessThan(60);

  // Counts change, and then a row above goes away.
  await tab.click('[title="#f80"]');
  await expect(chosen.locator('.renders')).toHaveText('1 renders');
  await panel.getByLabel('Filter').fill('swatch');
  await expect.poll(() => tree.evaluate((list) => list.scrollTop)).toBe(1999 * 22);
  await expect(chosen).toHaveAttribute('aria-selected', 'true');
  expect(await chosen.boundingBox()).toEqual(place);
});

test('the map colours the provider that wastes, and holds still while counts change', async ({
  tab,
  inspect,
}) => {
  const { panel, button, details } = await inspect('/react/19-dev/two-fields/');
  await button('Map').click();
  const chip = panel.locator('.map-chip');
  await expect(chip).toHaveText('FooBarContext2 consumers');
  const place = await chip.boundingBox();
  for (let clicks = 0; clicks < 3; clicks++) await tab.click('#raise');
  await expect(chip).toContainText(`${(await countsOf(tab)).Bar - 1} wasted`);
  await expect(chip).toHaveClass(/heat-3/);
  await expect(chip.getByRole('img', { name: 'has a warning' })).toBeVisible();
  expect(await chip.boundingBox()).toEqual(place);
  await chip.click();
  await expect(details.getByRole('heading', { level: 2 })).toHaveText('FooBarContext');
});

test('hovering outlines consumers in the page, and flashing tells wasted renders from needed ones', async ({
  tab,
  inspect,
}) => {
  const { row, setting, panel } = await play('react/two-fields', tab, inspect);
  const colours = async () => [await outlineColourOf(tab, '#foo'), await outlineColourOf(tab, '#bar')];
  await row('Bar').hover();
  await expect.poll(colours).toEqual(['none', 'blue']);
  await row('FooBarContext').hover();
  await expect.poll(colours).toEqual(['blue', 'blue']);
  await panel.getByLabel('Filter').hover();
  await expect(tab.locator('[data-provider-lens]')).toHaveCount(0);

  await setting('Flash renders', true);
  await expect.poll(() => tab.click('#raise').then(colours)).toEqual(['green', 'orange']);
  await expect(tab.locator('[data-provider-lens]')).toHaveCount(0);
});

test('picking an element selects its component, and the app does not get the click', async ({
  tab,
  inspect,
}) => {
  const { button, details } = await play('both/one-page', tab, inspect);
  for (const [selector, name] of [
    ['#raise', 'Parent'],
    ['#slow-total', 'SlowGame'],
  ]) {
    await button('Pick').click();
    await expect(async () => {
      await tab.mouse.move(0, 0);
      await tab.hover(selector);
      await expect(tab.locator('[data-provider-lens]')).toHaveCount(1, { timeout: 500 });
    }).toPass();
    await tab.click(selector);
    await expect(details.getByRole('heading', { level: 2 })).toHaveText(name);
    await expect(button('Pick')).toHaveAttribute('aria-pressed', 'false');
    await expect(tab.locator('[data-provider-lens]')).toHaveCount(0);
  }
  await expect(tab.locator('#foo')).toHaveText('foo: 3');
});

ownWindowTest(
  'a consumer leads to Elements and to its source, and Elements leads back',
  async ({ tab, inspect }) => {
    const { row, button, details, window } = await play('react/two-fields', tab, inspect);
    const backToProviders = () => window.getByRole('tab', { name: 'Providers' }).first().click();
    await row('Bar').click();
    await button('Reveal in Elements').click();
    const chosenElement = window.getByRole('treeitem', { selected: true }).first();
    await expect(chosenElement).toContainText('bar: 0');
    await window.getByRole('treeitem').filter({ hasText: 'foo: 3' }).last().click();
    await backToProviders();
    await expect(details.getByRole('heading', { level: 2 })).toHaveText('Foo');

    await details.locator('header .source').click();
    await expect(window.getByRole('tab', { name: /two-fields\.jsx/ })).toBeVisible();
  },
);
