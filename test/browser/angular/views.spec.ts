import { clickUntil } from '../../apps/angular/scenarios.ts';
import { expect, test } from '../../support/fixtures.ts';
import { angularTitle } from '../../support/matrix.ts';
import { open, sourcesOf, truthOf, VERSIONS } from './app-truth.ts';

for (const version of VERSIONS) {
  test(`lent templates, moved rows, deferred blocks and manual checks are judged right: ${angularTitle(version)}`, async ({
    page,
    lens,
  }) => {
    await open(page, `${version}-dev`, 'views');
    for (const [index, button] of ['#caption', '#reverse', '#pop', '#load'].entries())
      await clickUntil(page, button, '#clicks', `${index + 1}`);
    await page.locator('#deferred').waitFor();
    await page.evaluate('[0, 1, 0].forEach((step) => checkDetached(step))');
    const report = await lens.report();
    const { checks, got } = await truthOf(page);

    expect(Object.keys(checks)).toHaveLength(5);
    for (const name of Object.keys(checks)) expect(report.consumer(name).renders, name).toBe(checks[name]);
    expect(['Lender', 'List', 'Detached'].map((name) => report.consumer(name).verdicts.needed)).toEqual([
      1, 2, 1,
    ]);
    expect(report.consumer('Detached').wasted).toBe(1);
    expect(report.subscription('List').paths).toEqual(['items']);

    expect(got.Toned).toEqual({ TONE: 'outlet' });
    expect(sourcesOf(report, 'Toned', 'TONE')).toEqual(['TONE@Outlet']);
    expect(sourcesOf(report, 'Deferred', 'TONE')).toEqual(['TONE@Root']);
  });
}

test('a component is found from any of its nodes, and leads to its element and its class', async ({
  page,
  lens,
}) => {
  await open(page, '22-dev', 'views');
  await lens.report();
  const found = await page.evaluate(() => {
    const handle = (window as any)[Symbol.for('provider-lens')];
    return ['app-list i', 'app-list', 'app-toned', '#clicks'].map((selector) => {
      const consumer = handle.consumerAt(document.querySelector(selector));
      return `${handle.element(consumer).localName} ${handle.implementation(consumer).name.replace('_', '')}`;
    });
  });
  expect(found).toEqual(['app-list List', 'app-list List', 'app-toned Toned', 'app-root App']);
});
