import { expect, ownWindowTest } from '../../support/extension-fixtures.ts';

ownWindowTest(
  'the history names the writer, and a break pauses DevTools with it on the stack',
  async ({ tab, inspect }) => {
    const { window, details, row } = await inspect('/react/19-dev/writers/');
    await tab.click('#add');
    await row('Shop').click();
    await expect(details.locator('.written-by')).toHaveText(
      /^by add writers\.jsx:\d+ in a handler of click$/,
    );

    await details.getByRole('treeitem', { name: /^query/ }).click();
    await details.getByLabel('Log changes').check();
    await details.getByLabel('Break on change').check();
    // Commands reach the page in order, so it has had both once it answers this one.
    await details.getByRole('treeitem', { name: /^items/ }).click();
    await window.keyboard.press('ArrowRight');
    await details.getByRole('treeitem', { name: /^0:.*tea/ }).waitFor();

    const logged = tab.waitForEvent('console', (message) => message.text().includes('Shop.query'));
    const clicked = tab.click('#search');
    await expect(window.locator('.call-frame-title-text', { hasText: /^search$/ })).toBeVisible();
    await window.getByRole('button', { name: 'Resume script execution' }).click();
    await clicked;
    await expect(tab.locator('#shown')).toContainText('a/tea');
    expect((await logged).text()).toMatch(/Written by search \(.*writers\.jsx/);
  },
);
