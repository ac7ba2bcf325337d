import { steps } from '../../apps/angular/scenarios.ts';
import { expect, test } from '../../support/fixtures.ts';
import { marksInMap } from '../../support/marked-lines.ts';
import { angularTitle } from '../../support/matrix.ts';
import { open, truthOf } from './app-truth.ts';

const warningsOf = ({ findings }) => findings.filter(({ severity }) => severity === 'warning');

for (const flavour of ['19-dev', '22-dev', '22-mapped']) {
  const isDevelopment = flavour.endsWith('dev');

  test.describe(`Angular ${angularTitle(flavour)}`, () => {
    test('a signal that is set to its own list, after a push', async ({ page, lens }) => {
      await open(page, flavour, 'wrong-values?case=in-place');
      await steps.threeSteps(page);
      await expect(page.locator('#length')).toHaveText('0 songs');
      const report = await lens.report();
      expect(report.provider('Playlist').changedPaths).toEqual({ songs: (await truthOf(page)).counts.added });
      expect(warningsOf(report)).toMatchObject([
        { rule: 'mutated-state', message: expect.stringContaining('at songs 3 times') },
      ]);
      if (!isDevelopment)
        expect(report.findings[0].writers.map(await marksInMap(page, 'in-place.js'))).toEqual(['pushes']);
    });

    test('a push that is followed by a copy is a change, and no fault', async ({ page, lens }) => {
      await open(page, flavour, 'wrong-values?case=in-place&fix=tell');
      await steps.threeSteps(page);
      await expect(page.locator('#length')).toHaveText('3 songs');
      const report = await lens.report();
      expect(report.provider('Playlist')).toMatchObject({ identityChanges: 0, changedPaths: { songs: 3 } });
      expect(report.warnings).toEqual([]);
    });

    test('a circle of services is named', async ({ page, lens }) => {
      await open(page, flavour, 'wrong-values?case=circle');
      await steps.openAndFail(page);
      expect(warningsOf(await lens.report())).toMatchObject([
        {
          rule: 'circular-dependency',
          message: expect.stringContaining('Account → Http → Tokens → Account'),
          fix: expect.stringContaining('have Tokens get Account'),
        },
      ]);
    });

    test('a second copy of a token is not taken for a missing provider', async ({ page, lens }) => {
      await open(page, flavour, 'wrong-values?case=two-tokens');
      await steps.openAndFail(page);
      expect((await lens.report()).warnings).toEqual(['duplicate-context']);
    });

    for (const [route, instances, severity] of [
      ['lazy', 2, 'warning'],
      ['imported', 2, 'warning'],
      ['by-design', 2, 'info'],
      ['fixed', 1, undefined],
    ] as const) {
      test(`a service in a route: ${route}`, async ({ page, lens }) => {
        await open(page, flavour, `wrong-values?case=lazy-route&route=${route}`);
        await steps.signInAndGo(page);
        expect((await truthOf(page)).counts.Visitor).toBe(instances);
        const report = await lens.report();
        const found = report.findings.find(({ rule }) => rule === 'duplicate-service');
        expect([found?.severity, warningsOf(report).length]).toEqual([
          severity,
          Number(severity === 'warning'),
        ]);
        if (isDevelopment && severity === 'warning')
          expect(found.fix).toContain('Import BasicsModule only at the root');
      });
    }

    for (const fix of ['', '&fix']) {
      // A writer's line needs a source map.
      if (!isDevelopment)
        test(`a total that is ${fix ? 'computed' : 'copied by an effect'}`, async ({ page, lens }) => {
          await open(page, flavour, `wrong-values?case=copying-effect${fix}`);
          await steps.threeSteps(page);
          await expect(page.locator('#receipt')).toHaveText('3 for 9');
          expect((await truthOf(page)).checks.Receipt).toBe(fix ? 4 : 7);
          expect(warningsOf(await lens.report())).toMatchObject(
            fix
              ? []
              : [
                  {
                    rule: 'effect-cascade',
                    subject: 'Order to Bill',
                    message: expect.stringContaining('3 changes'),
                  },
                ],
          );
        });

      test(`shareReplay ${fix ? 'with' : 'without'} refCount`, async ({ page, lens }) => {
        await open(page, flavour, `wrong-values?case=replay${fix}`);
        await steps.toggleFiveTimes(page);
        const stillOpen = await page.evaluate('stillOpen()');
        expect(stillOpen).toBe(fix ? 0 : 3);
        const report = await lens.report();
        const leaked = report.subscriptions.flatMap(({ listeners }) =>
          listeners?.leaked ? listeners.leaked : [],
        );
        expect(leaked).toEqual(Array(stillOpen).fill(1));
        expect(warningsOf(report)).toMatchObject(
          fix ? [] : [{ rule: 'leaked-subscription', fix: expect.stringContaining('refCount') }],
        );
      });
    }
  });
}
