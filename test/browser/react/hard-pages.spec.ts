import { readFile } from 'node:fs/promises';
import type { Page } from 'playwright/test';
import { buildApp } from '../../apps/server.ts';
import type { DevTools } from '../../support/devtools.ts';
import { expect, test } from '../../support/extension-fixtures.ts';
import { reactTitle } from '../../support/matrix.ts';
import { behaviourOf, countsOf, tick } from './react-pages.ts';

const pathOf = (app: string, flavour = '19-dev') => `/react/${flavour}/${app}/`;

async function tickTwice(page: Page) {
  await page.locator('#tick').waitFor();
  await behaviourOf(page);
  await tick(page, 2);
  return behaviourOf(page);
}

async function reportOf(devtools: DevTools) {
  await devtools.stop();
  return devtools.exportedReport();
}

/** The provider's value as the recording first saw it: path to preview. */
function previewsOf({ model }, token = 'Value') {
  const { recorded } = [...model.providers].find(({ facts }) => facts.token === token);
  return Object.fromEntries(recorded.rows.map(({ path, preview }) => [path, preview]));
}

for (const order of ['before', 'after']) {
  test(`React DevTools is installed ${order} us, and inspects hooks`, async ({
    tab,
    barePage,
    expectHarmless,
  }) => {
    const initScripts = [];
    if (order === 'before') {
      const content = await readFile(`${await buildApp('react', '19-dev', 'devtools-hook')}/main.js`, 'utf8');
      for (const page of [tab, barePage]) initScripts.push(await page.addInitScript({ content }));
    }
    const devtools = await expectHarmless(pathOf('devtools'), async (page) => {
      await tickTwice(page);
      await page.waitForFunction('window.hasOperations');
      await page.evaluate('inspectReader()');
      return behaviourOf(page);
    });
    for (const script of initScripts) await script.dispose();
    const wasFirst = await tab.evaluate(`'__REACT_DEVTOOLS_GLOBAL_HOOK__' in Window.prototype`);
    expect(wasFirst).toBe(order === 'after');
    expect((await behaviourOf(tab)).log).toContainEqual(expect.stringMatching(/^inspected Reader \w+/));
    const report = await reportOf(devtools);
    expect((await countsOf(tab)).Reader, 'three renders, and the call to inspect it').toBe(4);
    expect(report.consumer('Reader').renders).toBe(3);
    expect(report.subscription('Reader').paths).toEqual(['tick']);
  });
}

test('a tool calls a component with a dispatcher of its own', async ({ expectHarmless }) => {
  const devtools = await expectHarmless(pathOf('calling-tool'), async (page) => {
    await page.locator('#shown').waitFor();
    await page.evaluate('callReader()');
    return behaviourOf(page);
  });
  const report = await reportOf(devtools);
  expect(report.consumer('Reader').renders).toBe(1);
  expect(report.subscription('Reader').paths).toEqual(['shown']);
});

test('Fast Refresh keeps state, and the provider keeps its place', async ({ expectHarmless }) => {
  const devtools = await expectHarmless(pathOf('fast-refresh'), async (page) => {
    await tickTwice(page);
    await page.evaluate('edit()');
    await page.getByText('double: 4').waitFor();
    return behaviourOf(page);
  });
  const report = await reportOf(devtools);
  expect(report.provider('Value').removed).toBe(false);
  expect(report.consumer('Reader')).toMatchObject({ renders: 4, removed: false });
  expect(report.subscription('Reader').paths).toEqual(['double']);
});

test('getters that count, throw or mutate are never called', async ({ tab, expectHarmless }) => {
  const devtools = await expectHarmless(pathOf('getters'), tickTwice);
  await devtools.row('Value').click();
  await expect(devtools.details).toContainText('(getter)');
  const report = await reportOf(devtools);
  expect(previewsOf(report)).toMatchObject({ throws: '(getter)', 'list[1]': '(getter)', 'meter.reads': '0' });
  expect((await behaviourOf(tab)).log.filter((entry) => /getter|^to/.test(entry))).toEqual([]);
});

for (const flavour of ['19-dev', '19-prod']) {
  test(`React ${reactTitle(flavour)}: proxies run no trap and gain no subscriber`, async ({
    expectHarmless,
  }) => {
    const report = await reportOf(await expectHarmless(pathOf('proxies', flavour), tickTwice));
    expect(report.subscription('Reader').paths).toEqual([
      'draft',
      'endless',
      'logged',
      'mobx',
      'revoked',
      'tick',
      'valtio',
    ]);
    expect(previewsOf(report)).toMatchObject({ 'valtio.user.name': '"Grace"', 'logged.inner.tick': '0' });
    expect(report.gaps.filter(({ code }) => code === 'adapter-fault')).toEqual([]);
  });
}

