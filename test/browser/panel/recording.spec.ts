import { readFile, writeFile } from 'node:fs/promises';
import { pathToFileURL } from 'node:url';
import { scenarioNamed } from '../../apps/scenarios.ts';
import { drivePanel } from '../../support/devtools.ts';
import { expect, test } from '../../support/extension-fixtures.ts';
import { copiedBy, keepOnlyLastCommit, play } from '../../support/play.ts';
import { countsOf } from '../react/react-pages.ts';

test('a recording that is exported and imported again shows, and exports, the same', async ({
  tab,
  inspect,
}) => {
  const { panel, rows, row, details, stop, download, exportedReport } = await play(
    'both/one-page',
    tab,
    inspect,
  );
  await stop();
  await row('FooBarContext').click();
  const shown = async () => [await rows.allInnerTexts(), await details.innerText()];
  const { model: _first, ...recorded } = await exportedReport();
  const before = await shown();
  expect(recorded.consumer('Bar').renders).toBe((await countsOf(tab)).Bar);

  await panel.locator('[type=file]').setInputFiles(await download('Trace'));
  await expect(panel.getByLabel('Show', { exact: true }).locator('option')).toHaveCount(3);
  await expect.poll(shown).toEqual(before);
  const { model: _second, ...imported } = await exportedReport();
  expect(JSON.stringify(imported)).toEqual(JSON.stringify(recorded));
});

test('recording from now counts only what follows, and keeps the reads that were known', async ({
  tab,
  inspect,
}) => {
  const { record, stop, exportedReport } = await play('react/two-fields', tab, inspect);
  await stop();
  const before = await countsOf(tab);
  await record();
  await tab.click('#raise');
  await stop();
  const report = await exportedReport();
  expect(report.consumer('Bar')).toMatchObject({
    renders: (await countsOf(tab)).Bar - before.Bar,
    wasted: 1,
  });
  expect(report.subscription('Bar').paths).toEqual(['bar']);
  expect(report.gaps).toEqual([]);
});

test('a failed import names the cause and leaves the open recording alone', async ({ tab, inspect }) => {
  const { panel, row, stop } = await play('react/two-fields', tab, inspect);
  await stop();
  const buffer = Buffer.from('{"version":5,"dataForRoots":[]}');
  await panel
    .locator('[type=file]')
    .setInputFiles({ name: 'profile.json', mimeType: 'application/json', buffer });
  await expect(panel.getByRole('status')).toHaveText(
    /Cannot open profile.json: it is a React DevTools profile/,
  );
  await expect(panel.getByLabel('Show', { exact: true })).toHaveValue('0');
  await expect(row('Bar').locator('.waste')).toHaveText('3 wasted');
});

