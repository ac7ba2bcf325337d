import { steps } from '../../apps/angular/scenarios.ts';
import { expect, test } from '../../support/fixtures.ts';
import { open, reportAndTruth, type View } from './app-truth.ts';

const OWN = {
  AccountService: ['App', 'Checkout'],
  CartService: ['App', 'Checkout', 'CheckoutService', 'Confirm', 'Products'],
  CatalogService: ['Products'],
  CheckoutService: ['Checkout'],
  NoticeService: ['CheckoutService'],
  SHOP_CONFIG: ['App', 'Products'],
};

function consumersOfOwn(report: View) {
  const namesOf = (provider: number) =>
    report.subscriptions
      .filter((row) => row.provider === provider)
      .map((row) => report.consumers.find(({ id }) => id === row.consumer)!.name)
      .sort();
  return Object.fromEntries(
    report.providers.filter(({ origin }) => origin === 'app').map(({ id, token }) => [token, namesOf(id)]),
  );
}

test("the app's own services stand out among Material's and Angular's, each with its consumers", async ({
  page,
  lens,
}) => {
  await open(page, '21-dev', 'third-party');
  await steps.shop(page);
  const { report, checks } = await reportAndTruth(page, lens);

  expect(consumersOfOwn(report)).toEqual(OWN);
  expect(new Set(report.providers.map(({ token }) => token)).size).toBeGreaterThan(100);
  expect(
    ['Router', 'FormBuilder', 'FocusMonitor', 'MatSnackBar'].map((token) => report.provider(token).origin),
  ).toEqual(['framework', 'framework', 'library', 'library']);
  expect(report.providers.filter(({ origin }) => origin === undefined).length).toBeLessThan(10);
  const ownComponents = report.consumers.filter(
    ({ kind, origin }) => kind === 'component' && origin !== 'library',
  );
  expect(ownComponents.map(({ name }) => name)).toEqual(['App', 'Products', 'Checkout', 'Confirm']);
  expect(report.consumer('Products').source?.url).toMatch(/products\.ts$/);

  expect([report.consumer('App').renders, report.consumer('Products').renders]).toEqual([
    checks.App,
    checks.Products,
  ]);
  expect(report.subscription('Products', 'SHOP_CONFIG').paths).toEqual(['currency']);
  expect(report.warnings).toEqual([]);
  expect(report.gaps).toEqual([]);
});

test('its production build raises no warning, and counts the same checks @matrix', async ({ page, lens }) => {
  await open(page, '21-prod', 'third-party');
  await steps.shop(page);
  const { report, checks } = await reportAndTruth(page, lens);
  expect(report.consumer('app-root').renders).toBe(checks.App);
  expect(report.subscription('app-products', 'Catalog').paths).toContain('products');
  expect(report.warnings).toEqual([]);
});

test('a source map gives a production build its names and owners back', async ({ page, lens }) => {
  await open(page, '21-mapped', 'third-party');
  await steps.shop(page);
  const { SHOP_CONFIG: _token, ...classes } = OWN;
  await expect.poll(async () => consumersOfOwn(await lens.report())).toEqual(classes);
});
