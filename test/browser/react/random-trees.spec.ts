import fc from 'fast-check';
import { expect, test } from '../../support/fixtures.ts';
import { reactTitle } from '../../support/matrix.ts';
import { countsOf, FLAVOURS } from './react-pages.ts';

const SEEDED = {
  seed: Number(process.env.SEED ?? 7),
  numRuns: Number(process.env.RUNS ?? 8),
  endOnFailure: true,
};

const field = fc.constantFrom('a', 'b');
const sized = <Item>(item: fc.Arbitrary<Item>, minLength: number, maxLength: number) =>
  fc.array(item, { minLength, maxLength, size: 'max' });

/** Each plan hangs under an earlier one. */
function grow(plans: { parent: number }[]) {
  const nodes = plans.map((plan, index) => ({ ...plan, id: `n${index}`, children: [] }));
  nodes.forEach((node, index) => index > 0 && nodes[node.parent % index].children.push(node));
  return nodes;
}

const treePlan = fc.record({
  parent: fc.nat(),
  kind: fc.constantFrom('plain', 'memo', 'forwarded', 'class', 'provider', 'suspense'),
  context: fc.nat(1),
  field,
  value: fc.constant({ a: 0, b: 0 }),
});
const edit = fc.record({
  kind: fc.constantFrom('value', 'field', 'reverse', 'rotate', 'move', 'drop', 'state', 'suspend', 'resume'),
  node: fc.nat(),
  other: fc.nat(),
});

/** What is mounted, by the keys that the app gave, and so free of ids and of order. */
function shapeOf({ consumers, subscriptions, providers, scopes }) {
  const live = new Map(consumers.filter(({ removed }) => !removed).map((row) => [row.id, row]));
  const depthOf = (scope) => (scope === null ? 0 : 1 + depthOf(scopes.find(({ id }) => id === scope).parent));
  const describe = ({ provider, token, paths }) => {
    const row = providers.find(({ id }) => id === provider);
    return `${row?.token ?? token}@${row ? depthOf(row.scope) : 'default'} ${JSON.stringify(paths)}`;
  };
  const rows = [...live.values()].map(({ id, key, name, parent, scope }) => {
    const reads = subscriptions.filter(({ consumer }) => consumer === id).map(describe);
    return `${name} ${key} in ${live.get(parent)?.key}, ${depthOf(scope)} deep: ${reads.join()}`;
  });
  return { rows: rows.sort(), providers: providers.filter(({ removed }) => !removed).length };
}

for (const flavour of FLAVOURS) {
  test(`counts equal the app's own, and updates end where a fresh mount does: React ${reactTitle(flavour)}`, async ({
    page,
    lens,
  }) => {
    await page.goto(`/react/${flavour}/random-tree/`);
    const call = (method: string, ...args: unknown[]) =>
      page.evaluate(({ method, args }) => window.tree[method](...args), { method, args });
    // A context is known to have class consumers from the first of them on.
    for (const context of [0, 1])
      await call('show', { id: 'first', kind: 'class', context, field: 'a', children: [] });
    await call('remove');

    await fc.assert(
      fc.asyncProperty(
        sized(treePlan, 8, 30),
        sized(edit, 8, 16),
        fc.boolean(),
        async (plans, edits, isStrict) => {
          await lens.recorder.restart();
          const nodes = grow(plans);
          await call('show', nodes[0], isStrict);
          for (const { kind, node: index, other } of edits) {
            const node = nodes[index % nodes.length];
            if (kind === 'value')
              for (const each of nodes.slice(index % nodes.length))
                each.value = { ...each.value, [node.field]: other % 3 };
            if (kind === 'field') node.field = node.field === 'a' ? 'b' : 'a';
            if (kind === 'reverse') node.children.reverse();
            if (kind === 'rotate') node.children.push(...node.children.splice(0, 1));
            if (kind === 'drop') node.children.pop();
            if (kind === 'move')
              nodes[other % ((index % nodes.length) + 1)].children.unshift(...node.children.splice(0, 1));
            if (kind === 'resume') await call('resume');
            else if (kind === 'state' || kind === 'suspend') await call('bump', node.id, kind === 'suspend');
            else await call('show', nodes[0], isStrict);
          }
          await call('resume');

          const updated = await lens.report();
          const ours = {};
          for (const { key, renders } of updated.consumers)
            if (key && renders) ours[key] = (ours[key] ?? 0) + renders;
          expect(ours).toEqual(await countsOf(page));

          await call('remove');
          await call('show', nodes[0], isStrict);
          expect(shapeOf(updated)).toEqual(shapeOf(await lens.report()));
          await call('remove');
        },
      ),
      SEEDED,
    );
  });

  test(`a wasted render changed no DOM and drew nothing new: React ${reactTitle(flavour)}`, async ({
    page,
    lens,
  }) => {
    await page.goto(`/react/${flavour}/random-output/`);
    const habits = await page.evaluate<string[]>('window.habits');
    const plan = fc.record({
      parent: fc.nat(),
      habit: fc.constantFrom(...habits),
      field,
      isMemo: fc.boolean(),
    });
    const step = fc.record({ node: fc.nat(), field: fc.option(field, { freq: 4 }), number: fc.nat(3) });
    const tally = { wasted: 0, quiet: 0 };

    await fc.assert(
      fc.asyncProperty(sized(fc.noBias(plan), 15, 30), sized(step, 6, 10), async (plans, steps) => {
        const nodes = grow(plans);
        await page.evaluate((root) => window.output.show([root]), nodes[0]);
        await lens.recorder.restart();
        for (const { node, field, number } of steps) {
          const seen = lens.session.model.commits.length;
          const touched = await page.evaluate((step) => window.output.step(step), {
            id: `n${node % nodes.length}`,
            field,
            number,
          });
          await lens.recorder.sync();
          for (const { verdict, consumers } of lens.session.model.commits
            .slice(seen)
            .flatMap(({ groups }) => groups)) {
            const keys = consumers.flatMap(({ facts }) => facts.key ?? []);
            const busy = keys.filter((key) => touched.includes(key));
            tally.quiet += keys.length - busy.length;
            if (verdict !== 'unread' && verdict !== 'same-output') continue;
            tally.wasted += keys.length;
            expect(busy.map((key) => nodes.find(({ id }) => id === key).habit)).toEqual([]);
          }
        }
      }),
      SEEDED,
    );
    // Calling nothing wasted would pass too. A parent is spared where a child of it needed the render.
    expect(tally.wasted).toBeGreaterThan(tally.quiet * 0.6);
    await lens.report();
  });
}
