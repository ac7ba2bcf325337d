import { readdir, readFile, mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { replay } from '../../../src/model/replay.ts';
import { readTrace } from '../../../src/trace/read.ts';
import { expect, test } from '../../support/firefox-fixture.ts';
import { viewOf } from '../../support/report-view.ts';

test('in Firefox, the real panel shows a running app and counts a click @matrix', async ({
  firefox,
  server,
}) => {
  await firefox.goto(`${server.url}/react/19-dev/two-fields/`);
  const mounts = await firefox.inPage<number>('page.counts.Bar');
  await firefox.openProvidersTab();
  await expect.poll(firefox.rows).toContain('Bar 0 0');
  await firefox.click('#raise');
  await expect
    .poll(firefox.rows)
    .toContain(`Bar ${(await firefox.inPage<number>('page.counts.Bar')) - mounts} 1`);

  await firefox.clickInPanel('//span[text()="FooBarContext"]');
  await expect.poll(firefox.panelText).toMatch(/foo:\s*1\s*← changed/);
  await firefox.press('Store as global');
  await expect.poll(() => firefox.inPage('page.temp1?.foo')).toBe(1);
  await firefox.press('Copy value');
  await expect.poll(firefox.panelText).toContain('Copied the value');
});

test('in Firefox, both frameworks are recorded from their first script, and the trace is exported @matrix', async ({
  firefox,
  server,
}, info) => {
  const folder = info.outputPath('downloads');
  await mkdir(folder, { recursive: true });
  await firefox.run(
    'chrome',
    `Services.prefs.setIntPref('browser.download.folderList', 2); Services.prefs.setStringPref('browser.download.dir', args[0]);`,
    [folder],
  );
  await firefox.inspect(`${server.url}/pages/both.html`);
  for (const button of ['#raise', '#raise', '#slow']) await firefox.click(button);
  await expect
    .poll(() => firefox.inPage(`document.querySelector('#slow-total').textContent`))
    .toContain('1 cookies');
  await firefox.press('Stop');
  await expect.poll(firefox.panelText).toContain('Until');
  await firefox.press('Export');
  await firefox.press('Trace');

  await expect(async () => {
    const [name] = await readdir(folder);
    const report = viewOf(replay((await readTrace(name, [await readFile(join(folder, name))])).batches));
    expect(report.gaps).toEqual([]);
    expect(report.consumer('Bar')).toMatchObject({
      renders: await firefox.inPage('page.counts.Bar'),
      wasted: 2,
    });
    expect(report.subscription('Bar').paths).toEqual(['bar']);
    expect(report.consumer('SlowGame').renders).toBe(await firefox.inPage('page.truth.checks.slow'));
    expect(report.consumer('Bar').source.url).toMatch(/two-fields\.jsx$/);
  }).toPass({ timeout: 15_000 });
});

test('in Firefox, the toolbar icon is right after the back/forward cache @matrix', async ({
  firefox,
  server,
}) => {
  const badge = () =>
    firefox.run(
      'chrome',
      `const { extension } = WebExtensionPolicy.getActiveExtensions().find(({ name }) => name === 'Provider Lens');
      return extension.apiManager.global.browserActionFor(extension).action.getContextData(gBrowser.selectedTab).badgeText;`,
    );
  await firefox.goto(`${server.url}/react/19-dev/two-fields/`);
  await expect.poll(badge).toBe('R');
  await firefox.inPage('(page.wasCached = true)');
  await firefox.goto(`${server.url}/pages/plain.html`);
  await expect.poll(badge).toBe('');
  await firefox.marionette.send('Marionette:SetContext', { value: 'content' });
  await firefox.marionette.send('WebDriver:Back');
  expect(await firefox.inPage('page.wasCached')).toBe(true);
  await expect.poll(badge).toBe('R');
});
