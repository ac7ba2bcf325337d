import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Model } from '../../src/model/model.ts';
import { pruneEntities, pruneHistory } from '../../src/model/prune.ts';
import { recordedValue } from '../../src/model/recorded-value.ts';
import { reduce } from '../../src/model/reducer.ts';
import { replay } from '../../src/model/replay.ts';
import { snapshotOf } from '../../src/model/snapshot.ts';
import { reportOf } from '../../src/report/report.ts';
import { anyLog, EventLog, SEEDED, TIME_ORIGIN } from '../support/event-log.ts';

test('every render is counted once, however the events are batched', () => {
  fc.assert(
    fc.property(anyLog, fc.integer({ min: 1, max: 9 }), ({ log, renders }, size) => {
      const model = replay(log.batches(size));
      const report = reportOf(model);
      expect(report.gaps).toEqual([]);
      expect(report.consumers.reduce((sum, row) => sum + row.renders, 0)).toBe(renders);
      const mounts = report.consumers.reduce((sum, row) => sum + row.verdicts.mount, 0);
      expect([...model.patterns.values()].reduce((sum, it) => sum + it.renders, mounts)).toBe(renders);
      expect(report).toEqual(reportOf(replay(log.batches())));
    }),
    SEEDED,
  );
});

test('a snapshot and the events after it hold the same tree, and the renders that follow', () => {
  const treeOf = (model) =>
    [...model.consumers, ...model.providers, ...model.subscriptions]
      .filter((it) => !it.removed)
      .map((it) => it.facts);
  fc.assert(
    fc.property(anyLog, fc.nat(), ({ log, renders }, seed) => {
      const batches = log.batches(1);
      const cut = 1 + (seed % batches.length);
      const before = replay(batches.slice(0, cut));
      const after = replay([...snapshotOf(before), ...batches.slice(cut)]);
      expect([...after.gaps]).toEqual([]);
      expect(treeOf(after)).toEqual(treeOf(replay(batches)));
      expect(before.totals.renders + after.totals.renders).toBe(renders);
    }),
    SEEDED,
  );
});

test('two ranges that meet count what the whole does', () => {
  fc.assert(
    fc.property(anyLog, fc.nat(), ({ log, renders }, seed) => {
      const middle = TIME_ORIGIN + (seed % (log.time + 1)) + 0.5;
      const count = (from, until) => replay(log.batches(7), { from, until }).totals.renders;
      expect(count(0, middle) + count(middle, Infinity)).toBe(renders);
    }),
    SEEDED,
  );
});

test('a recorded value follows changes, additions and removals up to the chosen moment', () => {
  const log = new EventLog();
  const provider = log.provider('Cart');
  const rows = [
    { path: '', preview: '{items}', size: 1 },
    { path: 'items', preview: 'Array(1)', size: 1 },
    { path: 'items[0]', preview: '{name}', size: 1 },
    { path: 'items[0].name', preview: '"tea"' },
  ];
  log.events.push({ type: 'value', provider, rows });
  log.declare({ type: 'change', writes: [], provider, time: 10, paths: [{ path: 'items[1]', after: '7' }] });
  log.declare({
    type: 'change',
    writes: [],
    provider,
    time: 20,
    paths: [{ path: 'items[0]', before: '{name}', after: 'null' }],
  });
  log.declare({
    type: 'change',
    writes: [],
    provider,
    time: 30,
    paths: [{ path: 'items[1]', before: '7' }],
    refused: true,
  });
  const at = (time) => {
    const [found] = replay(log.batches(), { from: 0, until: TIME_ORIGIN + time }).providers;
    return [...recordedValue(found).values()].slice(1).map(({ path, preview }) => `${path}=${preview}`);
  };
  expect(at(15)).toEqual(['items=Array(2)', 'items[0]={name}', 'items[0].name="tea"', 'items[1]=7']);
  expect(at(35)).toEqual(['items=Array(2)', 'items[0]=null', 'items[1]=7']);
});

test('events that make no sense are dropped and counted, and leave no half behind', () => {
  const log = new EventLog();
  const outer = log.consumer('Outer');
  const inner = log.consumer('Inner', outer);
  log.commit(['mount', [], [outer, 999]]);
  log.events.push({ ...log.events.find((event) => 'id' in event && event.id === outer), parent: inner });
  const report = reportOf(replay(log.batches()));
  expect(report.consumers).toMatchObject([{ renders: 0, parent: null }, { renders: 0 }]);
  expect(report.gaps).toMatchObject([
    { code: 'malformed-messages', count: 1 },
    { code: 'malformed-messages', count: 1 },
  ]);
});

test('a live model stays bounded while components come and go, and its totals stay exact', () => {
  const log = new EventLog();
  const provider = log.provider('Clock');
  const root = log.consumer('Root');
  const model = new Model();
  let most = 0;
  for (let round = 0; round < 6000; round++) {
    const rows = Array.from({ length: 20 }, () => log.consumer('Row', root));
    for (const row of rows) log.subscribe(row, provider, ['now']);
    log.change(provider, { now: String(round) });
    log.commit(['mount', [], rows]);
    log.remove(...rows);
    reduce(model, { stream: 'page', events: log.events.splice(0) });
    pruneHistory(model);
    pruneEntities(model);
    const [page] = model.documents.values();
    most = Math.max(
      most,
      page.entities.size + page.changes.size + model.commits.length + model.lifecycle.length,
    );
  }
  expect(most).toBeLessThan(65_000);
  expect(model.totals.renders).toBe(120_000);
  expect(reportOf(model).providers[0].changes).toBe(6000);
  expect(reportOf(model).gaps).toMatchObject([{ code: 'limit' }]);
});