test('odd values are shown, not lost', async ({ server, expectHarmless }) => {
  const path = `${pathOf('odd-values')}?frame=${server.otherOrigin}/pages/plain.html`;
  const report = await reportOf(await expectHarmless(path, tickTwice));
  expect(previewsOf(report)).toMatchObject({
    node: '<body>',
    window: 'Window',
    frame: expect.any(String),
    big: '100000000000000000000n',
    symbol: 'Symbol(odd)',
    '[Symbol(key)]': '0',
    'map.get("a").tick': '0',
    set: 'Set(1)',
    bytes: 'Uint8Array(2)',
    'bare.tick': '0',
    date: 'Invalid Date',
    self: expect.stringContaining('{tick'),
  });
  expect(report.provider('Value').changedPaths).toMatchObject({
    tick: 2,
    big: 2,
    'map.get("a").tick': 2,
    set: 2,
    'bytes[1]': 2,
    'bare.tick': 2,
  });
});

test('350,000 items and a 100 MB string make small events @matrix', async ({ expectHarmless }) => {
  const devtools = await expectHarmless(pathOf('large-values'), tickTwice);
  await devtools.row('Value').click();
  await expect(devtools.details).toContainText('Array(350000)');
  const report = await reportOf(devtools);
  const [{ history, recorded }] = report.model.providers;
  expect(history.map(({ facts }) => facts.truncated)).toEqual([true, true]);
  expect(JSON.stringify([recorded, history.map(({ facts }) => facts)]).length).toBeLessThan(100_000);
  expect(report.provider('Value').changedPaths).toEqual({ tick: 2, items: 2, text: 2 });
});

test('a keystroke in a large value is one changed path, with nothing cut short', async ({
  expectHarmless,
}) => {
  const devtools = await expectHarmless(pathOf('typing'), async (page) => {
    await page.evaluate('workload.mount()');
    await page.locator('input').pressSequentially('hello');
    return page.inputValue('input');
  });
  const report = await reportOf(devtools);
  expect(report.provider('DeskContext').changedPaths).toEqual({ 'draft.text': 5 });
  expect([...report.model.providers][0].history.some(({ facts }) => facts.truncated)).toBe(false);
});

test('sibling providers of one context are each their own node', async ({ expectHarmless }) => {
  const devtools = await expectHarmless(pathOf('cookie-clicker'), async (page) => {
    await page.click('#fast button');
    await page.locator('#fast output', { hasText: '5' }).waitFor();
    return behaviourOf(page);
  });
  const report = await reportOf(devtools);
  expect(report.providersNamed('ClickerContext').map(({ changes }) => changes)).toEqual([0, 1]);
  await expect(devtools.rows.locator('.name', { hasText: 'ClickerContext' })).toHaveText([
    'ClickerContext ×2',
    'ClickerContext #1',
    'ClickerContext #2',
  ]);
});

test('a conditional `use` is followed to the last render', async ({ expectHarmless }) => {
  const devtools = await expectHarmless(pathOf('conditional-use'), async (page) => {
    await tick(page);
    return behaviourOf(page);
  });
  const subscriptions = [...(await reportOf(devtools)).model.subscriptions];
  expect(
    subscriptions.map(({ provider, facts, removed }) => [provider.facts.token, facts.paths, removed]),
  ).toEqual([
    ['Day', ['sun'], true],
    ['Night', ['moon'], false],
  ]);
});

test('several roots and copies of React each show, and React 15 is named as unsupported', async ({
  expectHarmless,
}) => {
  const devtools = await expectHarmless(pathOf('several-copies'), async (page) => {
    for (const step of ['widget 0', 'old 0', 'first 0', 'second 0', 'second 1'])
      await page.getByText(step).click();
    await page.getByText('second 2').waitFor();
    return behaviourOf(page);
  });
  const report = await reportOf(devtools);
  expect(report.apps.map(({ name, version }) => `${name} ${version.slice(0, 2)}`)).toEqual([
    '#old 17',
    '#first 19',
    '#second 19',
  ]);
  const rows = ['old', 'first', 'second'].map((name) => report.consumer(name));
  expect(rows).toMatchObject(report.apps.map(({ id }, index) => ({ app: id, renders: [2, 2, 3][index] })));
  expect(report.gaps).toMatchObject([
    { code: 'unsupported', message: expect.stringContaining('older than 16.8') },
  ]);
});

test('code that relies on identity runs the same effects', async ({ expectHarmless }) => {
  const report = await reportOf(await expectHarmless(pathOf('reads'), tickTwice));
  expect(report.subscription('Instance').paths).toEqual(['account.owner.name']);
});
