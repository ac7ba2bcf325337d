import fc from 'fast-check';
import { expect, test } from 'vitest';
await import('../../support/page-globals.ts');
const { FieldSnapshot } = await import('../../../injected/angular/records/field-snapshot.ts');
const { childPath } = await import('../../../src/protocol/paths.ts');

const key = fc.constantFrom('a', 'b', 'c', 'odd key');
const tree = (depth: number): fc.Arbitrary<any> =>
  fc.dictionary(key, depth === 0 ? fc.nat(9) : fc.oneof(fc.nat(9), tree(depth - 1)), {
    noNullPrototype: true,
  });

test('a write, an addition or a removal at any depth is found once, at its path', () => {
  fc.assert(
    fc.property(
      tree(3),
      fc.array(key, { minLength: 1, maxLength: 4 }),
      fc.boolean(),
      (service, keys, removes) => {
        const snapshot = new FieldSnapshot(service);
        expect(snapshot.compare()).toBeUndefined();

        let [holder, path] = [service, ''];
        while (keys.length > 1 && typeof holder[keys[0]] === 'object')
          [holder, path] = [holder[keys[0]], childPath(path, keys.shift()!)];
        const kind = !(keys[0] in holder) ? 'added' : removes ? 'removed' : undefined;
        if (kind === 'removed') delete holder[keys[0]];
        else holder[keys[0]] = 'new';

        expect(snapshot.compare()?.changed.map((it) => [it.path, it.kind])).toEqual([
          [childPath(path, keys[0]), kind],
        ]);
        expect(snapshot.compare()).toBeUndefined();
      },
    ),
    { seed: 17, numRuns: 300 },
  );
});

test('a collection that is too large is compared by its size, and says so', () => {
  const service = { rows: Array(10_000).fill(0), byId: new Map() };
  const snapshot = new FieldSnapshot(service);
  service.rows.push(1);
  service.byId.set('a', 1);

  expect(snapshot.isPartial).toBe(true);
  expect(snapshot.compare()?.changed).toEqual([
    { path: 'rows.length', before: 10_000, after: 10_001 },
    { path: 'byId.size', before: 0, after: 1 },
  ]);
});
