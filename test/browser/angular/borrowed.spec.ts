import type { Page } from 'playwright/test';
import { clickUntil } from '../../apps/angular/scenarios.ts';
import { expect, test } from '../../support/fixtures.ts';
import { angularTitle } from '../../support/matrix.ts';
import { causesOf, open, truthOf, VERSIONS, type View } from './app-truth.ts';

async function useApp(page: Page) {
  for (const [index, button] of ['#save', '#save', '#copy', '#widen', '#edit'].entries())
    await clickUntil(page, button, '#clicks', `${index + 1}`);
  await page.locator('#editor').waitFor();
}

const consumersOf = (report: View, token: string) =>
  report.subscriptions
    .filter(({ provider }) => provider === report.provider(token).id)
    .map(({ consumer }) => report.consumers.find(({ id }) => id === consumer)!.name);

for (const version of VERSIONS) {
  test(`an interceptor, guard, resolver or initializer consumes what it injects, and a read through an alias counts: ${angularTitle(version)}`, async ({
    page,
    lens,
  }) => {
    await open(page, `${version}-dev`, 'borrowed');
    await useApp(page);
    const report = await lens.report();
    const tokens = ['Traffic', 'Credentials', 'Roles', 'Flags', 'Articles', 'Warmup', 'Clipboard'];
    expect(Object.fromEntries(tokens.map((token) => [token, consumersOf(report, token)]))).toEqual({
      Traffic: ['countRequests'],
      Credentials: ['signRequests'],
      Roles: ['isEditor'],
      Flags: ['Function that injects Flags'],
      Articles: ['loadArticle'],
      Warmup: ['warmUp'],
      Clipboard: ['App'],
    });
    expect((await truthOf(page)).counts.request).toBe(3);
    expect(report.subscription('signRequests').via).toContain('inject');
    expect(report.gaps).toEqual([]);

    expect(report.subscription('Columns', 'Layout').paths).toEqual(['grid.columns', 'tabs']);
    expect(report.subscription('Gap', 'Layout').paths).toEqual(['grid.gap']);
    expect(causesOf(report, 'Columns')).toContain('needed <- Layout:grid.columns');
    const field = `Object.getOwnPropertyDescriptor(ng.getComponent(document.querySelector('app-columns')), 'grid')`;
    expect(await page.evaluate(field)).toEqual({
      value: { columns: 3, gap: 8 },
      writable: true,
      enumerable: true,
      configurable: true,
    });
  });
}

test("in a production build with a source map, an interceptor's injection is not its caller's", async ({
  page,
  lens,
}) => {
  await open(page, '21-mapped', 'borrowed');
  await useApp(page);
  await expect.poll(async () => (await lens.report()).providersNamed('Credentials').length).toBe(1);
  const report = await lens.report();
  const [{ consumer }, ...others] = report.subscriptions.filter(
    ({ provider }) => provider === report.provider('Credentials').id,
  );
  expect(others).toEqual([]);
  expect(report.consumers.find(({ id }) => id === consumer)).toMatchObject({
    kind: 'service',
    origin: 'app',
    source: { url: expect.stringContaining('borrowed/main') },
  });
});
