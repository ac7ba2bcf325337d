import { expect, heapTest as test } from '../support/fixtures.ts';
import { keptBytes } from '../support/heap.ts';

const CARDS_PER_ROUND = 25;
const ROUNDS = 4;

// A card has a store of every library, with its providers or injectors and its subscriptions. The global stores of
// NgRx and NGXS rightly keep the last card's state, and React Hook Form keeps its last form.
const APPS = [
  { path: '/react/19-dev/store-churn/', keptByLibraries: ['InHookForm'] },
  { path: '/angular/21-dev/store-churn/', keptByLibraries: ['InNgrx', 'InNgxs'] },
  { path: '/angular/21-prod/store-churn/', keptByLibraries: ['InNgrx', 'InNgxs'] },
];

for (const { path, keptByLibraries } of APPS) {
  test(`dropped stores, providers and injectors leave the page: ${path} @matrix`, async ({ page, lens }) => {
    test.slow();
    await page.goto(path);
    await page.waitForFunction('window.churn');
    const protocol = await page.context().newCDPSession(page);
    async function heldStates() {
      await lens.recorder.sync();
      await protocol.send('HeapProfiler.collectGarbage');
      const held = await page.evaluate<Record<string, number>>('survivors()');
      return Object.entries(held).filter(([name, count]) => !keptByLibraries.includes(name) || count > 4);
    }
    async function churn(rounds: number) {
      for (let round = 0; round < rounds; round++) {
        await page.evaluate(`churn(${CARDS_PER_ROUND})`);
        await heldStates();
      }
      // SWR's timers, and our wait for an emitter's clean-ups, take some seconds.
      await expect.poll(heldStates, { timeout: 60_000 }).toEqual([]);
      return keptBytes(protocol);
    }

    // Tables grow to their size in the first rounds.
    const before = await churn(2);
    const growth = (await churn(ROUNDS)) - before;
    // One card weighs some 50 kB, and the read logs come and go within 400 kB.
    expect(growth / (ROUNDS * CARDS_PER_ROUND)).toBeLessThan(5000);
    const removed = (await lens.report()).providers.filter((provider) => provider.removed);
    expect(removed.length).toBeGreaterThan(5 * ROUNDS * CARDS_PER_ROUND);
  });
}
