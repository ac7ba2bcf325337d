import { expect, test } from '../../support/extension-fixtures.ts';
import { countsOf } from '../react/react-pages.ts';

test('the details say why a component rendered, what it changed, and lead up the chain', async ({
  tab,
  inspect,
}) => {
  const { panel, details, row, stop } = await inspect('/react/19-dev/evidence/');
  for (const button of ['#add', '#add', '#add', '#toggle']) await tab.click(button);
  await stop();
  await panel.getByRole('searchbox').fill('Price');
  await row('Price').first().click();
  await expect(details.getByRole('button', { name: /^props: amount/ })).toContainText('3 renders');
  await expect(details).toContainText('prop amount: 4 → 6');
  await expect(details).toContainText('title of <b>: "4 in all" → "6 in all"');
  await details.getByRole('group', { name: 'Chain' }).first().getByRole('button', { name: 'Cart' }).click();
  await expect(details.getByRole('button', { name: /^own state: useCart\.items/ })).toContainText(
    '3 renders',
  );
  await expect(details).toContainText(/by add\s+\w+\.jsx:13/);
  await expect(details.locator('.section', { hasText: 'Its own state' })).toContainText('isOpen');
});

test('a value can be tried, and text that does not parse changes nothing', async ({ tab, inspect }) => {
  const { panel, details, row, stop, button } = await inspect('/react/19-dev/evidence/');
  await row('ShopContext').click();
  await details.getByRole('treeitem', { name: /^stock/ }).click();
  await button('Try a value').click();
  const before = await countsOf(tab);
  const field = details.getByPlaceholder('JSON');
  await field.fill('four');
  await field.press('Enter');
  await expect(details.getByRole('alert')).toContainText('not JSON');
  expect(await countsOf(tab)).toEqual(before);
  await field.fill('4');
  await field.press('Enter');
  await expect(tab.locator('output')).toHaveText('0 4 8 all 0');
  await expect(field).toHaveCount(0);
  await expect(details).toContainText('by you');
  await stop();
  await row('ShopContext').click();
  await expect(panel.getByRole('button', { name: 'Copy value' })).toBeVisible();
  await expect(button('Try a value')).toHaveCount(0);
});

test('the signal graph shows the runs of a computed, and leads across services', async ({ tab, inspect }) => {
  const { details, row, stop } = await inspect('/angular/22-dev/signal-graph/');
  for (let clicks = 1; clicks <= 3; clicks++) {
    await tab.click('#go');
    await expect(tab.locator('#go')).toHaveText(`${5 + 4 * clicks}`);
  }
  await stop();
  await row('Basket').first().click();
  const graph = details.getByRole('group', { name: 'Signal graph' });
  const total = graph.getByRole('button', { name: /^total/ });
  await expect(total).toContainText(`${await tab.evaluate('runs.total')} runs`);
  await expect(graph.getByRole('button', { name: /^tax/ })).toContainText('stale');
  await total.click();
  const chosen = details.getByRole('group', { name: 'Chosen signal' });
  await expect(chosen).toContainText(/Depends on.*Basket\.count/);
  await chosen.getByRole('button', { name: 'Page.label' }).click();
  await expect(chosen).toContainText(/Depends on.*Basket\.total/);
});
