import { started, steps } from '../../apps/angular/scenarios.ts';
import { expect, test } from '../../support/fixtures.ts';
import { angularTitle } from '../../support/matrix.ts';
import {
  addressOf,
  causesOf,
  open,
  placeOf,
  scopeName,
  sourcesOf,
  treeOf,
  truthOf,
  VERSIONS,
} from './app-truth.ts';

const setUps = [
  ...VERSIONS.flatMap((version) =>
    ['on', 'off'].flatMap((zone) =>
      ['default', 'on-push'].map((variant) => ({ flavour: `${version}-dev`, zone, variant })),
    ),
  ),
  ...VERSIONS.map((version) => ({ flavour: `${version}-jit`, zone: 'on', variant: 'default' })),
];

for (const { flavour, zone, variant } of setUps) {
  test(`two games show their own instances and exact checks: ${angularTitle(`${flavour}, zone ${zone}, ${variant}`)}`, async ({
    page,
    lens,
  }) => {
    await open(page, flavour, `cookie-clicker?zone=${zone}&variant=${variant}`);
    await steps.cookies(page);
    const report = await lens.report();
    const { checks } = await truthOf(page);
    const [App, Slow, Fast, Cookie] = ['App', 'SlowGame', 'FastGame', 'Cookie'].map((name) =>
      variant === 'on-push' ? `OnPush${name}` : name,
    );

    expect(treeOf(report)).toEqual([
      'platform Platform < nothing',
      'root Root < Platform',
      `element ${Slow} < Root`,
      `element ${Fast} < Root`,
    ]);
    expect(report.providersNamed('ClickerService')).toMatchObject([
      { recipe: 'class', origin: 'app', changedPaths: { 'cookies.total': 2 } },
      { recipe: 'useFactory', origin: 'app', changedPaths: { 'cookies.total': 1 } },
    ]);
    expect(sourcesOf(report, Slow, 'ClickerService')).toEqual([`ClickerService@${Slow}`]);
    expect(sourcesOf(report, Cookie, 'ClickerService')).toEqual([
      `ClickerService@${Slow}`,
      `ClickerService@${Fast}`,
    ]);
    expect(report.subscription(Slow, 'ClickerService').paths).toEqual(['cookies']);
    const clicker = [...report.model.providers].find(({ facts }) => facts.token === 'ClickerService');
    expect(clicker?.recorded?.rows).toContainEqual(
      expect.objectContaining({ path: 'cookies.total', preview: '0' }),
    );

    expect(report.provider('COOKIE_PICTURE').derivesFrom).toEqual([report.provider('ThemeService').id]);
    expect(report.subscription('COOKIE_PICTURE', 'ThemeService').paths).toEqual(['theme']);
    expect(causesOf(report, Cookie).filter((cause) => cause.startsWith('needed'))).toEqual([
      'needed <- COOKIE_PICTURE:',
    ]);

    expect([App, Slow, Fast].map((name) => report.consumer(name).renders)).toEqual([
      checks.app,
      checks.slow,
      checks.fast,
    ]);
    expect(report.consumersNamed(Cookie).map(({ renders }) => renders)).toEqual([
      checks['slow cookie'],
      checks['fast cookie'],
    ]);
    expect([App, Slow, Fast].map((name) => report.consumer(name).verdicts.needed)).toEqual([1, 2, 1]);
    expect(report.consumer(Slow).wasted).toBe(checks.slow - 3);
    expect(report.warnings).toEqual([]);
    expect(report.gaps).toEqual([]);
  });
}

