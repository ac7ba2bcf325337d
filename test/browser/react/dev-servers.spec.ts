import { join } from 'node:path';
import type { Page } from 'playwright/test';
import { devServerOf } from '../../../panel/editor/dev-servers.ts';
import { fileOf } from '../../../panel/editor/source-file.ts';
import { sumOf } from '../../../src/group-by.ts';
import { describeSource } from '../../../src/model/describe.ts';
import { saveTrace } from '../../../src/playwright/save-trace.ts';
import { CLI, start } from '../../support/command-line.ts';
import { startDevServer } from '../../support/dev-server.ts';
import { expect, test } from '../../support/fixtures.ts';
import { standInEditor } from '../../support/stand-in-editor.ts';
import { countsOf } from './react-pages.ts';

const next = (major: number, bundler: string, ...flags: string[]) =>
  Object.entries({ App: '/shop', Pages: '/old-shop' }).map(([router, path]) => ({
    title: `Next ${major} with ${bundler}, ${router} Router @matrix`,
    packages: `next-${major}`,
    command: (port: number) => ['next/dist/bin/next', 'dev', ...flags, '-H', '127.0.0.1', '-p', `${port}`],
    path,
  }));

const SERVERS = [
  {
    title: 'Vite',
    packages: 'vite',
    command: (port: number) => ['vite/bin/vite.js', '--host', '127.0.0.1', '--port', `${port}`],
    path: '/',
  },
  ...next(16, 'Turbopack'),
  ...next(16, 'webpack', '--webpack'),
  ...next(14, 'Turbopack', '--turbo'),
  ...next(14, 'webpack'),
];

const PLACES = [
  'Add shop.jsx:15',
  'Banner banner/index.jsx:3',
  'CartContext shop.jsx:12',
  'CartProvider shop.jsx:8',
  'Field rows.jsx:6',
  'Price price.js:3',
  'Row rows.jsx:8',
  'Shop shop.jsx:26',
];

async function add(page: Page, ...totals: number[]) {
  for (const items of totals) {
    await page.click('#add');
    await page.getByText(`Items: ${items}`).waitFor();
  }
}

/** Each of the app's own components and providers, with its place. */
function placesIn({ consumers, providers }) {
  const own = [...consumers, ...providers].filter(({ origin }) => origin === 'app');
  return [...new Set(own.map((row) => `${row.name ?? row.token} ${describeSource(row.source)}`))]
    .filter((place) => !place.startsWith('OldShop'))
    .sort();
}

function expectExactCounts(report, counts: Record<string, number>) {
  const rendersOf = (name: string) => sumOf<any>(report.consumersNamed(name), ({ renders }) => renders);
  expect(Object.fromEntries(Object.keys(counts).map((name) => [name, rendersOf(name)]))).toEqual(counts);
}

