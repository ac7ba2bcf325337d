import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findingsOf } from '../../src/findings/diagnose.ts';
import { unfolded } from '../../src/findings/finding.ts';
import { replay } from '../../src/model/replay.ts';
import { warningLists } from '../../src/report/comparison-summary.ts';
import { compare } from '../../src/trace/compare.ts';
import { EventLog, SEEDED, TIME_ORIGIN } from '../support/event-log.ts';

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

function pageWithRow(verdict, renders: number, { clicks = ['Add'], gestures = [], range }: any = {}) {
  const log = new EventLog();
  const page = log.consumer('Page');
  const row = log.consumer('Row', page);
  for (const label of clicks) log.action(label, () => {});
  for (const name of gestures) log.action('Board', () => {}, name);
  for (let i = 0; i < renders; i++)
    log.commit(['needed', [{ kind: 'state' }], [page]], [verdict, [{ kind: 'parent' }], [row]]);
  return replay(log.batches(), range);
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

test('a warning is not fixed by a change that leaves its cause, and only makes its renders cheaper', () => {
  const pageWith = (isRewritten: boolean) => {
    const log = new EventLog();
    const [cart, badge] = [log.provider('Cart'), log.consumer('Badge')];
    const twin = log.consumer('Badge');
    for (let i = 0; i < 20; i++) {
      const cause: any = { kind: 'provider', provider: cart, change: log.change(cart, {}), read: false };
      if (isRewritten)
        log.commit(
          ['same-output', [cause, { kind: 'state' }], [badge]],
          ['unread', [cause, { kind: 'forced' }], i < 10 ? [twin] : []],
        );
      else log.commit(['unread', [cause], [badge, twin]]);
    }
    return replay(log.batches());
  };
  expect(compare(pageWith(false), pageWith(true)).findings).toMatchObject({
    fixed: [],
    vanished: [{ rule: 'unstable-value', subject: 'Cart' }],
  });
});

test.each([
  ['a click is left out', { clicks: [] }, 'interaction that the other lacks'],
  ['another button is clicked', { clicks: ['Remove'] }, 'interaction that the other lacks'],
  ['one side has a range', { range: { from: TIME_ORIGIN, until: TIME_ORIGIN + 1 } }, 'same range'],
])('nothing is fixed if %s', (_, options, reason) => {
  expect(compare(pageWithRow('unread', 200), pageWithRow('unread', 0, options))).toMatchObject({
    unlike: expect.stringContaining(reason),
    findings: { fixed: [], vanished: [{ subject: 'Row' }] },
  });
});

test.each([
  ['drag wheel wheel scroll', 'scroll drag wheel scroll', null],
  // As in a trace from before drags and wheels were interactions.
  ['click pointerdown', 'drag wheel drag', null],
  ['drag', 'click', 'earlier recording has an interaction that the other lacks: drag'],
  ['wheel', 'scroll', 'earlier recording has an interaction that the other lacks: wheel'],
  ['drag', 'drag drag', 'later recording has an interaction that the other lacks: drag'],
])('pairs "%s" with "%s"', (earlier, later, reason) => {
  const [before, after] = [earlier, later].map((it) => pageWithRow('unread', 1, { gestures: it.split(' ') }));
  expect(compare(before, after).unlike).toEqual(reason && expect.stringContaining(reason));
});

test('nothing is fixed by a shorter recording of a page that renders by itself', () => {
  const [before, after] = [200, 1].map((renders) => pageWithRow('unread', renders, { clicks: [] }));
  after.span.endedAt = TIME_ORIGIN + 5;
  expect(compare(before, after).findings.fixed).toEqual([]);
  after.span.endedAt = TIME_ORIGIN + 200;
  expect(compare(before, after).findings.fixed).toHaveLength(1);
});

test('every earlier warning is in exactly one list, also where names repeat', () => {
  const anyPage = fc
    .array(fc.tuple(fc.constantFrom('Row', 'Cell'), fc.constantFrom(0, 1, 60, 200)), { maxLength: 4 })
    .map((rows) => {
      const log = new EventLog();
      rows.forEach(([name, renders], index) => {
        const page = log.consumer(`Page${index}`);
        const source = { url: `/src/${index}.jsx`, line: 1 };
        const definition = log.declare({ type: 'definition', name, kind: 'component', source });
        const row = log.declare({ type: 'consumer', app: log.app, definition, parent: page, scope: null });
        for (let i = 0; i < renders; i++)
          log.commit(['needed', [{ kind: 'state' }], [page]], ['unread', [{ kind: 'parent' }], [row]]);
      });
      return replay(log.batches());
    });
  const subjectsOf = (all) =>
    all
      .filter(({ severity }) => severity === 'warning')
      .map(({ subject }) => subject)
      .sort();
  fc.assert(
    fc.property(anyPage, anyPage, (before, after) => {
      const comparison = compare(before, after);
      const { fixed, vanished, remaining, new: brought } = comparison.findings;
      expect(subjectsOf([...fixed, ...vanished, ...remaining])).toEqual(
        subjectsOf(findingsOf(before).flatMap(unfolded)),
      );
      expect(subjectsOf(warningLists(comparison).flatMap(({ warnings }) => warnings))).toEqual(
        subjectsOf([...fixed, ...vanished, ...remaining, ...brought]),
      );
    }),
    SEEDED,
  );
});
