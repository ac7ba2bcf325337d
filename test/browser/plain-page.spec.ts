import { expect, test } from '../support/fixtures.ts';

test('a page with no framework has no app and no gap, and its actions are on the record', async ({
  page,
  lens,
}) => {
  await page.goto('/pages/plain.html');
  await page.click('#press');
  const report = await lens.report();
  expect(report).toMatchObject({ apps: [], providers: [], gaps: [] });
  expect(report.model.interactions.map(({ facts }) => facts)).toMatchObject([
    { name: 'click', target: 'button#press', label: 'Press' },
  ]);
});

test('an idle hook sends nothing until someone attaches', async ({ page, lens }) => {
  await lens.gotoIdle('/pages/plain.html');
  expect((await lens.report()).model.documents.size).toBe(0);
  await lens.attach();
  await page.click('#press');
  expect((await lens.report()).model.interactions).toHaveLength(1);
});
