import { started } from '../apps/angular/scenarios.ts';
import { expect, test } from '../support/fixtures.ts';
import { angularTitle, reactTitle } from '../support/matrix.ts';
import { addressOf } from './angular/app-truth.ts';
import { FLAVOURS } from './react/react-pages.ts';

for (const flavour of FLAVOURS) {
  test(`React has crashed when an error takes the whole page, and not a card, in ${reactTitle(flavour)}`, async ({
    page,
    lens,
  }) => {
    const endings = [];
    for (const variant of ['card', 'page', 'uncaught']) {
      await page.goto(`/react/${flavour}/crashing/?variant=${variant}`);
      await lens.recorder.restart();
      await page.click('#add');
      await expect(page.locator('#count')).toHaveCount(0);
      endings.push((await lens.report()).unfinished?.message);
    }
    expect(endings).toEqual([
      undefined,
      Number.parseInt(flavour) >= 18 ? expect.stringContaining('An error boundary took') : undefined,
      expect.stringContaining('React emptied the page'),
    ]);
  });
}

for (const flavour of ['22-dev', '21-prod']) {
  test(`Angular has crashed when a template throws, and not a handler, in ${angularTitle(flavour)}`, async ({
    page,
    lens,
  }) => {
    await page.goto(addressOf(flavour, 'crashing'));
    await started(page);
    await page.click('#fail');
    await expect(page.locator('#fail')).toHaveText('1');
    expect((await lens.report()).unfinished).toBeNull();
    await page.click('#break');
    await expect.poll(async () => (await lens.report()).unfinished).toMatchObject({ code: 'app-crashed' });
  });
}
