import { expect, test } from 'vitest';
import { findingsOf } from '../../src/findings/diagnose.ts';
import { replay } from '../../src/model/replay.ts';
import { asText } from '../../src/report/outline.ts';
import { reportOf } from '../../src/report/report.ts';
import { summaryOf } from '../../src/report/summary.ts';
import { checkBudget } from '../../src/trace/budget.ts';
import { EventLog } from '../support/event-log.ts';

const findingsIn = (log) => findingsOf(replay(log.batches()));

/** Changes some paths, and renders every reader: needed if it reads one of them, and else for nothing. */
function update(log, provider, readers, paths, ...more) {
  const change = log.change(provider, Object.fromEntries(paths.map((path) => [path, '1'])));
  const groups = readers.map(([consumer, reads]) => {
    const read = reads.some((path) => paths.includes(path));
    return [read ? 'needed' : 'unread', [{ kind: 'provider', provider, change, read }], [consumer]];
  });
  log.commit(...groups, ...more);
}

function readersOf(log, provider, pathsByName) {
  return Object.entries(pathsByName).map(([name, paths]) => {
    const consumer = log.consumer(name);
    log.subscribe(consumer, provider, paths);
    return [consumer, paths];
  });
}

test('the split keeps together the paths with the same readers, and those that change together', () => {
  const log = new EventLog();
  const cart = log.provider('Cart');
  const readers = readersOf(log, cart, {
    Badge: ['items'],
    Sum: ['total'],
    Coupon: ['code', 'discount'],
    Title: ['name'],
    Logo: ['logo'],
  });
  update(log, cart, readers, ['items', 'total']);
  update(log, cart, readers, ['items', 'total']);
  update(log, cart, readers, ['code']);
  const [finding] = findingsIn(log);
  expect(finding).toMatchObject({ rule: 'broad-context', severity: 'warning', avoidableRenders: 10 });
  expect(finding.split.map(({ paths, readers, changes }) => [paths.join(), readers.join(), changes])).toEqual(
    [
      ['items,total', 'Badge,Sum', 2],
      ['code,discount', 'Coupon', 1],
      ['logo,name', 'Logo,Title', 0],
    ],
  );
});

test('renders that were only dragged along count for the cause above them, and make no finding of their own', () => {
  const log = new EventLog();
  const cart = log.provider('Cart');
  const readers = readersOf(log, cart, { Badge: ['items'], Coupon: ['code'] });
  const field = log.consumer('Field', readers[1][0]);
  const icon = log.consumer('Icon', field);
  log.subscribe(icon, log.provider('Theme'), ['colour']);
  for (let i = 0; i < 3; i++)
    update(log, cart, readers, ['items'], ['unread', [{ kind: 'parent' }], [icon, field]]);
  expect(findingsIn(log)).toMatchObject([{ rule: 'broad-context', avoidableRenders: 9 }]);
});

test('many instances of one provider are one finding, and the dearer finding comes first', () => {
  const log = new EventLog();
  for (const [token, instances] of [
    ['Small', 2],
    ['Large', 50],
  ] as const) {
    for (let i = 0; i < instances; i++) {
      const provider = log.provider(token);
      update(log, provider, readersOf(log, provider, { [`${token}Reader`]: ['a'] }), ['b']);
    }
  }
  expect(findingsIn(log).map(({ subject, avoidableRenders }) => [subject, avoidableRenders])).toEqual([
    ['Large', 50],
    ['Small', 2],
  ]);
});

test.each([
  ["a library's own context", { origin: 'library' }, 5],
  ['a single wasted render', {}, 1],
])('%s is information, not a warning', (_, facts, times) => {
  const log = new EventLog();
  const provider = log.provider('Menu', facts);
  const readers = readersOf(log, provider, { Item: ['a'] });
  for (let i = 0; i < times; i++) update(log, provider, readers, ['b']);
  expect(findingsIn(log)).toMatchObject([{ rule: 'broad-context', severity: 'info' }]);
});

test('the fix asks for memo too where the parent would go on rendering the reader', () => {
  const log = new EventLog();
  const provider = log.provider('Cart');
  const [, [coupon]] = readersOf(log, provider, { Badge: ['items'], Coupon: ['code'] });
  const change = log.change(provider, { items: '1' });
  log.commit(['unread', [{ kind: 'provider', provider, change, read: false }, { kind: 'parent' }], [coupon]]);
  expect(findingsIn(log)[0].fix).toMatch(/^Split Cart.*works only together.*Wrap Coupon in memo\(\)/);
});

test.each([
  ['empty', ['warning']],
  ['failed', ['warning']],
  ['default', ['info']],
  ['optional', []],
])('a missing provider with the outcome "%s" gives %j', (missing, severities) => {
  const log = new EventLog();
  log.subscribe(log.consumer('Game', null, { origin: 'app' }), null, null, {
    token: 'Clicker',
    missing,
    handled: false,
  });
  expect(findingsIn(log).map(({ severity }) => severity)).toEqual(severities);
});

test('a shadowed provider becomes a warning once it changes unheard', () => {
  const log = new EventLog();
  const outer = log.provider('Theme');
  const inner = log.provider('Theme', {}, { parent: log.events.findLast(({ type }) => type === 'scope').id });
  log.subscribe(log.consumer('Button'), inner, ['colour']);
  expect(findingsIn(log)).toMatchObject([{ rule: 'shadowed-provider', severity: 'info' }]);
  log.change(outer, { colour: '"red"' });
  expect(findingsIn(log)).toMatchObject([{ rule: 'shadowed-provider', severity: 'warning' }]);
});

