import type { Page } from 'playwright/test';
import { sumOf } from '../../../src/group-by.ts';
import { asText } from '../../../src/report/outline.ts';
import { summaryOf } from '../../../src/report/summary.ts';
import { countAllRenders } from '../../support/count-renders.ts';
import { expect, test } from '../../support/fixtures.ts';
import { inMatrixUnless, reactTitle } from '../../support/matrix.ts';
import { behaviourOf, countsOf, tick } from './react-pages.ts';

const TICKS = 5;
const warningsOf = ({ findings }) => findings.filter(({ severity }) => severity === 'warning');

async function run(page: Page, path: string, ticks = TICKS) {
  await page.goto(path);
  await tick(page, ticks);
  await behaviourOf(page);
  return page.evaluate<{ text: string; renders: number; listeners: number }>(
    `({ text: document.body.innerText, renders: window.allRenders, listeners: window.bus?.listenerCount('mail') })`,
  );
}

const FAULTS = [
  [
    'BroadContext',
    'broad-context',
    /Split Cart into \{tick\} and \{label\}.*works only together.*Wrap CartRow in memo\(\)/,
  ],
  ['NeedsSelector', 'needs-selector', /select only the answer/],
  ['UnstableValue', 'unstable-value', /wrap the value in useMemo, and buy in useCallback/],
  [
    'ChangingDependency',
    'unstable-value',
    /^(?!.*use(Memo|Callback)).*its dependency score changes\. Use an updater/,
  ],
  ['LibraryProvider', 'unstable-value', /In LibraryProvider, keep theme of <ThemeProvider> stable/],
  ['InlineHandler', 'parent-cascade', /Wrap Task in memo\(\)\. InlineHandler makes onOpen for each item/],
  ['LargeForm', 'parent-cascade', /In LargeForm, move each of those elements.*useMemo does as well/],
  ['UnstableSelector', 'unstable-selector', /In Greeting, memoise the selector/],
  ['ListenerGrowth', 'listener-growth', /returns a clean-up/],
  ['Leak', 'leaked-subscription', /returns a clean-up/],
  ['Shadowed', 'shadowed-provider', /remove it from Shadowed/],
  ['Missing', 'missing-provider', /Move Save under a provider of Actions/],
] as const;

for (const [name, rule, fix] of FAULTS) {
  test(`under MUI, the fix of ${rule} in ${name} saves what it says, and keeps the text${inMatrixUnless(rule === 'broad-context')}`, async ({
    page,
    barePage,
    lens,
  }) => {
    const path = `/react/19-dev/advice-mui/?case=${name}`;
    await run(page, path);
    const warnings = warningsOf(await lens.report());
    expect(warnings).toMatchObject([
      {
        rule,
        origin: 'app',
        fix: expect.stringMatching(fix),
        source: { url: expect.stringMatching(/advice\.jsx$/) },
      },
    ]);

    const counter = await countAllRenders(barePage);
    const [before, after] = [await run(barePage, path), await run(barePage, `${path}&variant=fixed`)];
    await counter.dispose();
    expect(after.text).toBe(before.text);
    const [saved, promised] = [before.renders - after.renders, warnings[0].avoidableRenders ?? 0];
    expect(Math.abs(saved - promised), `${promised} promised, ${saved} saved`).toBeLessThanOrEqual(
      0.1 * saved,
    );
    if (/leak|listener/.test(rule)) expect(after.listeners).toBeLessThan(before.listeners);

    await lens.recorder.restart();
    await run(page, `${path}&variant=fixed`);
    const fixed = await lens.report();
    const isOnThisPage = ({ consumers }) =>
      consumers.some((id) => fixed.consumers.find((it) => it.id === id).app === fixed.apps.at(-1).id);
    expect(warningsOf(fixed).filter(isOnThisPage)).toEqual([]);
  });
}

const pathOf = (name: string, flavour = '19-dev') => `/react/${flavour}/unsafe-advice/?case=${name}`;

test('a value that is changed in place gets no advice to memoise it, and wastes no render', async ({
  page,
  lens,
}) => {
  await run(page, pathOf('PushesInPlace'));
  const report = await lens.report();
  expect(report.findings.map(({ rule }) => rule)).toEqual(['mutated-state']);
  expect(report.provider('Basket')).toMatchObject({
    changedPaths: { fruit: TICKS },
    identityChanges: 0,
    wasted: 0,
  });
});

test('memo is not advised for a component that it would freeze', async ({ page, lens }) => {
  await run(page, pathOf('ReadsAModule'));
  const report = await lens.report();
  expect(report.warnings).toEqual([]);
  expect(report.findings.find(({ rule }) => rule === 'parent-cascade')).toMatchObject({
    avoidableRenders: null,
    fix: expect.stringMatching(/^No fix is safe.*Seat.*would freeze/),
  });
});

