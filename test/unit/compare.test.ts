import { expect, test } from 'vitest';
import { replay } from '../../src/model/replay.ts';
import { compare } from '../../src/trace/compare.ts';
import { EventLog } from '../support/event-log.ts';

/** Takes `Parent > Child` and how often the child renders. */
function modelOf(rendersByPlace: Record<string, number>) {
  const log = new EventLog();
  for (const [place, renders] of Object.entries(rendersByPlace)) {
    const [parent, name] = place.split(' > ');
    const consumer = log.consumer(name, log.consumer(parent));
    for (let i = 0; i < renders; i++) log.commit(['needed', [], [consumer]]);
  }
  return replay(log.batches());
}

test('rows are matched by name and place, and by name alone where a fix has moved them', () => {
  const before = modelOf({ 'Cart > Row': 9, 'Menu > Row': 2, 'Cart > Coupon': 5, 'Cart > Old': 1 });
  const after = modelOf({ 'Menu > Row': 2, 'CouponProvider > Coupon': 1, 'Cart > Row': 3, 'Cart > New': 1 });
  const rows = compare(before, after).components.filter(({ place }) => place !== '');
  expect(rows.map((row) => [row.name, row.place, row.before?.renders, row.after?.renders])).toEqual([
    ['Row', 'Cart', 9, 3],
    ['Coupon', 'CouponProvider', 5, 1],
    ['Old', 'Cart', 1, undefined],
    ['New', 'Cart', undefined, 1],
    ['Row', 'Menu', 2, 2],
  ]);
  expect(rows[0].after.ms).toBeUndefined();
});

function pageWithRow(verdict, renders: number) {
  const log = new EventLog();
  const page = log.consumer('Page');
  const row = log.consumer('Row', page);
  for (let i = 0; i < renders; i++)
    log.commit(['needed', [{ kind: 'state' }], [page]], [verdict, [{ kind: 'parent' }], [row]]);
  return replay(log.batches());
}

test('a warning that is gone is fixed only if its renders fell', () => {
  const warning = [{ rule: 'parent-cascade', subject: 'Row' }];
  const before = pageWithRow('unread', 200);
  expect(compare(before, pageWithRow('unread', 0)).findings).toMatchObject({ fixed: warning, vanished: [] });
  expect(compare(before, pageWithRow('needed', 200)).findings).toMatchObject({
    fixed: [],
    vanished: warning,
  });
});
