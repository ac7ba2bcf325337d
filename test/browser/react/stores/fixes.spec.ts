import { readFileSync } from 'node:fs';
import type { Page } from 'playwright/test';
import { sumOf } from '../../../../src/group-by.ts';
import { countAllRenders } from '../../../support/count-renders.ts';
import { expect, test } from '../../../support/fixtures.ts';
import { reactTitle } from '../../../support/matrix.ts';
import { behaviourOf, countsOf } from '../react-pages.ts';

const MOVES = 5;

async function moveSelection(page: Page) {
  await page.getByText('Selected 0').waitFor();
  for (let move = 1; move <= MOVES; move++) {
    await page.dispatchEvent('#next', 'click');
    await page.getByText(`Selected ${move}`).waitFor();
  }
  await page.dispatchEvent('#other', 'click');
  await page.getByText('Other 1').waitFor();
}

/** Validation is asynchronous, so each key waits until the form has nothing left to render. */
async function fillForm(page: Page) {
  for (const typed of ['h', 'he', 'hel', 'hell', 'hello']) {
    await page.fill('#title', typed);
    await page.getByText(`Typed ${typed}`).waitFor();
    await behaviourOf(page);
  }
  await page.locator('#title').blur();
  await behaviourOf(page);
  await page.fill('#city', 'x');
  await page.getByText('Too short').waitFor();
}

const stepsOf = (app: string) => (app.includes('form') ? fillForm : moveSelection);

/** Where the app's own source has this text. */
function lineOf(app: string, text: string) {
  const lines = readFileSync(`test/apps/react/state-libraries/${app}.jsx`, 'utf8').split('\n');
  return { url: expect.stringContaining(`${app}.jsx`), line: lines.findIndex((it) => it.includes(text)) + 1 };
}

const pathsOf = (report, name: string) => report.subscriptionsOf(name).flatMap(({ paths }) => paths);
const actionsOf = ({ model }, { id }) =>
  model.updates.filter(({ provider }) => provider.id === id).map(({ facts }) => facts.action);
/** Of the 40 rows, two show something new for each move. */
const wastedRowsOf = (report) =>
  sumOf(report.consumersNamed('Row'), ({ verdicts }) => verdicts['same-output']);

/** The other libraries write by themselves, or tell of a write only after it has returned. */
const WRITTEN_BY_APP = ['mobx', 'swr', 'xstate', 'context-selector', 'connect'];

