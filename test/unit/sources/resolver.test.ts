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
      '/src/cart.js': '\n'.repeat(linesAbove) + files['/src/cart.js'].replace("'li'", `'${tag}'`),
    });

  test.each([
    ['at once', []],
    ['late', [SCRIPT, SCRIPT]],
    ['before its map', [MAP]],
  ])('names the edited component after each edit, when it is written %s', async (_, answeredTooEarly) => {
    let older = await edited('li', 0);
    let newer = older;
    let stale: string[] = [];
    const annotations: unknown[] = [];
    const resolver = createSourceResolver(
      async (url) => (url === stale[0] && stale.shift() ? older : newer).served[url] ?? null,
      ({ events }) => annotations.push(...events),
    );
    const findRow = async (...cluesBefore: SourceClue[]) => {
      const row = { ids: [1], code: markOf(newer.parts.CartRow), names: 'component' as const };
      resolver.observe({
        stream: 's',
        events: [{ type: 'clues', scripts: [SCRIPT], clues: [...cluesBefore, row] }],
      });
      await resolver.settled();
      return annotations.splice(0).at(-1);
    };
    expect(await findRow()).toMatchObject({ name: 'CartRow', source: { line: 6 } });

    for (const [tag, linesAbove] of [
      ['dd', 2],
      ['tr', 5],
    ] as const) {
      [older, newer, stale] = [newer, await edited(tag, linesAbove), [...answeredTooEarly]];
      expect(await findRow({ ids: [], isHotReload: true })).toMatchObject({
        name: 'CartRow',
        source: { line: 6 + linesAbove },
      });
    }
  });
});
