import { expect, test } from 'vitest';
import { attributionOf } from '../../../src/sources/origin.ts';
import { Script } from '../../../src/sources/script.ts';

test.each([
  ['about://React/Server/webpack-internal:///(rsc)/./app/page.jsx?3', 'app', undefined],
  ['rsc://React/Server/file:///shop/.next/server/chunks/ssr/app_page.js?3', 'app', undefined],
  [
    'about://React/Server/webpack-internal:///(rsc)/./node_modules/next/dist/server/x.js?1',
    'framework',
    'next',
  ],
  [
    'https://app.test/node_modules/.pnpm/@mui+system@7.0.0/node_modules/@mui/system/Box.js',
    'library',
    '@mui/system',
  ],
  ['C:\\shop\\node_modules\\zustand\\esm\\index.mjs', 'library', 'zustand'],
  ['http://localhost/node_modules/.vite/deps/react-dom_client.js?v=1', 'framework', 'react-dom'],
  [
    'http://localhost/@fs/shop/.angular/cache/21.2/shop/vite/deps/@angular_material_card.js',
    'library',
    '@angular/material',
  ],
  ['http://localhost/node_modules/.vite/deps/chunk-ABCD1234.js', 'library', undefined],
  ['https://esm.sh/v135/@emotion/react@11/es2022/react.mjs', 'library', '@emotion/react'],
  ['https://app.test/assets/main.js', undefined, undefined],
])('%s is of: %s %s', (url, origin, name) => {
  expect(attributionOf(url, false)).toEqual({ origin, package: name });
});

test.each([
  ['esbuild', (path) => `  // ${path}`],
  ['Rolldown', (path) => `//#region ${path}`],
  ['webpack', (path) => `/***/ "./${path}":`],
  ['Turbopack', (path) => `"[project]/${path} [app-client] (ecmascript)", ((context) => {`],
])(
  'with no source map, the paths of the modules in a bundle of %s tell whose they are',
  async (_, header) => {
    const text = [
      header('node_modules/kit/button.js'),
      'function Button() {}',
      header('src/cart.jsx'),
      'function Cart() {}',
    ];
    const script = new Script('https://app.test/main.js', text.join('\n'), {
      loadText: async () => null,
      onUnparsed() {},
    });
    expect(await script.placeAt(2, 1)).toMatchObject({ origin: 'library', package: 'kit' });
    expect(await script.placeAt(4, 1)).toMatchObject({ origin: 'app' });
  },
);

test("a module that a package's own file runs with eval is that package's", async () => {
  const module = JSON.stringify('function Map() {}\n//# sourceURL=webpack://maps/./src/Map.tsx?');
  const text = `"[project]/node_modules/maps/index.js [app-client] (ecmascript)", (() => {\neval(${module});\n})`;
  const [inner] = new Script('https://app.test/main.js', text, {
    loadText: async () => null,
    onUnparsed() {},
  }).parts();
  expect(await inner.placeAt(1, 1)).toMatchObject({ origin: 'library', package: 'maps' });
});
