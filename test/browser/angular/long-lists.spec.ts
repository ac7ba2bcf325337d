import fc from 'fast-check';
import type { Page } from 'playwright/test';
import { expect, test } from '../../support/fixtures.ts';
import { angularTitle } from '../../support/matrix.ts';
import { open, VERSIONS } from './app-truth.ts';

const CHANGES = 'choose twoSignals serviceField input ownField hostBinding click reverse remove add'.split(
  ' ',
);
const idle = (passes: number) => Array.from({ length: passes }, () => ['nothing', 0]);

async function play(page: Page, steps: unknown[]) {
  await page.waitForFunction('window.play');
  await page.evaluate(`play(${JSON.stringify(steps)})`);
}

for (const flavour of [...VERSIONS.map((version) => `${version}-dev`), '22-prod']) {
  test(`rows that were idle get the verdicts that they give themselves, whatever changes: ${angularTitle(flavour)}`, async ({
    page,
    lens,
  }) => {
    const change = fc.tuple(fc.constantFrom(...CHANGES), fc.integer({ min: 0, max: 4 }));
    const random = fc.sample(change, { seed: 19, numRuns: 80, unbiased: true });
    await open(page, flavour, 'changing-rows');
    await play(page, [...CHANGES.flatMap((name) => [...idle(3), [name, 150]]), ...random, ...idle(2)]);

    const rows = (await lens.report()).consumersNamed(flavour.endsWith('dev') ? 'Row' : 'app-row');
    const truth: object[] = await page.evaluate('verdicts');
    expect(rows.map(({ verdicts }) => verdicts)).toEqual(
      truth.map((own) => ({ ...own, unknown: 0, remount: 0 })),
    );
  });
}

test('cheap rows get estimates, and one that turns slow among them is timed from its next check', async ({
  page,
  lens,
}) => {
  await open(page, '22-dev', 'changing-rows');
  await play(page, [...idle(30), ['slow', 200], ...idle(10)]);

  const { totals, consumersNamed, consumer } = await lens.report();
  const rows = consumersNamed('Row');
  expect(totals.estimatedMs).toBeLessThan(totals.ms);
  expect(rows.filter(({ estimatedMs }) => estimatedMs !== undefined).length).toBeGreaterThan(200);
  expect([rows[0].estimatedMs, consumer('App').ms]).toEqual([undefined, expect.any(Number)]);
  // The app keeps it busy for 3 ms in each of its last ten checks.
  expect(rows[200].ms - (rows[200].estimatedMs ?? 0)).toBeGreaterThan(10 * 2.8);
});
