import { explain } from '../../../src/explain/explanation.ts';
import { replay } from '../../../src/model/replay.ts';
import { interactionTallies } from '../../../src/report/interaction-tallies.ts';
import { maskRecording } from '../../../src/trace/mask.ts';
import { expect, test } from '../../support/fixtures.ts';
import { reactTitle } from '../../support/matrix.ts';
import { setValue } from '../../support/set-value.ts';
import { countsOf } from './react-pages.ts';

async function shop(page, flavour = '19-dev') {
  await page.goto(`/react/${flavour}/evidence/`);
  for (const button of ['#add', '#add', '#add', '#toggle']) await page.click(button);
}

const causeOf = (model, name, cause) => explain(model, name).causes.find((it) => it.cause === cause);

for (const flavour of ['19-dev', '18-dev']) {
  test(`a render names its states, their writers and what it changed: ${reactTitle(flavour)}`, async ({
    page,
    lens,
  }) => {
    await shop(page, flavour);
    const report = await lens.report();
    const { model } = report;
    expect(report.consumer('Cart').renders).toBe((await countsOf(page)).Cart);
    expect(report.consumer('Cart').stateChanges).toEqual({ 'useCart.items': 3, isOpen: 1 });
    expect(report.consumer('Greeting').stateChanges).toEqual({ isReady: 1 });
    expect(report.subscription('Cart').hook).toBe('useShop');

    expect(causeOf(model, 'Cart', 'own state: useCart.items')).toMatchObject({
      renders: 3,
      changed: [
        { label: 'state useCart.items[2]', after: '"pear"', writer: { name: 'add', source: { line: 13 } } },
      ],
      neededFor: expect.arrayContaining([
        { label: 'the text of <button#add>', before: '"2"', after: '"3"' },
        { label: 'amount of Price', before: '4', after: '6' },
      ]),
    });
    expect(causeOf(model, 'Cart', 'own state: isOpen')).toMatchObject({
      changed: [{ label: 'state isOpen', before: 'false', after: 'true', writer: { name: 'toggle' } }],
      neededFor: [{ label: 'className of <button#toggle>', before: '"closed"', after: '"open"' }],
    });
    expect(causeOf(model, 'Price', 'props: amount')).toMatchObject({
      chain: ['click on button#add “Add (2)”', 'Cart (own state: useCart.items)'],
      changed: [{ label: 'prop amount', before: '4', after: '6' }],
      neededFor: [{ label: 'title of <b>', after: '"6 in all"' }],
    });
    const [hint] = explain(model, 'Hint').causes;
    expect(hint.changed.map(({ label }) => label)).toEqual([
      'prop style: an equal copy',
      'prop onClose: a new function',
    ]);
    expect(hint).toMatchObject({ renders: 4, wasted: 4, neededFor: undefined });
    expect(causeOf(model, 'Title', 'props: size').neededFor).toMatchObject([
      { label: 'an effect ran', source: { line: 31 } },
    ]);
    expect(explain(model, 'Cart').ownState).toEqual([
      { kind: 'state', name: 'isOpen', value: 'true' },
      { kind: 'state', name: 'useCart.items', value: 'Array(3)' },
    ]);
  });
}

test('a production build counts each state by its position @matrix', async ({ page, lens }) => {
  await shop(page, '19-prod');
  expect((await lens.report()).consumer('Cart').stateChanges).toEqual({ 'hook 2': 3, 'hook 1': 1 });
});

test('a secret stays masked in the prop that it is handed to, and no value leaves without values', async ({
  page,
  lens,
}) => {
  await shop(page);
  await page.getByText('Sign in').click();
  await lens.report();
  const recording = lens.session.recordingSoFar();
  const [masked, bare] = [true, false].map((values) => maskRecording(recording, { values }).batches);
  expect(JSON.stringify(recording.batches)).toContain('opensesame');
  expect(JSON.stringify(masked)).not.toContain('opensesame');
  expect(JSON.stringify(masked)).toContain('plain words');
  expect(JSON.stringify(bare)).not.toMatch(/opensesame|plain words|pear|in all/);
  expect(causeOf(replay(bare), 'Cart', 'own state: useCart.items').renders).toBe(3);
});

test('a control is one row while its label counts, and two with one label are two', async ({
  page,
  lens,
}) => {
  await shop(page);
  for (const index of [0, 1, 1, 2]) await page.locator('nav button').nth(index).click();
  const tallies = interactionTallies((await lens.report()).model);
  expect(Object.fromEntries(tallies.map(({ description, times }) => [description, times]))).toEqual({
    'click on button#add “Add (#)”': 3,
    'click on button#toggle “EUR”': 1,
    'click on button “Save”': 1,
    'click on button “Save” (2)': 2,
    'click on button “trash”': 1,
  });
});

test('a value is set through the state or the store behind it, and is the user’s in the history', async ({
  page,
  lens,
}) => {
  await page.goto('/react/19-dev/evidence/');
  await lens.report();
  const output = page.locator('output');
  expect(await setValue(lens, 'ShopContext', 'stock', 4)).toBeNull();
  await expect(output).toHaveText('0 4 8 all 0');
  expect(await setValue(lens, 'ShopContext', 'filter.text', 'ripe')).toBeNull();
  await expect(output).toHaveText('0 4 8 ripe 0');
  expect(await setValue(lens, 'Zustand', 'wishes', 2)).toBeNull();
  await expect(output).toHaveText('0 4 8 ripe 2');
  expect(await setValue(lens, 'ShopContext', 'doubled', 1)).toContain('It may be computed');
  expect(await setValue(lens, 'Price', 'props.amount', 1)).toContain('Only a state');
  await expect(output).toHaveText('0 4 8 ripe 2');
  const { model } = await lens.report();
  expect(model.updates.map(({ facts }) => facts.writes.map(({ byUser }) => byUser))).toEqual([
    [true],
    [true],
    [true],
  ]);
});

test('a production build sets no state @matrix', async ({ page, lens }) => {
  await page.goto('/react/19-prod/evidence/');
  await lens.report();
  expect(await setValue(lens, 'ShopContext', 'stock', 4)).toContain('development build');
});
