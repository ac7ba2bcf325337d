import type { Page } from 'playwright/test';
import { clickUntil, started, steps } from '../../apps/angular/scenarios.ts';
import { expect, heapTest, test } from '../../support/fixtures.ts';
import { keptBytes } from '../../support/heap.ts';
import { angularTitle } from '../../support/matrix.ts';
import { addressOf, appLogOf, open } from './app-truth.ts';

/** Each breaks something that the adapter uses, at one kind of entry, and that the app does not. */
const FAULTS = [
  {
    during: 'a pass',
    address: 'cookie-clicker',
    sabotage: `MutationObserver.prototype.takeRecords = () => { throw new Error('on purpose'); }`,
    run: steps.cookies,
  },
  {
    during: 'an injection',
    address: 'hard-pages?variant=plugins',
    sabotage: `window.WeakRef = function () { throw new Error('on purpose'); }`,
    run: async (page: Page) => {
      await clickUntil(page, '#load', '#status', 'loaded');
      await clickUntil(page, '#unload', '#status', 'unloaded');
    },
  },
  {
    during: "a subject's emission",
    address: 'facade',
    sabotage: `const get = WeakMap.prototype.get;
      WeakMap.prototype.get = function (key) { if (key?.observers && '_value' in key) throw new Error('on purpose'); return get.call(this, key); }`,
    run: steps.facade,
  },
];

for (const { during, address, sabotage, run } of FAULTS) {
  test(`a fault of ours during ${during} leaves the app running, and shows as a gap`, async ({
    page,
    barePage,
    lens,
  }) => {
    const errors: unknown[] = [];
    page
      .on('pageerror', (error) => errors.push(error))
      .on('console', (line) => line.type() === 'error' && errors.push(line.text()));
    for (const each of [barePage, page]) {
      await each.bringToFront();
      await open(each, '22-dev', address);
      await each.evaluate(`${sabotage}; 0`);
      await run(each);
    }
    const { gaps } = await lens.report({ allowFaults: true });

    expect(gaps).toContainEqual(
      expect.objectContaining({
        code: 'adapter-fault',
        message: expect.stringMatching(/Angular.*on purpose/),
      }),
    );
    expect(await appLogOf(page)).toEqual(await appLogOf(barePage));
    expect(errors).toEqual([]);
  });
}

const WRAPPED = `[Map.prototype.set, WeakMap.prototype.set, Function.prototype.apply, Object.freeze, Object.defineProperty]
  .filter((builtIn) => !String(builtIn).includes('[native code]')).length`;

for (const flavour of ['21-dev', '21-prod', '22-dev', '22-prod']) {
  test(`once an idle app has been found, the traps are off: ${angularTitle(flavour)}`, async ({
    page,
    lens,
  }) => {
    await lens.gotoIdle(addressOf(flavour, 'cookie-clicker'));
    await steps.cookies(page);
    expect(await page.evaluate(WRAPPED)).toBe(0);
    expect(await page.evaluate(`'__ngContext__' in Element.prototype`)).toBe(false);
  });

  heapTest(
    `after 10,000 mounts and unmounts we hold no component, and the heap is back: ${flavour} @matrix`,
    async ({ page, lens }) => {
      await open(page, flavour, 'workload?variant=rich&track');
      await page.waitForFunction('window.workload');
      const devtools = await page.context().newCDPSession(page);
      const churn = async (rounds: number) => {
        for (let round = 0; round < rounds; round++) {
          await page.evaluate('workload.mount(); workload.update(); workload.unmount()');
          await lens.recorder.sync();
          // A WeakMap grows with its dead keys until they are collected.
          await devtools.send('HeapProfiler.collectGarbage');
        }
        const survivors = await page.evaluate('survivors()');
        return { survivors, heap: await keptBytes(devtools) };
      };

      // The first rounds size the tables.
      const before = await churn(2);
      const after = await churn(5);
      expect(after.survivors).toBe(0);
      // A hundred bytes for each mount would show.
      expect(after.heap - before.heap).toBeLessThan(1_000_000);
      const rows = (await lens.report()).consumers.filter(({ name }) => /rich-?row/i.test(name));
      expect([rows.length, rows.every(({ removed }) => removed)]).toEqual([14_000, true]);
    },
  );
}

test('closing the panel and opening it again gives the same tree, and exact counts', async ({
  page,
  lens,
}) => {
  await page.goto(addressOf('22-dev', 'facade?variant=thrice'));
  await started(page);
  await lens.report();
  lens.recorder.connection.send({ type: 'watch', ...lens.session.watch, level: 'idle' });
  await lens.recorder.connection.delivered();
  expect(await page.evaluate(WRAPPED)).toBe(0);
  await clickUntil(page, '#add', '#count', '1 items');
  lens.recorder.connection.send({ type: 'watch', ...lens.session.watch });
  await lens.recorder.connection.delivered();
  await clickUntil(page, '#add', '#count', '2 items');
  const report = await lens.report();

  expect(report.providersNamed('ShopFacade').at(-1)?.changedPaths).toEqual({ 'state.count': 1 });
  expect(report.consumersNamed('Thrice').at(-1)).toMatchObject({ renders: 1, wasted: 0 });
});
