import { readFileSync, writeFileSync } from 'node:fs';
import type { Page } from 'playwright/test';
import { sumOf } from '../../../src/group-by.ts';
import { asText } from '../../../src/report/outline.ts';
import { summaryOf } from '../../../src/report/summary.ts';
import { cli } from '../../support/command-line.ts';
import { expect, test } from '../../support/fixtures.ts';
import { behaviourOf, countsOf, tick } from './react-pages.ts';

const TICKS = 5;
const pathOf = (name: string) => `/react/19-dev/plan/?case=${name}`;
const fileOf = ({ source }) => source.url.split('/').at(-1);
const warningsOf = ({ findings }) => findings.filter(({ severity }) => severity === 'warning');
const lineOf = (row) =>
  readFileSync(`test/apps/react/plan/${fileOf(row)}`, 'utf8').split('\n')[row.source.line - 1];
const marksOf = ({ edits }) => edits.flatMap((edit) => /\/\/ (.*)$/.exec(lineOf(edit))?.[1] ?? []);

async function run(page: Page, path: string) {
  await page.goto(path);
  await page.waitForSelector('#tick');
  await behaviourOf(page);
  const atLoad = sumOf(Object.values(await countsOf(page)), Number);
  await tick(page, TICKS);
  const { html } = await behaviourOf(page);
  const counts = await countsOf(page);
  return { html, counts, renders: sumOf(Object.values(counts), Number) - atLoad };
}

function expectToAddUp({ triggers, totals, plan, avoidable }) {
  for (const key of ['renders', 'wasted'])
    expect(
      sumOf(triggers, (row) => row[key]),
      key,
    ).toBe(totals[key]);
  expect(sumOf(plan, ({ renders }) => renders)).toBe(avoidable.renders);
}

for (const [name, rule, said, marks] of [
  [
    'TwoContexts',
    'needs-selector',
    /^Read S\w+ and S\w+ once, above every Player.*Wrap Player in memo/,
    ['reads the scores', 'reads the streaks'],
  ],
  ['LibraryHook', 'needs-selector', /Album uses useNavigate only in handlers\. Call it once/, ['navigates']],
  [
    'OnlyTheSetter',
    'needs-selector',
    /^In Track, call useSetAtom in place of useAtom for playingAtom/,
    ['takes the setter'],
  ],
  [
    'EqualCopy',
    'unstable-value',
    /^(?!.*[mM]emo).*door is set to a copy.*Return the old state/,
    ['closes the door'],
  ],
  ['HeavyReader', 'needs-selector', /Make Menu a thin parent/, ['reads the pointer', 'reads the zoom']],
  [
    'UnchangedPart',
    'parent-cascade',
    /In UnchangedPart, move each of those elements.* into a child in memo/,
    [],
  ],
] as const) {
  test(`the one fix of ${name} names its lines, and saves what it says`, async ({ page, barePage, lens }) => {
    const before = await run(page, pathOf(name));
    const report = await lens.report();
    expect(warningsOf(report)).toMatchObject([{ rule, fix: expect.stringMatching(said) }]);
    expect(marksOf(report.findings[0]).sort()).toEqual(marks);
    expectToAddUp(report);

    const after = await run(barePage, `${pathOf(name)}&variant=fixed`);
    expect(after.html).toBe(before.html);
    const [saved, promised] = [before.renders - after.renders, report.plan[0].renders];
    expect(Math.abs(saved - promised), `${promised} promised, ${saved} saved`).toBeLessThanOrEqual(
      0.1 * saved,
    );
  });

  test(`${name} has no warning once it is fixed`, async ({ page, lens }) => {
    await run(page, `${pathOf(name)}&variant=fixed`);
    expect(warningsOf(await lens.report())).toEqual([]);
  });
}

test('a provider costs all that it set off, and a report opens with the plan', async ({ page, lens }) => {
  const { counts } = await run(page, pathOf('PageBehindReader'));
  const report = await lens.report();
  const [account, locale] = [report.provider('Account'), report.provider('Locale')];
  expect(account.wasted).toBe(counts.Ledger - 1);
  expect(account.withDescendants.wasted).toBe(counts.Ledger - 1 + counts.Line - 40);
  expect(locale.withDescendants.wasted).toBe(counts.Word - 10);
  expect(report.triggers[0]).toMatchObject({
    name: 'Account',
    kind: 'provider',
    providers: [account.id],
    commits: 3,
  });
  expectToAddUp(report);
  const text = asText(summaryOf(report.model));
  expect(text.split('\n').slice(0, 7).join('\n')).toMatch(
    /Plan.*\n.*\n +1\. Split Account +contexts\.jsx:\d+ +123 /,
  );
  expect(text).toMatch(/\nProviders\n.*\n +Account .*\n +Locale /);
});

