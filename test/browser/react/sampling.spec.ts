import { expect, test } from '../../support/fixtures.ts';
import { reactTitle } from '../../support/matrix.ts';
import { countsOf } from './react-pages.ts';

const NAMES = ['Board', 'Row', 'Giver', 'Keeper', 'Shown', 'Drawn'];
const sum = (rows, field) => rows.reduce((all, row) => all + row[field], 0);

async function open(page, lens, flavour, level) {
  await page.goto(`/react/${flavour}/repeats/`);
  await page.waitForSelector('output');
  lens.session.setWatch({ level, savesWork: true });
  await lens.report();
}

for (const flavour of ['19-dev', '18-dev']) {
  test(`the live view samples repeats, counts exactly, and misses no render that showed something: ${reactTitle(flavour)}`, async ({
    page,
    lens,
  }) => {
    await open(page, lens, flavour, 'live');
    await page.evaluate('ticks(200)');
    const [report, counts] = [await lens.report(), await countsOf(page)];
    expect(report.model.totals.sampled).toBeGreaterThan(300);
    for (const name of NAMES) expect(sum(report.consumersNamed(name), 'renders'), name).toBe(counts[name]);
    expect(sum(report.consumersNamed('Row'), 'wasted')).toBe(600);
    // Every seventh tick gives it new data, so its kind never settles.
    expect(report.consumer('Giver').wasted).toBe(200 - Math.floor(200 / 7));
    expect([report.consumer('Shown').wasted, report.consumer('Drawn').wasted]).toEqual([199, 199]);
    const advised = report.findings.filter((it) => it.severity === 'warning').map((it) => it.subject);
    expect(advised.join()).toContain('Row');
    expect(advised.join()).not.toMatch(/Shown|Drawn/);
  });
}

test('a recording judges every render', async ({ page, lens }) => {
  await open(page, lens, '19-dev', 'recording');
  await page.evaluate('ticks(100)');
  expect((await lens.report()).model.totals).toMatchObject({ commits: 101 });
  expect(lens.session.model.totals.sampled).toBeUndefined();
});

test('all that the chosen provider sets off is judged in full', async ({ page, lens }) => {
  await open(page, lens, '19-dev', 'live');
  const [{ document, facts }] = lens.session.model.providers;
  lens.recorder.connection.send({
    type: 'attend',
    stream: document.stream,
    chosen: [facts.id],
    foldedTokens: [],
  });
  await lens.report();
  await page.evaluate('ticks(100)');
  expect((await lens.report()).model.totals).toMatchObject({ commits: 101 });
  expect(lens.session.model.totals.sampled).toBeUndefined();
});
