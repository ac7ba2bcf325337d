import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  rankedComponents,
  rankedInteractions,
  rankedProviders,
  rankedTriggers,
} from '../../panel/overview/rankings.ts';
import { Panel } from '../../panel/state/panel.ts';
import { countsOf } from '../../panel/tree/nodes.ts';
import { keysOfPlaces } from '../../src/findings/finding.ts';
import { sumOf } from '../../src/group-by.ts';
import { reasonsOf } from '../../src/model/reasons.ts';
import { cutToRange, replay } from '../../src/model/replay.ts';
import { reportOf } from '../../src/report/report.ts';
import { compare } from '../../src/trace/compare.ts';
import { readTrace } from '../../src/trace/read.ts';
import { writeTrace } from '../../src/trace/write.ts';
import { anyLog, bytesOf, EventLog, SEEDED, TIME_ORIGIN } from '../support/event-log.ts';

function panelWith(log, range?) {
  const panel = new Panel({ watchTheme() {}, viewerScript: async () => '' });
  panel.recordings.add('a', log.recording(7));
  panel.recordings.range.value = range;
  return panel;
}

const sums = (rows) => ({ renders: sumOf(rows, (it) => it.renders), wasted: sumOf(rows, (it) => it.wasted) });
const between = (from, until) => ({ from: TIME_ORIGIN + from, until: TIME_ORIGIN + until });

/** Every three commits are one click's, and each has a selector's run, so a range can cut both. */
function withClicksAndSelector({ log }) {
  const [consumer, provider] = ['consumer', 'provider'].map(
    (type) => log.events.find((it) => it.type === type).id,
  );
  const subscription = 100_000;
  const declared = {
    type: 'subscription',
    id: subscription,
    consumer,
    provider,
    via: 'useSelector',
    paths: [],
    selector: {},
  };
  let commits = 0;
  const events = log.events.flatMap((event) => {
    if (event.id === consumer) return [event, declared];
    if (event.type !== 'commit') return event;
    const [{ time }, action] = [event, 200_000 + Math.floor(commits / 3)];
    const click =
      commits++ % 3 === 0 ? [{ type: 'action', id: action, time, name: 'click', target: 'button' }] : [];
    return [...click, { type: 'selection', subscription, time, runs: 1, renders: 0 }, { ...event, action }];
  });
  log.events.splice(0, Infinity, ...events);
  return log;
}

test('for any range, a thing has the same numbers in every view, in the report and in the export', async () => {
  const anyRange = fc.tuple(fc.nat(40), fc.nat(40)).map(([from, length]) => between(from, from + length));
  await fc.assert(
    fc.asyncProperty(anyLog.map(withClicksAndSelector), anyRange, async (log, range) => {
      const commits = log.events.filter(
        ({ type, time }) =>
          type === 'commit' && TIME_ORIGIN + time >= range.from && TIME_ORIGIN + time <= range.until,
      );
      const groups = commits.flatMap(({ renders }) => renders);
      const truth = {
        renders: sumOf(groups, ({ consumers }) => consumers.length),
        wasted: sumOf(groups, ({ consumers, verdict }) =>
          ['unread', 'same-output'].includes(verdict) ? consumers.length : 0,
        ),
      };
      const panel = panelWith(log, range);
      const { model, tree } = panel;
      const report = reportOf(model);
      expect(report.totals).toMatchObject(truth);
      const overview = [rankedComponents, rankedInteractions, rankedTriggers].map((rank) =>
        rank(model, false),
      );
      for (const rows of [
        ...overview,
        model.commits,
        model.interactions,
        report.consumers,
        report.triggers,
        report.interactions,
      ])
        expect(sums(rows)).toEqual(truth);
      const whole = panel.recordings.shown.value.model.commits;
      expect(model.commits.map(({ number }) => number)).toEqual(
        whole.filter(({ time }) => time >= range.from && time <= range.until).map(({ number }) => number),
      );
      expect(sumOf(report.subscriptions, ({ selectors }) => selectors?.[0].runs ?? 0)).toBe(commits.length);

      for (const row of [...overview[0], ...rankedProviders(model, false)]) {
        panel.revealAll(row.items);
        expect(countsOf(tree.selected.value)).toMatchObject(sums([row]));
      }
      for (const { items, renders, wasted } of overview[0])
        expect(sums(reasonsOf(model, items))).toEqual({
          renders: renders - sumOf(items, (it) => it.mounts),
          wasted,
        });

      const { recording } = panel.recordings.shown.value;
      const bytes = await bytesOf(
        writeTrace({ ...recording, batches: cutToRange(recording.batches, range) }),
      );
      const exported = replay((await readTrace('a', [bytes])).batches);
      expect(exported.totals).toEqual(model.totals);
      expect(compare(model, replay(recording.batches, range)).findings).toMatchObject({ fixed: [], new: [] });
    }),
    { ...SEEDED, numRuns: 40 },
  );
});

