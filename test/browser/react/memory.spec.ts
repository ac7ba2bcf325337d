import { expect, heapTest as test } from '../../support/fixtures.ts';

const MB = 2 ** 20;

for (const isWatched of [true, false]) {
  test(`after 10,000 mounts and unmounts the heap is back where it began: ${isWatched ? 'recording' : 'idle'}`, async ({
    page,
    lens,
  }) => {
    const url = '/react/19-prod/churn/';
    await (isWatched ? page.goto(url) : lens.gotoIdle(url));
    const protocol = await page.context().newCDPSession(page);
    async function churn(visitors: number) {
      await page.evaluate((visitors) => window.churn(visitors), visitors);
      await lens.recorder.sync();
      await protocol.send('HeapProfiler.collectGarbage');
      const survivors = await page.evaluate('window.survivors()');
      await protocol.send('HeapProfiler.collectGarbage');
      return { survivors, heap: (await protocol.send('Runtime.getHeapUsage')).usedSize };
    }
    // Compiled code and grown tables come once.
    const before = await churn(2000);
    const after = await churn(10_000);
    expect(after.survivors).toBe(0);
    // Twenty-five bytes kept for each of the 20,000 components would exceed this.
    expect(after.heap - before.heap).toBeLessThan(0.4 * MB);
    const report = await lens.report();
    expect(report.consumers.filter(({ removed }) => removed)).toHaveLength(isWatched ? 24_000 : 0);
    expect(report.warnings).toEqual([]);
  });
}
