import type { Page } from 'playwright/test';
import { clickUntil, started } from '../../../apps/angular/scenarios.ts';
import { expect, test } from '../../../support/fixtures.ts';
import { inMatrixUnless } from '../../../support/matrix.ts';
import { addressOf, appLogOf, causesOf, changesOf, open, truthOf, type View } from '../app-truth.ts';

interface Library {
  name: string;
  query: string;
  /** The providers that hold the list and the user. */
  stores: [string, string];
  /** The file of the test app, and the text on the line that the first store is to have. */
  line: [string, string];
  changes: [next: string, visit: string, rename: string];
  paths: { Row: string; Badge: string; Visits: string };
  /** A word of the library's own in the advice of each rule. */
  advice: Record<string, string>;
  more?(report: View): void;
}

const CHANGES: Library['changes'] = ['next: list.selected', 'visit: user.visits', 'rename: user.name'];
const PATHS = { Row: 'list.selected', Badge: 'user.name', Visits: 'user.visits' };

const ngrxStore: Library = {
  name: 'NgRx Store',
  query: 'ngrxStore',
  stores: ['Store', 'Store'],
  line: ['ngrx-store', 'provideStore('],
  changes: CHANGES,
  paths: PATHS,
  advice: { 'needs-selector': 'selectSignal', 'unstable-selector': 'createSelector' },
  more(report) {
    expect(report.subscription('Twice', 'Store').paths!.toSorted()).toEqual(['list.selected', 'user.name']);
    expect(report.findings.filter(({ rule }) => rule === 'duplicate-subscription')).toHaveLength(1);
    expect(report.subscriptionsOf('StoreDevtools', 'Store')).toEqual([]);
    const { selectors } = report.subscription('Piped', 'Store');
    expect(selectors!.flatMap(({ paths }) => paths ?? 'unknown').sort()).toEqual([
      'list.selected',
      'user.name',
      'user.name',
    ]);
  },
};

const signalStore: Library = {
  name: 'NgRx SignalStore',
  query: 'signalStore',
  stores: ['ListStore', 'UserStore'],
  line: ['signal-store', 'ListStore = signalStore('],
  changes: CHANGES,
  paths: { ...PATHS, Badge: 'user' },
  advice: { 'needs-selector': 'computed()', 'unstable-selector': 'withComputed' },
  more: (report) => expect(report.provider('UserStore').source).toBeTruthy(),
};

const LIBRARIES: Library[] = [
  ngrxStore,
  { ...ngrxStore, query: 'ngrxStore&devtools' },
  {
    name: 'NgRx ComponentStore',
    query: 'componentStore',
    stores: ['DeskStore', 'DeskStore'],
    line: ['component-store', 'class DeskStore'],
    changes: ['selectNext: list.selected', CHANGES[1], 'patchState: user.name'],
    paths: PATHS,
    advice: { 'needs-selector': 'selectSignal', 'unstable-selector': 'a select of its own' },
    more(report) {
      expect(report.subscription('Visits', 'DeskStore').selectors).toMatchObject([{ name: 'visits$' }]);
      // Its updaters subscribe to the state, but the component that calls them does not.
      expect(report.subscription('Page', 'DeskStore').paths).toEqual([]);
    },
  },
  signalStore,
  { ...signalStore, query: 'signalStore&19' },
  {
    name: 'NGXS',
    query: 'ngxs',
    stores: ['Store', 'Store'],
    line: ['ngxs', 'provideStore('],
    changes: CHANGES,
    paths: PATHS,
    advice: { 'needs-selector': 'select()', 'unstable-selector': '@Selector' },
    more: (report) => expect(report.subscription('Badge', 'Store').selectors![0].name).toMatch(/freshView$/),
  },
  {
    name: 'TanStack Query',
    query: 'tanstackQuery',
    stores: ['QueryClient', 'QueryClient'],
    line: ['tanstack-query', 'new QueryClient('],
    changes: ['undefined: list.data.selected', 'undefined: user.data.visits', 'undefined: user.data.name'],
    paths: { Row: 'list', Badge: 'user', Visits: 'user' },
    advice: { 'needs-selector': 'injectQuery' },
    more: (report) =>
      expect(report.subscription('Detail', 'QueryClient').paths).toEqual(
        expect.arrayContaining(['list', 'user', expect.stringContaining('row/4')]),
      ),
  },
];

async function play(page: Page, flavour: string, query: string) {
  await page.bringToFront();
  await open(page, flavour, `state-libraries?library=${query}`);
  for (const count of ['1', '2', '3', '4']) await clickUntil(page, '#next', '.mine', count);
  for (const count of ['1', '2', '3']) await clickUntil(page, '#visit', '#visits', count);
  await clickUntil(page, '#rename', '#name', 'Grace');
  return truthOf(page);
}

