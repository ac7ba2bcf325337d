import { expect, test } from 'vitest';
import { findingsOf } from '../../src/findings/rules.ts';
import { replay } from '../../src/model/replay.ts';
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
  expect(findingsIn(log)[0].fix).toContain('The parent renders Coupon as well, so also use memo()');
});

test.each([
  ['empty', ['warning']],
  ['failed', ['warning']],
  ['default', ['info']],
  ['optional', []],
])('a missing provider with the outcome "%s" gives %j', (missing, severities) => {
  const log = new EventLog();
  log.subscribe(log.consumer('Game', null, { origin: 'app' }), null, null, { token: 'Clicker', missing });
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
