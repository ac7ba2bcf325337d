import { expect, test } from '../../support/fixtures.ts';
import { reactTitle } from '../../support/matrix.ts';
import { countsOf, MAJORS, play, tick } from './react-pages.ts';

for (const major of MAJORS) {
  for (const [mode, build] of [
    ['dev', 'development'],
    ['profiling', 'profiling'],
    ['prod', 'production'],
  ]) {
    test(`times are React's, or absent: ${build}, React ${reactTitle(major)}`, async ({ page, lens }) => {
      await play(page, 'two-fields', `${major}-${mode}`);
      const report = await lens.report();
      expect(report.apps).toMatchObject([{ build, version: expect.stringMatching(`^${major}\\.`) }]);
      expect(report.consumer('Bar')).toMatchObject({
        renders: 4,
        wasted: 3,
        ms: mode === 'prod' ? null : expect.any(Number),
      });
      expect(report.gaps.map(({ code }) => code)).toEqual(mode === 'prod' ? ['production-build'] : []);
    });
  }
}

for (const flavour of ['16-dev', '19-dev', '19-prod']) {
  test(`attaching late shows the tree at once, and counts from then: React ${reactTitle(flavour)}`, async ({
    page,
    lens,
  }) => {
    await lens.gotoIdle(`/react/${flavour}/two-fields/`);
    await page.click('#raise');
    await page.getByText('foo: 1').waitFor();
    await lens.attach();
    const before = await lens.report();
    expect(before.subscription('Bar', 'FooBarContext')).toMatchObject({
      paths: null,
      unknownReason: expect.any(String),
    });
    expect(before.gaps).toContainEqual(expect.objectContaining({ code: 'late-attach' }));

    await page.click('#raise');
    await page.getByText('foo: 2').waitFor();
    const after = await lens.report();
    expect(after.consumer('Bar')).toMatchObject({ renders: 1, wasted: 1 });
    // An idle production page has no wrapper, so its proxies are unknown and its values are left alone.
    expect(after.subscription('Bar').paths).toEqual(flavour.endsWith('dev') ? ['bar'] : null);
  });
}

const wrapped = `[Object.freeze, Object.defineProperty, Object.getOwnPropertyDescriptor, Reflect.defineProperty]
  .filter((it) => !String(it).includes('[native code]')).length + Number(!String(Proxy.revocable).includes('[native code]'))`;

test('no built-in is wrapped on an idle production page, or once the panel has gone', async ({
  page,
  lens,
}) => {
  await play(page, 'two-fields', '19-prod');
  expect(await page.evaluate(wrapped)).toBe(5);
  lens.session.setWatch({ level: 'idle' });
  await expect.poll(() => page.evaluate(wrapped)).toBe(0);
  await page.click('#raise');
  await page.getByText('foo: 4').waitFor();

  await lens.gotoIdle('/react/19-prod/two-fields/');
  await page.getByText('foo: 0').waitFor();
  expect(await page.evaluate(wrapped)).toBe(0);
});

test('with read tracking off, paths are unknown and counts are still exact', async ({ page, lens }) => {
  await page.goto('/react/19-dev/two-fields/');
  await page.getByText('foo: 0').waitFor();
  lens.session.setWatch({ trackReads: false });
  await lens.report();
  await page.click('#raise');
  await page.getByText('foo: 1').waitFor();
  const report = await lens.report();
  expect(report.subscription('Bar')).toMatchObject({
    paths: null,
    unknownReason: 'Read tracking is turned off.',
  });
  expect(report.consumer('Bar')).toMatchObject({
    renders: (await countsOf(page)).Bar,
    verdicts: { 'same-output': 1 },
  });
});

test('with no source map, a minified context goes by its keys', async ({ page, lens }) => {
  await play(page, 'pyramid', '19-unmapped');
  const report = await lens.report();
  expect(report.providers.map(({ token }) => token)).toEqual(
    expect.arrayContaining(['{user, signedIn} context', 'string context', '{items, setItems} context']),
  );
  expect(report.provider('string context')).toMatchObject({
    inferred: true,
    source: { url: expect.stringMatching(/main\.js$/) },
  });
  expect(report.provider('string context').origin).toBeUndefined();
});

for (const flavour of ['19-dev', '19-prod']) {
  test(`React ${reactTitle(flavour)}: an app built from component libraries`, async ({ page, lens }) => {
    await play(page, 'third-party', flavour);
    const [report, counts] = [await lens.report(), await countsOf(page)];
    expect(counts).not.toEqual({});
    for (const [name, renders] of Object.entries(counts)) {
      const rows = report.consumersNamed(name).filter(({ origin }) => origin === 'app');
      expect(
        rows.reduce((sum, row) => sum + row.renders, 0),
        name,
      ).toBe(renders);
    }
    const tokens = new Set(report.providers.map(({ token }) => token));
    expect(tokens.size).toBeGreaterThanOrEqual(20);
    expect([...tokens].filter((token) => /^(\w{0,3}Context)?$/.test(token))).toEqual([]);
    const own = report.providers.filter(({ origin }) => origin === 'app');
    expect(own.map(({ token }) => token)).toEqual([
      expect.stringMatching(/^QueryClient/),
      'AddToBasketContext',
      'BasketContext',
      'Checkout.form',
    ]);
    const provided = report.subscriptions.filter(({ provider }) => provider !== null);
    expect(provided.filter(({ paths }) => paths).length / provided.length).toBeGreaterThanOrEqual(0.9);
    expect(report.subscription('Navigation').paths).toEqual(['location.pathname']);
  });
}

test('React that ran under a later hook of React DevTools is found when the panel opens', async ({
  page,
  lens,
}) => {
  await lens.gotoIdle('/react/19-dev/devtools/');
  await tick(page);
  await lens.attach();
  await tick(page);
  const report = await lens.report();
  expect(report.provider('Value').changedPaths).toEqual({ tick: 1 });
  expect(report.consumer('Reader').renders).toBe(1);
  expect(report.subscription('Reader').paths).toEqual(['tick']);
});
