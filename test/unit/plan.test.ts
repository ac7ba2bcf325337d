import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Panel } from '../../panel/state/panel.ts';
import { countsOf } from '../../panel/tree/nodes.ts';
import { narrowerRead } from '../../src/findings/store-advice.ts';
import { sumOf } from '../../src/group-by.ts';
import { replay } from '../../src/model/replay.ts';
import { reportOf } from '../../src/report/report.ts';
import { checkBudget } from '../../src/trace/budget.ts';
import { anyLog, EventLog, SEEDED } from '../support/event-log.ts';

const reportIn = (log) => reportOf(replay(log.batches()));
const unread = (log, provider, paths: object = { a: '1' }): any => ({
  kind: 'provider',
  provider,
  change: log.change(provider, paths),
  read: false,
});

test('in any recording, the triggers add up to the totals, and the plan to what is avoidable', () => {
  fc.assert(
    fc.property(anyLog, ({ log, renders }) => {
      const { triggers, totals, plan, avoidable, providers } = reportIn(log);
      expect(sumOf(triggers, (row) => row.renders)).toBe(renders);
      expect(sumOf(triggers, (row) => row.wasted)).toBe(totals.wasted);
      expect(sumOf(plan, (row) => row.renders)).toBe(avoidable.renders);
      expect(avoidable.renders).toBeLessThanOrEqual(renders);
      for (const provider of providers)
        expect(provider.withDescendants.renders).toBeGreaterThanOrEqual(provider.renders);
    }),
    SEEDED,
  );
});

test('the plan is in the order of what each fix adds, and not of what it saves alone', () => {
  const log = new EventLog();
  const [first, second, third] = ['First', 'Second', 'Third'].map((name) => log.provider(name));
  const [one, other, both, last] = ['One', 'Other', 'Both', 'Last'].map((name) => log.consumer(name));
  const repeat = (times, causes, consumer) => {
    for (let i = 0; i < times; i++) log.commit(['unread', causes.map((it) => unread(log, it)), [consumer]]);
  };
  repeat(30, [first], one);
  repeat(12, [second], other);
  repeat(10, [first, second], both);
  repeat(20, [third], last);
  const { plan, findings } = reportIn(log);
  expect(
    plan.map(({ finding, renders }) => [
      findings[finding].subject,
      findings[finding].avoidableRenders,
      renders,
    ]),
  ).toEqual([
    ['First', 30, 30],
    ['Second', 12, 22],
    ['Third', 20, 20],
  ]);
});

test('two fixes that each save nothing are one finding', () => {
  const log = new EventLog();
  const [pair, reader] = [[log.provider('First'), log.provider('Second')], log.consumer('Both')] as const;
  for (let i = 0; i < 10; i++) log.commit(['unread', pair.map((it) => unread(log, it)), [reader]]);
  expect(reportIn(log).findings).toMatchObject([
    { subject: 'First', title: 'Split First, and change Second', severity: 'warning', avoidableRenders: 10 },
  ]);
});

test('all fixes of one provider are one finding, and a budget still counts each rule', () => {
  const log = new EventLog();
  const [cart, reader] = [log.provider('Cart'), log.consumer('Badge')];
  for (let i = 0; i < 5; i++)
    for (const paths of [{ a: '1' }, {}]) log.commit(['unread', [unread(log, cart, paths)], [reader]]);
  expect(reportIn(log).findings).toMatchObject([
    {
      avoidableRenders: 10,
      places: [{ rule: 'broad-context' }, { rule: 'unstable-value', avoidableRenders: 5 }],
    },
  ]);
  expect(checkBudget(replay(log.batches()), { findings: { 'unstable-value': 0 } })).toMatchObject([
    { exceeded: true },
  ]);
});

