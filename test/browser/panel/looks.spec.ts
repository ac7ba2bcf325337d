import { faultsIn } from '../../support/access-faults.ts';
import { expect, ownWindowTest as test } from '../../support/extension-fixtures.ts';
import { play } from '../../support/play.ts';
import { setDevToolsTheme } from '../../support/devtools-theme.ts';

for (const [theme, width] of [
  ['light', 1100],
  ['dark', 400],
] as const) {
  test(`every view fits and has no serious fault of access: ${theme}, ${width} px`, async ({
    tab,
    inspect,
  }) => {
    const devtools = await play('both/one-page', tab, inspect);
    const { panel, window, row, button, record, stop } = devtools;
    await setDevToolsTheme(window, theme);
    await expect(panel.locator('html')).toHaveAttribute('data-theme', theme);
    await stop();
    await record();
    await tab.click('#raise');
    await tab.click('#raise');
    await stop();
    await window.setViewportSize({ width, height: 760 });
    await expect(panel.locator('.split.stacked')).toHaveCount(width < 640 ? 1 : 0);

    const views = {
      provider: () => row('FooBarContext').click(),
      consumer: () => row('Bar').click(),
      map: () => button('Map').click(),
      overview: () => button('Back to the overview').click(),
      timeline: () =>
        devtools.tab('Timeline').then(() => panel.getByRole('listbox').getByRole('option').first().click()),
      findings: () => devtools.tab('Findings'),
      compare: () => devtools.tab('Compare'),
      export: () => button('Export').click(),
      settings: () => button('Settings').click(),
    };
    for (const [name, show] of Object.entries(views)) {
      await show();
      expect(await faultsIn(panel), name).toEqual([]);
    }
    await setDevToolsTheme(window, 'light');
  });
}
