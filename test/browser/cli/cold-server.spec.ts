import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { mkdir, symlink, writeFile } from 'node:fs/promises';
import { createServer, type RequestListener } from 'node:http';
import { resolve } from 'node:path';
import { createLogger, createServer as createViteServer } from 'vite';
import { buildApp } from '../../apps/server.ts';
import { cli, startCli } from '../../support/command-line.ts';
import { freePort } from '../../support/dev-server.ts';
import { expect, test as base } from '../../support/fixtures.ts';

const APP = '/react/19-dev/two-fields/';

const test = base.extend<{
  out: string;
  /** A port where nothing listens until the test says so. */
  cold: { url: string; listen: (answer: RequestListener) => Promise<void>; serveApp: RequestListener };
}>({
  out: ({}, use, info) => use(info.outputPath('it.plens')),
  cold: async ({ server }, use) => {
    await buildApp('react', '19-dev', 'two-fields');
    const [port, late] = [await freePort(), createServer()];
    await use({
      url: `http://127.0.0.1:${port}${APP}`,
      listen: async (answer) =>
        void (await once(late.on('request', answer).listen(port, '127.0.0.1'), 'listening')),
      serveApp: async ({ url }, response) => {
        const answer = await fetch(server.url + url);
        response.writeHead(answer.status, { 'content-type': answer.headers.get('content-type') ?? '' });
        response.end(await answer.text());
      },
    });
    late.close().closeAllConnections();
  },
});

const begin = (...args: string[]) => startCli(args);
const says = (output: { stderr: string }, text: RegExp) =>
  expect.poll(() => output.stderr, { timeout: 90_000 }).toMatch(text);
const lastLine = (text: string) => text.trimEnd().split('\n').at(-1);

test('record waits for a server that first does not listen, then is not ready, then compiles for long @waits @matrix', async ({
  cold,
  out,
}) => {
  const { output, ended } = begin('record', cold.url, '--out', out, '--duration', '0.5', '--timeout', '200');
  await says(output, /Waiting for http.* to load \(last try: net::ERR_CONNECTION_REFUSED\): \d+ s so far\./);
  let tries = 0;
  const compiled = new Promise((done) => {
    void cold.listen(async (request, response) => {
      if (++tries === 1) return void response.writeHead(502).end();
      if (tries === 2) return void response.writeHead(503, { 'content-type': 'text/html' }).end('Starting');
      // Seven lines of progress take longer than the 30 seconds that Playwright waits by itself.
      if (tries === 3) done(says(output, /(?:.*status 503.*\n){7}/));
      await compiled;
      cold.serveApp(request, response);
    });
  });
  expect((await ended).status, output.stderr).toBe(0);
  const report = JSON.parse((await cli('report', out, '--json')).stdout);
  expect(report.consumers.filter(({ name }) => name === 'Bar')).toMatchObject([{ renders: 1 }]);
  expect(report.gaps).toEqual([]);
});

test('a port where nothing listens gets its cause well before the limit, with status 2 and no file @waits @matrix', async ({
  cold,
  out,
}) => {
  const { status, stdout, stderr } = await cli('record', cold.url, '--out', out);
  expect([status, stdout, lastLine(stderr)]).toEqual([
    2,
    '',
    `${cold.url} does not answer (net::ERR_CONNECTION_REFUSED). If its server is still starting, wait longer with --timeout <seconds>.`,
  ]);
  expect(stderr.match(/Waiting for/g).length).toBeLessThanOrEqual(4);
  expect(existsSync(out)).toBe(false);
});

test('--timeout is the limit for a server that never answers', async ({ cold, out }) => {
  await cold.listen(() => undefined);
  const { status, stderr } = await cli('record', cold.url, '--out', out, '--timeout', '1');
  expect([status, lastLine(stderr)]).toEqual([
    2,
    `${cold.url} did not load within 1 s. To wait longer, raise --timeout.`,
  ]);
});

test('Ctrl-C ends the wait', async ({ cold, out }, info) => {
  const steps = info.outputPath('steps.mjs');
  await mkdir(info.outputPath(), { recursive: true });
  // The steps file is loaded into the command's process, where it can raise Ctrl-C on any system.
  await writeFile(
    steps,
    `process.stdin.once('data', () => process.emit('SIGINT')); export default () => {};`,
  );
  const { child, ended } = begin('record', cold.url, '--out', out, '--steps', steps, '--timeout', '200');
  await cold.listen(() => child.stdin.write('now'));
  expect(await ended).toMatchObject({ status: 130, stderr: expect.stringContaining('0 renders') });
});

/** Vite's first scan cannot follow the import of `late.js`, so it meets that file's dependency only as the page runs. */
const VITE_APP = {
  'index.html': '<main></main><script type="module" src="/main.js"></script>',
  'main.js': `import { createElement, useState } from 'react';
    import { createRoot } from 'react-dom/client';
    function Counter() {
      const [count, setCount] = useState(0);
      return createElement('button', { onClick: () => setCount(count + 1) }, 'Count ' + count);
    }
    createRoot(document.querySelector('main')).render(createElement(Counter));
    const late = '/late.js';
    addEventListener('load', () => import(/* @vite-ignore */ late));`,
  'late.js': `import { renderToString } from 'react-dom/server'; document.body.append(renderToString('Loaded'));`,
  'steps.mjs': `export default async (page) => {
    await page.click('button');
    await page.getByText('Loaded').waitFor();
    await page.getByText('Count 1').waitFor();
  };`,
};

test('the reload after Vite has bundled a new dependency is over before the steps, and is not in the trace', async ({
  out,
}, info) => {
  const root = info.outputPath();
  await mkdir(root, { recursive: true });
  for (const [name, text] of Object.entries(VITE_APP)) await writeFile(info.outputPath(name), text);
  await symlink(resolve('test/apps/react/node_modules'), info.outputPath('node_modules'), 'junction');
  const log: string[] = [];
  const vite = await createViteServer({
    root,
    configFile: false,
    cacheDir: info.outputPath('cache'),
    customLogger: { ...createLogger('silent'), info: (line) => void log.push(line) },
    server: { host: '127.0.0.1', port: await freePort(), watch: null },
  });
  try {
    const [url] = (await vite.listen()).resolvedUrls.local;
    const { status, stderr } = await cli(
      'record',
      url,
      '--out',
      out,
      '--steps',
      info.outputPath('steps.mjs'),
    );
    expect(status, stderr).toBe(0);
  } finally {
    await vite.close();
  }
  expect(log.join()).toContain('optimized dependencies changed');
  expect(JSON.parse((await cli('report', out, '--json')).stdout).consumers).toMatchObject([
    { name: 'Counter', renders: 2 },
  ]);
});

for (const browser of ['chrome', 'firefox']) {
  test(`open waits for its server, and gets as far as the Providers tab in ${browser} @matrix`, async ({
    cold,
  }) => {
    const args = ['open', cold.url, '--browser', browser, '--headless', '--timeout', '200'];
    const { child, output, ended } = startCli(args, {});
    try {
      await says(output, /last try: (?:net::ERR_CONNECTION_REFUSED|connectionFailure)/);
      await cold.listen(cold.serveApp);
      await says(output, /DevTools is open on the Providers tab/);
    } finally {
      child.kill('SIGINT');
      await ended;
    }
  });
}
