import {
  letRun,
  nextYears,
  runAndStop,
  tickAndSearch,
  tickThrice,
  writeNotes,
} from '../../apps/react/scenarios.ts';
import { expect, test } from '../../support/fixtures.ts';
import { marksIn } from '../../support/marked-lines.ts';
import { reactTitle } from '../../support/matrix.ts';
import { behaviourOf, countsOf } from './react-pages.ts';

const marksOf = (app: string) => marksIn(`test/apps/react/apps/demos/${app}.jsx`);
const ofRule = ({ findings }, rule: string) => findings.filter((it) => it.rule === rule);
const numberIn = (text: string, pattern: RegExp) => Number(pattern.exec(text)[1].replace(',', ''));

const LOOPS = {
  toast: ['stable-dependency', /announce closes the circle/],
  'inline-options': ['stable-dependency', /through a request.* options closes/],
  'own-answer': ['break-circle', /through a request.* user closes/],
  'no-list': ['list-dependencies', /through a timer.* after every render/],
  'loading-flag': ['break-circle', /isLoading closes/],
  'ping-pong': ['break-circle', /(left|right) closes/],
  'did-update': ['list-dependencies', /through a request/],
} as const;
const LAWFUL = ['polls', 'polls-by-counter', 'animates', 'retries', 'fills-in-steps', 'driven'];

const REMOUNTS = {
  table: ['move-component', /declared inside Stock/],
  'random-keys': ['stable-key', /RandomKeys gives it a new key/],
  'random-keys-around': ['stable-key', /RandomKeysAround gives it a new key/],
  'wraps-in-render': ['move-component', /Framed .* made anew as WrapsInRender renders/],
} as const;

for (const [flavour, strict] of [
  ['19-dev', ''],
  ['19-dev', '&strict'],
  ['19-prod', ''],
  ['18-dev', ''],
  ['17-dev', ''],
]) {
  const addressOf = (app: string, variant: string) => `/react/${flavour}/${app}/?variant=${variant}${strict}`;

  test.describe(`React ${reactTitle(flavour)}${strict && ' in StrictMode @matrix'}`, () => {
    for (const [variant, [fixKind, message]] of Object.entries(LOOPS))
      test(`a loop: ${variant}`, async ({ page, lens }) => {
        await page.goto(addressOf('loops', variant));
        await runAndStop(page);
        const report = await lens.report();
        const { runs } = await countsOf(page);
        expect(ofRule(report, 'feedback-loop')).toMatchObject([
          { severity: 'warning', fixKind, message: expect.stringMatching(message) },
        ]);
        // The effect of the flag also runs to see that it is loading.
        const rounds =
          numberIn(report.findings[0].message, /at least ([\d,]+)/) / (variant === 'loading-flag' ? 2 : 1);
        expect(rounds).toBeLessThanOrEqual(runs);
        expect(rounds).toBeGreaterThan(runs - 8);
      });

    test('polling, an animation, a retry and a driven effect are no loops', async ({ page, lens }) => {
      for (const variant of LAWFUL) {
        await page.goto(addressOf('loops', variant));
        await runAndStop(page);
        expect(ofRule(await lens.report(), 'feedback-loop'), variant).toEqual([]);
      }
    });

    for (const [variant, [fixKind, message]] of Object.entries(REMOUNTS))
      test(`a remount: ${variant}`, async ({ page, lens }) => {
        await page.goto(addressOf('remounts', variant));
        await writeNotes(page);
        const report = await lens.report();
        const [finding] = ofRule(report, 'remounted-component');
        expect(finding).toMatchObject({
          severity: 'warning',
          fixKind,
          isFault: true,
          message: expect.stringMatching(message),
        });
        expect(finding.message).toContain('a field lost the focus 4 times');
        expect(report.plan[0]).toMatchObject({
          finding: report.findings.indexOf(finding),
          renders: finding.avoidableRenders,
        });
        if (strict) return;
        await behaviourOf(page);
        const notes = report.consumersNamed(variant === 'table' ? 'NoteCell' : 'Note');
        expect(notes.filter(({ verdicts, wasted }) => verdicts.remount === 1 && wasted > 0)).toHaveLength(
          (await countsOf(page)).mounts - 20,
        );
      });

    test('a remount that loses a state is a fault, however few there are', async ({ page, lens }) => {
      await page.goto(addressOf('remounts', 'holds-state'));
      await page.click('#counter');
      await writeNotes(page);
      await expect(page.locator('#counter')).toHaveText('Clicks 0');
      expect(ofRule(await lens.report(), 'remounted-component')).toMatchObject([
        { severity: 'warning', message: expect.stringContaining('a state was lost 1 time') },
      ]);
    });

    test('what is replaced on purpose is no remount', async ({ page, lens }) => {
      await page.goto(addressOf('remounts', 'on-purpose'));
      await writeNotes(page);
      expect((await lens.report()).consumers.filter(({ verdicts }) => verdicts.remount > 0)).toEqual([]);
    });

    for (const variant of [
      'value',
      'function',
      ...(flavour.endsWith('dev') && flavour > '18' ? ['state'] : []),
    ])
      test(`a stale closure: ${variant}`, async ({ page, lens }) => {
        await page.goto(addressOf('stale', variant));
        await tickAndSearch(page);
        await expect(page.locator('#search')).toHaveText('Asked 0/open');
        const report = await lens.report();
        expect(report.warnings).toEqual(['stale-closure']);
        expect(report.findings[0].message).toContain('a new depot 3 times');
        expect(report.findings[0].edits.map(marksOf('stale'))).toEqual([`${variant} list`]);
      });

    test('a memo that lists what it uses, or needs no more, gets no advice', async ({ page, lens }) => {
      for (const variant of ['fresh-value', 'fresh-function', 'leaves-out-safely']) {
        await page.goto(addressOf('stale', variant));
        await tickAndSearch(page);
        await expect(page.locator('#search')).toHaveText('Asked 3/open');
        expect((await lens.report()).warnings, variant).toEqual([]);
      }
    });

    test('a far boundary is named, and a near one or a new page is not', async ({ page, lens }) => {
      for (const variant of ['near', 'next-page', 'far']) {
        await page.goto(addressOf('fallbacks', variant));
        await nextYears(page);
        const found = ofRule(await lens.report(), 'suspense-fallback');
        if (variant !== 'far') expect(found, variant).toEqual([]);
        else
          expect(found).toMatchObject([
            {
              severity: 'warning',
              message: expect.stringMatching(/^3 times, a change of YearContext made Totals suspend/),
            },
          ]);
      }
    });
  });
}

