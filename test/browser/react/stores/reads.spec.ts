import { expect, test } from '../../../support/fixtures.ts';
import { reactTitle } from '../../../support/matrix.ts';
import { behaviourOf, countsOf, play, updatesOf } from '../react-pages.ts';

/** Plays a demo with the hook and without, and requires the same log of both. */
async function watch({ page, barePage, lens }, name: string, flavour: string) {
  await play(barePage, name, flavour);
  const bare = await behaviourOf(barePage);
  await play(page, name, flavour);
  expect(await behaviourOf(page)).toEqual(bare);
  const [report, counts] = [await lens.report(), await countsOf(page)];
  const components = Object.entries(counts).filter(([counter]) => /^[A-Z]/.test(counter));
  expect(components.length).toBeGreaterThan(1);
  for (const [component, renders] of components)
    expect(report.consumer(component).renders, component).toBe(renders);
  const fromStore = (component: string) =>
    report.subscriptionsOf(component).find(({ provider }) => provider !== null);
  return { report, counts, fromStore };
}

for (const flavour of ['18-dev', '19-dev', '19-prod']) {
  test.describe(`React ${reactTitle(flavour)}`, () => {
    test('Redux: paths come from the source of selectors, as the state is frozen', async ({
      page,
      barePage,
      lens,
    }) => {
      const { report, counts, fromStore } = await watch({ page, barePage, lens }, 'redux', flavour);
      expect(report.providers).toMatchObject([{ kind: 'store', store: { library: 'Redux' }, changes: 4 }]);
      expect(Object.keys(report.providers[0].changedPaths)).toEqual([
        'cart.items[0]',
        'cart.items[1]',
        'cart.items[2]',
        'user.name',
      ]);
      // In development, react-redux runs a selector once more to check that it is stable.
      const runs = counts.selectName - (flavour.endsWith('dev') ? 1 : 0);
      expect(fromStore('Name').selectors).toMatchObject([
        { paths: ['user.name'], result: '"Grace"', runs, renders: 1 },
      ]);
      if (flavour.endsWith('dev')) expect(fromStore('Name').selectors[0].name).toBe('selectName');
      expect(fromStore('Total').selectors).toMatchObject([
        { paths: ['cart.items'], result: '9', renders: 3 },
      ]);
      expect(fromStore('City').selectors).toMatchObject([{ paths: ['user.address.city'], renders: 0 }]);
      expect(fromStore('Town').selectors).toMatchObject([
        { name: 'selectCity', paths: ['user.address.city'] },
      ]);
      expect(fromStore('Coupon')).toMatchObject({
        paths: null,
        unknownReason: expect.any(String),
        selectors: [{ text: expect.stringContaining('"coupon"') }],
      });
      expect(fromStore('ItemCount')).toMatchObject({
        via: ['connect'],
        paths: ['cart.items'],
        selectors: [{ renders: 3 }],
      });
      expect(report.warnings).toEqual([]);
    });

    test('Redux: a selector that returns a new object', async ({ page, barePage, lens }) => {
      const { report } = await watch({ page, barePage, lens }, 'redux/unstable', flavour);
      expect(updatesOf(report, 'City')).toMatchObject(
        Array(4).fill({ verdict: 'unread', causes: [{ kind: 'selector', sameData: true }] }),
      );
      expect(report.warnings).toEqual(['unstable-selector']);
    });

    for (const [name, token, scope] of [
      ['zustand', 'Zustand {user, cart}', 'root'],
      ['zustand/context', 'ShopContext', 'provider'],
    ]) {
      test(`${name}: reads are seen as the selectors run`, async ({ page, barePage, lens }) => {
        const { report, counts, fromStore } = await watch({ page, barePage, lens }, name, flavour);
        expect(report.scopes).toMatchObject([{ kind: scope }]);
        expect(report.providers).toMatchObject([
          { token, kind: 'store', changedPaths: { 'cart.total': 3, 'user.name': 1 } },
        ]);
        expect(fromStore('Name').selectors).toMatchObject([
          { paths: ['user.name'], result: '"Grace"', runs: counts.selectName, renders: 1 },
        ]);
        expect(fromStore('City').selectors).toMatchObject([
          { name: 'useShallow(…)', paths: ['user.address.city'], renders: 0 },
        ]);
        expect(fromStore('Coupon').paths).toEqual(['cart.coupon']);
      });
    }

    test('the pyramid as one Zustand store', async ({ page, barePage, lens }) => {
      const { report, fromStore } = await watch({ page, barePage, lens }, 'pyramid-zustand', flavour);
      expect(fromStore('Header').paths).toEqual(['add', 'cart.items', 'session.user']);
      expect(report.findings).toEqual([]);
    });

    for (const name of ['jotai', 'jotai/context']) {
      test(`${name}: atoms are paths`, async ({ page, barePage, lens }) => {
        const { report, fromStore } = await watch({ page, barePage, lens }, name, flavour);
        expect(report.providers).toMatchObject([{ kind: 'store', store: { library: 'Jotai' } }]);
        expect(report.providers[0].changedPaths).toEqual({ items: 3, total: 3, 'userAtom.name': 1 });
        expect(['Name', 'Total', 'Items'].map((component) => fromStore(component).paths)).toEqual([
          ['userAtom'],
          ['total'],
          ['items'],
        ]);
        expect(report.warnings).toEqual([]);
      });
    }

    test('TanStack Query: query keys are paths', async ({ page, barePage, lens }) => {
      const { report, fromStore } = await watch({ page, barePage, lens }, 'query', flavour);
      expect(report.providers).toMatchObject([
        {
          store: { library: 'TanStack Query' },
          changedPaths: { 'cart.data.total': 3, '["user/1"].data.name': 1 },
        },
      ]);
      expect(fromStore('Name').paths).toEqual(['["user/1"]']);
      expect(fromStore('Total').selectors).toMatchObject([{ paths: ['cart'], result: '9', renders: 3 }]);
      expect(report.warnings).toEqual([]);
    });
  });
}

