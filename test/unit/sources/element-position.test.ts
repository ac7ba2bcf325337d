import { build, transform } from 'esbuild';
import { expect, test } from 'vitest';
import { PageScripts } from '../../../src/sources/page-scripts.ts';

const SOURCE = `export function Cart() {
  return <ul>
      <Row />
      <Total />
    </ul>;
}`;

/** As Vite does: its React plugin puts a header above the file, and then the JSX is compiled. */
async function compiledWith(headerLines) {
  const banner = Array(headerLines).fill('window.header++;').join('\n');
  const options = { loader: 'jsx', sourcefile: '/src/cart.jsx' };
  const { code } = await transform(SOURCE, { ...options, jsx: 'preserve', banner, sourcemap: 'inline' });
  const { outputFiles } = await build({
    entryPoints: ['/src/cart.jsx'],
    plugins: [
      {
        name: 'header',
        setup(plugin) {
          plugin.onResolve({ filter: /./ }, ({ path }) => ({ path }));
          plugin.onLoad({ filter: /./ }, () => ({ contents: code, loader: 'jsx' }));
        },
      },
    ],
    jsx: 'automatic',
    jsxDev: true,
    sourcemap: 'inline',
    absWorkingDir: '/',
    write: false,
  });
  return outputFiles[0].text;
}

test.each([0, 1, 19])('an element keeps its line under a header of %i lines', async (headerLines) => {
  const script = await compiledWith(headerLines);
  const [, line, column] = /\(Row,[^]*?lineNumber: (\d+),\s*columnNumber: (\d+)/.exec(script).map(Number);
  const scripts = new PageScripts({ loadText: async () => script, onUnparsed() {} }, 'http://localhost/');
  scripts.add(['http://localhost/src/cart.jsx']);
  const place = await scripts.placeOf({ url: '/shop/src/cart.jsx', line, column, mapped: true });
  expect(place.location).toMatchObject({ line: 3, column: 7 });
});
