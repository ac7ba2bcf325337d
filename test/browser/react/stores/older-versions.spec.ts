import { sumOf } from '../../../../src/group-by.ts';
import { expect, test } from '../../../support/fixtures.ts';
import { behaviourOf, countsOf } from '../react-pages.ts';

const MOVES = 8;

async function moveChoice(page, path: string) {
  await page.goto(path);
  for (let move = 1; move <= MOVES; move++) {
    await page.dispatchEvent('#next', 'click');
    await expect(page.locator('p').nth(move)).toHaveText('*');
  }
}

// The paths are null where that version keeps them out of sight.
for (const [app, library, paths, advice] of [
  ['react-redux-7', 'Redux', ['chosen'], 'useSelector('],
  ['react-redux-7-connect', 'Redux', null],
  ['react-redux-8', 'Redux', ['chosen'], 'useSelector('],
  ['react-redux-8-connect', 'Redux', ['chosen']],
  ['zustand-4', 'Zustand', ['chosen'], 'useStore('],
  ['zustand-5.0', 'Zustand', null, 'useStore('],
  ['jotai-1', 'Jotai', ['chosenAtom'], 'useAtomValue('],
  ['valtio-1', 'Valtio', null, 'isMine={'],
  ['mobx-6', 'MobX', ['chosen'], 'computed('],
  ['query-4', 'TanStack Query', ['board'], 'select:'],
  ['swr-1', 'SWR', ['board'], 'isMine={'],
  ['apollo-3', 'Apollo Client', ['Board'], 'isMine={'],
  ['xstate-4', 'XState', ['context.chosen'], 'useSelector(actor'],
  ['context-selector-1', 'use-context-selector', ['chosen'], 'useContextSelector('],
  ['hook-form-7.56', 'React Hook Form', ['values.chosen'], 'isMine={'],
] as const)
  test(`${app} is named, counted and advised in its own words @matrix`, async ({ page, barePage, lens }) => {
    const path = `/react/18-dev/older/?library=${app}`;
    await Promise.all([moveChoice(page, path), moveChoice(barePage, path)]);
    const report = await lens.report();
    const rows = report.consumersNamed('Row');
    expect((await countsOf(page)).Row).toBe((await countsOf(barePage)).Row);
    const afterLoad = app === 'hook-form-7.56' ? 10 : 0;
    // Of the ten rows, two show something new for each move.
    expect([rows.length, rows[0].origin, sumOf(rows, ({ wasted }) => wasted)]).toEqual([
      10,
      'app',
      8 * MOVES + afterLoad,
    ]);
    const store = report.providers.find((it) => it.store?.library === library);
    const read = report
      .subscriptionsOf('Row')
      .find(({ provider, via }) => provider === store.id && via !== 'useContext');
    expect([read.paths, typeof read.unknownReason]).toEqual([paths, paths ? 'undefined' : 'string']);
    const snippets = report.findings
      .filter(({ severity }) => severity === 'warning')
      .map(({ snippet }) => snippet);
    expect(snippets).toEqual(advice ? [expect.stringContaining(advice)] : []);
  });

test('React Hook Form 6 is a gap @matrix', async ({ page, lens }) => {
  await moveChoice(page, '/react/18-dev/older/?library=hook-form-6');
  expect((await lens.report()).gaps).toContainEqual(
    expect.objectContaining({ message: expect.stringContaining('This version of React Hook Form') }),
  );
});

test('the context behind useFormStatus is no missing provider', async ({ page, lens }) => {
  await page.goto('/react/19-dev/form-status/');
  await page.getByRole('button', { name: 'Save' }).click();
  await page.getByText('Saving').waitFor();
  await page.evaluate('finish()');
  await behaviourOf(page);
  expect((await lens.report()).findings.map(({ rule }) => rule)).toEqual([]);
});