function twoBroadContexts() {
  const log = new EventLog();
  const own = { origin: 'app' };
  for (const [token, changes] of [
    ['Cart', 5],
    ['Theme', 3],
  ]) {
    const provider = log.provider(token, own);
    const [reader, other] = ['Reader', 'Other'].map((name) => log.consumer(token + name, null, own));
    log.subscribe(reader, provider, ['a']);
    log.subscribe(other, provider, ['b']);
    for (let turn = 0; turn < changes; turn++) {
      const change = log.change(provider, { a: `${turn}` });
      const cause = (read) => [{ kind: 'provider', provider, change, read }];
      log.commit(['needed', cause(true), [reader]], ['unread', cause(false), [other]]);
    }
  }
  return log;
}

test('a muted warning leaves the plan and the total saving', () => {
  const panel = panelWith(twoBroadContexts());
  expect(panel.diagnosis.value.saving.renders).toBe(8);
  panel.stored.change({ muted: keysOfPlaces(panel.findings.value[0]) });
  expect(panel.diagnosis.value.saving.renders).toBe(3);
  expect(panel.diagnosis.value.plan.map(({ finding }) => finding.subject)).toEqual(['Theme']);
  expect(panel.listedFindings.value).toHaveLength(2);
});

test('a range calls no provider unused whose reader comes after it', () => {
  const log = new EventLog();
  const provider = log.provider('Late', { origin: 'app' });
  log.commit(['mount', [], [log.consumer('Root')]]);
  log.commit(['needed', [{ kind: 'state' }], [log.consumer('Root')]]);
  const reader = log.consumer('Reader');
  log.subscribe(reader, provider, ['']);
  log.commit(['mount', [], [reader]]);
  expect(panelWith(log, between(0, 1)).findings.value).toEqual([]);
});

test('a selection outlasts a change of range, and counts that range', () => {
  const log = twoBroadContexts();
  log.remove(log.events.find(({ type }) => type === 'consumer').id);
  const panel = panelWith(log);
  panel.reveal([...panel.model.consumers][0]);
  panel.recordings.range.value = between(5, 100);
  expect(panel.tree.selected.value.consumers.map(({ renders }) => renders)).toEqual([3]);
});

test('two files of one name, and two providers of one name, are told apart', () => {
  const log = new EventLog();
  for (const url of ['cart.ts', 'basket.ts'])
    log.provider('Store', { origin: 'app', source: { url, line: 3 } });
  const panel = panelWith(log);
  panel.recordings.add('a', log.recording());
  expect(panel.recordings.all.value.map(({ name }) => name)).toEqual(['a', 'a (2)']);
  const qualifiers = [...panel.tree.whole.value.nodes.values()].flatMap((node) => node.qualifier ?? []);
  expect(qualifiers).toEqual(['cart.ts:3', 'basket.ts:3']);
});
