import { compare } from '../../../src/trace/compare.ts';
import { steps } from '../../apps/angular/scenarios.ts';
import { writeNotes } from '../../apps/react/scenarios.ts';
import { expect, test } from '../../support/fixtures.ts';
import { marksInMap } from '../../support/marked-lines.ts';
import { angularTitle } from '../../support/matrix.ts';
import { open, reportAndTruth, truthOf } from './app-truth.ts';

const ofRule = ({ findings }, rule: string) => findings.filter((it) => it.rule === rule);
const saying = (text: string | RegExp) => ({
  message: typeof text === 'string' ? expect.stringContaining(text) : expect.stringMatching(text),
});

for (const flavour of ['17-dev', '19-dev', '21-mapped', '22-dev']) {
  const isDevelopment = flavour.endsWith('dev');

  test.describe(`Angular ${angularTitle(flavour)}`, () => {
    for (const way of ['timer', 'fetch&zone=on', 'fetch&zone=off'].filter(
      (it) => flavour !== '17-dev' || it !== 'fetch&zone=off',
    ))
      test(`an effect that reads its own answer: ${way}`, async ({ page, lens }) => {
        await open(page, flavour, `free-faults?case=loop&way=${way}`);
        await steps.loop(page);
        const report = await lens.report();
        expect(report.warnings).toEqual(['feedback-loop']);
        const rounds = Number(/at least (\d+)/.exec(report.findings[0].message)[1]);
        expect((await truthOf(page)).counts.runs - rounds).toBeGreaterThanOrEqual(0);
        expect(report.findings[0]).toMatchObject({
          fixKind: 'untracked',
          ...saying('Customers.current closes'),
        });
      });

    test('polling, paging and a retry are no loops', async ({ page, lens }) => {
      for (const way of ['poll', 'pages', 'retry']) {
        await open(page, flavour, `free-faults?case=loop&way=${way}`);
        await steps.loop(page);
        expect(ofRule(await lens.report(), 'feedback-loop'), way).toEqual([]);
      }
    });

    test('rows that are tracked by identity are waste, and lose their text', async ({ page, lens }) => {
      await open(page, flavour, 'free-faults?case=track');
      await steps.writeAndRefresh(page);
      await expect(page.locator('#note0')).toHaveValue('');
      const { report, counts } = await reportAndTruth(page, lens);
      expect(report.consumersNamed('Part').filter(({ wasted }) => wasted === 1)).toHaveLength(
        counts.mounts - 10,
      );
      expect(ofRule(report, 'remounted-component')).toMatchObject([
        {
          avoidableRenders: counts.mounts - 10,
          fix: 'In Stock, track item.id.',
          ...saying('typed text was lost 1 time'),
        },
      ]);

      lens.session.startRecording(true);
      await open(page, flavour, 'free-faults?case=track&fixed');
      await steps.writeAndRefresh(page);
      const { findings, totals } = compare(report.model, (await lens.report()).model, { unlike: null });
      expect(totals.after.renders, 'each mount has become a check').toBe(totals.before.renders);
      expect(findings.fixed).toMatchObject([{ rule: 'remounted-component' }]);
    });

    test('an ngFor with no components is named too, and other items are not', async ({ page, lens }) => {
      for (const way of ['pages', 'ngFor']) {
        await open(page, flavour, `free-faults?case=track&way=${way}`);
        await steps.writeAndRefresh(page);
        expect(ofRule(await lens.report(), 'remounted-component')).toMatchObject(
          way === 'pages'
            ? []
            : [{ severity: 'warning', fix: expect.stringContaining('a trackBy that returns item.id') }],
        );
      }
    });

    test('a timer whose request needs the zone is not sent out of it', async ({ page, lens }) => {
      await open(page, flavour, 'free-faults?case=idle-passes&way=poll');
      await steps.waitForTicks(page);
      expect(ofRule(await lens.report(), 'idle-passes')).toEqual([]);
    });

    test('a key that starts several passes, until events are coalesced', async ({ page, lens }) => {
      await open(page, flavour, 'free-faults?case=keys&fixed');
      await steps.typeLetters(page);
      expect(ofRule(await lens.report(), 'idle-passes')).toEqual([]);
      await open(page, flavour, 'free-faults?case=keys');
      await steps.typeLetters(page);
      expect(ofRule(await lens.report(), 'idle-passes')).toMatchObject([
        { severity: 'warning', fixKind: 'coalesce-events' },
      ]);
    });

    test('a slow getter is named, and a slow call with a new result is not', async ({ page, lens }) => {
      for (const way of ['news', 'getter']) {
        await open(page, flavour, `free-faults?case=slow-call&way=${way}`);
        await steps.sixty(page);
        expect(ofRule(await lens.report(), 'costly-binding')).toMatchObject(
          way === 'news'
            ? []
            : [{ subject: 'sum in Prices', fix: expect.stringContaining('the plain field prices') }],
        );
        expect((await truthOf(page)).counts['other identity']).toBeUndefined();
      }
    });

    test('going zoneless: what would freeze, and what was not reached', async ({ page, lens }) => {
      await open(page, flavour, 'free-faults?case=needs-zone&fixed');
      await steps.wind(page);
      expect(ofRule(await lens.report(), 'needs-zone')).toEqual([]);
      await open(page, flavour, 'free-faults?case=needs-zone');
      await steps.wind(page);
      const names = isDevelopment ? 'Help and About' : 'app-help and app-about';
      expect(ofRule(await lens.report(), 'needs-zone')).toMatchObject([
        {
          severity: 'info',
          ...saying(new RegExp(`Clock \\(time\\) would freeze.*${names}.*the lazy route /shop`)),
        },
      ]);
    });

    if (!isDevelopment) return;

    for (const [way, message] of [
      ['', 'Page.ngOnInit wrote Heading.text during a pass, after Banner had read it.'],
      ['&way=output', 'Page.ngAfterViewInit wrote Body.last during a pass, after Body had read it.'],
    ])
      test(`a write after the check${way}`, async ({ page, lens }) => {
        await open(page, flavour, `free-faults?case=late-write${way}`);
        await steps.threeSteps(page);
        const { report, counts } = await reportAndTruth(page, lens);
        expect(ofRule(report, 'written-after-check')).toMatchObject([
          saying(`${message} Angular threw NG0100 ${counts.NG0100} times`),
        ]);
      });

    test('interceptors are reported exactly where a request misses them', async ({ page, lens }) => {
      for (const way of ['class', 'via-parent', 'function']) {
        await open(page, flavour, `free-faults?case=interceptors&way=${way}`);
        await steps.askInBilling(page);
        const { report, counts } = await reportAndTruth(page, lens);
        expect(counts.signed).toBe(way === 'function' ? undefined : 1);
        expect(ofRule(report, 'hidden-multi-provider')).toMatchObject(
          counts.signed
            ? []
            : [
                {
                  fix: expect.stringContaining('HttpClientModule from the imports of GalleryModule'),
                  ...saying(/^Invoices .* lacks signRequests/),
                },
              ],
        );
      }
    });
  });
}

