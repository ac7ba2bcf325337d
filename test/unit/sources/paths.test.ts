import { expect, test } from 'vitest';
import { describeSource } from '../../../src/model/describe.ts';
import { attributionOf } from '../../../src/sources/origin.ts';
import { pathOfSource } from '../../../src/sources/source-path.ts';

test.each([
  ['http://localhost:5173/src/my%20cart.tsx?t=1', 'src/my cart.tsx'],
  ['http://localhost:5173/@fs/srv/shop/cart.tsx', '/srv/shop/cart.tsx'],
  ['http://localhost:1234/__parcel_source_root/src/cart.jsx', 'src/cart.jsx'],
  ['webpack://shop/./src/100%.jsx', 'src/100%.jsx'],
  ['webpack-internal:///(app-pages-browser)/./app/page.tsx', 'app/page.tsx'],
  ['turbopack:///[project]/app/page.tsx', 'app/page.tsx'],
  ['file:///C:/My%20Shop/src/cart.tsx', 'C:/My Shop/src/cart.tsx'],
  ['http://localhost:3000/static/js/C:/shop/src/cart.tsx', 'C:/shop/src/cart.tsx'],
  ['C:\\shop\\src\\cart.tsx', 'C:/shop/src/cart.tsx'],
])('%s is the file %s', (url, path) => expect(pathOfSource(url)).toBe(path));

test("a file from Angular's own source map is Angular's", () => {
  const url =
    'http://localhost:4200/k8-fastbuild-ST-fdfa778d11ba/bin/packages/core/primitives/signals/src/signal.ts';
  expect(attributionOf(url, true)).toEqual({ origin: 'framework', package: '@angular/core' });
});

test.each([
  ['http://localhost:3000/src/Sidenav/index.js?t=1', 'Sidenav/index.js:3'],
  ['http://localhost:3000/index.js', 'index.js:3'],
  ['webpack://shop/./index.tsx', 'index.tsx:3'],
  ['/shop/src/index.test.ts', 'index.test.ts:3'],
  ['http://localhost:3000/', 'http://localhost:3000/:3'],
])('%s reads as %s', (url, words) => expect(describeSource({ url, line: 3 })).toBe(words));
