import { started, steps } from '../../apps/angular/scenarios.ts';
import { expect, test } from '../../support/fixtures.ts';
import { angularTitle } from '../../support/matrix.ts';
import {
  addressOf,
  open,
  placeOf,
  scopeName,
  sourcesOf,
  treeOf,
  truthOf,
  VERSIONS,
  type View,
} from './app-truth.ts';
import { valueOfProvider } from './provided-value.ts';
import type { Page } from 'playwright/test';

/** Each value says where it is from, so the app's own notes tell whether we point at the right one. */
async function expectTrueInstances(page: Page, report: View, except: string[] = []) {
  const { got } = await truthOf(page);
  expect(Object.keys(got)).toHaveLength(12);
  for (const [consumer, tokens] of Object.entries(got).filter(([name]) => !except.includes(name))) {
    for (const [token, tag] of Object.entries(tokens)) {
      const { provider } = report.subscription(consumer, token);
      const value = provider === null ? null : await valueOfProvider(page, report, provider);
      const shown = await page.evaluate(
        (held: any) => (Array.isArray(held) ? held.map((it) => it.from) : (held?.from ?? null)),
        value,
      );
      expect(shown, `${token} of ${consumer}`).toEqual(tag);
    }
  }
}

for (const flavour of [...VERSIONS.map((version) => `${version}-dev`), '21-jit', '22-jit']) {
  test(`every way to provide: ${angularTitle(flavour)}`, async ({ page, lens }) => {
    await open(page, flavour, 'recipes');
    expect(treeOf(await lens.report())).not.toContain('module LazyModule < AppModule');
    await steps.recipes(page);
    const report = await lens.report();

    expect(
      treeOf(report).filter((line) => !line.includes('Standalone') && !line.startsWith('environment')),
    ).toEqual([
      'platform Platform < nothing',
      'root AppModule < Platform',
      'element Panel < AppModule',
      'element ByConstructor < Panel',
      'element ByFunction < Panel',
      'module LazyModule < AppModule',
      'route Route: page < LazyModule',
    ]);
    await expectTrueInstances(page, report);

    const recipes = ['Logger', 'ALIAS', 'REPORT', 'BUILD', 'LATE', 'RouteService', 'greeting'].map(
      (token) => report.provider(token).recipe,
    );
    expect(recipes).toEqual([
      'useClass',
      'useExisting',
      'useFactory',
      'useValue',
      'useClass',
      'class',
      'useFactory',
    ]);
    expect(report.provider('PLUGINS').multi).toBe(true);
    expect(report.providersNamed('SKIN').map(({ view }) => view)).toEqual([undefined, true]);
    expect(sourcesOf(report, 'ALIAS', 'Logger')).toEqual(['Logger@AppModule']);
    expect(['Tooltip', 'StampPipe', 'FileLogger'].map((name) => report.consumer(name).kind)).toEqual([
      'directive',
      'pipe',
      'service',
    ]);

    const flags = ['LEVEL', 'SKIN', 'TOOLTIP', 'ABSENT', 'Logger'].map(
      (token) => report.subscription('ByConstructor', token).flags,
    );
    expect(flags).toEqual([['SkipSelf'], ['Host'], ['Self'], ['Optional'], undefined]);
    const stopped = report.subscription('ByFunction', 'BUILD');
    expect(stopped).toMatchObject({ missing: 'optional', flags: ['Optional', 'Host'] });
    expect(stopped.resolution?.searched.map((id) => scopeName(report, id))).toEqual(['ByFunction', 'Panel']);
    expect(
      report.subscription('Tooltip', 'LEVEL').resolution?.shadowed.map((id) => placeOf(report, id)),
    ).toEqual(['LEVEL@Panel', 'LEVEL@AppModule']);
    const skippedBy = (name, token) => {
      const { skipped, skippedBecause } = report.subscription(name, token).resolution;
      return skipped.map((id, index) => `${placeOf(report, id)} ${skippedBecause[index]}`);
    };
    expect(skippedBy('Projected', 'SKIN')).toEqual(['SKIN@Panel viewProviders']);
    expect(skippedBy('ByConstructor', 'LEVEL')).toEqual(['LEVEL@ByConstructor SkipSelf']);
    expect(skippedBy('ByFunction', 'BUILD')).toEqual([expect.stringMatching(/^BUILD@.* Host$/)]);
    expect(skippedBy('Tooltip', 'LEVEL')).toEqual([]);
    expect(report.subscription('ByInjector', 'LEVEL').via).toEqual(['injector.get']);

    expect(report.providersNamed('NeverAsked').map(({ created }) => created)).toEqual([false, false, false]);
    expect((await truthOf(page)).counts['new NeverAsked']).toBeUndefined();
    expect(report.warnings).toEqual([]);
  });
}

for (const version of VERSIONS) {
  test(`a panel opened late finds the same instances, and creates nothing: ${angularTitle(version)}`, async ({
    page,
    lens,
  }) => {
    await lens.gotoIdle(addressOf(`${version}-dev`, 'recipes'));
    await started(page);
    await steps.recipes(page);
    await lens.attach();
    const report = await lens.report();

    // Angular keeps no note of these two.
    await expectTrueInstances(page, report, ['ByInjector', 'greeting']);
    expect(report.providersNamed('NeverAsked').map(({ created }) => created)).toEqual([false, false, false]);
    expect((await truthOf(page)).counts['new NeverAsked']).toBeUndefined();
  });
}
