import { expect, test } from '../../support/fixtures.ts';
import { reactTitle } from '../../support/matrix.ts';
import { behaviourOf, countsOf, FLAVOURS, tick, updatesOf } from './react-pages.ts';

const READS = {
  Nested: ['user.address.city'],
  Destructured: ['tick', 'user.name'],
  Quoted: ['["a.b"]'],
  Spread: ['user.address'],
  SpreadAll: [''],
  Dependency: ['user'],
  WholeDependency: [''],
  PassedOn: ['user.address'],
  PassedInABox: ['user'],
  Instance: ['account.owner.name'],
  InAMap: ['lookup'],
  Tuple: ['pair[0].done'],
  Wide: ['wide.key150.index'],
  FrozenPart: ['frozen'],
  Getter: ['computed.base', 'computed.double'],
  Identity: ['user'],
  Described: ['user.address'],
  Writes: ['scratch'],
  Freezes: ['style'],
  OnlyInAnEffect: null,
  OnlyAMissingKey: null,
  FrozenReader: null,
};

for (const flavour of FLAVOURS) {
  test(`awkward consumers are read, and behave as with no hook: React ${reactTitle(flavour)}`, async ({
    page,
    barePage,
    lens,
  }) => {
    const behaviours = [];
    for (const each of [page, barePage]) {
      await each.goto(`/react/${flavour}/reads/`);
      await behaviourOf(each);
      if (each === page) expect((await lens.report()).subscription('Memoised').paths).toEqual(['user.name']);
      await tick(each, 2);
      behaviours.push(await behaviourOf(each));
    }
    expect(behaviours[0]).toEqual(behaviours[1]);
    expect(behaviours[0].log).toContain('true known');
    const report = await lens.report();
    const found = Object.keys(READS).map((name) => [name, report.subscription(name).paths]);
    expect(Object.fromEntries(found)).toEqual(READS);
    expect(report.subscription('FrozenReader').unknownReason).toContain('frozen');
  });

  test(`each render has its causes and its verdict: React ${reactTitle(flavour)}`, async ({ page, lens }) => {
    await page.goto(`/react/${flavour}/causes/`);
    await tick(page);
    for (const button of ['#force', '#hide', '#bail']) await page.click(button);
    const hasTransitions = Number.parseInt(flavour) >= 18;
    if (hasTransitions) {
      await page.click('#abandon');
      await page.waitForFunction(() => window.counts.Abandoned > 1);
    }
    const report = await lens.report();
    const update = (verdict: string, ...causes: object[]) => ({ verdict, causes });
    const byTick = { kind: 'props', names: ['tick'] };
    const expected = {
      App: [update('needed', { kind: 'state' })],
      ByParent: [update('unread', { kind: 'parent' })],
      ByProp: [update('needed', byTick)],
      ByUnshownProp: [update('same-output', byTick)],
      ByHandler: [
        update('unread', { kind: 'props', names: ['onPick', 'options'], recreated: ['onPick', 'options'] }),
      ],
      WithRenderProp: [update('needed', byTick)],
      WithEffect: [update('unread', { kind: 'parent' })],
      // A key came, which any reader of the value might have asked for.
      ReadsCopy: [update('same-output', { kind: 'provider', provider: 'Data', read: true })],
      Forced: [
        update('unknown', { kind: 'forced', by: 'force-update' }),
        update('same-output', { kind: 'state', names: ['hidden'] }),
      ],
      BailsOut: [],
      Abandoned: [],
    };
    expect(Object.fromEntries(Object.keys(expected).map((name) => [name, updatesOf(report, name)]))).toEqual(
      expected,
    );
    expect((await countsOf(page)).BailsOut, 'it was called, and did not render').toBe(2);

    const [change] = [...report.model.providers][0].history;
    expect(change.facts).toMatchObject({
      paths: [
        { path: 'list[0].done', before: 'false', after: 'true' },
        { path: 'byName.get("ada").visits', before: '0', after: '1' },
        { path: 'tags', before: 'Set(0)', after: 'Set(1)' },
        { path: 'wallet.coins', before: '0', after: '1' },
        { path: 'added', after: 'true' },
      ],
      recreated: ['save'],
    });

    expect(report.subscription('Greeting')).toMatchObject({
      provider: null,
      token: 'Locale',
      missing: 'default',
    });

    for (const name of ['Inline', 'Keyed']) {
      const [old, remounted] = report.consumersNamed(name);
      expect([old.removed, remounted.remountOf], name).toEqual([true, old.id]);
    }
    expect(
      report.consumersNamed('Row').map(({ remountOf }) => remountOf),
      'a new item is no remount',
    ).toEqual(Array(3).fill(undefined));
  });
}

test('an object that is frozen, sealed or described through a proxy has no accessor of ours', async ({
  page,
  barePage,
  lens,
}) => {
  for (const each of [barePage, page]) {
    await each.goto('/react/19-dev/frozen-through-proxy/');
    await each.waitForFunction('window.log?.length === 2');
  }
  expect(await page.evaluate('window.log')).toEqual(await barePage.evaluate('window.log'));
  expect((await lens.report()).subscription('Names').paths).toEqual(['described', 'frozen', 'sealed']);
});
