import type { Page } from 'playwright/test';
import { sumOf } from '../../../src/group-by.ts';
import { clickUntil, steps } from '../../apps/angular/scenarios.ts';
import { expect, test } from '../../support/fixtures.ts';
import { angularTitle, inMatrixUnless } from '../../support/matrix.ts';
import { addressOf, open, truthOf, VERSIONS, type View } from './app-truth.ts';

/** Each place of each finding of one rule, by its subject. */
function adviceOf({ findings }: View, rule: string) {
  const places = findings
    .filter((finding) => finding.rule === rule)
    .flatMap((finding) => (finding.places ?? [finding]).map((place) => ({ ...finding, ...place })));
  return Object.fromEntries(places.map((place) => [place.subject, place]));
}

async function play(page: Page, flavour: string, address: string) {
  await open(page, flavour, address);
  await steps.sixty(page);
  return { ...(await truthOf(page)), text: await page.locator('app-root').innerText() };
}

const OUTSIDE_THE_RECORDING = {
  AboveShell: 'Shell holds a router-outlet',
  Outlet: 'Outlet creates components at run time, through ngComponentOutlet',
  Maker: 'Maker creates components at run time',
  Drawer: 'Hidden lies beneath it and was never shown',
  // Compiled just in time, a block has its components from the start.
  Deferring: 'a @defer block that was never loaded|Lazy lies beneath it',
  Nested: 'was never shown, and may read state',
};
const OUTSIDE_STATE = {
  Share: 'Share shows link, which reads location',
  Deadline: 'Deadline shows state, which reads the clock',
  Greeting: 'Greeting shows user, which reads the variable session',
  Titled: 'Titled shows host.title, which the browser changes',
};

/** The components that show the news, after steps that the recording never took. */
async function showingNews(page: Page, flavour: string, address: string) {
  await open(page, flavour, address);
  await page.click('#reveal');
  for (const shown of ['app-shell app-page', 'app-lazy app-page']) await page.locator(shown).waitFor();
  await page.click('#change');
  await page.locator('app-projected', { hasText: 'new' }).waitFor();
  return page.locator('app-root > *', { hasText: 'new' }).evaluateAll((all) => all.map((it) => it.localName));
}

for (const flavour of [...VERSIONS.map((version) => `${version}-dev`), '22-webpack', '22-mapped', '22-jit']) {
  test(`OnPush is never bare advice where it would freeze something that the recording never saw: ${angularTitle(flavour)}${inMatrixUnless(!/mapped|jit/.test(flavour))}`, async ({
    page,
    lens,
    barePage,
  }) => {
    await open(page, flavour, 'unseen');
    await steps.sixty(page);
    const advice = adviceOf(await lens.report(), 'idle-checks');

    for (const [name, reason] of Object.entries(OUTSIDE_THE_RECORDING))
      expect.soft(advice[name], name).toMatchObject({ severity: 'info', fix: expect.stringMatching(reason) });
    for (const [name, reason] of Object.entries(OUTSIDE_STATE))
      expect
        .soft(advice[name]?.fix, name)
        .toMatch(new RegExp(`^${reason}\\. First keep that value in a signal`));
    expect.soft(advice.Bound?.fix).toMatch(/^First make the field state of \S*[Ss]tatus\S* a signal/);
    expect
      .soft(advice.Projected?.fix)
      .toMatch(/^First make the field state a signal, as it is written in subscribe/);
    for (const name of ['Footer', 'Frame', 'SafeDrawer'])
      expect.soft(advice[name], name).toMatchObject({ severity: 'warning', fix: `Make ${name} OnPush.` });

    expect(await showingNews(barePage, flavour, 'unseen')).toHaveLength(13);
    expect(await showingNews(barePage, flavour, 'unseen?on-push')).toEqual(['app-frame', 'app-safe-drawer']);
  });
}

