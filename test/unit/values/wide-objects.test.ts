import { afterEach, expect, test, vi } from 'vitest';
await import('../../support/page-globals.ts');
const { copyToFindWrites } = await import('../../../injected/values/in-place.ts');
const { childRows, snapshotRows } = await import('../../../injected/values/rows.ts');

afterEach(() => vi.restoreAllMocks());

const wide = () => Object.fromEntries(Array.from({ length: 20_000 }, (_, index) => [`r${index}`, index]));

test('a recording does not list a wide object again, and shows its present values with no count', () => {
  const byId = wide();
  copyToFindWrites({ byId });
  Object.assign(byId, { r1: 'new', added: 0 });
  const keys = vi.spyOn(Object, 'keys');
  const rows = snapshotRows({ byId }, '', 300);

  expect(keys.mock.calls.filter(([object]) => object === byId)).toHaveLength(0);
  expect(rows).toHaveLength(102);
  expect(rows[1]).toMatchObject({ path: 'byId', preview: '{r0, r1, r2, r3, …}', isWider: true });
  expect(rows[3]).toMatchObject({ path: 'byId.r1', preview: '"new"' });
  expect(childRows(byId, 'byId', 0)[0], 'the live view counts').toMatchObject({
    size: 20_001,
    isWider: undefined,
  });
});

test('one that has shrunk in place is listed anew', () => {
  const byId = wide();
  expect(snapshotRows(byId, '', 300)[0]).toMatchObject({ size: 20_000, isWider: undefined });
  for (const key of Object.keys(byId).slice(150)) delete byId[key];
  expect(snapshotRows(byId, '', 300)[0]).toMatchObject({ size: 150, isWider: undefined });
});
