import { build } from 'esbuild';
import { describe, expect, test } from 'vitest';
import type { SourceClue } from '../../../src/protocol/events.ts';
import { createSourceResolver } from '../../../src/sources/resolver.ts';

const SCRIPT = 'https://app.test/assets/main.js';
const files = {
  '/src/cart.js': `import { Button } from '/node_modules/kit/button.js';
const CartContext = { Provider: 1 };
function CartProvider(props) {
  return h(CartContext.Provider, { value: props.cart });
}
const CartRow = memo((props) => h('li', props.row));
class Receipt {
  render() { return 'receipt'; }
}
export const parts = { CartProvider, CartRow, Receipt, Button };`,
  '/node_modules/kit/button.js': `export const Button = (props) => h('button', props);`,
};

async function minified(sourcemap: 'linked' | 'inline' | false, sources = files) {
  const { outputFiles } = await build({
    entryPoints: ['/src/cart.js'],
    outfile: '/assets/main.js',
    globalName: 'app',
    bundle: true,
    minify: true,
    write: false,
    sourcemap,
    plugins: [
      {
        name: 'memory',
        setup(plugin) {
          plugin.onResolve({ filter: /./ }, ({ path }) => ({ path }));
          plugin.onLoad({ filter: /./ }, ({ path }) => ({ contents: sources[path] }));
        },
      },
    ],
  });
  const served = Object.fromEntries(outputFiles.map(({ path, text }) => [`https://app.test${path}`, text]));
  // oxlint-disable-next-line typescript/no-implied-eval -- the functions' text must be the script's
  const { parts } = new Function('memo', `${served[SCRIPT]}\nreturn app`)((render) => render);
  return { served, parts };
}

const markOf = (code: unknown) => ({
  head: String(code).slice(0, 64),
  tail: String(code).slice(-32),
  length: String(code).length,
});

async function resolve(served: Record<string, string>, clues: Omit<SourceClue, 'ids'>[]) {
  const annotations: unknown[] = [];
  const loaded: string[] = [];
  const resolver = createSourceResolver(
    async (url) => (loaded.push(url), served[url] ?? null),
    ({ events }) => annotations.push(...events),
  );
  const numbered = clues.map((clue, index) => ({ ...clue, ids: [index + 1] }));
  resolver.observe({ stream: 's', events: [{ type: 'clues', scripts: [SCRIPT], clues: numbered }] });
  await resolver.settled();
  expect(new Set(loaded).size, 'each file is loaded once').toBe(loaded.length);
  return annotations;
}

describe('source maps', () => {
  test.each(['linked', 'inline'] as const)(
    'give names, places and origins to minified components: %s',
    async (kind) => {
      const { served, parts } = await minified(kind);
      const clues = Object.values(parts).map((code) => ({ code: markOf(code), names: 'component' as const }));
      const inCart = (line: number) => ({
        origin: 'app',
        source: { url: 'https://app.test/src/cart.js', line, mapped: true },
      });
      expect(await resolve(served, clues)).toMatchObject([
        { name: 'CartProvider', ...inCart(3) },
        { name: 'CartRow', ...inCart(6) },
        { name: 'Receipt', ...inCart(7) },
        { name: 'Button', origin: 'library' },
      ]);
    },
  );

  test('name a context after its variable', async () => {
    const { served, parts } = await minified('linked');
    const offset = String(parts.CartProvider).search(/\w+\.Provider/);
    expect(
      await resolve(served, [{ code: markOf(parts.CartProvider), offset, names: 'context' }]),
    ).toMatchObject([{ name: 'CartContext', source: { line: 4 } }]);
  });

  test('that are missing or broken leave the generated place, and no name or origin', async () => {
    const { served, parts } = await minified('linked');
    for (const map of [undefined, '', '{"version":3}', '<html>']) {
      const found = await resolve({ ...served, [`${SCRIPT}.map`]: map! }, [
        { code: markOf(parts.Receipt), names: 'component' },
      ]);
      expect(found).toMatchObject([
        { name: undefined, origin: undefined, source: { url: SCRIPT, line: 1 } },
        { type: 'gap', code: 'no-source-map', message: expect.stringContaining('build.sourcemap') },
      ]);
    }
  });

  test('are not needed where a module has its own URL', async () => {
    const at = (url: string) => ({ position: { url, line: 1 } });
    expect(
      await resolve({}, [
        at('https://app.test/node_modules/.vite/deps/kit.js'),
        at('webpack-internal:///./src/App.js'),
      ]),
    ).toMatchObject([{ origin: 'library' }, { origin: 'app' }]);
  });

  test('say nothing of a function that is in no script', async () => {
    expect(await resolve((await minified(false)).served, [{ code: markOf('function absent() {}') }])).toEqual(
      [],
    );
  });
});

describe('a bundle that a dev server writes again after an edit', () => {
  const MAP = `${SCRIPT}.map`;
  const edited = (tag: string, linesAbove: number) =>
    minified('linked', {
      ...files,
      '/src/cart.js':
        'globalThis.isLoaded = true;\n'.repeat(linesAbove) +
        files['/src/cart.js'].replace("'li'", `'${tag}'`),
    });

  /** The server gives the early answers first, each once, and after them the files of the newest build. */
  function devServer() {
    let [served, early] = [{}, []];
    const annotations = [];
    const resolver = createSourceResolver(
      async (url) => (url === early[0]?.[0] ? early.shift()[1] : served[url]) ?? null,
      ({ events }) => annotations.push(...events),
    );
    return async function findRowIn(newest, earlyAnswers?) {
      [served, early] = [newest.served, earlyAnswers ?? []];
      const row = { ids: [1], code: markOf(newest.parts.CartRow), names: 'component' as const };
      const clues = earlyAnswers ? [{ ids: [], isHotReload: true as const }, row] : [row];
      resolver.observe({ stream: 's', events: [{ type: 'clues', scripts: [SCRIPT], clues }] });
      await resolver.settled();
      expect(early).toEqual([]);
      return annotations.splice(0).at(-1);
    };
  }

  test.each([
    ['at once', () => []],
    ['late', (older) => [[SCRIPT, older[SCRIPT]]]],
    ['before its map', (older) => [[MAP, older[MAP]]]],
    ['after it was missing', () => [[SCRIPT, null]]],
    ['while we read it', (_, newer) => [[SCRIPT, newer[SCRIPT].slice(0, 50)]]],
    ['while we read its map', (_, newer) => [[MAP, newer[MAP].slice(0, 50)]]],
  ])('names the edited component after each edit, when it is written %s', async (_, earlyAnswers) => {
    const [first, second, third] = await Promise.all([edited('li', 0), edited('dd', 2), edited('tr', 5)]);
    const findRowIn = devServer();
    expect([
      await findRowIn(first),
      await findRowIn(second, earlyAnswers(first.served, second.served)),
      await findRowIn(third, earlyAnswers(second.served, third.served)),
    ]).toMatchObject([6, 8, 11].map((line) => ({ name: 'CartRow', source: { line } })));
  });

  test('is not read with the map of the edit after it', async () => {
    const [first, second, third] = await Promise.all([edited('li', 0), edited('dd', 2), edited('dd', 9)]);
    const findRowIn = devServer();
    await findRowIn(first);
    expect(await findRowIn(third, [[SCRIPT, second.served[SCRIPT]]])).toMatchObject({
      name: 'CartRow',
      source: { line: 15 },
    });
  });
});
