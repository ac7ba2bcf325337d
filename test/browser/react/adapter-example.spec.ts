import { readFile } from 'node:fs/promises';
import { bundlePageScript } from '../../../scripts/page-scripts.ts';
import { expect, test } from '../../support/fixtures.ts';
import { behaviourOf, countsOf } from './react-pages.ts';

const fromRoot = (path: string) => new URL(`../../../${path}`, import.meta.url).pathname;

/** The hook, with the example of the docs added as they say. */
async function hookWithExample() {
  const [, example] = /```ts\n([^]*?)```/.exec(await readFile(fromRoot('docs/architecture.md'), 'utf8'))!;
  return bundlePageScript('hook', {
    plugins: [
      {
        name: 'example',
        setup(plugin) {
          plugin.onResolve({ filter: /nanostores\.ts$/ }, () => ({
            path: fromRoot('injected/stores/libraries/nanostores.ts'),
          }));
          plugin.onLoad({ filter: /nanostores\.ts$/ }, () => ({ contents: example, loader: 'ts' }));
          plugin.onLoad({ filter: /stores.libraries\.ts$/ }, async ({ path }) => {
            const list = (await readFile(path, 'utf8')).replace(
              '  externalStoreWithSelector,',
              '  nanostores,\n$&',
            );
            return {
              contents: `import { nanostores } from './libraries/nanostores.ts';\n${list}`,
              loader: 'ts',
            };
          });
        },
      },
    ],
  });
}

test('the adapter in the docs works', async ({ page, barePage, lens, scripts }) => {
  await lens.recorder.connection.install(scripts.boot + (await hookWithExample()), {
    type: 'watch',
    ...lens.session.watch,
  });
  for (const each of [barePage, page]) {
    await each.goto('/react/19-prod/nanostores/');
    await each.click('#add');
    await each.getByText('Total: 3').waitFor();
  }
  expect(await behaviourOf(page)).toEqual(await behaviourOf(barePage));
  const report = await lens.report();
  expect(report.providers).toMatchObject([{ store: { library: 'Nano Stores' }, changedPaths: { total: 1 } }]);
  expect(report.subscription('Total')).toMatchObject({ via: ['useStore'], selectors: [{ renders: 1 }] });
  expect(report.consumer('Total').renders).toBe((await countsOf(page)).Total);
});
