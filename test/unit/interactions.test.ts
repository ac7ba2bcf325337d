import { expect, test } from 'vitest';
import { Model } from '../../src/model/model.ts';
import { pruneHistory } from '../../src/model/prune.ts';
import { reduce } from '../../src/model/reducer.ts';
import { replay } from '../../src/model/replay.ts';
import { reportOf } from '../../src/report/report.ts';
import { asText } from '../../src/report/outline.ts';
import { summaryOf } from '../../src/report/summary.ts';
import { checkBudget, describeLimit } from '../../src/trace/budget.ts';
import { compare } from '../../src/trace/compare.ts';
import { EventLog } from '../support/event-log.ts';

function cartPage() {
  const log = new EventLog();
  const [cart, row] = [log.provider('Cart'), log.consumer('Row')];
  const render = () =>
    log.commit(['unread', [{ kind: 'provider', provider: cart, read: false }], [row], 0.5]);
  return { log, render };
}

test('an interaction keeps its sums when its commits have been pruned', () => {
  const { log, render } = cartPage();
  log.action('Add', () => Array.from({ length: 2500 }, render));
  const model = new Model();
  for (const batch of log.batches(100)) {
    reduce(model, batch);
    pruneHistory(model);
  }
  expect(model.commits.length).toBeLessThan(2500);
  expect(reportOf(model).interactions).toMatchObject([
    { commits: 2500, renders: 2500, wasted: 2500, ms: 1250, providers: [{ token: 'Cart', renders: 2500 }] },
  ]);
});

test('a commit of unknown cause is listed apart, and only in the second after', () => {
  const { log, render } = cartPage();
  log.action('Load', () => {});
  render();
  log.time += 1000;
  render();
  expect(reportOf(replay(log.batches())).interactions).toMatchObject([
    { commits: 0, renders: 0, ms: 0, afterwards: { commits: 1, renders: 1 }, byTime: undefined },
  ]);
});

/** Takes the renders of each click on Add. */
function clicksOnAdd(...counts: number[]) {
  const { log, render } = cartPage();
  for (const length of counts) log.action('Add', () => Array.from({ length }, render));
  log.action('Close', render);
  return replay(log.batches());
}

test('the summary and a comparison add up the times that the user did one thing', () => {
  expect(asText(summaryOf(clicksOnAdd(2, 5)))).toMatch(/click on button “Add” +Cart +2 +7 +7 +7 +3.5 ms/);
  expect(compare(clicksOnAdd(2, 5), clicksOnAdd(1, 1)).interactions).toMatchObject([
    {
      description: 'click on button “Add”',
      before: { times: 2, renders: 7 },
      after: { times: 2, renders: 2 },
    },
    { description: 'click on button “Close”', before: { renders: 1 }, after: { renders: 1 } },
  ]);
});

test('a budget limits each single interaction, and refuses a name that is not there', () => {
  const model = clicksOnAdd(2, 5);
  const interactions = { '*': { renders: 4 }, Add: { commits: 5 }, Close: { wasted: 1 } };
  expect(checkBudget(model, { interactions }).map(describeLimit)).toEqual([
    'OVER  interaction * (click on button “Add”): renders: 5 (limit 4)',
    'ok    interaction Add: commits: 5 (limit 5)',
    'ok    interaction Close: wasted: 1 (limit 1)',
  ]);
  expect(() => checkBudget(model, { interactions: { Ad: { renders: 9 } } })).toThrow('The closest is "Add"');
});
