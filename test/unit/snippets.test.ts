import { transformSync } from 'esbuild';
import { expect, test } from 'vitest';
import { findingsOf } from '../../src/findings/diagnose.ts';
import { replay } from '../../src/model/replay.ts';
import { EventLog } from '../support/event-log.ts';

const snippetIn = (log, rule) => findingsOf(replay(log.batches())).find((it) => it.rule === rule).snippet;

/** One reader for each group of paths. Each group changes apart, an earlier one more often. */
function splitSnippet(groups) {
  const log = new EventLog();
  const provider = log.provider('Shop');
  const readers = groups.map((paths, index) => {
    const consumer = log.consumer(`Reader${index}`);
    log.subscribe(consumer, provider, paths);
    return consumer;
  });
  for (const [index, paths] of groups.entries()) {
    for (let turn = index; turn < groups.length; turn++) {
      const change = log.change(provider, { [paths[0]]: '1' });
      const others = readers.filter((reader) => reader !== readers[index]);
      log.commit(['unread', [{ kind: 'provider', provider, change, read: false }], others]);
    }
  }
  return snippetIn(log, 'broad-context');
}

function memoSnippet(paths) {
  const log = new EventLog();
  const provider = log.provider('Shop');
  const consumer = log.consumer('Reader');
  log.subscribe(consumer, provider, paths);
  for (let turn = 0; turn < 3; turn++) {
    const change = log.change(provider, {});
    log.commit(['unread', [{ kind: 'provider', provider, change, read: false }], [consumer]]);
  }
  return snippetIn(log, 'unstable-value');
}

/** A snippet leaves its elements open. */
function compile(snippet) {
  const closing = [...snippet.matchAll(/<(\S+\.Provider) /g)].map(([, tag]) => `</${tag}>`).reverse();
  return transformSync(snippet + closing.join(''), { loader: 'jsx', format: 'esm' });
}

test.each([
  [
    [['items'], ['code']],
    ['ItemsContext items', 'CodeContext code'],
  ],
  [
    [['user.name'], ['shop.name', 'shop.open']],
    ['UserContext user', 'ShopContext shop'],
  ],
  [
    [['["a-b"]'], ['aB']],
    ['ABContext aB', 'AB2Context aB2'],
  ],
  [
    [['user'], ['User']],
    ['UserContext user', 'User2Context User2'],
  ],
  [
    [['default'], ['größe']],
    ['DefaultValueContext defaultValue', 'GrößeContext größe'],
  ],
  [
    [['a.id', 'b.id'], ['c']],
    ['AContext useMemo(() => ({ a, b }), [a, b])', 'CContext c'],
  ],
])('the parts of a split get names of their own: %j', (groups, expected) => {
  const snippet = splitSnippet(groups);
  const parts = [...snippet.matchAll(/<(\S+)\.Provider value=\{(.*)\}>/g)];
  expect(parts.map(([, context, value]) => `${context} ${value}`)).toEqual(expected);
  expect(() => compile(snippet)).not.toThrow();
});

test.each([
  [['user.name', 'logOut'], 'const value = useMemo(() => ({ user, logOut }), [user, logOut]);'],
  [['value', 'setValue'], 'const value2 = useMemo(() => ({ value, setValue }), [value, setValue]);'],
  [
    ['default', '["a-b"]', 'größe'],
    'const value = useMemo(() => ({ default: defaultValue, "a-b": aB, größe }), [defaultValue, aB, größe]);',
  ],
  [['[0].name', '[1]'], 'const value = useMemo(() => [/* its items */], [/* its items */]);'],
  [['get("a")'], 'const value = useMemo(() => new Map(/* its entries */), [/* its entries */]);'],
])('a memoised value keeps its shape and its keys: %j', (paths, expected) => {
  const snippet = memoSnippet(paths);
  expect(snippet.split('\n')).toEqual([expected, `<Shop.Provider value={${expected.split(' ')[1]}}>`]);
  expect(() => compile(snippet)).not.toThrow();
});
