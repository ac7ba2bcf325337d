import { copyFile } from 'node:fs/promises';
import { pathToFileURL } from 'node:url';
import type { Page } from 'playwright/test';
import { launchFirefox } from '../../../src/cli/firefox.ts';
import { drivePanel } from '../../support/devtools.ts';
import { expect, test } from '../../support/extension-fixtures.ts';
import { driveFirefox, test as firefoxTest } from '../../support/firefox-fixture.ts';

const APP_PAGES = ['listens-to-messages', 'strict-policy', 'patched-built-ins', 'made-up-messages'];
const DOCUMENTS = ['document.xml', 'document.svg', 'document.json'];
const LOG = `log.join(', ')`;

async function raiseTwice(page: Page) {
  for (const foo of [1, 2]) {
    await page.click('#raise');
    await page.getByText(`foo: ${foo}`).waitFor();
  }
  return page.evaluate(LOG);
}

for (const name of APP_PAGES) {
  test(`${name}: the app logs the same, and the panel is right`, async ({ expectHarmless, tab }) => {
    const { row, rows } = await expectHarmless(`/pages/${name}.html`, raiseTwice);
    // A reader's row leaves out the mount, which its provider did not cause.
    await expect(row('Bar').locator('.renders')).toHaveText(
      `${await tab.evaluate('counts.Bar - 1')} renders`,
    );
    await expect(row('Bar').locator('.waste')).toHaveText('2 wasted');
    await expect(rows.locator('.name')).toHaveText([
      '#react-root',
      'FooBarContext',
      'Foo',
      'Bar',
      'All components',
    ]);
    expect(await tab.evaluate(LOG), 'nothing came late').not.toMatch(/violated|extension|command/);
  });
}

for (const name of APP_PAGES) {
  test(`${name}: a panel that opens late counts from there, and the app logs the same`, async ({
    tab,
    openPanel,
    barePage,
    server,
  }) => {
    for (const page of [tab, barePage]) await page.goto(`${server.url}/pages/${name}.html`);
    const { row } = await openPanel();
    await expect(row('Bar').locator('.renders')).toHaveText('0 renders');
    expect(await raiseTwice(tab)).toEqual(await raiseTwice(barePage));
    await expect(row('Bar').locator('.renders')).toHaveText('2 renders');
    expect(await tab.evaluate(LOG), 'nothing came late').not.toMatch(/violated|extension|command/);
  });
}

firefoxTest('in Firefox, a panel that opens late shows each frame @matrix', async ({ firefox, server }) => {
  await firefox.goto(`${server.url}/pages/frames.html`);
  await firefox.openProvidersTab();
  await expect
    .poll(async () => (await firefox.rows()).filter((row) => row.startsWith('Bar')))
    .toHaveLength(3);
});

for (const name of DOCUMENTS) {
  test(`${name} is untouched`, async ({ expectHarmless }) => {
    const { panel } = await expectHarmless(`/pages/${name}`, (page) =>
      page.evaluate('new XMLSerializer().serializeToString(document)'),
    );
    await expect(panel.getByText('No React or Angular app on this page')).toBeVisible();
  });
}

firefoxTest(
  'in Firefox, those pages and documents behave as with no extension @matrix',
  async ({ firefox, server }) => {
    firefoxTest.slow();
    const bare = driveFirefox(await launchFirefox(true, false));
    const outcomeIn = async (browser: typeof firefox, name: string) => {
      if (!APP_PAGES.includes(name)) return browser.inPage('new XMLSerializer().serializeToString(document)');
      for (const foo of [1, 2]) {
        await browser.click('#raise');
        await expect
          .poll(() => browser.inPage(`document.querySelector('#foo').textContent`))
          .toBe(`foo: ${foo}`);
      }
      return browser.inPage(`page.${LOG}`);
    };
    try {
      // Firefox shows JSON in a viewer of its own, where no extension runs.
      for (const name of [...APP_PAGES, 'document.xml', 'document.svg']) {
        const url = `${server.url}/pages/${APP_PAGES.includes(name) ? `${name}.html` : name}`;
        await bare.goto(url);
        await firefox.inspect(url);
        expect(await outcomeIn(firefox, name), name).toEqual(await outcomeIn(bare, name));
        if (APP_PAGES.includes(name)) await expect.poll(firefox.rows, { message: name }).toContain('Bar 2 2');
        await firefox.press('Stop');
        await firefox.press('Discard this recording');
      }
    } finally {
      await bare.close();
    }
  },
);

test('with no framework and no panel, no built-in is wrapped and no global can be listed', async ({
  tab,
  barePage,
  server,
}) => {
  const survey = `['Object', 'Reflect', 'Proxy', 'Map', 'WeakMap', 'Set', 'Array', 'Function', 'Promise', 'JSON', 'EventTarget', 'Element']
    .flatMap((name) => [window[name], window[name].prototype ?? {}].flatMap((owner) =>
      Object.entries(Object.getOwnPropertyDescriptors(owner)).flatMap(([key, { value }]) =>
        typeof value === 'function' ? name + '.' + key + ' ' + Function.prototype.toString.call(value) : [])))
    .concat(Function.prototype.toString.call(Proxy), Object.keys(window).filter((key) => /ng$|REACT|lens/i.test(key)))`;
  for (const page of [tab, barePage]) await page.goto(`${server.url}/pages/plain.html`);
  expect(await tab.evaluate(survey)).toEqual(await barePage.evaluate(survey));
});

test('markup in a name, a key or a value stays text, in the panel and in the HTML export', async ({
  inspect,
  barePage,
}, info) => {
  const devtools = await inspect('/react/19-dev/markup-names/');
  await expect(devtools.panel.locator('.name.provider')).toBeVisible();
  await devtools.stop();
  await copyFile(await devtools.download('HTML'), info.outputPath('it.html'));
  await barePage.goto(pathToFileURL(info.outputPath('it.html')).href);
  for (const { panel, details } of [devtools, drivePanel(barePage.mainFrame(), barePage)]) {
    await panel.locator('.name.provider').click();
    await expect(details.getByRole('heading', { level: 2 })).toHaveText(
      '<img src=x onerror="window.ran = true">',
    );
    await expect(details.getByRole('rowheader')).toContainText('</script><img');
    expect(await panel.evaluate('[document.images.length, window.ran]')).toEqual([0, undefined]);
  }
});
