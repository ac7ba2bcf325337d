import { build } from 'esbuild';
import { describe, expect, test } from 'vitest';
import type { SourceQuestion } from '../../../src/protocol/events.ts';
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

const component = (code: unknown) => ({ kind: 'component', code: markOf(code), mayRename: true }) as const;

async function resolve(served: Record<string, string>, questions: SourceQuestion[]) {
  const annotations: unknown[] = [];
  const loaded: string[] = [];
  const resolver = createSourceResolver(
    async (url) => (loaded.push(url), served[url] ?? null),
    ({ events }) => annotations.push(...events.filter(({ type }) => type !== 'files')),
  );
  const numbered = questions.map((question, index) => ({ ids: [index + 1], question }));
  resolver.observe({ stream: 's', events: [{ type: 'clues', scripts: [SCRIPT], clues: numbered }] });
  await resolver.settled();
  const hasFailed = annotations.some((it) => (it as { code?: string }).code === 'source-map-failed');
  expect(loaded, 'each file is loaded once, and a map that fails twice').toHaveLength(
    new Set(loaded).size + Number(hasFailed),
  );
  return annotations;
}

describe('source maps', () => {
  test.each(['linked', 'inline'] as const)(
    'give names, places and origins to minified components: %s',
    async (kind) => {
      const { served, parts } = await minified(kind);
      const clues = Object.values(parts).map(component);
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
      await resolve(served, [
        {
          kind: 'context',
          code: markOf(parts.CartProvider),
          offset,
          isContextElement: true,
          renameTo: 'anything',
        },
      ]),
    ).toMatchObject([{ name: 'CartContext', source: { line: 4 } }]);
  });

  test('that are missing or broken leave the generated place, and no name or origin', async () => {
    const { served, parts } = await minified('linked');
    for (const map of [undefined, '', '{"version":3}', '<html>']) {
      const found = await resolve({ ...served, [`${SCRIPT}.map`]: map! }, [component(parts.Receipt)]);
      expect(found).toMatchObject([
        { type: 'gap', code: 'source-map-failed' },
        { name: undefined, origin: undefined, source: { url: SCRIPT, line: 1 } },
        { type: 'gap', code: 'no-source-map', message: expect.stringContaining('build.sourcemap') },
      ]);
    }
  });

  test('that hold a file which does not parse give one gap with its name, and the rest goes on', async () => {
    const { served, parts } = await minified('linked');
    const map = served[`${SCRIPT}.map`].replace('class Receipt', 'class % Receipt');
    const questions = [parts.CartProvider, parts.CartRow, parts.Button].map(component);
    expect(await resolve({ ...served, [`${SCRIPT}.map`]: map }, questions)).toMatchObject([
      {
        code: 'unparsed-source',
        message: expect.stringContaining('/src/cart.js could not be parsed: line 7'),
      },
      { name: 'CartProvider', origin: 'app', source: { line: 3 } },
      { name: undefined, origin: 'app', source: { line: 6 } },
      { name: 'Button', origin: 'library' },
    ]);
  });

  test('are not needed where a module has its own URL', async () => {
    const at = (url: string) => ({ kind: 'position', position: { url, line: 1 } }) as const;
    expect(
      await resolve({}, [
        at('https://app.test/node_modules/.vite/deps/kit.js'),
        at('webpack-internal:///./src/App.js'),
      ]),
    ).toMatchObject([{ origin: 'library' }, { origin: 'app' }]);
  });

  test('say nothing of a function that is in no script', async () => {
    expect(await resolve((await minified(false)).served, [component('function absent() {}')])).toEqual([]);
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
      ({ events }) => annotations.push(...events.filter(({ type }) => type !== 'files')),
    );
    return async function findRowIn(newest, earlyAnswers?) {
      [served, early] = [newest.served, earlyAnswers ?? []];
      const row = { ids: [1], question: component(newest.parts.CartRow) };
      const clues = earlyAnswers ? [{ ids: [], question: { kind: 'hot-reload' as const } }, row] : [row];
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
