import { sumOf } from '../../../src/group-by.ts';
import { expect, test } from '../../support/fixtures.ts';
import { marksInMap } from '../../support/marked-lines.ts';
import { open, truthOf } from './app-truth.ts';

test('an observable that is piped twice is one finding, at its lines, after the fix that saves checks', async ({
  page,
  lens,
}) => {
  await open(page, '22-webpack', 'piped-twice');
  for (let click = 1; click <= 5; click++) {
    await page.click('#add');
    await expect(page.locator('#add')).toHaveText(String(click));
  }
  const warnings = (await lens.report()).findings.filter(({ severity }) => severity === 'warning');
  expect(warnings).toMatchObject([
    { rule: 'idle-checks', subject: 'Rule' },
    { rule: 'duplicate-subscription', subject: 'App on Receipt', fix: expect.stringContaining('@let') },
  ]);
  const lineOf = await marksInMap(page, 'piped-twice/main.js');
  expect(warnings[1].edits.map(lineOf)).toEqual(Array(2).fill(expect.stringContaining('receipt.total$')));
});

test('checks are counted by the timer or the listener that started their pass', async ({ page, lens }) => {
  await open(page, '22-webpack', 'pass-starts?zone=on');
  const markOf = await marksInMap(page, 'pass-starts/main.js');
  const checks = async () => (await truthOf(page)).checks.App;
  await page.evaluate('void ways.interval()');
  await expect(page.locator('#done')).toHaveText('1');
  const before = await checks();
  for (let ping = 0; ping < 3; ping++) await page.evaluate('void ways.listener()');
  await expect(page.locator('#done')).toHaveText('4');

  const { triggers, totals } = await lens.report();
  const rowOf = (kind: string) => triggers.find((row) => row.kind === kind);
  expect(rowOf('event')).toMatchObject({
    name: expect.stringMatching(/^ping in /),
    commits: (await checks()) - before,
  });
  expect([rowOf('event'), rowOf('timer')].map(markOf)).toEqual(['listener', 'interval']);
  expect(sumOf(triggers, ({ renders }) => renders)).toBe(totals.renders);
});
