import type { Page } from 'playwright/test';
import { sumOf } from '../../src/group-by.ts';
import { steps } from '../apps/angular/scenarios.ts';
import { expect, test } from '../support/fixtures.ts';
import { angularTitle, reactTitle } from '../support/matrix.ts';
import { open, truthOf } from './angular/app-truth.ts';
import { behaviourOf, countsOf } from './react/react-pages.ts';

const total = (counts: Record<string, number>) => sumOf(Object.values(counts), (count) => count);

/** The renders that the app counts for an action. Its clock then ticks, which no action has caused. */
async function rendersFor(page: Page, act: () => Promise<unknown>) {
  const before = total(await countsOf(page));
  await act();
  await behaviourOf(page);
  const renders = total(await countsOf(page)) - before;
  const ticks = Number(await page.textContent('time'));
  await page.evaluate('tickClock()');
  await expect(page.locator('time')).toHaveText(String(ticks + 1));
  return renders;
}

for (const flavour of ['17-prod', '18-dev', '19-dev', '19-prod']) {
  test(`a click or a key gets the renders that it caused, and not a clock's: React ${reactTitle(flavour)}`, async ({
    page,
    lens,
  }) => {
    await page.goto(`/react/${flavour}/interactions/`);
    await page.locator('time').waitFor();
    await behaviourOf(page);
    const click = (id: string) =>
      rendersFor(page, async () => {
        await page.click(`#${id}`);
        await expect(page.locator(`#${id}-result`)).toHaveText('1');
      });
    // React 17 does not say when its passive effects have run.
    const followed = ['add', 'press', 'awaits', 'timer', 'stopped', 'deferred'];
    if (flavour !== '17-prod') followed.push('effect');
    const expected = [];
    for (const id of followed) expected.push(['click', `button#${id}`, await click(id)]);
    expect(await click('server')).toBe(1);
    expected.push(['click', 'button#server', 0]);
    expected.push(['input', 'input#search', await rendersFor(page, () => page.fill('#search', 'a'))]);
    for (const [key, name] of [
      ['b', 'keydown'],
      ['Backspace', 'keydown Backspace'],
    ]) {
      expected.push([name, 'input#search', await rendersFor(page, () => page.keyboard.press(key))]);
    }

    const report = await lens.report();
    expect(report.interactions.map(({ name, target, renders }) => [name, target, renders])).toEqual(expected);
    expect(report.interactions[0]).toMatchObject({
      label: 'Add',
      commits: 1,
      wasted: 1,
      ms: flavour.endsWith('dev') ? expect.any(Number) : null,
      providers: [{ provider: report.provider('CartContext').id, renders: 2, wasted: 1 }],
    });
    expect(await page.evaluate('String(setTimeout)')).toContain('[native code]');
  });
}

for (const flavour of ['17-prod', '18-dev', '19-dev', '19-prod']) {
  test(`a drag, a wheel and a scroll get the renders of all their moves: React ${reactTitle(flavour)}`, async ({
    page,
    lens,
  }) => {
    await page.goto(`/react/${flavour}/gestures/`);
    const expected = [];
    async function gesture(name: string, target: string, act: () => Promise<unknown>, shown: string) {
      const before = (await countsOf(page)).Desk;
      await act();
      await expect(page.locator('output')).toContainText(shown);
      await behaviourOf(page);
      expected.push([name, target, (await countsOf(page)).Desk - before]);
    }
    const drag = async () => {
      await page.mouse.down();
      await page.mouse.move(300, 60, { steps: 10 });
      await page.mouse.up();
    };
    await page.hover('#slider');
    await gesture('drag', 'div#slider', drag, 'released at 300');
    // A move with no button down is no part of it.
    await page.mouse.move(310, 60);
    await expect(page.locator('output')).toContainText('hovered at 310');
    await gesture(
      'click',
      'div#slider',
      () => page.mouse.down().then(() => page.mouse.up()),
      'released at 310',
    );
    await page.hover('#card');
    await gesture('drag', 'div#card', () => page.dragAndDrop('#card', '#bin'), 'dropped');
    await page.hover('#list');
    await gesture('wheel', 'div#list', () => page.mouse.wheel(0, 120), 'scrolled to 120');
    await gesture('click', 'button#nothing', () => page.click('#nothing'), '');
    const scroll = (id: string) => page.evaluate(`document.querySelector('#${id}').scrollTop = 40`);
    await gesture('scroll', 'div#list', () => scroll('list'), 'scrolled to 40');
    await gesture('click', 'button#nothing', () => page.click('#nothing'), '');
    await scroll('unheard');
    await behaviourOf(page);

    const { interactions } = await lens.report();
    expect(interactions.map(({ name, target, renders }) => [name, target, renders])).toEqual(expected);
    expect(interactions[0].commits).toBeGreaterThan(5);
  });
}

for (const [flavour, zone] of [
  ['22-dev', 'off'],
  ['22-dev', 'on'],
  ['18-dev', 'on'],
]) {
  test(`a click gets the passes of its timers, with the zone ${zone}: Angular ${angularTitle(flavour)}`, async ({
    page,
    lens,
  }) => {
    await open(page, flavour, `idle-checks?zone=${zone}`);
    await behaviourOf(page);
    const before = (await truthOf(page)).checks.app;
    await steps.timer(page);
    await behaviourOf(page);
    const passes = (await truthOf(page)).checks.app - before;
    await page.evaluate("ng.getComponent(document.querySelector('app-root')).ticks.set(40)");
    await expect(page.locator('#ticks')).toHaveText('40');

    expect(passes).toBeGreaterThanOrEqual(20);
    expect((await lens.report()).interactions).toMatchObject([
      { name: 'click', label: 'Start', commits: passes, renders: passes * 201 },
    ]);
  });
}
