import fc from 'fast-check';
import { expect, test } from 'vitest';
await import('../../support/page-globals.ts');
const { compareData, compareWithCopy, diffValues, NEW_DATA, NOT_SURE, SAME_DATA, THOROUGH } =
  await import('../../../injected/values/compare.ts');
const { changesInPlace, copyToFindWrites } = await import('../../../injected/values/in-place.ts');
const { addUnwrapper } = await import('../../../injected/values/shape.ts');
const { FieldSnapshot } = await import('../../../injected/angular/records/field-snapshot.ts');
const { copyShownData } = await import('../../../injected/angular/renders/shown-data.ts');

const SEEDED = { seed: 7_331, numRuns: 400 };

class Wallet {
  coins = 1;
}
class Holder {
  constructor(public content: unknown) {}
}
addUnwrapper((it) => (it instanceof Holder ? { value: it.content } : undefined));

/** Whether the data is the same to each that asks: a prop, a context, a binding, and two searches for writes. */
function answers(before: unknown, after: unknown) {
  const [state, service] = [{ value: before }, { value: before }];
  const [copy, fields] = [copyToFindWrites(state)!, new FieldSnapshot(service)];
  state.value = service.value = after;
  return [
    compareData(before, after, THOROUGH) === SAME_DATA,
    diffValues(before, after).changed.length === 0,
    compareWithCopy(copyShownData(before), after) === SAME_DATA,
    changesInPlace(copy).length === 0,
    !fields.compare()?.changed.length,
  ];
}

const ring = () => {
  const node = { next: {} };
  return Object.assign(node, { next: node });
};
const withGetter = () => ({
  get total() {
    return expect.unreachable();
  },
});
const element = (text: string) => ({
  $$typeof: Symbol.for('element'),
  type: 'b',
  key: null,
  props: { text },
});
const mapOf = (fields: object) => new Map(Object.entries(fields));

test.each([
  ['equal maps', mapOf({ a: [1] }), mapOf({ a: [1] }), SAME_DATA],
  ['equal sets', new Set([1, { a: 1 }]), new Set([1, { a: 1 }]), SAME_DATA],
  ['the same keys in another order', { a: 1, b: 2 }, { b: 2, a: 1 }, SAME_DATA],
  ['a new function in a field', { save() {} }, { save() {} }, SAME_DATA],
  ['equal elements', { icon: element('a') }, { icon: element('a') }, SAME_DATA],
  ['equal rings', ring(), ring(), SAME_DATA],
  ['two invalid dates', new Date(NaN), new Date(NaN), SAME_DATA],
  ['a map in another order', mapOf({ a: 1, b: 2 }), mapOf({ b: 2, a: 1 }), NEW_DATA],
  ['a set in another order', new Set([1, 2]), new Set([2, 1]), NEW_DATA],
  ['another key with no value', { a: undefined }, { b: undefined }, NEW_DATA],
  ['an element with other props', element('a'), element('b'), NEW_DATA],
  ['another instance', new Wallet(), new Wallet(), NEW_DATA],
  ['another holder', new Holder(1), new Holder(1), NEW_DATA],
  ['a getter', withGetter(), withGetter(), NOT_SURE],
])('one answer for %s', (_, before, after, sameness) => {
  expect(compareData(before, after)).toBe(sameness);
  expect(answers(before, after)).toEqual(Array(5).fill(sameness === SAME_DATA));
});

/** Few keys and values, so that two plans often differ in one place only. */
const { plan } = fc.letrec<{ plan: any }>((tie) => ({
  plan: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(0, 1, NaN, 'a', null, undefined, 'function', 'date'),
    fc.record({
      kind: fc.constantFrom('object', 'array', 'map', 'set'),
      children: fc.uniqueArray(fc.tuple(fc.constantFrom('a', 'b', 'c'), tie('plan')), {
        selector: ([key]) => key,
        maxLength: 3,
      }),
    }),
  ),
}));

function build(from, reversesFields = false): unknown {
  if (from === 'function') return () => {};
  if (from === 'date') return new Date(5);
  if (!from?.kind) return from;
  const entries = from.children.map(([key, child]) => [key, build(child, reversesFields)]);
  if (from.kind === 'object') return Object.fromEntries(reversesFields ? entries.reverse() : entries);
  if (from.kind === 'map') return new Map(entries);
  const items = entries.map(([, item]) => item);
  return from.kind === 'set' ? new Set(items) : items;
}

/** The data as a text, which is the same exactly if the data is. */
function textOf(value: unknown): string {
  if (typeof value === 'function') return 'function';
  if (typeof value !== 'object' || value === null || value instanceof Date) return String(value);
  if (Symbol.iterator in value) return `${value.constructor.name}(${[...(value as [])].map(textOf)})`;
  return `{${Object.entries(value).map(textOf).sort()}}`;
}

/** The plan with one part, which `route` leads to, replaced. */
function edited(from, route: number[], part) {
  if (route.length === 0 || !from?.children?.length) return part;
  const at = route[0] % from.children.length;
  const [key, child] = from.children[at];
  return { ...from, children: from.children.with(at, [key, edited(child, route.slice(1), part)]) };
}

test('all agree on any data, and on a near copy of it', () => {
  fc.assert(
    fc.property(plan, fc.array(fc.nat(2), { maxLength: 3 }), plan, (first, route, part) => {
      expect(answers(build(first), build(first, true))).toEqual(Array(5).fill(true));
      const [before, after] = [build(first), build(edited(first, route, part), true)];
      expect(answers(before, after)).toEqual(Array(5).fill(textOf(before) === textOf(after)));
    }),
    SEEDED,
  );
});

test.each([
  ['a field', () => ({ a: { n: 1 } }), (it) => it.a.n++],
  ['a list', () => [1], (it) => it.push(2)],
  ['an entry of a map', () => mapOf({ a: 1 }), (it) => it.set('a', 2)],
  ['a key of a map', () => mapOf({ a: 1 }), (it) => it.delete('a') && it.set('b', 1)],
  ['a member of a set', () => new Set([1]), (it) => it.delete(1) && it.add(2)],
])('every copy shows a write to %s', (_, make, write) => {
  const state = { value: make() };
  const [shown, sample, fields] = [copyShownData(state), copyToFindWrites(state)!, new FieldSnapshot(state)];
  expect([compareWithCopy(shown, state), changesInPlace(sample), fields.compare()]).toEqual([
    SAME_DATA,
    [],
    undefined,
  ]);
  write(state.value);
  expect(compareWithCopy(shown, state)).toBe(NEW_DATA);
  expect(changesInPlace(sample)).toHaveLength(1);
  expect(fields.compare()?.changed).toHaveLength(1);
});

test('what lies past a limit is not sure, and never the same', () => {
  const long = () => Array.from({ length: 30_000 }, () => 0);
  expect(compareData(long(), long(), THOROUGH)).toBe(NOT_SURE);
  expect(compareWithCopy(copyShownData(long()), long())).toBe(NOT_SURE);
  expect(diffValues(long(), long())).toMatchObject({ changed: [{ path: '' }], truncated: true });
});