test('in the outline, a provider has all that it set off, and a reader only its share', () => {
  const log = new EventLog();
  const [session, theme] = ['Session', 'Theme'].map((name) => log.provider(name, { origin: 'app' }));
  const page = log.consumer('Page');
  const row = log.consumer('Row', page);
  for (const provider of [session, theme]) log.subscribe(page, provider, ['b']);
  for (const provider of [session, session, session, theme])
    log.commit(['unread', [unread(log, provider)], [page]], ['unread', [{ kind: 'parent' }], [row]]);
  const panel = new Panel({ watchTheme() {}, viewerScript: async () => '' });
  panel.recordings.add('Recording', log.recording());
  expect(
    panel.tree.rows.value.flatMap(({ node }) =>
      countsOf(node) ? `${node.name} ${countsOf(node).wasted}` : [],
    ),
  ).toEqual(['Session 6', 'Page 3', 'Theme 2', 'Page 1']);
});

function tableWith(selections: number) {
  const log = new EventLog();
  const table = log.consumer('Table');
  const row = log.consumer('Row', table);
  const box = log.consumer('Checkbox', row);
  const children: any = { kind: 'props', names: ['children'], recreated: ['children'] };
  for (let i = 0; i < 100 + selections; i++) {
    const verdict = i < selections ? 'needed' : 'unread';
    log.commit(
      ['needed', [{ kind: 'state' }], [table]],
      [verdict, [children], [row]],
      [verdict, [{ kind: 'parent' }], [box]],
    );
  }
  return reportIn(log).findings;
}

test('a part that shows an object which is changed in place is told to take that value as a prop', () => {
  const fixOf = (findings) => findings.find(({ subject }) => subject === 'parts of Table').fix;
  expect(fixOf(tableWith(3))).toMatch(/Checkbox also showed something new .* Read all such values in Table/);
  expect(fixOf(tableWith(0))).not.toContain('showed something new');
});

test('beneath a component that is unsafe to memoise, its own parts can still be kept', () => {
  const log = new EventLog();
  const table = log.consumer('Table');
  const pager = log.consumer('Pager', table);
  const select = log.consumer('Select', pager);
  const children: any = { kind: 'props', names: ['children'], recreated: ['children'] };
  for (let i = 0; i < 501; i++)
    log.commit(
      ['needed', [{ kind: 'state' }], [table]],
      [i === 0 ? 'needed' : 'unread', [{ kind: 'parent' }], [pager]],
      ['unread', [children], [select]],
    );
  expect(reportIn(log).findings[0]).toMatchObject({ subject: 'parts of Pager', avoidableRenders: 501 });
});

test('a part that is kept is saved in every render of its writer, so a memo of that writer is needless', () => {
  const log = new EventLog();
  const canvas = log.consumer('Canvas');
  const table = log.consumer('Table', canvas);
  const buttons = Array.from({ length: 20 }, () => log.consumer('Button', table));
  const children: any = { kind: 'props', names: ['children'], recreated: ['children'] };
  for (let i = 0; i < 60; i++)
    log.commit(
      ['needed', [{ kind: 'state' }], [canvas]],
      i < 50
        ? ['needed', [{ kind: 'props', names: ['x'] }], [table]]
        : ['unread', [{ kind: 'parent' }], [table]],
      ['unread', [children], buttons],
    );
  expect(reportIn(log).findings).toMatchObject([{ subject: 'parts of Table', avoidableRenders: 1200 }]);
});

test('waste that has a fix is not called unexplained, though that fix is only information', () => {
  const findings = tableWith(0);
  expect(findings.filter(({ subject }) => subject === 'parts of Table')).toHaveLength(1);
  expect(findings.map(({ rule }) => rule)).not.toContain('unexplained-waste');
});

test.each([
  ['values.title', /useWatch/],
  ['dirtyFields.title', /^(?!.*useWatch).*useFormState/],
])('a reader of a form’s %s is told about the hook that gives it', (path, said) => {
  const form: any = { facts: { store: { library: 'React Hook Form' } }, subscriptions: [] };
  expect(narrowerRead(form, 'Label', path).fix).toMatch(said);
});
