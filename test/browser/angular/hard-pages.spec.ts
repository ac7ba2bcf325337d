import type { Page } from 'playwright/test';
import { clickUntil, started } from '../../apps/angular/scenarios.ts';
import { expect, test } from '../../support/extension-fixtures.ts';
import { angularTitle } from '../../support/matrix.ts';
import { addressOf, appLogOf, placeOf, scopeName, sourcesOf, treeOf, truthOf } from './app-truth.ts';

const hardPage = (variant: string, flavour = '22-dev') => addressOf(flavour, `hard-pages?variant=${variant}`);

/** Plays these steps once the app has started, and returns its log. */
const logOf =
  (steps: (page: Page) => Promise<unknown> = async () => {}) =>
  async (page: Page) => {
    await started(page);
    await steps(page);
    return appLogOf(page);
  };

async function clickBoth(page: Page) {
  await page.locator('#second').waitFor();
  await clickUntil(page, '#first', '#first', '1');
  for (const count of ['1', '2']) await clickUntil(page, '#second', '#second', count);
}

test('no getter of a service runs, and awkward state is shown', async ({ expectHarmless, tab }) => {
  const devtools = await expectHarmless(
    hardPage('awkward-state'),
    logOf(async (page) => {
      for (const count of ['1', '2']) await clickUntil(page, '#change', '#change', count);
    }),
  );
  await devtools.row('AwkwardState').first().click();
  await expect(devtools.details).toContainText('(getter)');
  await expect(devtools.details).toContainText('Array(350000)');
  const report = await devtools.exportedReport();

  expect((await appLogOf(tab)).filter((entry) => entry.includes('getter'))).toEqual([]);
  expect(report.provider('AwkwardState').changedPaths).toMatchObject({
    clicks: 2,
    'nested.plain': 2,
    'inSignal.round': 2,
  });
  expect(report.subscription('AwkwardStateApp').paths).toEqual(
    expect.arrayContaining(['clicks', 'inSignal', 'nested.plain', 'frozen']),
  );
  expect(report.gaps.map(({ code }) => code)).toContain('limit');
});

test('one token provided at four levels shows all four', async ({ expectHarmless }) => {
  const devtools = await expectHarmless(hardPage('four-levels'), logOf());
  await expect(devtools.row('DEPTH')).toHaveCount(4);
  const report = await devtools.exportedReport();

  const readers = ['DepthReader', 'FourLevelsApp', 'Middle', 'Inner'];
  expect(readers.flatMap((name) => sourcesOf(report, name, 'DEPTH'))).toEqual([
    'DEPTH@Root',
    'DEPTH@FourLevelsApp',
    'DEPTH@Middle',
    'DEPTH@Inner',
  ]);
  expect(report.subscription('Inner').resolution?.shadowed.map((id) => placeOf(report, id))).toEqual([
    'DEPTH@Middle',
    'DEPTH@FourLevelsApp',
    'DEPTH@Root',
  ]);
});

test('an injector from createEnvironmentInjector is in the tree until it is destroyed', async ({
  expectHarmless,
  tab,
}) => {
  const devtools = await expectHarmless(
    hardPage('plugins'),
    logOf((page) => clickUntil(page, '#load', '#status', 'loaded')),
  );
  await expect(devtools.row('SparePlugin')).toHaveCount(1);
  await clickUntil(tab, '#unload', '#status', 'unloaded');
  const report = await devtools.exportedReport();

  expect(treeOf(report)).toContain('environment Plugins < Root');
  expect([report.provider('Plugin'), report.provider('SparePlugin')]).toMatchObject([
    { created: true, removed: true },
    { created: false, removed: true },
  ]);
  expect(sourcesOf(report, 'Plugin', 'DEPTH')).toEqual(['DEPTH@Root']);
  expect(await appLogOf(tab)).toEqual(['new Plugin', 'Plugin destroyed']);
});

for (const [title, path, platforms] of [
  ['two apps on one platform', hardPage('two-apps'), 1],
  ['two copies of Angular', '/pages/angular-copies.html', 2],
] as const) {
  test(`${title} each show under their own root`, async ({ expectHarmless }) => {
    const devtools = await expectHarmless(path, logOf(clickBoth));
    await expect(devtools.row('Tally')).toHaveCount(2);
    const report = await devtools.exportedReport();
    const tallies = ['FirstApp', 'SecondApp'].map((name) =>
      report.providers.find(({ id }) => id === report.subscription(name, 'Tally').provider)!,
    );

    expect(tallies.map(({ changes }) => changes)).toEqual([1, 2]);
    expect(tallies.map(({ scope }) => scopeName(report, scope))).toEqual(['Root', 'Root']);
    expect(tallies[0].scope).not.toBe(tallies[1].scope);
    expect(report.scopes.filter(({ kind }) => kind === 'platform')).toHaveLength(platforms);
    expect(['FirstApp', 'SecondApp'].map((name) => report.consumer(name).renders)).toEqual([2, 3]);
    expect([report.warnings, report.gaps]).toEqual([[], []]);
  });
}

test('an AngularJS widget is named as unsupported, and the rest works', async ({ expectHarmless }) => {
  const devtools = await expectHarmless(
    addressOf('21-dev', 'angularjs'),
    logOf(async (page) => {
      await clickUntil(page, '#legacy', '#legacy', '1');
      await clickUntil(page, '#first', '#first', '1');
    }),
  );
  const report = await devtools.exportedReport();
  expect(report.gaps).toMatchObject([
    { code: 'unsupported', message: expect.stringContaining('AngularJS 1.8.3') },
  ]);
  expect(report.provider('Tally').changes).toBe(1);
});

for (const flavour of ['17-dev', '21-prod', '22-dev', '22-prod']) {
  test(`with zone.js, neither watching nor the panel's requests start change detection: ${angularTitle(flavour)}`, async ({
    expectHarmless,
    tab,
  }) => {
    const devtools = await expectHarmless(
      hardPage('counter&zone=on', flavour),
      logOf((page) => clickUntil(page, '#first', '#first', '1')),
    );
    const before = (await truthOf(tab)).checks.first;
    const tally = devtools.row('Tally').first();
    await tally.hover();
    await tally.click();
    await expect(devtools.details).toContainText('count');
    const report = await devtools.exportedReport();

    expect((await truthOf(tab)).checks.first).toBe(before);
    expect(report.consumer(flavour.endsWith('dev') ? 'FirstApp' : 'app-root').renders).toBe(before);
  });
}