test('a component that reads above its own provider is told to read in a child', async ({ page, lens }) => {
  await run(page, pathOf('ReadsItsOwn'));
  expect((await lens.report()).findings).toMatchObject([
    {
      rule: 'missing-provider',
      severity: 'warning',
      fix: expect.stringContaining('Read Size in a child of ReadsItsOwn'),
    },
  ]);
});

for (const flavour of ['19-dev', '19-prod', '19-unmapped']) {
  test(`a null default that its reader handles is no missing provider: React ${flavour}`, async ({
    page,
    lens,
  }) => {
    await run(page, pathOf('HandlesNull', flavour), 1);
    const report = await lens.report();
    expect(report.subscriptions.filter(({ missing }) => missing).length).toBeGreaterThanOrEqual(2);
    expect(report.warnings).toEqual([]);
  });
}

test('a tree 2,000 components deep is read whole', async ({ page, lens }) => {
  await run(page, pathOf('Deep'), 2);
  const [report, counts] = [await lens.report(), await countsOf(page)];
  expect(counts).toEqual({ Bottom: 3, Cell: 60_000 });
  expect(report.consumer('Bottom').renders).toBe(counts.Bottom);
  expect(sumOf(report.consumersNamed('Cell'), ({ renders }) => renders)).toBe(counts.Cell);
  expect(report.findings).toMatchObject([{ rule: 'broad-context', avoidableRenders: 40_000 }]);
});

test('waste that no rule can fix is named in place of "No warnings"', async ({ page, lens }) => {
  await run(page, pathOf('NoKnownFix'));
  const report = await lens.report();
  expect(report.findings).toMatchObject([{ rule: 'unexplained-waste', severity: 'info', subject: 'Clock' }]);
  expect(report.unexplained).toMatchObject({ renders: 50 * TICKS, share: 1, places: [{ name: 'Clock' }] });
  const text = asText(summaryOf(report.model));
  expect(text).toMatch(
    /No warning covers 250 wasted renders.*lies above all in Clock \(unsafe-advice\.jsx:\d+\)/,
  );
  expect(text).not.toContain('No warnings');
});

const FOR_EACH_ITEM =
  'makes onGrab for each item, where no hook can be called. Make one stable onGrab for all items';
const WITH_HOOK = 'keep onGrab stable with useCallback';

for (const [name, said, flavour = '19-dev'] of [
  ['InLoopAndWrites', ['first keep grabbed in a useRef', FOR_EACH_ITEM]],
  ['InLoopAndWrites', ['first keep grabbed in a useRef', FOR_EACH_ITEM], '16-dev'],
  ['Writes', ['first keep grabbed in a useRef', WITH_HOOK]],
  ['WritesInHook', ['first keep drag in a useRef', WITH_HOOK]],
  ['Curried', [FOR_EACH_ITEM]],
  ['InHelper', ['makes onGrab inside another function, where no hook can be called']],
  ['InClass', ['keep onGrab in a field of the class']],
  ['Plain', [WITH_HOOK]],
  ['InProvider', ['first keep grabbed in a useRef', 'grab in useCallback']],
  [
    'InLoopAndWrites',
    [
      'could not be read, so first move any variable of its render that a handler writes into a useRef',
      'may make onGrab for each item',
    ],
    '19-unmapped',
  ],
] as const) {
  test(`a hook is advised for a handler only where it is safe: ${name}, React ${reactTitle(flavour)}`, async ({
    page,
    lens,
  }) => {
    await run(page, `/react/${flavour}/handlers/?case=${name}`);
    const [{ fix }, ...others] = warningsOf(await lens.report());
    expect(others).toEqual([]);
    for (const words of said) expect(fix).toContain(words);
    for (const word of ['useCallback', 'useRef'])
      expect(fix.includes(word), `${word} in: ${fix}`).toBe(said.join().includes(word));
  });
}

test('a card can be grabbed after the advised fix, and not after useCallback alone', async ({
  page,
  barePage,
  lens,
}) => {
  const grab = async (each: Page, query: string) => {
    await run(each, `/react/19-dev/handlers/?${query}`);
    const { Card } = await countsOf(each);
    await each.click('#card-7');
    return { held: await each.locator('output:not(:empty)').textContent(), renders: Card };
  };
  const before = await grab(page, 'case=InLoopAndWrites');
  const [{ avoidableRenders }] = warningsOf(await lens.report());
  expect(before.held).toBe('7');
  expect(await grab(barePage, 'variant=advised')).toEqual({
    held: '7',
    renders: before.renders - avoidableRenders,
  });
  expect((await grab(barePage, 'variant=hook')).held).toBe('nothing');
});