/** The text of the line that a provider was given, from the source map. */
async function lineOf(page: Page, file: string, line: number) {
  const response = await page.request.get(new URL('main.js.map', page.url()).href);
  const map = (await response.json()) as { sources: string[]; sourcesContent: string[] };
  const index = map.sources.findIndex((source) => source.includes(`state-libraries/${file}.`));
  return map.sourcesContent[index].split('\n')[line - 1];
}

for (const flavour of ['21-dev', '21-mapped']) {
  for (const { name, query, stores, line, changes, paths, advice, more } of LIBRARIES) {
    test(`${name} shows its state and readers, and its fixes save what they say: ${query}, ${flavour}${inMatrixUnless(flavour === '21-dev')}`, async ({
      page,
      barePage,
      lens,
    }) => {
      const { checks, counts } = await play(page, flavour, query);
      const report = await lens.report();
      const [list, user] = stores.map((token) => report.provider(token));
      const storesIn = ({ providers }: View) =>
        providers.filter(({ kind }) => kind === 'store').map(({ token }) => token);

      expect(storesIn(report)).toEqual([...new Set(stores)]);
      expect(list).toMatchObject({ origin: 'app', store: { library: name } });
      if (flavour === '21-mapped') {
        expect(list.source!.url).toContain(line[0]);
        expect(await lineOf(page, line[0], list.source!.line)).toContain(line[1]);
        expect(list.writers![0]).toMatchObject({ name: 'next', changes: 4, during: ['handler'] });
      }
      expect(
        [...new Set([list.id, user.id])]
          .flatMap((id) => changesOf(report, id))
          .filter((change) => /selected|visits|name/.test(change))
          .slice(-8),
      ).toEqual([...Array(4).fill(changes[0]), ...Array(3).fill(changes[1]), changes[2]]);

      for (const [reader, path] of Object.entries(paths)) {
        const rows = report.subscriptionsOf(reader, reader === 'Row' ? stores[0] : stores[1]);
        expect([...new Set(rows.flatMap((row) => row.paths))], reader).toEqual([path]);
        const renders = report.consumersNamed(reader).reduce((sum, row) => sum + row.renders, 0);
        expect(renders, reader).toBe(checks[reader]);
      }
      expect(causesOf(report, 'Visits')).toEqual(
        Array(3).fill(`needed <- ${stores[1]}:${changes[1].split(' ')[1]}`),
      );
      if (counts['select visits'])
        expect(report.subscription('Visits', stores[1]).selectors).toMatchObject([
          { runs: counts['select visits'], renders: 3, result: '3' },
        ]);
      expect(report.gaps.map(({ code }) => code)).not.toContain('unknown-subscriber');
      more?.(report);

      await play(barePage, flavour, query);
      expect(await appLogOf(page)).toEqual(await appLogOf(barePage));

      lens.session.startRecording(true);
      const fixed = await play(page, flavour, `${query}&fixed`);
      expect(report.warnings.filter((rule) => rule !== 'duplicate-subscription')).toEqual(
        Object.keys(advice),
      );
      for (const [rule, word] of Object.entries(advice)) {
        const reader = rule === 'needs-selector' ? 'Row' : 'Badge';
        expect(report.findings.filter((finding) => finding.rule === rule)).toMatchObject([
          { fix: expect.stringContaining(word), avoidableRenders: checks[reader] - fixed.checks[reader] },
        ]);
      }
      const after = await lens.report();
      expect(after.warnings).toEqual([]);
      expect(storesIn(after)).toEqual(storesIn(report));
      expect(after.subscription('Badge', stores[1]).paths).toEqual([
        name === 'TanStack Query' ? 'user' : 'user.name',
      ]);
    });
  }
}

test('after a late start, the selectors of a ComponentStore and of queries still have their paths', async ({
  page,
  lens,
}) => {
  for (const { query, stores, paths } of LIBRARIES.filter((it) => /component|tanstack/.test(it.query))) {
    await lens.gotoIdle(addressOf('21-dev', `state-libraries?library=${query}`));
    await started(page);
    await lens.attach();
    await clickUntil(page, '#visit', '#visits', '1');
    expect((await lens.report()).subscription('Visits', stores[1]).paths).toEqual([paths.Visits]);
  }
});

test('a store of an unknown version is a plain service, and a gap names its library', async ({
  page,
  lens,
}) => {
  await open(page, '21-dev', 'state-libraries?library=unknownVersions');
  const { providers, gaps } = await lens.report();
  expect(providers.filter(({ token }) => token.startsWith('Other')).map(({ kind }) => kind)).toEqual(
    Array(5).fill('injectable'),
  );
  for (const { name } of LIBRARIES)
    expect(gaps.map(({ message }) => message).join()).toContain(`This version of ${name} is not known`);
});