for (const flavour of VERSIONS.map((version) => `${version}-dev`)) {
  test(`OnPush advice names what it would freeze, and promises nothing where it cannot help: ${angularTitle(flavour)}`, async ({
    page,
    lens,
    barePage,
  }) => {
    const before = await play(page, flavour, 'freezes');
    const advice = adviceOf(await lens.report(), 'idle-checks');

    const firstSteps = {
      Board: 'make the field notice of Notice a signal, as it is written in subscribe',
      Late: 'make the field minutes a signal, as it is written in setInterval',
      Stops: 'pass a new object to the input stops',
      Driver: 'pass a new object to the input driver',
      Platform: 'read Station.platform through a signal',
      Ticket: 'have the impure pipe withFare read signals',
    };
    for (const [name, step] of Object.entries(firstSteps))
      expect
        .soft(advice[name], name)
        .toMatchObject({ severity: 'warning', fix: expect.stringContaining(step) });
    expect(advice.Platform.fix, 'a method reads it, and no recording changed it').toContain('Station.fare');
    for (const name of ['Hall', 'Visitors'])
      expect(advice[name]).toMatchObject({
        severity: 'info',
        avoidableRenders: null,
        fix: expect.stringMatching(/could not be named.*reads the variable visitors/),
      });
    expect(advice.Careful.fix).toMatch(/^Make Careful OnPush\. Station\.name did not change/);
    for (const name of ['App', 'AboveClick', 'AbovePipe']) expect(Object.keys(advice)).not.toContain(name);

    const safe = await play(barePage, flavour, 'freezes?on-push=Careful,AboveClick,AbovePipe');
    expect(safe.text).toBe(before.text);
    const saved = (name: string) => before.checks[name] - safe.checks[name];
    expect(saved('Careful')).toBe(advice.Careful.avoidableRenders);
    // With zone.js, start-up has one more pass that nothing marks.
    for (const name of ['AboveClick', 'AbovePipe']) expect(saved(name)).toBeLessThanOrEqual(1);
    const frozen = await play(barePage, flavour, 'freezes?on-push=Board,Stops,Driver,Platform,Hall');
    for (const news of ['Notice delayed', 'York', 'Grace', '2 6', 'Hall 1']) {
      expect(before.text).toContain(news);
      expect(frozen.text).not.toContain(news);
    }
  });

  test(`a binding that the template makes anew is named, and one that only follows its data is not: ${angularTitle(flavour)}`, async ({
    page,
    lens,
  }) => {
    const { checks } = await play(page, flavour, 'fresh-values');
    const advice = adviceOf(await lens.report(), 'unstable-binding');

    expect(Object.keys(advice).sort()).toEqual(['Filters', 'Total']);
    expect(advice.Filters).toMatchObject({
      severity: 'warning',
      avoidableRenders: checks.Filters - 1,
      message: expect.stringContaining('a new array for [tags], from shortTags()'),
    });
    expect(advice.Total).toMatchObject({
      severity: 'warning',
      avoidableRenders: null,
      message: expect.stringContaining('a new observable for an async pipe, from shelf.count()'),
    });
    expect(checks.Steady).toBe(1);
  });

  test(`a leak points at its subscribe, and does not advise a takeUntil that is there: ${angularTitle(flavour)}`, async ({
    page,
    lens,
  }) => {
    await open(page, flavour, 'leaks');
    for (const label of ['Show', 'Hide', 'Show']) await clickUntil(page, '#toggle', '#toggle', label);
    await page.click('#send');
    const advice = adviceOf(await lens.report(), 'leaked-subscription');

    expect((await truthOf(page)).counts).toEqual({ 'Bare heard': 2, 'Early heard': 2, 'Silent heard': 2 });
    expect(Object.keys(advice).sort()).toEqual(['Bare on Weather', 'Early on Weather', 'Silent on Weather']);
    for (const name of ['Bare', 'Early', 'Silent']) {
      const { url, line, column } = advice[`${name} on Weather`].source;
      const code = (await (await page.request.get(url)).text()).split('\n')[line - 1].slice(column - 1);
      expect(code).toMatch(new RegExp(`^subscribe\\(.*${name} heard`));
    }
    expect(advice['Bare on Weather'].snippet).toContain('takeUntilDestroyed');
    expect(advice['Early on Weather'].fix).toMatch(
      /move takeUntilDestroyed to the end.*switchMap comes after/,
    );
    expect(advice['Silent on Weather'].fix).toContain('its notifier did not emit');
  });

  test(`a second instance from an imported NgModule names that module: ${angularTitle(flavour)}`, async ({
    page,
    lens,
  }) => {
    await open(page, flavour, 'modules');
    await page.locator('#checkout').waitFor();
    expect((await truthOf(page)).counts['Basket created']).toBe(2);
    expect(adviceOf(await lens.report(), 'duplicate-service').Basket.fix).toContain(
      'Remove Basket from the providers of BasketModule.',
    );
  });
}

