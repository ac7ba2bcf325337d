import { expect, test } from '../../support/fixtures.ts';
import { reactTitle } from '../../support/matrix.ts';
import { behaviourOf, countsOf, FLAVOURS, play, tick, updatesOf } from './react-pages.ts';

for (const flavour of FLAVOURS) {
  test.describe(`React ${reactTitle(flavour)}`, () => {
    test('two fields in one context: the reader of the other field is wasted', async ({ page, lens }) => {
      await play(page, 'two-fields', flavour);
      const report = await lens.report();
      expect(await countsOf(page)).toEqual({ Parent: 4, Foo: 4, Bar: 4 });
      expect(report.scopes).toMatchObject([{ name: 'Parent', kind: 'provider', parent: null }]);
      expect(report.provider('FooBarContext')).toMatchObject({ kind: 'context', changes: 3 });
      expect(report.provider('FooBarContext').changedPaths).toEqual({ foo: 3 });
      expect(report.consumer('Foo')).toMatchObject({ renders: 4, wasted: 0 });
      expect(report.consumer('Bar')).toMatchObject({ renders: 4, verdicts: { unread: 3 } });
      expect(report.subscription('Foo').paths).toEqual(['foo']);
      expect(report.subscription('Bar').paths).toEqual(['bar']);
      expect(report.warnings).toEqual(['broad-context']);
    });

    test('a state that is only derived from props is no cause', async ({ page, lens }) => {
      await page.goto(`/react/${flavour}/derived-state/`);
      await tick(page, 4);
      const kinds = updatesOf(await lens.report(), 'Tabs').map(({ causes }) =>
        causes.map(({ kind }) => kind),
      );
      expect(kinds).toEqual([['parent'], ['state', 'parent'], ['parent'], ['parent']]);
    });

    test('two fields behind an emitter', async ({ page, lens }) => {
      await play(page, 'two-fields/emitter', flavour);
      const report = await lens.report();
      expect(report.provider('FooBarContext')).toMatchObject({
        kind: 'emitter',
        changes: 0,
        emissions: { foo: { count: 3, payload: '3' } },
      });
      expect(updatesOf(report, 'Bar')).toEqual(
        Array(3).fill({ verdict: 'unread', causes: [{ kind: 'parent' }] }),
      );
      expect(report.warnings).toEqual(['parent-cascade']);
    });

    test('listening while rendering adds a listener each time', async ({ page, lens }) => {
      await play(page, 'two-fields/listen-in-render', flavour);
      const report = await lens.report();
      expect(await page.evaluate(`emitter.listenerCount('foo')`)).toBe(4);
      expect(report.subscription('Foo')).toMatchObject({ paths: ['foo'], listeners: { open: 4 } });
      expect(report.consumer('Bar').renders).toBe(1);
      expect(report.warnings).toEqual(['listener-growth']);
    });

    test('listening in an effect is fine', async ({ page, lens }) => {
      await play(page, 'two-fields/listen-in-effect', flavour);
      const report = await lens.report();
      expect(report.subscription('Foo')).toMatchObject({ paths: ['foo'], listeners: { open: 1 } });
      expect(report.subscription('Bar')).toMatchObject({ paths: ['bar'], listeners: { open: 1 } });
      expect(report.warnings).toEqual([]);
    });

    for (const [name, wasted, warnings] of [
      ['colour-picker', 3 * 4094, ['needs-selector']],
      ['colour-picker/selector', 0, []],
    ] as const) {
      test(`${name}: two swatches change for each click`, async ({ page, lens }) => {
        await play(page, name, flavour);
        const report = await lens.report();
        const total = (count) => report.consumersNamed('Swatch').reduce((sum, row) => sum + count(row), 0);
        expect(total((row) => row.renders)).toBe((await countsOf(page)).Swatch);
        expect(total((row) => row.verdicts.needed)).toBe(6);
        expect(total((row) => row.verdicts['same-output'])).toBe(wasted);
        expect(report.providers).toMatchObject([
          { token: 'ColorContext', kind: wasted ? 'context' : 'store', changes: 3 },
        ]);
        expect(report.warnings).toEqual(warnings);
      });
    }

    test('cookie clicker: two games, and a chain from the theme', async ({ page, lens }) => {
      await play(page, 'cookie-clicker', flavour);
      const [report, counts] = [await lens.report(), await countsOf(page)];
      const [games, clickers] = [report.consumersNamed('Game'), report.providersNamed('ClickerContext')];
      expect(clickers.map(({ changedPaths }) => changedPaths)).toEqual([{ cookies: 2 }, { cookies: 1 }]);
      expect(games.map(({ renders }) => renders)).toEqual([counts['Game slow'], counts['Game fast']]);
      expect(report.subscriptionsOf('Game').map(({ provider }) => provider)).toEqual(
        clickers.map(({ id }) => id),
      );
      const scopeOf = ({ scope }) => report.scopes.find(({ id }) => id === scope)!;
      const [theme, picture] = [report.provider('ThemeContext'), report.provider('PictureContext')];
      expect([picture, ...clickers].map((provider) => scopeOf(provider).parent)).toEqual([
        theme.scope,
        picture.scope,
        picture.scope,
      ]);
      expect(picture).toMatchObject({ derivesFrom: [theme.id], changedPaths: { '': 1 } });
      expect(updatesOf(report, 'Cookie')).toEqual([
        { verdict: 'needed', causes: [{ kind: 'provider', provider: 'PictureContext', read: true }] },
      ]);
      expect(report.warnings).toEqual([]);
    });

    test('an inline value has a new identity and the same data', async ({ page, lens }) => {
      await play(page, 'cookie-clicker/inline-value', flavour);
      const report = await lens.report();
      expect(report.provider('ThemeContext')).toMatchObject({ changes: 4, identityChanges: 3 });
      expect(report.consumer('ThemeSwitch')).toMatchObject({
        renders: (await countsOf(page)).ThemeSwitch,
        wasted: 3,
      });
      expect(report.warnings).toEqual(['unstable-value']);
    });

    test('a game outside any provider', async ({ page, lens }) => {
      await play(page, 'cookie-clicker/outside', flavour);
      const report = await lens.report();
      expect(report.subscriptions.filter(({ provider }) => provider === null)).toMatchObject([
        { token: 'ClickerContext', missing: 'empty' },
      ]);
      expect(report.warnings).toEqual(['missing-provider']);
    });

    test('twelve contexts with no displayName get their own names and places', async ({ page, lens }) => {
      await play(page, 'pyramid', flavour);
      const report = await lens.report();
      const stems =
        'Tooltip Session Locale Theme Flags Currency Route Toast Modal Search Analytics Cart'.split(' ');
      const source = { url: expect.stringMatching(/pyramid\.jsx$/), mapped: true };
      expect(report.providers).toMatchObject(
        stems.map((stem) => ({ token: `${stem}Context`, inferred: true, origin: 'app', source })),
      );
      expect(report.scopes.map(({ name }) => name)).toEqual(stems.map((stem) => `${stem}Provider`));
      expect(report.consumer('HelpIcon')).toMatchObject({ origin: 'app', source });
      expect(Object.fromEntries(report.findings.map(({ rule, providers }) => [rule, providers]))).toEqual({
        'over-scoped-provider': [report.provider('TooltipContext').id],
        'unused-provider': [report.provider('AnalyticsContext').id],
      });
    });

    for (const name of ['every-way', 'every-way/strict', 'every-way/hydrate']) {
      test(`${name}: each way to consume is counted and read`, async ({ page, barePage, lens }) => {
        await play(page, name, flavour);
        const behaviour = await behaviourOf(page);
        const [report, counts] = [await lens.report(), await countsOf(page)];
        expect(Object.keys(counts).length).toBeGreaterThanOrEqual(10);
        for (const [way, renders] of Object.entries(counts))
          expect(report.consumer(way), way).toMatchObject({ renders, wasted: 0 });
        // All but the provider, and the two around the Consumer, which itself has no counter.
        expect(report.subscriptions.map(({ paths }) => paths)).toEqual(
          Array(Object.keys(counts).length - 2).fill(['user.name']),
        );
        expect(report.subscription('WithContextType').via).toEqual(['contextType']);
        expect(report.subscription('UserContext.Consumer').via).toEqual(['Consumer']);
        await play(barePage, name, flavour);
        expect(behaviour.html).toBe((await behaviourOf(barePage)).html);
        expect(counts).toEqual(await countsOf(barePage));
      });
    }

    test('mount, update, unmount and effects are on the record in order', async ({ page, lens }) => {
      await play(page, 'lifecycle', flavour);
      const report = await lens.report();
      const { id } = report.consumer('Greeting');
      const steps = report.model.lifecycle.filter(
        ({ consumer, duration }) => consumer.id === id && duration !== undefined,
      );
      const ran = steps.toSorted((a, b) => a.time - b.time).map(({ name }) => name);
      // The app does not log its last effect, which listens: once after the mount, and once at the end.
      const logged = (await behaviourOf(page)).log.flatMap(
        (entry) => /^\w+ (effect|clean-up)/.exec(entry)?.[0] ?? [],
      );
      expect(ran).toEqual([...logged.toSpliced(2, 0, 'passive effect'), 'passive clean-up']);
      expect(report.consumer('Greeting')).toMatchObject({ removed: true, verdicts: { mount: 1, needed: 1 } });
      expect(report.warnings).toEqual([]);
    });

    test('an effect with no clean-up leaks its listener', async ({ page, lens }) => {
      await play(page, 'lifecycle/leak', flavour);
      const report = await lens.report();
      expect((await behaviourOf(page)).log).toContain('heard Rain later');
      expect(report.subscription('Greeting')).toMatchObject({
        paths: ['headline'],
        listeners: { leaked: 1 },
      });
      expect(report.warnings).toEqual(['leaked-subscription']);
    });
  });
}

for (const flavour of ['19-dev', '19-prod']) {
  test(`React ${reactTitle(flavour)}: the React Compiler's output`, async ({ page, lens }) => {
    await play(page, 'compiled', flavour);
    const [report, counts] = [await lens.report(), await countsOf(page)];
    expect(counts, 'the compiler has memoised Team').toEqual({ Match: 3, Home: 3, Team: 1 });
    for (const [name, renders] of Object.entries(counts)) expect(report.consumer(name).renders).toBe(renders);
    expect(report.subscription('Home').paths).toEqual(['score.home']);
  });
}