test('subscribing again after unsubscribing is no duplicate, and two at once is one even after both have ended', () => {
  const log = new EventLog({ framework: 'angular' });
  const [provider, consumer] = [log.provider('Facade'), log.consumer('List')];
  const subscribe = () =>
    log.subscribe(consumer, provider, ['state'], { listens: { observable: 77, addedIn: 'template' } });
  log.remove(subscribe());
  log.remove(subscribe());
  expect(findingsIn(log)).toEqual([]);
  log.remove(subscribe(), subscribe());
  expect(findingsIn(log)).toMatchObject([{ rule: 'duplicate-subscription', severity: 'warning' }]);
});

test('a leak that is cleaned up after all is taken back', () => {
  const log = new EventLog();
  const consumer = log.consumer('Ticker');
  const subscription = log.subscribe(consumer, log.provider('Bus'), ['tick'], {
    listens: { addedIn: 'effect' },
  });
  log.remove(consumer);
  log.events.push({ type: 'leak', subscription });
  expect(findingsIn(log)).toMatchObject([{ rule: 'leaked-subscription' }]);
  log.remove(subscription);
  expect(findingsIn(log)).toEqual([]);
});

/** Each of `names` renders 200 times for a parent that has a render of its own. */
function cascadeOf(names: string[], timeOf?: (name: string) => number) {
  const log = new EventLog();
  const page = log.consumer('Page');
  const children = names.map((name) => log.consumer(name, page));
  for (let i = 0; i < 200; i++)
    log.commit(
      ['needed', [{ kind: 'state' }], [page]],
      ...children.map((child, index): any => [
        'unread',
        [{ kind: 'parent' }],
        [child],
        timeOf?.(names[index]),
      ]),
    );
  return log;
}

test('one kind of fix in many places is one finding with a list, the costliest place first', () => {
  const findings = findingsIn(cascadeOf(['Logo', 'Table', 'Footer'], (name) => name.length));
  expect(findings).toMatchObject([
    {
      rule: 'parent-cascade',
      avoidableRenders: 600,
      avoidableMs: 3000,
      places: [{ subject: 'Footer', avoidableRenders: 200 }, { subject: 'Table' }, { subject: 'Logo' }],
    },
  ]);
});

test('a budget counts each place of a list', () => {
  const model = replay(cascadeOf(['Logo', 'Table', 'Footer']).batches());
  const limits = checkBudget(model, { warnings: 2, components: { Logo: { warnings: 1 } } });
  expect(limits.map(({ actual }) => actual)).toEqual([3, 1]);
});

test('a fault comes before any cost, and time before renders', () => {
  const log = cascadeOf(['Cheap'], () => 0.01);
  const provider = log.provider('Slow');
  const reader = log.consumer('Reader');
  for (let i = 0; i < 2; i++)
    log.commit([
      'unread',
      [{ kind: 'provider', provider, change: log.change(provider, { a: '1' }), read: false }],
      [reader],
      50,
    ]);
  log.subscribe(log.consumer('Lost'), null, null, { token: 'Api', missing: 'failed' });
  expect(findingsIn(log).map(({ subject }) => subject)).toEqual(['Api', 'Slow', 'Cheap']);
});

test.each([
  [1, []],
  [10, ['idle-checks']],
])('a dozen idle checks of %d ms each raise %j', (ms, rules) => {
  const log = new EventLog({ framework: 'angular' });
  const app = log.consumer('App');
  const chart = log.consumer('Chart', app);
  for (let i = 0; i < 12; i++)
    log.commit(['needed', [{ kind: 'state' }], [app], 0], ['unread', [{ kind: 'parent' }], [chart], ms]);
  expect(findingsIn(log).map(({ rule }) => rule)).toEqual(rules);
});

test('a render with another cause left is not saved, and the total counts no render twice', () => {
  const log = new EventLog();
  const [first, second] = [log.provider('First'), log.provider('Second')];
  const [one, other, both] = ['One', 'Other', 'Both'].map((name) => log.consumer(name));
  for (let i = 0; i < 10; i++) {
    const [a, b] = [first, second].map((provider): any => ({
      kind: 'provider',
      provider,
      change: log.change(provider, { a: '1' }),
      read: false,
    }));
    log.commit(['unread', [a], [one]], ['unread', [b], [other]], ['unread', [a, b], [both]]);
  }
  const { findings, avoidable } = reportOf(replay(log.batches()));
  expect(findings.map(({ avoidableRenders }) => avoidableRenders)).toEqual([10, 10]);
  expect(avoidable.renders).toBe(30);
});

test('after a fault of ours, nothing rests on what was not seen', () => {
  const log = new EventLog();
  log.provider('Grid', { origin: 'app' });
  expect(findingsIn(log)).toMatchObject([{ rule: 'unused-provider' }]);
  expect(asText(summaryOf(replay(log.batches())))).toContain('No warnings.');
  log.events.push({ type: 'gap', code: 'adapter-fault', message: 'It stopped.' });
  expect(findingsIn(log)).toEqual([]);
  expect(asText(summaryOf(replay(log.batches())))).not.toContain('No warnings');
});

test('a line of 50,000 renders is saved whole', () => {
  const log = new EventLog();
  const page = log.consumer('Page');
  const line = [log.consumer('Level', page)];
  while (line.length < 50_000) line.push(log.consumer('Level', line.at(-1)));
  log.commit(['needed', [{ kind: 'state' }], [page]], ['unread', [{ kind: 'parent' }], line.toReversed()]);
  expect(findingsIn(log)).toMatchObject([{ rule: 'parent-cascade', avoidableRenders: 50_000 }]);
}, 60_000);
