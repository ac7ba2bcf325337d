import { clickUntil } from '../../apps/angular/scenarios.ts';
import { expect, test } from '../../support/fixtures.ts';
import { angularTitle } from '../../support/matrix.ts';
import { open, truthOf, VERSIONS } from './app-truth.ts';

for (const flavour of [...VERSIONS.map((version) => `${version}-dev`), '22-prod']) {
  test(`no trap of the app's proxies runs more often with the hook than without: ${angularTitle(flavour)}`, async ({
    page,
    barePage,
    lens,
  }) => {
    const isDevelopment = flavour.endsWith('dev');
    for (const address of ['proxies', 'proxies?throw']) {
      for (const each of [barePage, page]) {
        await each.bringToFront();
        await open(each, flavour, address);
        for (const count of ['1', '2']) await clickUntil(each, '#bump', '#bump', count);
      }
      const report = await lens.report();
      const truth = await truthOf(page);
      expect(truth).toEqual(await truthOf(barePage));
      expect(truth.counts['element get host']).toBeGreaterThan(0);

      const reader = report.consumersNamed(isDevelopment ? 'Reader' : 'app-reader').at(-1)!;
      expect(reader.renders).toBe(truth.checks.Reader);
      expect(report.providersNamed('Keeper').at(-1)!.changedPaths['state.count']).toBe(2);
      expect(report.gaps.map(({ code }) => code)).toEqual(
        isDevelopment ? [] : ['production-build', 'no-source-map'],
      );
      if (isDevelopment)
        expect(report.subscriptionsOf('Reader', 'OF_ELEMENT').at(-1)).toMatchObject({
          paths: null,
          unknownReason: expect.stringContaining('Proxy'),
        });
    }
  });
}