test('a render that an effect sets off counts for what ran the effect', async ({ page, lens }) => {
  const { counts } = await run(page, pathOf('ThroughAnEffect'));
  const report = await lens.report();
  const setOff = counts.Searcher + counts.Results + counts.Hit - 7;
  expect(report.provider('Search').withDescendants.renders).toBe(setOff);
  expect(report.triggers.find(({ name }) => name === 'Search')).toMatchObject({
    commits: 2 * TICKS,
    renders: setOff,
  });
  expectToAddUp(report);
});

test('a split has every field whole, and the line of every reader', async ({ page, lens }) => {
  await run(page, pathOf('WholeFields'));
  const [finding] = warningsOf(await lens.report());
  expect(finding.split).toMatchObject([
    { paths: ['cursor'], readers: ['Tool'] },
    { paths: ['notes'], readers: ['Notes'] },
    { paths: ['setCursor', 'setNotes', 'version'], readers: ['Controls'] },
  ]);
  expect(marksOf(finding)).toEqual(['provides the editor', 'tool reads', 'notes read', 'controls read']);
});

test('a prop that really changes is not called unstable', async ({ page, lens }) => {
  await run(page, pathOf('ChangingProp'));
  const [{ fix }] = warningsOf(await lens.report());
  expect(fix).toMatch(/restock.*Wrap Shelf in memo/);
  expect(fix).not.toMatch(/\bitem\b/);
});

test('only the parent that makes a prop anew is told to keep it stable', async ({ page, lens }) => {
  const { counts } = await run(page, pathOf('OneOfTwoParents'));
  const [{ fix, edits, avoidableRenders }] = warningsOf(await lens.report());
  expect(avoidableRenders).toBe(counts.Badge - 31);
  expect(fix).toContain('In Header, keep onClick stable');
  expect(fix).not.toContain('Members');
  expect(edits.map(lineOf)).toEqual([
    expect.stringContaining('function Badge'),
    expect.stringContaining('<Badge onClick'),
  ]);
});

test('compiled code gets no advice to memoise, and what the compiler skipped is named', async ({
  page,
  lens,
}) => {
  await run(page, pathOf('CompiledCopy'));
  await lens.report();
  await run(page, pathOf('Skipped'));
  const report = await lens.report();
  expect(warningsOf(report).map(({ fix }) => fix)).toEqual([
    expect.stringMatching(/^React Compiler skipped Skipped\./),
    expect.stringMatching(/^(?!.*[mM]emo).*to a copy with the same data by .*partly-compiled\.jsx/),
  ]);
  expect([report.consumer('CompiledCopy').compiled, report.consumer('Skipped').compiled]).toEqual([
    true,
    false,
  ]);
});

test('two components or contexts of one name stay two', async ({ page, lens }) => {
  const { counts } = await run(page, pathOf('Namesakes'));
  const report = await lens.report();
  expect(warningsOf(report).map((it) => [it.subject, fileOf(it), it.avoidableRenders])).toEqual([
    ['Row', 'inbox.jsx', counts['inbox row'] - 40],
    ['Row', 'outbox.jsx', counts['outbox row'] - 25],
    ['State', 'inbox.jsx', counts['inbox name'] - 6],
    ['State', 'outbox.jsx', counts['outbox name'] - 3],
  ]);
  expect(report.consumersNamed('Row')[0].compiled).toBeUndefined();
  expect(asText(summaryOf(report.model))).toMatch(
    /Row \(inbox\.jsx:\d+\) +40 .*\n +Row \(outbox\.jsx:\d+\) +25 /,
  );
});

test('the load is shown apart, and can be left out', async ({ page, server }, info) => {
  await page.goto(pathOf('BusyLoad'));
  const [steps, trace, idle] = ['steps.mjs', 'run.plens', 'idle.plens'].map((name) => info.outputPath(name));
  writeFileSync(steps, `export default (page) => page.click('#tick');`);
  await cli('record', server.url + pathOf('BusyLoad'), '--steps', steps, '--out', trace);
  const reportWith = async (...flags: string[]) =>
    JSON.parse((await cli('report', trace, '--json', ...flags)).stdout);

  const whole = await reportWith();
  expect(whole.load).toMatchObject({ renders: whole.totals.renders - 1, wasted: whole.totals.wasted });
  expect(whole.findings[0]).toMatchObject({
    rendersInLoad: 9,
    message: expect.stringContaining('All of those came during the load'),
  });
  const without = await reportWith('--without-load');
  expect(without).toMatchObject({
    totals: { commits: 1, renders: 1, wasted: 0 },
    plan: [],
    triggers: [{ name: 'state of Tick' }],
  });

  await cli('record', server.url + pathOf('BusyLoad'), '--duration', '0', '--out', idle);
  expect(await cli('report', idle, '--without-load')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('has no step'),
  });
});