for (const flavour of ['16-dev', '18-dev', '19-dev', '19-prod']) {
  test.describe(`React ${reactTitle(flavour)}`, () => {
    for (const version of [4, 5, 7]) {
      test(`Eagle Eye ${version}: selector maps, commands and a veto`, async ({ page, barePage, lens }) => {
        const { report, fromStore } = await watch({ page, barePage, lens }, `eagle-eye-${version}`, flavour);
        const store = { library: 'Eagle Eye', details: { storage: expect.stringMatching(/^custom/) } };
        expect(report.providers).toMatchObject([{ kind: 'store', store, refusedChanges: 1 }]);
        expect(report.providers[0].changedPaths).toEqual({ 'a.b.x.y.z[0]': 4, 'a.b.c': 2 });
        for (const client of ['YearInput', 'YearText']) {
          expect(report.consumer(client)).toMatchObject({ renders: 5, wasted: 0 });
          expect(fromStore(client).selectors).toMatchObject([
            { labels: { year: 'a.b.x.y.z[0]' }, renders: 4 },
          ]);
        }
        expect(fromStore('YearText').via).toEqual(['connect']);
        expect(report.warnings).toEqual([]);

        await page.click('#far');
        await page.getByText('Year: 2050').waitFor();
        await behaviourOf(page);
        const [provider] = (await lens.report()).model.providers;
        expect(provider.history.slice(4).map(({ facts }) => facts)).toMatchObject([
          { action: 'setState', paths: [{ path: 'a.b.c', before: '0', after: '1' }] },
          { action: 'setState @@REPLACE', paths: [{ path: 'a.b.c', after: '2' }] },
          { action: 'setState', refused: true },
          { action: 'setState', paths: [{ before: '2026', after: '2050' }] },
          { action: 'resetState', paths: [{ path: 'a.b.c', after: '0' }] },
        ]);
      });
    }

    for (const [name, library] of [
      ['emitters', 'eventemitter3'],
      ['emitters/events', 'events'],
      ['emitters/mitt', 'mitt'],
    ]) {
      test(`${library}: events are paths, and listeners belong to components`, async ({
        page,
        barePage,
        lens,
      }) => {
        const { report, fromStore } = await watch({ page, barePage, lens }, name, flavour);
        expect(report.providers).toMatchObject([
          { token: 'BusContext', kind: 'emitter', store: { library }, changes: 0 },
        ]);
        expect(report.providers[0].emissions).toEqual({
          message: { count: 2, payload: '{text}' },
          join: { count: 1, payload: '"Ada"' },
        });
        const listeners = { made: 1, open: 0, leaked: 0 };
        expect([fromStore('Inbox'), fromStore('Welcome')]).toMatchObject([
          { paths: ['message'], listeners },
          { paths: ['join'], listeners },
        ]);
      });
    }

    test('any other store shows its snapshot', async ({ page, barePage, lens }) => {
      const { report, fromStore } = await watch({ page, barePage, lens }, 'external-store', flavour);
      expect(report.providers).toMatchObject([
        { kind: 'store', changes: 4, changedPaths: { total: 3, name: 1 } },
      ]);
      expect(fromStore('Name')).toMatchObject({
        via: ['useSyncExternalStore'],
        paths: [''],
        selectors: [{ renders: 4 }],
      });
      expect(report.consumer('Name').wasted).toBe(3);
    });

    test('a store behind a selector shows its paths, and an unknown version its plain value', async ({
      page,
      lens,
    }) => {
      await page.goto(`/react/${flavour}/other-stores/`);
      await page.click('#add');
      await page.getByText('Total: 3').waitFor();
      const report = await lens.report();
      expect(report.providers).toMatchObject([
        { token: 'Future', kind: 'context' },
        { kind: 'store', changedPaths: { 'cart.total': 1 } },
      ]);
      expect(report.subscription('Total').selectors).toMatchObject([
        { paths: ['cart.total'], result: '3', renders: 1 },
      ]);
      expect(report.subscription('Client')).toMatchObject({ paths: null, unknownReason: expect.any(String) });
      expect(report.gaps).toContainEqual(
        expect.objectContaining({ code: 'unknown-version', message: expect.stringContaining('Eagle Eye') }),
      );
    });
  });
}

