import { expect, heapTest as test } from '../../support/fixtures.ts';
import { keptBytes } from '../../support/heap.ts';

const MB = 2 ** 20;

for (const isWatched of [true, false]) {
  test(`after 10,000 mounts and unmounts the heap is back where it began: ${isWatched ? 'recording' : 'idle'} @matrix`, async ({
    page,
    lens,
  }) => {
    const url = '/react/19-prod/churn/';
    await (isWatched ? page.goto(url) : lens.gotoIdle(url));
    const protocol = await page.context().newCDPSession(page);
    // A WeakMap grows with its dead keys until they are collected, so each round ends with a collection.
    async function churn(rounds: number) {
      for (let round = 0; round < rounds; round++) {
        await page.evaluate('window.churn(1000)');
        await lens.recorder.sync();
        await protocol.send('HeapProfiler.collectGarbage');
      }
      return { survivors: await page.evaluate('window.survivors()'), heap: await keptBytes(protocol) };
    }
    // Tables grow to their size in the first rounds.
    const before = await churn(2);
    const after = await churn(10);
    expect(after.survivors).toBe(0);
    // Twenty-five bytes kept for each of the 20,000 components would exceed this.
    expect(after.heap - before.heap).toBeLessThan(0.4 * MB);
    const report = await lens.report();
    expect(report.consumers.filter(({ removed }) => removed)).toHaveLength(isWatched ? 24_000 : 0);
    expect(report.warnings).toEqual([]);
  });
}