test('a loop is shown link by link, with the lines', async ({ page, lens }) => {
  await page.goto('/react/19-dev/loops/?variant=toast');
  await runAndStop(page);
  const [{ evidence, edits }] = (await lens.report()).findings;
  expect(evidence.map(({ text }) => text)).toEqual([
    'The effect in Upload runs.',
    'announce sets a state.',
    'NoticeContext gets a new value.',
    'Upload renders, announce is made anew with the same data, and the effect depends on it.',
  ]);
  expect([evidence[0], edits[0]].map(marksOf('loops'))).toEqual(['toast effect', 'announces']);
});

test('a layout effect that loops until React gives up is named', async ({ page, lens }) => {
  await page.goto('/react/19-dev/loops/?variant=counts-up');
  await page.click('#switch');
  await page.locator('#switch').waitFor({ state: 'detached' });
  expect((await lens.report()).findings[0].message).toMatch(/An effect in CountsUp .* n closes the circle/);
});

test('an app whose requests are followed does what it does without the hook', async ({
  page,
  lens,
  barePage,
}) => {
  const logs = [];
  for (const app of [page, barePage]) {
    await app.goto('/react/19-dev/loops/?variant=retries');
    await runAndStop(app);
    logs.push(await behaviourOf(app));
  }
  expect(logs[0]).toEqual(logs[1]);
  await lens.report();
  const wrapped = `[fetch, setTimeout, Response.prototype.json, XMLHttpRequest.prototype.send].filter((it) => !String(it).includes('[native code]')).length`;
  await expect.poll(() => page.evaluate(wrapped)).toBe(0);
});

test('the broken table names both cells, and has no less waste than the fixed one', async ({
  page,
  lens,
}) => {
  await page.goto('/react/19-dev/remounts/?variant=table');
  await writeNotes(page);
  const broken = await lens.report();
  expect(broken.findings[0].edits.map(marksOf('remounts'))).toEqual(['name cell', 'note cell']);
  await page.goto('/react/19-dev/remounts/?variant=steady-table');
  await writeNotes(page);
  expect((await lens.report()).totals.wasted - broken.totals.wasted).toBeLessThanOrEqual(
    broken.totals.wasted,
  );
});

test('a fallback names its boundary and the line of the change', async ({ page, lens }) => {
  await page.goto('/react/19-dev/fallbacks/?variant=far');
  await nextYears(page);
  const [finding] = (await lens.report()).findings;
  expect([finding, ...finding.edits].map(marksOf('fallbacks'))).toEqual(['far boundary', 'sets the year']);
  expect(numberIn(finding.message, /^(\d+) times/)).toBe((await countsOf(page)).fallbacks);
});

for (const [variant, steps, rule, message] of [
  ['request-hook', letRun, 'feedback-loop', /run closes the circle/],
  ['default-object', letRun, 'feedback-loop', /viewing closes the circle/],
  ['field-component', writeNotes, 'remounted-component', /declared inside Signup.*lost the focus 4 times/],
  ['keyed-elements', writeNotes, 'remounted-component', /^<input> .* 16 times.*lost the focus 4 times/],
  ['set-hook', tickThrice, 'stale-closure', /a new set 3 times/],
  ['list-and-map', nextYears, 'suspense-fallback', /^3 times, .* made List suspend/],
] as const)
  test(`a public report: ${variant}`, async ({ page, lens }) => {
    await page.goto(`/react/19-dev/reported/?variant=${variant}`);
    await steps(page);
    expect((await lens.report()).findings[0]).toMatchObject({
      rule,
      severity: 'warning',
      message: expect.stringMatching(message),
    });
  });
