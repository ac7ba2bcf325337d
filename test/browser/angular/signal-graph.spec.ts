import { explain } from '../../../src/explain/explanation.ts';
import { recordedValue } from '../../../src/model/recorded-value.ts';
import { expect, test } from '../../support/fixtures.ts';
import { angularTitle } from '../../support/matrix.ts';
import { setValue } from '../../support/set-value.ts';

const edgesOf = ({ signals }) =>
  Object.fromEntries(
    signals.map(({ owner, name, dependsOn }) => [
      `${owner}.${name}`,
      dependsOn.map((id) => signals.find((it) => it.id === id).name).sort(),
    ]),
  );

async function clickFiveTimes(page, flavour) {
  await page.goto(`/angular/${flavour}/signal-graph/`);
  for (let clicks = 1; clicks <= 5; clicks++) {
    await page.click('#go');
    await expect(page.locator('#go')).toHaveText(`${5 + 4 * clicks}`);
  }
}

for (const flavour of ['22-dev', '17-dev', '19-dev']) {
  const version = Number.parseInt(flavour);
  test(`the graph has each edge, and each node the app’s own count of runs: ${angularTitle(flavour)}`, async ({
    page,
    lens,
    barePage,
  }) => {
    await clickFiveTimes(page, flavour);
    const report = await lens.report();
    const runs = await page.evaluate('runs');
    expect(edgesOf(report)).toMatchObject({
      'Basket.total': ['count', 'price'],
      'Basket.saver': ['count'],
      'Basket.coupon': [],
      'Page.label': ['discount', 'total'],
      'Page.template': expect.arrayContaining(['label', 'discount', 'isLarge', 'coupon']),
      ...(version >= 19 && { 'Basket.chosen': ['count'], 'Basket.quote': ['total'] }),
      ...(version >= 22 && { 'Basket.settled': ['count'] }),
    });
    const signal = (name, owner) =>
      report.signals.find((it) => it.name === name && (!owner || it.owner === owner));
    for (const name of Object.keys(runs))
      expect(signal(name, name === 'effect' && 'Page').runs, name).toBe(runs[name]);
    expect(signal('isLarge')).toMatchObject({ runs: 6, sameResult: 4 });
    expect(signal('price')).toMatchObject({ kind: 'signal', runs: 5, sameResult: 5 });
    expect([signal('tax').stale, signal('total').stale]).toEqual([true, false]);
    const basket = [...report.model.providers].find(({ facts }) => facts.token === 'Basket');
    expect(recordedValue(basket).get('tax').preview).toBe('(computed again when next read)');

    await clickFiveTimes(barePage, flavour);
    expect(runs, 'nothing was evaluated').toEqual(await barePage.evaluate('runs'));
  });
}

test('a check names its signals with their writer, and what it changed', async ({ page, lens }) => {
  await clickFiveTimes(page, '21-webpack');
  const report = await lens.report();
  for (const name of ['count', 'discount'])
    expect(report.signals.find((it) => it.name === name).writers).toMatchObject([{ name: 'go', writes: 5 }]);
  expect(report.consumer('Page').stateChanges).toMatchObject({ discount: 5 });
  const clicked = explain(report.model, 'Page').causes.find(({ cause }) => cause.includes('click listener'));
  expect(clicked.changed).toContainEqual(
    expect.objectContaining({
      label: 'signal discount',
      before: '4',
      after: '5',
      writer: expect.objectContaining({ name: 'go' }),
    }),
  );
  expect(clicked.neededFor).toEqual(
    expect.arrayContaining([
      { label: 'the text of <button#go>', before: '"21"', after: '"25"' },
      { label: 'amount of Badge', before: '4', after: '5' },
    ]),
  );
  expect(explain(report.model, 'Badge')).toMatchObject({
    ownState: [{ kind: 'input', name: 'amount', value: '5' }],
    causes: [
      {
        changed: [{ label: 'input amount', before: '4', after: '5' }],
        neededFor: [{ label: 'title of <b>' }],
      },
      { cause: 'mount' },
    ],
  });
});

test('a signal form is one node between its model and its readers', async ({ page, lens }) => {
  await page.goto('/angular/21-dev/signal-form/');
  await page.locator('input').fill('Ada');
  await expect(page.locator('output')).toHaveText('fine');
  expect(edgesOf(await lens.report())).toMatchObject({ 'Page.profile': ['model'], 'Page.hint': ['profile'] });
});

test('a writable signal and a BehaviorSubject can be set, and a computed cannot', async ({ page, lens }) => {
  await page.goto('/angular/22-dev/signal-graph/');
  await page.waitForSelector('output');
  await lens.report();
  expect(await setValue(lens, 'Basket', 'coupon.code', 'half')).toBeNull();
  expect(await setValue(lens, 'Basket', 'note', 'full')).toBeNull();
  expect(await setValue(lens, 'Page', 'signals.discount', 2)).toBeNull();
  expect(await setValue(lens, 'Basket', 'total', 0)).toContain('computed');
  await expect(page.locator('output')).toHaveText('half full');
  await expect(page.locator('#go')).toHaveText('3');
  const changes = (await lens.report()).model.updates.filter(({ facts }) => facts.writes[0].byUser);
  expect(changes.map(({ facts }) => facts.paths[0].path)).toEqual(['coupon.code', 'note']);
});
