import { readFile, writeFile } from 'node:fs/promises';
import { pathToFileURL } from 'node:url';
import { drivePanel } from '../../support/devtools.ts';
import { expect, test } from '../../support/extension-fixtures.ts';
import { keepOnlyLastCommit, play } from '../../support/play.ts';

async function stopped(tab, inspect) {
  const devtools = await play('react/two-fields', tab, inspect);
  await devtools.stop();
  return devtools;
}

async function importAs({ panel }, name, path) {
  const buffer = await readFile(path);
  const choices = panel.getByLabel('Show', { exact: true }).locator('option');
  const before = await choices.count();
  await panel.locator('[type=file]').setInputFiles({ name, mimeType: 'application/gzip', buffer });
  await expect(choices).toHaveCount(before + 1);
}

test('a range governs the export, and a trace compared with itself has fixed nothing', async ({
  tab,
  inspect,
}) => {
  const devtools = await stopped(tab, inspect);
  await importAs(devtools, 'same.plens', await devtools.download('Trace'));
  await keepOnlyLastCommit(devtools);
  expect((await devtools.exportedReport()).consumer('Bar')).toMatchObject({ renders: 1, wasted: 1 });
  await devtools.tab('Compare');
  await expect(devtools.details).toContainText('cut to the chosen range');
  await expect(devtools.details).not.toContainText('Fixed');
});

test('files of one name are told apart, pair up without values, and stay chosen', async ({
  tab,
  inspect,
}) => {
  const devtools = await stopped(tab, inspect);
  const { panel, details, button, download, tab: show } = devtools;
  const whole = await download('Trace');
  await button('Export').click();
  await panel.getByLabel('Include values').uncheck();
  await panel.getByLabel('Include values').press('Escape');
  const bare = await download('Trace');
  for (const path of [whole, bare]) await importAs(devtools, 'trace.plens', path);
  await show('Compare');
  const names = await details.getByLabel('Before').locator('option').allInnerTexts();
  expect(new Set(names).size).toBe(3);
  await expect(details.locator('.section', { hasText: 'Interactions' })).toContainText('click on button');

  await details.getByLabel('Before').selectOption(names[2]);
  await details.getByLabel('After').selectOption(names[0]);
  await show('Tree');
  await show('Compare');
  await expect(details.getByLabel('Before')).toHaveValue('2');
  await expect(details.getByLabel('After')).toHaveValue('0');
});

test('a range before the first commit keeps the lanes, and raises no finding', async ({ tab, inspect }) => {
  const { panel, tab: show } = await stopped(tab, inspect);
  await show('Timeline');
  await panel.getByLabel('Until').fill('0');
  await expect(panel.getByRole('img', { name: /^Timeline from/ })).toBeVisible();
  await expect(panel.getByLabel('Until')).toHaveAttribute('aria-valuetext', /^0\.0+ s$/);
  await show('Findings');
  await expect(panel.locator('main')).not.toContainText('unused-provider');
});

test('focus stays in the panel after a link, and Escape closes the details', async ({ tab, inspect }) => {
  const { panel, details, row, button } = await stopped(tab, inspect);
  const isOnBody = () => panel.evaluate('document.activeElement === document.body');
  await panel.getByLabel('From').fill('1');
  await button('Show all').press('Enter');
  await expect.poll(isOnBody).toBe(false);
  await row('Bar').click();
  await details.getByRole('button', { name: 'FooBarContext', exact: true }).first().press('Enter');
  await expect(row('FooBarContext')).toHaveAttribute('aria-selected', 'true');
  await expect.poll(isOnBody).toBe(false);
  await panel.locator(':focus').press('Escape');
  await expect(panel.getByRole('group', { name: 'Costliest components' })).toBeVisible();
});

test('an HTML report asks for the editor without an error, and fits 400 by 250 pixels', async ({
  tab,
  inspect,
  page,
}, info) => {
  const { download } = await stopped(tab, inspect);
  const file = info.outputPath('report.html');
  await writeFile(file, await readFile(await download('HTML')));
  await page.goto(pathToFileURL(file).href);
  const viewer = drivePanel(page.mainFrame(), page);
  await viewer.row('Bar').click();
  await viewer.button('Open in editor').first().click();
  await expect(page.getByLabel('Open files with')).toBeVisible();
  await expect(page.getByRole('img', { name: 'Error' })).toHaveCount(0);
  await page.keyboard.press('Escape');

  await page.setViewportSize({ width: 400, height: 250 });
  await viewer.tab('Timeline');
  await expect(page.getByRole('tab', { name: 'Compare' })).toBeInViewport({ ratio: 1 });
  await expect(page.getByRole('img', { name: /^Timeline from/ })).toBeInViewport();
  const commits = page.getByRole('listbox', { name: 'Commits' }).getByRole('option');
  await expect(commits.nth(1)).toBeInViewport({ ratio: 1 });
});
