import fc from 'fast-check';
import { expect, test } from 'vitest';
import { flowCountsOf } from '../../panel/flow/flow-counts.ts';
import { layOut } from '../../panel/flow/layout.ts';
import { sumOf } from '../../src/group-by.ts';
import { replay } from '../../src/model/replay.ts';
import { anyLog, EventLog, SEEDED } from '../support/event-log.ts';

/** One component renders for each of these changes. */
function flowAfter(changes: string[][], reads: string[], most = 6) {
  const log = new EventLog();
  const [provider, reader] = [log.provider('Cart'), log.consumer('Reader')];
  for (const paths of changes) {
    const change = log.change(provider, Object.fromEntries(paths.map((path) => [path, '1'])));
    log.commit(['needed', [{ kind: 'provider', provider, change, read: true }], [reader]]);
  }
  const { paths, rendered } = flowCountsOf([...replay(log.batches()).providers], () => reads, most);
  return {
    paths: [...paths].map(([{ title }, { changes: count }]) => `${title} ${count}`),
    links: rendered[0].links.map(({ path, renders }) => `${path.title} ${renders}`),
  };
}

test('paths that always change together are one, and a render counts at the path that it read', () => {
  expect(flowAfter([['open', 'state', 'count'], ['count'], []], ['count'])).toEqual({
    paths: ['open, state 1', 'count 2', 'new identity, same data 1'],
    links: ['count 2', 'new identity, same data 1'],
  });
});

test('many paths are cut short and then gathered, and a change still counts once', () => {
  const changes = [['rows[0].a', 'rows[1].a', 'rows[1].b'], ['rows[2].c'], ['x'], ['y', 'z'], ['z']];
  expect(flowAfter(changes, [''], 2).paths).toEqual(['rows 2', 'other paths 3']);
});

test('the widths add up to the renders that a provider caused', () => {
  fc.assert(
    fc.property(anyLog, ({ log }) => {
      for (const provider of replay(log.batches()).providers) {
        const { rendered } = flowCountsOf([provider], () => ['a'], 2);
        expect(sumOf(rendered, ({ links }) => sumOf(links, ({ weight }) => weight))).toBeCloseTo(
          provider.renders,
        );
        expect(sumOf(rendered, ({ wasted }) => wasted)).toBe(provider.wasted);
      }
    }),
    SEEDED,
  );
});

test('cards keep their columns and never overlap, whichever links there are', () => {
  const cards = ([0, 0, 1, 1, 1, 2, 2] as const).map((column, index) => ({ key: `${index}`, column }));
  const link = fc.record({ ends: fc.constantFrom('02', '03', '14', '25', '36', '46'), weight: fc.nat(1e6) });
  fc.assert(
    fc.property(fc.array(link, { minLength: 1 }), (links) => {
      const layout = layOut(
        cards,
        links.map(({ ends: [from, to], weight }) => ({ from, to, weight })),
        600,
      );
      layout.cards.slice(1).forEach((next, index) => {
        const last = layout.cards[index];
        if (next.card.column === last.card.column)
          expect(next.top).toBeGreaterThan(last.top + last.height - 0.01);
        else expect(next.left).toBeGreaterThan(last.left + last.width);
      });
    }),
    SEEDED,
  );
});
