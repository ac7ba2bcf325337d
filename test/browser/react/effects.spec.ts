import type { Page } from 'playwright/test';
import { expect, test } from '../../support/fixtures.ts';
import { reactTitle } from '../../support/matrix.ts';
import { behaviourOf, countsOf, FLAVOURS, tick } from './react-pages.ts';

const TICKS = 3;
/** What these draw comes from where we cannot look. */
const UNSEEN = ['LongList', 'FromClosure', 'FromModule'];

for (const flavour of ['18-dev', '19-dev', '19-prod']) {
  test(`an effect makes a render needed only if it has new data: React ${reactTitle(flavour)}`, async ({
    page,
    lens,
  }) => {
    await page.goto(`/react/${flavour}/effects/`);
    await page.locator('#tick').waitFor();
    await behaviourOf(page);
    await tick(page, TICKS);
    await behaviourOf(page);
    const [report, news] = [await lens.report(), await page.evaluate<Record<string, number>>('window.news')];
    const verdictsOf = (name: string) =>
      Object.fromEntries(Object.entries(report.consumer(name).verdicts).filter(([, count]) => count > 0));
    const expected = Object.entries(news).map(([name, drawn]) => {
      expect(drawn, name).toBe(name.startsWith('Same') ? 0 : TICKS);
      return [
        name,
        { mount: 1, [drawn === 0 ? 'unread' : UNSEEN.includes(name) ? 'unknown' : 'needed']: TICKS },
      ];
    });
    expect(expected).toHaveLength(19);
    expect(Object.fromEntries(expected.map(([name]) => [name, verdictsOf(name as string)]))).toEqual(
      Object.fromEntries(expected),
    );
    expect(verdictsOf('PassesPushed')).toEqual({ mount: 1, needed: TICKS });
    expect(verdictsOf('UsesLibraryHook')).toEqual({ mount: 1, 'same-output': TICKS });
    expect(report.provider('Chart').changedPaths).toEqual({ tick: TICKS, 'shared.points': TICKS });
  });
}

test("with no source map, a hook's effect has no known owner, and the verdict is unknown", async ({
  page,
  lens,
}) => {
  await page.goto('/react/19-unmapped/effects/');
  await tick(page, TICKS);
  const report = await lens.report();
  // The four that never draw anything new, and Valtio's subscriber, whose effects are known by their shape.
  expect(report.totals.wasted).toBe(5 * TICKS);
  // With a map, only those that draw from where we cannot look are unknown. Without, so is the one with its own hook.
  expect(report.totals.unknown).toBeGreaterThanOrEqual((UNSEEN.length + 1) * TICKS);
  expect(report.gaps.map(({ code }) => code)).toEqual(['production-build', 'no-source-map']);
});

for (const address of [...FLAVOURS, '19-dev?strict', '18-dev?strict']) {
  const [flavour, query = ''] = address.split('?');
  test(`a render whose effect changed the page is needed, and one that wrote the same again is wasted: React ${reactTitle(flavour)} ${query}`, async ({
    page,
    lens,
  }) => {
    await page.goto(`/react/${flavour}/effect-writes/?${query}`);
    await page.locator('#tick').waitFor();
    await behaviourOf(page);
    await tick(page, TICKS);
    const report = await lens.report();
    // React 16 does not show when a state is set.
    const isSeen = (name: string) => !(flavour.startsWith('16') && name === 'MovingMeasures');
    const names = Object.keys(await countsOf(page)).filter(isSeen);
    expect(names.length).toBeGreaterThanOrEqual(27);
    for (const name of names)
      expect
        .soft(report.consumer(name).verdicts, name)
        .toMatchObject({ mount: 1, [name.startsWith('Moving') ? 'needed' : 'unread']: TICKS });
  });
}

async function pinsAfterTicks(page: Page, query: string) {
  await page.goto(`/react/19-dev/pins/?${query}`);
  await tick(page, TICKS);
  return { html: (await behaviourOf(page)).html, renders: (await countsOf(page)).Pin };
}

test('memo is not advised for pins that an effect moves', async ({ page, barePage, lens }) => {
  const watched = await pinsAfterTicks(page, '');
  expect(await lens.report()).toMatchObject({ totals: { wasted: 0 }, warnings: [] });
  expect(await pinsAfterTicks(barePage, '')).toEqual(watched);
  expect((await pinsAfterTicks(barePage, 'memo')).html).not.toBe(watched.html);
});

test('memo is advised for pins that an effect leaves in place', async ({ page, barePage, lens }) => {
  const [before, after] = [await pinsAfterTicks(page, 'still'), await pinsAfterTicks(barePage, 'still&memo')];
  expect((await lens.report()).findings).toMatchObject([
    { severity: 'warning', subject: 'Pin', avoidableRenders: before.renders - after.renders },
  ]);
  expect(after.html).toBe(before.html);
});
