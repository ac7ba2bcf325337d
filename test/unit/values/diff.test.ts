import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { covers } from '../../../src/protocol/paths.ts';
await import('../../support/page-globals.ts');
const { valueAt } = await import('../../../injected/values/children.ts');
const { diffValues } = await import('../../../injected/values/compare.ts');
const { snapshotRows } = await import('../../../injected/values/rows.ts');
const { snapshotOf } = await import('../../../injected/values/snapshot.ts');

beforeAll(() => fc.configureGlobal({ seed: 20_481, numRuns: 300 }));

const pathsOf = (before: unknown, after: unknown) =>
  diffValues(before, after).changed.map(({ path }) => path);
const data = fc.anything({
  withMap: true,
  withBigInt: true,
  withDate: true,
  withTypedArray: true,
  withNullPrototype: true,
  withSparseArray: true,
  withSet: true,
});
const json = fc.jsonValue().map((value) => JSON.parse(JSON.stringify(value)));

/** Objects that point at one another at random, with getters and functions that must never run. */
const tangle = fc
  .array(fc.record({ kind: fc.nat(4), links: fc.array(fc.nat(11), { maxLength: 6 }), leaf: data }), {
    minLength: 1,
    maxLength: 12,
  })
  .map((plans) => {
    const called = () => expect.unreachable('the code of the app ran');
    const makers = [
      () => ({}),
      () => [],
      () => new Map(),
      () =>
        new (class Thing {
          toString = called;
        })(),
      () => Object.defineProperty({ toJSON: called }, 'trap', { get: called, enumerable: true }),
    ];
    const nodes = plans.map(({ kind }) => makers[kind]());
    plans.forEach(({ links, leaf }, index) => {
      [...links.map((link) => nodes[link % nodes.length]), leaf].forEach((child, key) => {
        if (nodes[index] instanceof Map) nodes[index].set(key, child);
        else nodes[index][key] = child;
      });
    });
    return { root: nodes[0], [fc.toStringMethod]: () => fc.stringify(plans) };
  });

describe('the differ', () => {
  test('names the deepest paths, through arrays, maps, sets and instances', () => {
    class Wallet {
      constructor(public coins: number) {}
    }
    const state = (n: number) => ({
      list: [0, { n }],
      byId: new Map([['a.b', { n }]]),
      tags: new Set([n]),
      wallet: new Wallet(n),
      same: [1],
    });
    expect(pathsOf(state(1), state(2))).toEqual(['list[1].n', 'byId.get("a.b").n', 'tags', 'wallet.coins']);
  });

  test('tells a new identity from new data', () => {
    expect(diffValues({ list: [1], save() {} }, { list: [1], save() {} })).toEqual({
      changed: [],
      recreated: ['save'],
      truncated: false,
    });
  });

  test('does not take two getters for equal data', () => {
    const state = () => ({
      get total() {
        return expect.unreachable();
      },
    });
    expect(diffValues(state(), state())).toMatchObject({ changed: [{ path: 'total' }], truncated: true });
  });

  test('skips a shared branch, however large', () => {
    const shared = Array.from({ length: 1_000_000 }, () => 0);
    expect(diffValues({ shared, n: 1 }, { shared, n: 2 })).toMatchObject({
      changed: [{ path: 'n' }],
      truncated: false,
    });
  });

  test('says where it was cut short, and still compares what lies beside', () => {
    const state = (n: number) => ({ large: Array.from({ length: 350_000 }, () => n), n });
    expect(diffValues(state(1), state(2))).toMatchObject({
      changed: [{ path: 'large' }, { path: 'n' }],
      truncated: true,
    });
  });

  test('ends on values that are very deep, or that double at each level', () => {
    const nested = (levels: number, wrap: (inner: unknown) => unknown, leaf: unknown) =>
      Array.from({ length: levels }).reduce(wrap, leaf);
    for (const [levels, wrap] of [
      [100_000, (inner) => ({ inner })],
      [80, (inner) => [inner, inner]],
    ] as const) {
      const diff = diffValues(nested(levels, wrap, 1), nested(levels, wrap, 2));
      expect(diff.truncated).toBe(true);
      expect(diff.changed.length).toBeGreaterThan(0);
    }
  });

  test('finds a change in data exactly when there is one, and each path leads to the new value', () => {
    fc.assert(
      fc.property(json, json, (before, after) => {
        expect(pathsOf(before, structuredClone(before))).toEqual([]);
        const { changed } = diffValues(before, after);
        if (changed.length === 0) expect(after).toEqual(before);
        else expect(after).not.toEqual(before);
        for (const { path, kind, after: value } of changed) {
          expect(valueAt(after, path)).toEqual(kind === 'removed' ? undefined : { path, value });
          expect(changed.filter((other) => covers(path, other.path))).toHaveLength(1);
        }
      }),
    );
  });

  test('stays within its limits on any tangle, and runs none of its code', () => {
    fc.assert(
      fc.property(tangle, tangle, (before, after) => {
        const { changed, recreated } = diffValues(before.root, after.root);
        expect(Math.max(changed.length, recreated.length)).toBeLessThanOrEqual(200);
        expect(pathsOf(after.root, after.root)).toEqual([]);
        const rows = snapshotRows(after.root, '', 100);
        expect(rows.length).toBeLessThanOrEqual(100);
        for (const { preview } of rows) expect(preview.length).toBeLessThan(600);
      }),
    );
  });
});

describe('a snapshot of state that changes in place', () => {
  test('equals the state, whatever the last one was', () => {
    fc.assert(
      fc.property(json, json, (before, after) => {
        expect(pathsOf(snapshotOf(after, snapshotOf(before)), after)).toEqual([]);
      }),
    );
  });

  test('shares what is unchanged, and looks only where it is told to', () => {
    const state = { a: { n: 1 }, b: { n: 1 } };
    const first = snapshotOf(state);
    state.a.n = state.b.n = 2;
    expect(pathsOf(first, snapshotOf(state, first))).toEqual(['a.n', 'b.n']);
    expect(snapshotOf(state, first, { a: undefined }).b).toBe(first.b);
  });
});
