import { started, steps } from '../../apps/angular/scenarios.ts';
import { expect, test } from '../../support/fixtures.ts';
import { angularTitle } from '../../support/matrix.ts';
import { addressOf, causesOf, open, truthOf, VERSIONS, type View } from './app-truth.ts';

/** The open subscriptions that reach the facade's state subject. The app counts that subject's observers. */
const openOnState = (report: View) =>
  [...report.model.subscriptions].filter(
    ({ facts, removed, leaked }) => facts.listens && facts.paths?.includes('state') && (!removed || leaked),
  ).length;

for (const version of VERSIONS) {
  const flavour = `${version}-dev`;

  test(`a facade shows its changed paths and its subscribers: ${angularTitle(version)}`, async ({
    page,
    lens,
  }) => {
    await open(page, flavour, 'facade');
    expect(openOnState(await lens.report())).toBe(await page.evaluate('openSubscriptions()'));
    await steps.facade(page);
    const report = await lens.report();
    const { checks, counts } = await truthOf(page);

    expect(report.provider('ShopFacade')).toMatchObject({
      changes: 3,
      changedPaths: { 'state.count': 2, 'state.user.name': 1 },
    });
    expect(report.subscription('ByPipe')).toMatchObject({
      via: ['inject', 'async pipe'],
      paths: ['price', 'state'],
      selectors: [
        { name: 'name$', renders: 1 },
        { name: 'total$', renders: 2 },
      ],
    });
    expect(report.subscription('BySignal', 'ShopFacade')).toMatchObject({
      via: ['inject', 'toSignal'],
      paths: ['state'],
    });
    expect(report.subscription('ByHand', 'ShopFacade').listeners).toEqual({ made: 2, open: 0, leaked: 0 });
    expect(report.subscription('ByHand', 'Draft').listeners).toEqual({ made: 1, open: 0, leaked: 0 });
    expect(openOnState(report)).toBe(await page.evaluate('openSubscriptions()'));

    expect([report.consumer('ByPipe').renders, report.consumer('BySignal').renders]).toEqual([
      checks.ByPipe,
      checks.BySignal,
    ]);
    expect(causesOf(report, 'ByPipe')).toEqual([
      'needed <- ShopFacade:state.count',
      'needed <- ShopFacade:state.user.name',
      'needed <- ShopFacade:state.count',
    ]);
    expect(counts['subscribe cold']).toBeUndefined();
    expect(report.warnings).toEqual([]);
  });

  test(`a subscription with no teardown is followed past its component's end: ${angularTitle(version)}`, async ({
    page,
    lens,
  }) => {
    await open(page, flavour, 'facade?variant=leak');
    await steps.facade(page);
    const report = await lens.report();

    // At first, after one click, and after one more when it was gone.
    expect((await truthOf(page)).counts['Leaky heard']).toBe(3);
    expect(report.consumer('Leaky').removed).toBe(true);
    expect(report.subscription('Leaky').listeners).toEqual({ made: 1, open: 1, leaked: 1 });
    expect(openOnState(report)).toBe(await page.evaluate('openSubscriptions()'));
    expect(report.warnings).toEqual(['leaked-subscription']);
  });

  test(`a subscription made by a listener inside a block belongs to its component: ${angularTitle(version)}`, async ({
    page,
    lens,
  }) => {
    await open(page, flavour, 'facade?variant=leak-on-click');
    await page.click('#listen');
    await steps.facade(page);
    expect((await lens.report()).subscription('OnClick').listeners).toEqual({ made: 1, open: 1, leaked: 1 });
  });

  for (const [variant, name] of [
    ['take-until', 'UntilService'],
    ['take-until-destroyed', 'UntilDestroyed'],
  ]) {
    test(`${variant} is no leak: ${angularTitle(version)}`, async ({ page, lens }) => {
      await open(page, flavour, `facade?variant=${variant}`);
      await steps.facade(page);
      const report = await lens.report();
      expect((await truthOf(page)).counts[`${name} heard`]).toBe(2);
      expect(report.subscription(name, 'ShopFacade').listeners).toEqual({ made: 1, open: 0, leaked: 0 });
      expect(report.warnings).toEqual([]);
    });
  }

  test(`one observable piped three times is three subscriptions: ${angularTitle(version)}`, async ({
    page,
    lens,
  }) => {
    await open(page, flavour, 'facade?variant=thrice');
    const report = await lens.report();
    expect(report.subscription('Thrice').listeners?.open).toBe(3);
    expect(openOnState(report)).toBe(await page.evaluate('openSubscriptions()'));
    expect(report.warnings).toEqual(['duplicate-subscription']);
  });
}

test('a production build shows the leak too', async ({ page, lens }) => {
  await open(page, '22-prod', 'facade?variant=leak');
  await steps.facade(page);
  const report = await lens.report();
  expect(report.subscription('app-leaky').listeners).toEqual({ made: 1, open: 1, leaked: 1 });
  expect(report.subscription('app-by-pipe').via).toContain('async pipe');
});

test('a panel opened late finds the async pipes', async ({ page, lens }) => {
  await lens.gotoIdle(addressOf('22-dev', 'facade?variant=thrice'));
  await started(page);
  await lens.attach();
  expect((await lens.report()).subscription('Thrice')).toMatchObject({
    paths: ['state'],
    listeners: { open: 3 },
  });
});
