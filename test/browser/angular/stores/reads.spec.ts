import { started, steps } from '../../../apps/angular/scenarios.ts';
import { expect, test } from '../../../support/fixtures.ts';
import { addressOf, appLogOf, causesOf, changesOf, open, placeOf, sourcesOf, truthOf } from '../app-truth.ts';

test("Eagle Eye: a component gets its own service for the plain token, and the root's for the ref", async ({
  page,
  lens,
}) => {
  await open(page, '21-dev', 'eagle-eye');
  await steps.eagleEye(page);
  const report = await lens.report();
  const { checks, counts } = await truthOf(page);
  const [outOfReach, scoped] = report.providersNamed('ContextService');
  const shared = report.provider('EagleEye_Context_Service_Shared');

  expect(sourcesOf(report, 'Scoped', 'ContextService')).toEqual(['ContextService@Scoped']);
  expect(sourcesOf(report, 'Scoped', shared.token)).toEqual([`${shared.token}@Root`]);
  expect([placeOf(report, outOfReach.id), outOfReach.created]).toEqual(['ContextService@Root', false]);
  expect(report.findings).toContainEqual(
    expect.objectContaining({ rule: 'shadowed-provider', providers: [outOfReach.id, scoped.id] }),
  );

  expect(scoped).toMatchObject({
    kind: 'store',
    store: { library: 'Eagle Eye', details: { storage: 'custom' } },
    refusedChanges: counts['change refused'],
  });
  expect(changesOf(report, scoped.id)).toEqual([
    'setState: a.b.x.y.z[0]',
    'setState: a.b.c',
    'setState: refused',
    'setState @@REPLACE: a.b.c',
    'resetState: a.b.c',
    'setState: a.b.x.y.z[0]',
  ]);
  expect(shared).toMatchObject({ changedPaths: { owner: 1 }, store: { details: { storage: 'default' } } });

  const labels = { year: 'a.b.x.y.z[0]' };
  expect(report.subscription('StreamService', 'ContextService').selectors).toMatchObject([{ labels }]);
  expect(report.subscription('Year', 'ContextService')).toMatchObject({
    paths: [labels.year],
    selectors: [{ labels, renders: checks.Year - 1 }],
  });
  expect(report.warnings).toEqual([]);
});

for (const library of ['eventemitter3', 'events', 'mitt']) {
  test(`an emitter in a service shows its events and listeners: ${library}`, async ({ page, lens }) => {
    await open(page, '21-dev', `emitters?library=${library}`);
    await steps.emitter(page);
    const report = await lens.report();

    expect(report.provider('Bus').emissions).toEqual({
      'events.foo': { count: (await truthOf(page)).counts['Foo heard'], payload: '3' },
    });
    expect(report.subscription('Foo')).toMatchObject({
      paths: ['events.foo'],
      listeners: { made: 1, open: 1 },
    });
    expect(report.subscription('Bar')).toMatchObject({
      paths: ['events.bar'],
      listeners: { made: 1, open: 0, leaked: 0 },
    });
    expect(
      [...report.model.subscriptions].flatMap(({ facts }) =>
        facts.via === 'listener' ? facts.listens!.addedIn : [],
      ),
    ).toEqual(['constructor', 'hook']);
    expect(report.warnings).toEqual([]);

    await open(page, '21-dev', `emitters?library=${library}&leak`);
    await steps.emitter(page);
    expect((await lens.report()).warnings).toEqual(['leaked-subscription']);
  });
}

for (const mode of ['dev', 'prod']) {
  // Without a source map, a minified store goes by the field that holds it.
  const books = mode === 'dev' ? 'BookStore' : 'BooksStore';
  const named = (name: string) => (mode === 'dev' ? name : `app-${name.toLowerCase()}`);

  test(`NgRx Store and SignalStore show each change's paths, and each selector's paths, runs and renders: ${mode}`, async ({
    page,
    lens,
  }) => {
    await open(page, `21-${mode}`, 'ngrx');
    await steps.ngrx(page);
    const report = await lens.report();
    const { checks, counts } = await truthOf(page);
    const selectorOf = (name: string) => report.subscription(named(name), 'Store').selectors![0];

    expect(changesOf(report, report.provider('Store').id)).toEqual([
      ...Array(3).fill('[Cart] Add: cart.count'),
      '[User] Rename: user.name',
    ]);
    expect(selectorOf('Count')).toMatchObject({
      ...(mode === 'dev' && { name: expect.stringMatching(/^selectCount/) }),
      paths: ['cart.count'],
      result: '3',
      renders: checks.Count - 1,
      text: expect.stringContaining("createFeatureSelector('cart')"),
    });
    expect(selectorOf('Name')).toMatchObject({
      paths: ['user.name'],
      result: '"Grace"',
      runs: counts['select name'],
      renders: checks.Name - 1,
    });
    expect(selectorOf('Badge')).toMatchObject({ paths: ['user'], runs: null, renders: checks.Badge - 1 });
    expect(causesOf(report, named('Name'))).toEqual(['needed <- Store:user.name']);
    expect(report.warnings).toEqual([]);

    expect(changesOf(report, report.provider(books).id)).toEqual([
      'addBook: books[1]',
      'search: filter.text',
    ]);
    expect(report.subscription(named('Shelf'), books).selectors).toMatchObject([
      {
        name: 'size',
        paths: ['books'],
        result: '2',
        runs: counts['compute size'],
        renders: checks.Shelf - 1,
      },
    ]);
    expect(report.subscription(named('Search'), books).paths).toEqual(['filter.text']);
    expect(causesOf(report, named('Search'))).toEqual([`needed <- ${books}:filter.text`]);
  });
}

test('an NgRx selector that makes a new object each time is pointed out', async ({ page, lens }) => {
  await open(page, '21-dev', 'ngrx?unstable');
  await steps.ngrx(page);
  const report = await lens.report();
  expect(report.consumer('Badge')).toMatchObject({ renders: (await truthOf(page)).checks.Badge, wasted: 3 });
  expect(report.warnings).toEqual(['unstable-selector']);
});

test('a selector made before the panel opened has unknown paths, and says why', async ({ page, lens }) => {
  await lens.gotoIdle(addressOf('21-dev', 'ngrx'));
  await started(page);
  await lens.attach();
  await steps.ngrx(page);
  const report = await lens.report();
  expect(report.provider('Store').changedPaths).toEqual({ 'cart.count': 3, 'user.name': 1 });
  for (const name of ['Name', 'Count']) {
    expect(report.subscription(name, 'Store')).toMatchObject({
      paths: null,
      unknownReason: expect.stringContaining('before the panel'),
    });
  }
});

const APPS = [
  ['eagle-eye', steps.eagleEye],
  ['emitters?library=eventemitter3', steps.emitter],
  ['emitters?library=events', steps.emitter],
  ['emitters?library=mitt', steps.emitter],
  ['ngrx', steps.ngrx],
] as const;

for (const [address, run] of APPS) {
  test(`${address} logs the same with the hook as without`, async ({ page, barePage, lens }) => {
    for (const each of [barePage, page]) {
      await each.bringToFront();
      await open(each, '21-dev', address);
      await run(each);
    }
    expect((await lens.report()).model.updates).not.toEqual([]);
    expect(await appLogOf(page)).toEqual(await appLogOf(barePage));
  });
}