test('the timeline leads from a click to its renders, and scrubs back to the values of that moment', async ({
  tab,
  inspect,
}) => {
  const { panel, details, row, stop, tab: show, button } = await play('react/two-fields', tab, inspect);
  await stop();
  await show('Timeline');
  const commits = panel.getByRole('listbox', { name: 'Commits' }).getByRole('option');
  await expect(commits).toHaveCount(4);
  await button('Interactions').click();
  const interactions = panel.getByRole('listbox', { name: 'Interactions' }).getByRole('option');
  await expect(interactions).toHaveText(Array(3).fill(/click on button#raise “Raise foo”3 renders1 wasted/));
  await interactions.nth(1).click();
  await expect(details).toContainText(/Providers behind it.*FooBarContext 2 renders, 1 wasted/);
  await button('Commit 3').click();
  await expect(commits.nth(2)).toHaveAttribute('aria-selected', 'true');
  await expect(details).toContainText(
    /click on button#raise “Raise foo”.*FooBarContextfoo: 1 → 2.*Bar wasted: unread.*Foo needed/,
  );

  await button('Show the tree at this moment').click();
  await expect(row('Bar').locator('.renders')).toHaveText('2 renders');
  await row('FooBarContext').click();
  await expect(details.getByRole('treeitem', { name: /^foo/ })).toContainText('foo:2');
  await panel.getByLabel('Until').press('End');
  await expect(details.getByRole('treeitem', { name: /^foo/ })).toContainText('foo:3');
});

test('a range dragged in the lanes filters every view, and the lanes zoom', async ({ tab, inspect }) => {
  const devtools = await play('react/two-fields', tab, inspect);
  const { panel, row, stop, tab: show, button } = devtools;
  await stop();
  await show('Timeline');
  const commits = panel.getByRole('listbox', { name: 'Commits' }).getByRole('option');
  const plot = panel.getByRole('img', { name: /^Timeline from/ });
  await commits.last().click();
  const whole = await plot.getAttribute('aria-label');
  await button('Zoom in').click();
  await expect(plot).not.toHaveAttribute('aria-label', whole);
  await button('Fit').click();

  await keepOnlyLastCommit(devtools);
  await show('Tree');
  await expect(row('Bar').locator('.renders')).toHaveText('1 renders');
  await show('Findings');
  await expect(panel.getByRole('listbox', { name: 'Findings' })).toContainText('1 render');
  await button('Show all').click();
  await expect(panel.getByRole('listbox', { name: 'Findings' })).toContainText('3 renders');
});

for (const [id, name, logOf] of [
  [
    'react/lifecycle',
    'Greeting',
    `log.filter((entry) => /^layout/.test(entry)).map((entry) => entry.replace(/ \\w+$/, ''))`,
  ],
  ['angular/lifecycle', 'Guest', `appLog.filter((entry) => /^ng/.test(entry))`],
]) {
  test(`the timeline shows the lifecycle of ${id} in the app's own order, with times`, async ({
    tab,
    inspect,
  }) => {
    const { panel, details, stop, tab: show } = await play(id, tab, inspect);
    await stop();
    await show('Timeline');
    const steps: string[] = [];
    for (const commit of await panel.getByRole('listbox', { name: 'Commits' }).getByRole('option').all()) {
      await commit.click();
      await expect(commit).toHaveAttribute('aria-selected', 'true');
      steps.push(
        ...(await details
          .locator('.section', { hasText: 'Effects and lifecycle' })
          .locator('li')
          .allInnerTexts()),
      );
    }
    const own = steps.flatMap(
      (step) =>
        new RegExp(`^\\d+\\.\\d{4} s ${name} (ng\\w+|layout \\S+) ≈?[\\d.]+ ms`).exec(step)?.[1] ?? [],
    );
    expect(own.length).toBeGreaterThan(3);
    expect(own).toEqual(await tab.evaluate(logOf));
    expect(steps.filter((step) => step.includes(`${name} unmount`))).toHaveLength(1);
  });
}

test('a finding gives its fix and evidence, and can be muted', async ({ tab, inspect }) => {
  const devtools = await play('react/two-fields', tab, inspect);
  const { panel, details, button, row } = devtools;
  await row('FooBarContext').getByRole('img', { name: 'has a warning' }).click();
  await details.getByRole('button', { name: 'broad-context: FooBarContext' }).click();
  await expect(details).toContainText('Split FooBarContext into {foo} and {bar}: 3 fewer renders.');
  expect(await copiedBy(devtools, () => button('Copy snippet').click())).toContain('const BarContext');
  await button('Mute').click();
  await expect(panel.getByRole('tab', { name: 'Findings', exact: true })).toBeVisible();
  await button('Unmute').click();
  await expect(panel.getByRole('tab', { name: 'Findings (1)' })).toBeVisible();
  await details.getByRole('grid', { name: 'Consumers' }).getByText('Bar').click();
  await expect(row('Bar').filter({ hasText: '4 renders' })).toHaveAttribute('aria-selected', 'true');
});

test('two recordings compare: what the fix saved, and which finding it ended', async ({
  tab,
  inspect,
  server,
}) => {
  const devtools = await play('react/two-fields', tab, inspect);
  const { details, panel, stop, button } = devtools;
  await stop();
  await devtools.tab('Compare');
  await expect(panel.getByText('you have one')).toBeVisible();
  const twin = scenarioNamed('react/two-fields/split');
  await tab.goto(server.url + twin.path);
  await Promise.all([tab.waitForEvent('load'), button('Reload and record').click()]);
  await twin.steps(tab);
  await stop();
  await expect(details).toContainText('Fixed (1)broad-context: FooBarContext');
  await expect(
    details.getByRole('grid', { name: 'Components' }).getByRole('row', { name: /^Bar/ }),
  ).toContainText('4 → 1 (−3)');
  expect(await copiedBy(devtools, () => button('Copy as Markdown').click())).toContain(
    '| Bar | Parent | 4 → 1 (−3) |',
  );
  await details.getByLabel('Before').selectOption('Recording 2');
  await details.getByLabel('After').selectOption('Recording 1');
  await expect(details).toContainText('New warnings (1)');
});

test('the panel exports every format, with or without values, and its HTML file opens offline', async ({
  tab,
  inspect,
  page,
}, info) => {
  const { panel, button, stop, download, exportedReport } = await play('react/cookie-clicker', tab, inspect);
  await stop();
  const textOf = async (format: string) => readFile(await download(format), 'utf8');
  const { totals } = await exportedReport();
  expect((await textOf('CSV')).trim().split('\r\n')).toHaveLength(totals.renders + 1);
  expect(await textOf('Markdown')).toContain('| ClickerContext | 2 | 3 |');
  expect(JSON.parse(await textOf('speedscope')).profiles.at(-1).endValue).toBe(totals.renders);
  expect(await textOf('Chrome Performance')).toContain('dark');

  const file = info.outputPath('report.html');
  await writeFile(file, await textOf('HTML'));
  const requests: string[] = [];
  page.on('request', (request) => requests.push(request.url()));
  await page.goto(pathToFileURL(file).href);
  const viewer = drivePanel(page.mainFrame(), page);
  await viewer.row('ThemeContext').click();
  await expect(viewer.details.getByRole('treeitem', { name: /^theme/ })).toContainText('"dark"');
  await expect(viewer.button('Record')).toHaveCount(0);
  expect(requests).toEqual([pathToFileURL(file).href]);

  await button('Export').click();
  await panel.getByLabel('Include values').uncheck();
  await panel.getByLabel('Include values').press('Escape');
  expect(await textOf('Chrome Performance')).not.toContain('dark');
});

test('a discarded recording can be brought back, until it is deleted for good', async ({ tab, inspect }) => {
  const { panel, row, button, stop, record, download } = await play('react/two-fields', tab, inspect);
  await stop();
  await record();
  await stop();
  const choice = panel.getByLabel('Show', { exact: true });
  const discard = button('Discard this recording');
  await choice.selectOption('Recording 1');
  await row('Bar').click();
  const shapeOf = (name: string) => button(name).locator('path').getAttribute('d');
  expect(await shapeOf('Discard this recording')).not.toBe(await shapeOf('Back to the overview'));

  await discard.click();
  await expect(button('Undo')).toBeFocused();
  // Another notice does not take the way back with it.
  await download('Trace');
  await choice.selectOption('Recording 2');
  await discard.click();
  await expect(choice).toHaveCount(0);
  await button('Undo').click();
  await button('Undo').click();
  await expect(choice.locator('option')).toHaveText(['Live page', 'Recording 1', 'Recording 2']);
  await expect(row('Bar').locator('.waste')).toHaveText('3 wasted');

  await discard.click();
  await button('Delete for good').click();
  await expect(button('Undo')).toHaveCount(0);
  await expect(choice.locator('option')).toHaveText(['Live page', 'Recording 2']);
});
