import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Panel } from '../../panel/state/panel.ts';
import { titleOf } from '../../panel/tree/node-text.ts';
import { keyOf } from '../../panel/tree/nodes.ts';
import { EventLog, SEEDED } from '../support/event-log.ts';

const [OWN, KIT] = [{ origin: 'app' }, { origin: 'library', package: 'kit' }];

function panelOf(log: EventLog) {
  const panel = new Panel({ watchTheme() {}, viewerScript: async () => '' });
  panel.recordings.add('Recording', log.recording());
  return panel;
}

function linesOf({ tree }: Panel) {
  return tree.rows.value.map(({ node, depth }) => ' '.repeat(depth) + titleOf(node));
}

/** Each inside the one before it. */
function nest(
  log: EventLog,
  parent: number | null,
  ...providers: [token: string, facts: object, host?: string][]
) {
  return providers.map(([token, facts, name = 'Host']) => {
    const provider = log.provider(token, facts, { parent, name });
    parent = log.events.findLast((event) => event.type === 'scope').id;
    return { provider, scope: parent };
  });
}

test('a library’s provider leads only if the app uses it, and the settings still hide it', () => {
  const log = new EventLog();
  const [router, tooltip] = nest(
    log,
    null,
    ['Router', KIT],
    ['Tooltip', KIT],
    ['Outlet', { origin: 'framework' }],
    ['Cart', OWN],
  );
  log.subscribe(log.consumer('Page', null, OWN), router.provider, ['']);
  log.subscribe(log.consumer('Tip', null, KIT), tooltip.provider, ['']);
  const panel = panelOf(log);
  expect(linesOf(panel)).toEqual(['App', ' Cart', ' Router', '  Page', ' 1 more', ' All components']);
  panel.stored.change({ showFramework: true });
  expect(linesOf(panel)).toContain(' 2 more');
  panel.stored.change({ showFramework: false, showLibraries: false });
  expect(linesOf(panel)).toEqual(['App', ' Cart', ' All components']);
});

test('a run of 10,000 scopes does not indent, and only siblings that are alike fold', () => {
  const log = new EventLog();
  const run = nest(
    log,
    null,
    ...Array.from({ length: 10_000 }, (_, i): [string, object] => [`Level${i}`, OWN]),
  );
  for (const host of ['Row', 'Row', 'Row', 'Footer'])
    nest(log, run.at(-1).scope, ['Item', OWN, host], ['Cell', OWN, host]);
  expect(linesOf(panelOf(log)).slice(10_000)).toEqual([
    ' Level9999',
    ' Row ×3',
    '  Item ×3',
    '  Cell ×3',
    ' Footer',
    '  Item',
    '  Cell',
    ' All components',
  ]);
});

test('consumers start closed where they would push a provider off the first screen', () => {
  const log = new EventLog();
  const run = nest(log, null, ...['A', 'B', 'C', 'D', 'E'].map((token): [string, object] => [token, OWN]));
  for (const { provider } of run)
    for (let i = 0; i < 8; i++) log.subscribe(log.consumer(`Reader${i}`, null, OWN), provider, ['']);
  const rows = panelOf(log).tree.rows.value.filter(({ node }) => node.type === 'provider');
  expect(rows.map(({ isExpanded }) => isExpanded)).toEqual([true, true, false, false, false]);
});

test('in any tree, every provider can be reached, and has one row', () => {
  const plan = fc.record({
    parent: fc.nat(),
    token: fc.constantFrom('A', 'B'),
    facts: fc.constantFrom(OWN, KIT, {}),
  });
  fc.assert(
    fc.property(fc.array(plan, { minLength: 1, maxLength: 40, size: 'max' }), (plans) => {
      const log = new EventLog();
      const scopes: (number | null)[] = [null];
      for (const { parent, token, facts } of plans)
        scopes.push(nest(log, scopes[parent % scopes.length], [token, facts])[0].scope);
      const panel = panelOf(log);
      for (const provider of panel.model.providers) {
        panel.reveal(provider);
        expect(panel.tree.rows.value.filter(({ key }) => key === keyOf(provider))).toHaveLength(1);
      }
    }),
    SEEDED,
  );
});