for (const { title, packages, command, path } of SERVERS) {
  test(`counts, reads, names and lines are right before and after an edit: ${title}`, async ({
    page,
    lens,
  }) => {
    test.slow();
    const env = { NEXT_TELEMETRY_DISABLED: '1' };
    const server = await startDevServer({ packages, app: 'react-app', command, env });
    try {
      // Turbopack leaves out of a reload whatever is edited before its socket has opened.
      const connected = page
        .waitForEvent('websocket', { timeout: 180_000 })
        .then((it) => it.waitForEvent('framereceived', { timeout: 180_000 }));
      await page.goto(server.url + path, { timeout: 180_000 });
      await page.waitForFunction('window.counts?.Shop');
      await connected;
      const idle = await lens.report();
      expect(idle.apps).toMatchObject([{ build: 'development' }]);
      expect([idle.totals.wasted, idle.warnings, idle.gaps]).toEqual([0, [], []]);

      await add(page, 1, 2);
      const before = await lens.report();
      expectExactCounts(before, await countsOf(page));
      expect(placesIn(before)).toEqual(PLACES);
      const others = [...before.consumers, ...before.providers, ...before.scopes].filter(
        (it) => it.origin !== 'app',
      );
      const owners = new Set(others.map((row) => `${row.origin} ${row.package}`));
      expect([...owners].sort()).toEqual([
        ...(packages === 'vite' ? [] : ['framework next']),
        expect.stringMatching(/^library @emotion\//),
      ]);
      expect(before.consumersNamed('Row')[0]).toMatchObject({ wasted: 2, withLibraries: { wasted: 6 } });
      expect(before.warnings).toEqual(['broad-context']);

      await server.edit(
        'components/rows.jsx',
        'export const Field',
        '// Moved down\n\nexport const Field',
        '{ currency }',
        '{ country: currency }',
      );
      await page.getByText('Malta').first().waitFor();
      // Else the first reading of the scripts may hold both edits, and the second would go untested.
      await lens.recorder.sync();
      await server.edit(
        'components/shop.jsx',
        'function CartProvider',
        '\n\n\nfunction CartProvider',
        'Note',
        'Wish',
      );
      await page.getByLabel('Wish').waitFor();
      const edited = await lens.report();
      expect(
        sumOf(edited.consumersNamed('Row'), ({ wasted }) => wasted),
        'an edit wastes nothing',
      ).toBe(20);

      const items = Number((await page.textContent('#add')).slice('Items: '.length));
      await add(page, ...[1, 2, 3, 4, 5].map((more) => items + more));
      const after = await lens.report();
      expectExactCounts(after, await countsOf(page));
      expect(placesIn(after)).toEqual([
        'Add shop.jsx:18',
        'Banner banner/index.jsx:3',
        'CartContext shop.jsx:15',
        'CartProvider shop.jsx:11',
        'Field rows.jsx:8',
        'Price price.js:3',
        'Receipt rows.jsx:16',
        'Row rows.jsx:10',
        'Shop shop.jsx:29',
      ]);
      const rows = after.consumersNamed('Row').filter(({ removed }) => !removed);
      const reads = after
        .subscriptionsOf('Row')
        .filter(({ consumer }) => rows.some(({ id }) => id === consumer));
      expect(reads.map(({ paths }) => paths)).toEqual(Array(10).fill(['country']));
      expect([after.apps.length, after.warnings, after.gaps]).toEqual([1, ['broad-context'], []]);
    } finally {
      await server.stop();
    }
  });
}

const onPort = (port: number) => ['--host', '127.0.0.1', '--port', `${port}`];
const rsbuild = (port: number) => ['@rsbuild/core/bin/rsbuild.js', 'dev', ...onPort(port)];
for (const [title, command] of Object.entries({
  Rsbuild: rsbuild,
  webpack: (port) => ['webpack-cli/bin/cli.js', 'serve', ...onPort(port)],
  'webpack as Create React App sets it up': (port) => [
    'webpack-cli/bin/cli.js',
    'serve',
    '--env',
    'cra',
    ...onPort(port),
  ],
  Parcel: (port) => [
    'parcel/lib/bin.js',
    'parcel.html',
    '--no-autoinstall',
    '--cache-dir',
    '.cache',
    '--dist-dir',
    'dist',
    ...onPort(port),
  ],
  esbuild: (port) => ['./esbuild-server.mjs', `${port}`],
}))
  test(`names, lines, origins and paths are right in a folder with a space: ${title} @matrix`, async ({
    page,
    lens,
  }) => {
    const server = await startDevServer({
      packages: 'bundlers',
      app: 'react-app',
      command,
      prefix: 'my app ',
      env: { PARCEL_WORKERS: '0' },
    });
    try {
      await expect(async () => {
        await page.goto(server.url);
        await page.waitForFunction('window.counts?.Shop', null, { timeout: 5000 });
      }).toPass({ timeout: 120_000 });
      await add(page, 1, 2);
      const report = await lens.report();
      expectExactCounts(report, await countsOf(page));
      expect(placesIn(report)).toEqual(PLACES);
      expect([report.warnings, report.gaps]).toEqual([['broad-context'], []]);
      const packages = report.consumers.filter(({ origin }) => origin !== 'app').map((it) => it.package);
      expect([...new Set(packages)]).toEqual([expect.stringMatching(/^@emotion\//)]);

      const trace = join(server.folder, 'run.plens');
      await saveTrace(trace, await lens.recorder.recording(), {});
      const inApp = (...args: string[]) =>
        start(process.execPath, [CLI, ...args], { cwd: server.folder }).ended;
      expect((await inApp('explain', trace, 'Row')).stdout).toContain(' at components/rows.jsx:8');
      await server.edit('components/shop.jsx', 'Note', 'Wish');
      expect((await inApp('patch', trace)).stderr).toContain('. components/shop.jsx differs from the source');
    } finally {
      await server.stop();
    }
  });

test('Rsbuild opens a component’s line in the editor @matrix', async ({ page, lens }) => {
  const { env, opened } = await standInEditor();
  const server = await startDevServer({ packages: 'bundlers', app: 'react-app', command: rsbuild, env });
  try {
    await page.goto(server.url);
    await page.waitForFunction('window.counts?.Shop');
    const [{ source }] = (await lens.report()).consumersNamed('Row');
    const scripts = await page.evaluate(() => [...document.scripts].map(({ src }) => src));
    await fetch(devServerOf(server.url, scripts).requestFor(fileOf(source)));
    await expect.poll(opened).toContain(join(server.folder, 'components/rows.jsx:8'));
  } finally {
    await server.stop();
  }
});