test('an emitter inside a value has its events beneath its own path', async ({ page, lens }) => {
  await page.goto('/react/19-dev/emitters/?nested');
  await page.click('#send');
  await page.getByText('message 1').waitFor();
  const report = await lens.report();
  expect(report.provider('BusContext')).toMatchObject({
    kind: 'context',
    emissions: { 'bus.message': { count: 1 } },
  });
  expect(report.subscription('Inbox').listeners).toMatchObject({ open: 1 });
  expect(
    await page.evaluate(
      `window[Symbol.for('provider-lens')].value(${[...report.model.providers][0].facts.id}, 'bus.message.text')`,
    ),
  ).toBe('message 1');
});

for (const flavour of ['19-dev', '19-prod']) {
  test(`React ${reactTitle(flavour)}: a listener that a class adds as it mounts`, async ({ page, lens }) => {
    await page.goto(`/react/${flavour}/class-listener/`);
    await page.click('#toggle');
    await page.locator('#ticker').waitFor();
    await page.click('#toggle');
    await page.locator('#ticker').waitFor({ state: 'detached' });
    const report = await lens.report();
    expect(await page.evaluate(`bus.listenerCount('tick')`)).toBe(1);
    if (flavour === '19-dev')
      expect(report.subscription('Ticker').listeners).toEqual({ made: 1, open: 1, leaked: 1 });
    else expect(report.gaps.map(({ code }) => code)).toContain('unowned-listener');
  });
}