const APPS = [
  {
    app: 'hook-form',
    warning: { rule: 'broad-context', fix: /watch\(\) into a small component, and call useWatch/ },
    check(report) {
      expect(report.provider('SignUp.methods')).toMatchObject({
        store: { library: 'React Hook Form' },
        source: lineOf('hook-form', '= useForm('),
        changedPaths: { 'values.title': 5, 'values.places[0].city': 1, 'errors.places': 1 },
      });
      const toForm = (name) => report.subscription(name, 'SignUp.methods');
      expect(toForm('SignUp')).toMatchObject({ via: ['formState', 'watch'], paths: ['values.title'] });
      expect(toForm('Errors')).toMatchObject({ via: ['useFormState'], paths: ['errors.places[0].city'] });
      expect(toForm('City')).toMatchObject({
        via: ['useController'],
        paths: ['errors.places[0].city', 'values.places[0].city'],
      });
      expect(report.findings.filter(({ subject }) => subject === 'HookFormContext')).toEqual([]);
    },
    checkFixed(report) {
      expect(report.subscription('Preview', 'SignUp.methods')).toMatchObject({
        via: ['useWatch'],
        paths: ['values.title'],
        selectors: [{ renders: 5, result: '"hello"' }],
      });
    },
  },
  {
    app: 'formik',
    warning: { rule: 'broad-context', fix: /In SignUp, use <FastField>/ },
    check(report) {
      expect(report.provider('SignUp.form')).toMatchObject({
        store: { library: 'Formik' },
        source: lineOf('formik', '<Formik '),
        changedPaths: { 'values.title': 5, 'touched.title': 1, 'errors.places': 1 },
      });
      expect(pathsOf(report, 'Preview')).toEqual(['values.title']);
      expect(pathsOf(report, 'City')).toEqual(
        ['errors', 'touched', 'values'].map((it) => `${it}.places[0].city`),
      );
      expect(pathsOf(report, 'Field').slice(0, 3)).toEqual(['errors.title', 'touched.title', 'values.title']);
      expect(report.provider('Search.search').source).toMatchObject(lineOf('formik', '= useFormik('));
    },
  },
  {
    app: 'mobx',
    // A production build keeps nothing that tells one `observer` from another.
    hidesNames: true,
    warning: { rule: 'needs-selector', fix: /Make the observer Row narrower/ },
    check(report, isProduction) {
      const todos = report.provider('TodosContext');
      expect(todos).toMatchObject({
        store: { library: 'MobX' },
        source: lineOf('mobx', '<TodosContext.Provider'),
      });
      expect(todos.changedPaths).toEqual({
        selected: 5,
        moves: 5,
        isFar: 1,
        'list[40]': 1,
        'tags.get("urgent")': 1,
      });
      expect(actionsOf(report, todos)).toEqual([...Array(MOVES).fill('next'), 'tag']);
      expect(report.totals.wasted).toBe(38 * MOVES);
      expect(report.subscriptions.map(({ paths }) => paths)).toEqual(
        expect.arrayContaining([
          ['list'],
          ['list[3].id', 'selected'],
          ['isFar', 'tags.get("urgent")', 'user.name'],
        ]),
      );
      expect(
        report.providers.some(({ token }) => token === 'game'),
        'only development has the name',
      ).toBe(!isProduction);
      if (isProduction) return;
      const game = report.provider('game');
      expect(game).toMatchObject({ changedPaths: { score: 1 }, source: lineOf('mobx', 'const game') });
      expect(report.subscription('Teams', 'game').paths).toEqual(['team.name', 'teams']);
      expect(actionsOf(report, game)).toEqual(['raise']);
    },
  },
  {
    app: 'valtio',
    warning: { rule: 'needs-selector', fix: /Call useSnapshot once/ },
    check(report) {
      expect(report.providers.map(({ token }) => token)).toEqual(['counter', 'board']);
      expect(report.provider('board').source).toMatchObject(lineOf('valtio', 'const board'));
      expect(report.provider('board').changedPaths).toEqual({
        selected: MOVES,
        'cart.items[0]': 1,
        'tags.data[0]': 1,
        'tags.epoch': 1,
      });
      expect(report.subscription('Status', 'board')).toMatchObject({
        paths: ['user.name'],
        selectors: [{ renders: 0 }],
      });
      expect(report.subscription('Status', 'counter')).toMatchObject({
        paths: ['hits'],
        selectors: [{ renders: 1 }],
      });
      expect(report.consumer('Idle')).toMatchObject({ renders: 2, wasted: 1 });
      expect(wastedRowsOf(report)).toBe(38 * MOVES);
    },
  },
  {
    app: 'swr',
    warning: { rule: 'needs-selector', fix: /Call useSWR once/ },
    check(report) {
      expect(report.providers).toMatchObject([
        { token: 'SWR cache', changedPaths: { '["/api/board"].data.selected': MOVES, '["user/1"].data': 1 } },
      ]);
      expect(report.subscription('Status', 'SWR cache').paths).toEqual([
        '["user/1"].data',
        '["user/1"].error',
      ]);
      expect(wastedRowsOf(report)).toBe(38 * MOVES);
    },
  },
  {
    app: 'apollo',
    warning: { rule: 'needs-selector', fix: /Call useQuery once/ },
    check(report) {
      expect(report.providers).toMatchObject([
        { token: 'shopClient', source: lineOf('apollo', 'new ApolloClient') },
      ]);
      expect(report.providers[0].changedPaths).toEqual({
        'Board.data.selected': MOVES,
        '["User/{id: 1}"].data.visits': 1,
      });
      expect(pathsOf(report, 'Status')).toEqual(['["User/{id: 1}"]']);
      expect(wastedRowsOf(report)).toBe(38 * MOVES);
    },
  },
  {
    app: 'xstate',
    warning: {
      rule: 'needs-selector',
      snippet: /useSelector\(actor, \(state\) => state.context.selected ===/,
    },
    check(report) {
      const board = report.provider('Board');
      expect(board).toMatchObject({
        source: lineOf('xstate', 'const Board'),
        changedPaths: { value: 1, 'context.selected': MOVES },
      });
      expect(actionsOf(report, board)).toEqual(Array(MOVES).fill('NEXT'));
      expect(report.provider('toggle').source).toMatchObject(lineOf('xstate', 'const toggleMachine'));
      expect(actionsOf(report, report.provider('toggle'))).toEqual(['FLIP']);
      expect(pathsOf(report, 'Status')).toEqual(['value']);
      expect(new Set(pathsOf(report, 'Row'))).toEqual(new Set(['context.selected']));
    },
  },
  {
    app: 'context-selector',
    warning: { rule: 'needs-selector', snippet: /useContextSelector/ },
    check(report) {
      expect(report.providers).toMatchObject([
        {
          token: 'BoardContext',
          changes: MOVES + 1,
          origin: 'app',
          source: lineOf('context-selector', 'const BoardContext'),
        },
      ]);
      expect(report.providers[0].package).toBeUndefined();
      expect(report.subscription('Status')).toMatchObject({
        paths: ['user.visits'],
        selectors: [{ renders: 1, result: '1' }],
      });
      expect(wastedRowsOf(report)).toBe(38 * MOVES);
    },
  },
  {
    app: 'jotai-3',
    warning: { rule: 'needs-selector', snippet: /get\(selectedAtom\)/ },
    check(report) {
      expect(report.providers).toHaveLength(1);
      expect(report.providers[0].changedPaths).toEqual({ selectedAtom: MOVES, visitsAtom: 1, doubleAtom: 1 });
      expect(report.subscription('Status', 'Jotai store').paths).toEqual(['doubleAtom', 'visitsAtom']);
    },
  },
  ...['', 'frozen'].map((query) => ({
    app: 'connect',
    query,
    warning: { rule: 'unstable-selector', fix: /mapStateToProps of OpenTasks.*createSelector/ },
    check(report) {
      expect(report.subscription('OpenTasks')).toMatchObject({ via: ['connect'], paths: ['tasks'] });
      expect(report.consumer('OpenTasks').wasted).toBe(MOVES + 1);
      // It hands the state to another selector, so only watched reads can tell.
      expect(report.subscription('Status').paths).toEqual(query ? null : ['selected', 'visits']);
      expect(report.subscription('Buttons').paths).toEqual([]);
    },
  })),
];

for (const flavour of ['18-dev', '19-dev', '19-prod']) {
  for (const { app, query = '', hidesNames, warning, check, checkFixed } of APPS) {
    test(`${app} ${query} on React ${reactTitle(flavour)}: its store shows, and the fix saves what we say`, async ({
      page,
      barePage,
      lens,
    }) => {
      const play = async (on: Page, variant = '') => {
        await on.goto(`/react/${flavour}/${app}/?${query}&variant=${variant}`);
        await stepsOf(app)(on);
        return { ...(await behaviourOf(on)), text: await on.innerText('body') };
      };
      const isProduction = flavour.endsWith('prod');
      const counter = await countAllRenders(barePage);

      const bare = await play(barePage);
      const allRenders = await barePage.evaluate<number>('window.allRenders');
      expect(await play(page)).toEqual(bare);
      const report = await lens.report();
      expect(report.totals.renders).toBe(allRenders);
      for (const [name, renders] of hidesNames && isProduction ? [] : Object.entries(await countsOf(page)))
        expect(
          sumOf(report.consumersNamed(name), (row) => row.renders),
          name,
        ).toBe(renders);
      check(report, isProduction);
      if (WRITTEN_BY_APP.includes(app)) {
        const stores = report.providers.filter(({ kind, changes }) => kind === 'store' && changes > 0);
        const urls = stores.flatMap(({ writers }) => writers?.map(({ source }) => source.url) ?? 'unknown');
        expect([...new Set(urls)]).toEqual([expect.stringContaining(`${app}.jsx`)]);
      }

      expect((await play(barePage, 'fixed')).text).toBe(bare.text);
      const saved = allRenders - (await barePage.evaluate<number>('window.allRenders'));
      await counter.dispose();
      const finding = report.findings.find(({ rule }) => rule === warning.rule);
      expect(
        Math.abs(finding.avoidableRenders - saved),
        `${finding.avoidableRenders} of ${saved}`,
      ).toBeLessThanOrEqual(0.1 * saved);
      if (!(hidesNames && isProduction)) {
        expect(report.findings[0]).toBe(finding);
        expect(finding.severity).toBe('warning');
        expect(warning.fix ? finding.fix : finding.snippet).toMatch(warning.fix ?? warning.snippet);
      }

      lens.session.startRecording(true);
      await play(page, 'fixed');
      const fixed = await lens.report();
      expect(fixed.findings.filter(({ severity }) => severity === 'warning')).toEqual([]);
      checkFixed?.(fixed);
    });
  }
}

test('formState is a subscription of the component that calls useForm', async ({ page, lens }) => {
  await page.goto('/react/19-dev/hook-form/?variant=form-state');
  await fillForm(page);
  expect((await lens.report()).subscription('SignUp').selectors).toMatchObject([
    { paths: ['isDirty'], renders: 1 },
    { paths: ['values.title'], renders: 5 },
  ]);
});

test('the value of an atom that the source map has named can be opened', async ({ page, lens }) => {
  await page.goto('/react/19-prod/jotai-3/');
  await moveSelection(page);
  const [{ document, facts }] = (await lens.report()).model.providers;
  const where = { stream: document.stream, provider: facts.id };
  const path = lens.session.pathNames.inPage(where.stream, where.provider, 'selectedAtom');
  expect(await lens.session.ask({ type: 'copy', ...where, path }, (reply) => reply?.text)).toBe(`${MOVES}`);
});

for (const [app, path] of [
  ['mobx', 'selected'],
  ['valtio', 'selected'],
  ['xstate', 'context.selected'],
  ['connect', 'selected'],
]) {
  test(`${app}: a panel that opens late sees the changes from then on`, async ({ page, lens }) => {
    await lens.gotoIdle(`/react/19-prod/${app}/`);
    await page.getByText('Selected 0').waitFor();
    await lens.attach();
    await moveSelection(page);
    const { providers, subscriptions } = await lens.report();
    expect(providers.flatMap(({ changedPaths }) => changedPaths[path] ?? [])).toEqual([MOVES]);
    if (app === 'connect')
      expect(subscriptions.map((it) => it.unknownReason)).toContainEqual(expect.stringMatching(/Reload/));
  });
}

test('a version that is not known shows as a plain value, with a gap that names it', async ({
  page,
  barePage,
  lens,
}) => {
  for (const each of [barePage, page]) {
    await each.goto('/react/19-dev/unknown-versions/');
    await each.getByText('3 euros').waitFor();
  }
  expect(await behaviourOf(page)).toEqual(await behaviourOf(barePage));
  const report = await lens.report();
  expect(report.provider('Shop').kind).toBe('context');
  expect(report.gaps.filter(({ code }) => code === 'unknown-version').map(({ message }) => message)).toEqual([
    expect.stringContaining('MobX'),
    expect.stringContaining('SWR'),
  ]);
});