test.describe('with a source map', () => {
  test('a loop names the read and the write', async ({ page, lens }) => {
    await open(page, '21-webpack', 'free-faults?case=loop');
    await steps.loop(page);
    const [{ evidence }] = (await lens.report()).findings;
    expect(evidence.slice(-2).map(await marksInMap(page, 'loops.js'))).toEqual(['writes', 'reads']);
  });

  test('a timer and a listener are each named with their line, in the place of OnPush', async ({
    page,
    lens,
  }) => {
    await open(page, '21-webpack', 'free-faults?case=idle-passes');
    await steps.moveMouse(page);
    await steps.waitForTicks(page);
    const report = await lens.report();
    expect(report.warnings).toEqual(['idle-passes']);
    expect(
      ofRule(report, 'idle-passes')
        .map(await marksInMap(page, 'idle-passes.js'))
        .sort(),
    ).toEqual(['interval', 'listener']);
  });

  test('a slow call and a late write have their lines', async ({ page, lens }) => {
    await open(page, '21-webpack', 'free-faults?case=slow-call');
    await steps.sixty(page);
    expect((await marksInMap(page, 'slow-call.js'))((await lens.report()).findings[0])).toContain('.total()');
    await open(page, '21-webpack', 'free-faults?case=late-write');
    await steps.threeSteps(page);
    expect(
      (await marksInMap(page, 'late-write.js'))(ofRule(await lens.report(), 'written-after-check')[0]),
    ).toBe('writes');
  });

  test("a dialog is told to use its opener's instance", async ({ page, lens }) => {
    await open(page, '21-webpack', 'free-faults-kit?case=dialog&fixed');
    await steps.openAndFail(page);
    expect((await lens.report()).warnings).toEqual([]);
    await open(page, '21-webpack', 'free-faults-kit?case=dialog');
    await steps.openAndFail(page);
    expect(ofRule(await lens.report(), 'missing-provider')).toMatchObject([
      {
        fix: expect.stringMatching(/^In Editor, pass its viewContainerRef.*a second instance/),
        ...saying('Draft is provided by Editor'),
      },
    ]);
  });

  for (const twin of ['', '&fixed'])
    test(`the watchers of an rxMethod that still run are leaks${twin}`, async ({ page, lens }) => {
      await open(page, '21-webpack', `free-faults-kit?case=leak${twin}`);
      await steps.toggleFiveTimes(page);
      await page.click('#region');
      await expect(page.locator('#region')).toHaveText('hills');
      const { report, counts } = await reportAndTruth(page, lens);
      const found = ofRule(report, 'leaked-subscription');
      expect(counts.hills).toBe(twin ? undefined : 3);
      expect(found).toMatchObject(twin ? [] : [saying(`${counts.hills} effects on region of Prefs`)]);
      expect(found.map(await marksInMap(page, 'free-faults-kit/main.js'))).toEqual(twin ? [] : ['follows']);
    });
});

for (const [name, run, rule, message] of [
  ['draggable', steps.moveMouse, 'idle-passes', /^mousemove in Drags started 30 passes/],
  ['mask', steps.moveMouse, 'written-after-check', /^Masked.isMasked was written .* Report.ngOnInit/],
  ['words', writeNotes, 'remounted-component', /lost the focus 4 times/],
  ['billing', steps.loop, 'feedback-loop', /through a request.* view closes the circle/],
] as const)
  test(`a public report: ${name}`, async ({ page, lens }) => {
    await open(page, '21-webpack', `free-faults?case=${name}`);
    await run(page);
    expect((await lens.report()).findings[0]).toMatchObject({
      rule,
      severity: 'warning',
      ...saying(message),
    });
  });
