import { afterEach, expect, test, vi } from 'vitest';
import { devServerOf } from '../../panel/editor/dev-servers.ts';
import { EDITORS, pathInProject } from '../../panel/editor/editor-links.ts';
import { fileOf } from '../../panel/editor/source-file.ts';
import type { InspectedPage } from '../../panel/host.ts';
import { Panel } from '../../panel/state/panel.ts';
import { EventLog } from '../support/event-log.ts';

const at = (url: string) => ({ url, line: 3, column: 7, mapped: true });

afterEach(() => vi.unstubAllGlobals());

test.each([
  ['http://localhost:5173/src/my%20cart.tsx?t=1', 'src/my cart.tsx'],
  ['http://localhost:5173/@fs/home/ada/ui/cart.tsx', '/home/ada/ui/cart.tsx'],
  ['http://localhost:5173/@fs/C:/ui/cart.tsx', 'C:/ui/cart.tsx'],
  ['file:///home/ada/shop/app/%5Bid%5D/page.tsx', '/home/ada/shop/app/[id]/page.tsx'],
  ['webpack://_N_E/./src/cart.tsx', 'src/cart.tsx'],
  ['webpack://_N_E/app/(shop)/page.tsx', 'app/(shop)/page.tsx'],
  ['webpack-internal:///(app-pages-browser)/./app/page.tsx', 'app/page.tsx'],
  ['turbopack:///[project]/src/cart.tsx', 'src/cart.tsx'],
  ['C:\\shop\\cart.tsx', 'C:/shop/cart.tsx'],
  ['webpack://_N_E/../../.ssh/config', undefined],
  ['http://localhost/src/%2e%2e/%2e%2e/secret', undefined],
  ['\\\\other-machine\\share\\cart.tsx', undefined],
  ['file://other-machine/share/cart.tsx', undefined],
  ['http://localhost/a%0Ab', undefined],
  ['http://localhost/100%', undefined],
  ['javascript:alert(1)', undefined],
])('%s is the file %s', (url, path) => expect(fileOf(at(url))?.path).toBe(path));

test('a line of generated code has no file', () => {
  expect(fileOf({ url: 'http://localhost/main.js', line: 3 })).toBeUndefined();
});

test('an editor link stays inside the project’s folder', () => {
  const pathOf = (url: string, folder: string) => pathInProject(fileOf(at(url)), folder);
  expect(pathOf('/shop/cart.tsx', '/shop')).toBe('/shop/cart.tsx');
  expect(pathOf('/shop-old/cart.tsx', '/shop')).toBeUndefined();
  expect(pathOf('c:/shop/cart.tsx', 'C:\\Shop\\')).toBe('c:/shop/cart.tsx');
  expect(EDITORS.get('vscode').linkTo('/a b/#c?.tsx', 3, 7)).toBe('vscode://file/a%20b/%23c%3F.tsx:3:7');
  expect(EDITORS.get('webstorm').linkTo('/a&b.tsx', 3, 7)).toBe(
    'webstorm://open?file=%2Fa%26b.tsx&line=3&column=7',
  );
});

test('only the page’s own dev server is asked, beneath its base', () => {
  const server = devServerOf('http://localhost:8000/', ['', 'http://127.0.0.1:5173/shop/@vite/client']);
  expect(server.requestFor(fileOf(at('http://127.0.0.1:5173/shop/src/a.ts'), server.base.pathname))).toBe(
    'http://127.0.0.1:5173/shop/__open-in-editor?file=src%2Fa.ts%3A3%3A7',
  );
  const next = devServerOf('http://localhost:3000/', ['http://localhost:3000/_next/static/chunks/main.js']);
  expect(next.requestFor(fileOf(at('file:///shop/a.ts')))).toBe(
    'http://localhost:3000/__nextjs_launch-editor?file=%2Fshop%2Fa.ts&lineNumber=3&column=7&line1=3&column1=7',
  );
  expect(devServerOf('https://shop.example/', ['http://localhost:5173/@vite/client'])).toBeUndefined();
  expect(devServerOf('http://localhost/', ['https://cdn.example/_next/static/a.js'])).toBeUndefined();
});

test('a recording from a file makes no request, and opens nothing outside the project', async () => {
  const [request, open] = [vi.fn(async () => true), vi.fn()];
  vi.stubGlobal('window', { open });
  const page = {
    address: async () => 'http://localhost/',
    scripts: async () => ['http://localhost/@vite/client'],
    request,
  } as unknown as InspectedPage;
  const panel = new Panel({ page, watchTheme() {}, viewerScript: async () => '' });
  panel.recordings.keep(new EventLog().recording());
  await panel.editor.open(at('http://localhost/src/a.ts'));
  expect(request).toHaveBeenCalledOnce();

  panel.recordings.add('theirs.plens', new EventLog().recording());
  await panel.editor.open(at('http://localhost/src/a.ts'));
  expect(request).toHaveBeenCalledOnce();
  panel.stored.change({ editor: 'zed', projectFolders: { 'http://localhost': '/shop' } });
  await panel.editor.open(at('file:///etc/hosts'));
  await panel.editor.open(at('file:///shop/a.ts'));
  expect(open.mock.calls).toEqual([['zed://file/shop/a.ts:3:7']]);
  expect(panel.notices.current.value.text).toContain('If nothing happens, it takes no such links here');
});
