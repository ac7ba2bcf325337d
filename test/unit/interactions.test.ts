import { expect, test } from 'vitest';
import { Model } from '../../src/model/model.ts';
import { pruneHistory } from '../../src/model/prune.ts';
import { reduce } from '../../src/model/reducer.ts';
import { replay } from '../../src/model/replay.ts';
import { reportOf } from '../../src/report/report.ts';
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

test('a trace that names no causes goes by time, and says so', () => {
  const { log, render } = cartPage();
  log.events.push({ type: 'action', time: 0, name: 'click', target: 'button' });
  render();
  expect(reportOf(replay(log.batches())).interactions).toMatchObject([
    { label: null, commits: 1, renders: 1, byTime: true },
  ]);
});
