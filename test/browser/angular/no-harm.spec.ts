import { steps } from '../../apps/angular/scenarios.ts';
import { expect, test } from '../../support/fixtures.ts';
import { angularTitle } from '../../support/matrix.ts';
import { appLogOf, open, truthOf, VERSIONS } from './app-truth.ts';

const APPS = [
  ['cookie-clicker?zone=on', steps.cookies],
  ['cookie-clicker?zone=off&variant=on-push', steps.cookies],
  ['recipes', steps.recipes],
  ['facade?variant=leak', steps.facade],
  ['lifecycle', steps.lifecycle],
  ['state', steps.state],
] as const;

for (const flavour of [...VERSIONS.map((version) => `${version}-dev`), '21-prod', '22-prod']) {
  test(`the apps log the same constructors, computed runs and checks with the hook as without: ${angularTitle(flavour)}`, async ({
    page,
    barePage,
    lens,
  }) => {
    for (const [address, run] of APPS) {
      for (const each of [barePage, page]) {
        await each.bringToFront();
        await open(each, flavour, address);
        await run(each);
      }
      expect((await lens.report()).consumers.length).toBeGreaterThan(0);
      expect(await appLogOf(barePage)).not.toEqual([]);
      await expect.poll(() => appLogOf(page), address).toEqual(await appLogOf(barePage));
      expect(await page.innerText('body')).toBe(await barePage.innerText('body'));
    }
  });
}

for (const version of VERSIONS) {
  test(`another tool's profiler runs beside ours, and may be taken off again: ${angularTitle(version)}`, async ({
    page,
    lens,
  }) => {
    await open(page, `${version}-dev`, 'facade?variant=leak-on-click');
    await page.evaluate(
      `window.heard = []; ng.ɵsetProfiler((event, instance, hook) => heard.push([event, instance, hook])); 0`,
    );
    // Without zone.js, the pass follows the click in a later task.
    const clickAndCheck = async () => {
      const { checks } = await truthOf(page);
      await page.click('#listen');
      await page.waitForFunction(`truth.checks.OnClick > ${checks.OnClick}`);
    };
    await clickAndCheck();
    expect(await page.evaluate(`[2, 6].map((kind) => heard.some(([event]) => event === kind))`)).toEqual([
      true,
      true,
    ]);

    await page.evaluate('ng.ɵsetProfiler(null); heard.length = 0');
    await clickAndCheck();
    expect(await page.evaluate('heard.length')).toBe(0);
    expect((await lens.report()).subscription('OnClick').listeners?.made).toBe(2);
  });

  test(`another tool still knows a lifecycle hook by its identity: ${angularTitle(version)}`, async ({
    page,
    lens,
  }) => {
    await open(page, `${version}-dev`, 'lifecycle');
    await page.evaluate(
      `window.inits = 0; ng.ɵsetProfiler((event, instance, hook) => { if (event === 4 && hook === instance.ngOnInit) inits++ }); 0`,
    );
    await steps.lifecycle(page);
    expect(await page.evaluate('inits')).toBe(1);
    expect((await lens.report()).consumer('Guest').lifecycle?.ngOnInit).toBe(1);
  });
}