test('with a source map, an unstable binding is reported at its own line', async ({ page, lens }) => {
  await play(page, '22-mapped', 'fresh-values');
  const { url, line } = adviceOf(await lens.report(), 'unstable-binding').Filters.source;
  const map = await (await page.request.get(`${addressOf('22-mapped', 'fresh-values')}main.js.map`)).json();
  const file = map.sources.findIndex((source: string) => source.endsWith('fresh-values/main.js'));
  expect(url).toContain('fresh-values/main.js');
  expect(map.sourcesContent[file].split('\n')[line - 1]).toContain('"tags", ctx.shortTags()');
});

test("a library's NgModule that provides its service again is no finding", async ({ page, lens }) => {
  await open(page, '21-dev', 'kit-modules');
  await page.locator('#routed').waitFor();
  const report = await lens.report();
  expect(report.providersNamed('MatDialog').filter(({ created }) => created)).toHaveLength(2);
  expect(adviceOf(report, 'duplicate-service')).toEqual({});
});

for (const [name, rule, subject, fix] of [
  ['idle', 'idle-checks', 'Order', /^Make Order OnPush\.$/],
  ['field', 'idle-checks', 'Status', /^First make the field status a signal.*Then make Status OnPush/],
  ['binding', 'unstable-binding', 'App', /^In App, move inStock\(\) into a computed/],
] as const) {
  test(`under Angular Material, the fix for ${subject} saves what ${rule} says and keeps the text`, async ({
    page,
    lens,
    barePage,
  }) => {
    const before = await play(page, '21-dev', `kit-advice?case=${name}`);
    const advice = adviceOf(await lens.report(), rule)[subject];
    const after = await play(barePage, '21-dev', `kit-advice?case=${name}&fixed`);

    expect(advice).toMatchObject({ severity: 'warning', fix: expect.stringMatching(fix) });
    const saved = sumOf(Object.values(before.checks), Number) - sumOf(Object.values(after.checks), Number);
    expect(saved).toBeGreaterThan(150);
    expect(Math.abs(advice.avoidableRenders - saved)).toBeLessThanOrEqual(0.1 * saved);
    expect(after.text).toBe(before.text);
    if (name === 'field') expect(after.text).toContain('shipped');
  });
}

test('under Angular Material, the fixes for a second service and a second subscription end them and keep the text', async ({
  page,
  lens,
  barePage,
}) => {
  const show = async (each: Page, address: string) => {
    await open(each, '21-dev', address);
    await each.getByText('4 4').waitFor();
    return { made: await each.evaluate('window.made'), text: await each.locator('app-root').innerText() };
  };
  const before = await show(page, 'kit-faults');
  const report = await lens.report();
  const after = await show(barePage, 'kit-faults?fixed');

  expect(report.warnings).toEqual(['duplicate-service', 'duplicate-subscription']);
  expect(adviceOf(report, 'duplicate-service').Basket.fix).toContain('from the providers of Side');
  expect(adviceOf(report, 'unused-provider').Spare.fix).toContain('Remove Spare from Side');
  expect([before.made, after.made]).toEqual([
    { baskets: 2, prices: 2 },
    { baskets: 1, prices: 1 },
  ]);
  expect(after.text).toBe(before.text);
});