for (const version of VERSIONS) {
  test(`a failed injection shows what was searched, though bootstrap died: ${angularTitle(version)}`, async ({
    page,
    lens,
  }) => {
    await open(page, `${version}-dev`, 'cookie-clicker?variant=missing');
    const report = await lens.report();
    const miss = report.subscription('OnPushCookie', 'ClickerService');

    expect((await truthOf(page)).counts['bootstrap failed']).toBe(1);
    expect(miss).toMatchObject({ provider: null, missing: 'failed' });
    expect(miss.resolution?.searched.map((id) => scopeName(report, id))).toEqual([
      'StrayCookieApp',
      'Root',
      'Platform',
    ]);
    expect([report.warnings, report.gaps]).toMatchObject([['missing-provider'], [{ code: 'app-crashed' }]]);
  });

  test(`failures in a constructor parameter and in an initializer show too: ${angularTitle(version)}`, async ({
    page,
    lens,
  }) => {
    await open(page, `${version}-dev`, 'hard-pages?variant=failed-self');
    expect((await lens.report()).subscription('SelfishApp', 'DEPTH')).toMatchObject({
      missing: 'failed',
      flags: ['Self'],
    });

    await open(page, `${version}-dev`, 'hard-pages?variant=failed-initializer');
    const report = await lens.report();
    expect(
      report.subscription('Needy', 'Unprovided').resolution?.searched.map((id) => scopeName(report, id)),
    ).toEqual(['Root', 'Platform']);
    expect(report.provider('Needy').created).toBe(false);
  });

  test(`a root service listed again shadows the root's: ${angularTitle(version)}`, async ({ page, lens }) => {
    await open(page, `${version}-dev`, 'cookie-clicker?variant=duplicate');
    await steps.oneGame(page);
    const report = await lens.report();
    const { provider, resolution } = report.subscription('ThemeLabel', 'ThemeService');

    expect(report.providersNamed('ThemeService')).toHaveLength(
      (await truthOf(page)).counts['new ThemeService'],
    );
    expect(placeOf(report, provider)).toBe('ThemeService@ThemeLabel');
    expect(resolution?.shadowed.map((id) => placeOf(report, id))).toEqual(['ThemeService@Root']);
    expect(report.warnings).toEqual(['duplicate-service']);
  });

  test(`a root service that one leaf uses is pointed out: ${angularTitle(version)}`, async ({
    page,
    lens,
  }) => {
    await open(page, `${version}-dev`, 'cookie-clicker?variant=over-scoped');
    const report = await lens.report();
    const tips = report.findings.filter(({ providers }) =>
      providers.includes(report.provider('TipService').id),
    );
    expect(tips).toMatchObject([{ rule: 'over-scoped-provider', consumers: [report.consumer('Tip').id] }]);
  });

  test(`a production build gives injectors, instances, signals and checks: ${angularTitle(version)}`, async ({
    page,
    lens,
  }) => {
    await open(page, `${version}-prod`, 'cookie-clicker');
    await steps.cookies(page);
    const report = await lens.report();
    const { checks } = await truthOf(page);

    expect(treeOf(report)).toEqual([
      'platform Platform < nothing',
      'root Root < Platform',
      'element app-slow-game < Root',
      'element app-fast-game < Root',
    ]);
    expect(report.providersNamed('Clicker')).toMatchObject([
      { inferred: true, changedPaths: { 'cookies.total': 2 } },
      { inferred: true, changedPaths: { 'cookies.total': 1 } },
    ]);
    expect(sourcesOf(report, 'app-cookie', 'Clicker')).toEqual([
      'Clicker@app-slow-game',
      'Clicker@app-fast-game',
    ]);
    expect(report.subscription('app-root', 'Themes').paths).toEqual(['theme']);
    expect(report.consumer('app-root').renders).toBe(checks.app);
    expect(report.consumer('app-slow-game')).toMatchObject({ renders: checks.slow, wasted: checks.slow - 3 });
    expect(report.gaps.map(({ code }) => code)).toEqual(['production-build', 'no-source-map']);
  });

  for (const [mode, Slow, token] of [
    ['dev', 'SlowGame', 'ClickerService'],
    ['prod', 'app-slow-game', 'Clicker'],
  ]) {
    test(`opening the panel on a running app shows its tree at once: ${angularTitle(`${version}-${mode}`)}`, async ({
      page,
      lens,
    }) => {
      await lens.gotoIdle(addressOf(`${version}-${mode}`, 'cookie-clicker'));
      await started(page);
      const before = (await truthOf(page)).checks;
      await lens.attach();
      const atOnce = await lens.report();

      expect((await truthOf(page)).checks).toEqual(before);
      expect(treeOf(atOnce)).toContain(`element ${Slow} < Root`);
      expect(atOnce.subscription(Slow, token).paths).toEqual(['cookies']);
      expect(sourcesOf(atOnce, Slow, token)).toEqual([`${token}@${Slow}`]);
      expect(atOnce.gaps.map(({ code }) => code)).toContain('late-attach');

      await steps.cookies(page);
      const renders = (await truthOf(page)).checks.slow - before.slow;
      expect((await lens.report()).consumer(Slow)).toMatchObject({ renders, wasted: renders - 2 });
    });
  }
}
