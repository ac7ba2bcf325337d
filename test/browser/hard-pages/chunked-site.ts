import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { resolve } from 'node:path';
import { build, type Format } from 'esbuild';

type Files = Record<string, string>;

/** A production script and its source map. */
async function minified(name: string, contents: string, format: Format): Promise<Files> {
  const { outputFiles } = await build({
    stdin: { contents, sourcefile: `src/${name}.js`, resolveDir: resolve('test/apps/react') },
    outfile: resolve(`test/apps/react/${name}.js`),
    define: { 'process.env.NODE_ENV': '"production"' },
    bundle: true,
    minify: true,
    sourcemap: true,
    write: false,
    format,
  });
  return Object.fromEntries(
    outputFiles.map(({ path, text }) => [`/${name}.js${path.endsWith('.map') ? '.map' : ''}`, text]),
  );
}

const chunk = (name: string, format: Format) =>
  minified(
    name,
    `function ${name}() { return h('p', null, useGreeting(), '${name}'); }\nparts.push(${name});`,
    format,
  );

async function serve(files: Files) {
  const requests: { path: string; cookie?: string }[] = [];
  const server = createServer(({ url, headers }, response) => {
    // DevTools asks for source maps too, for its Sources tab, and is the only one to do so in this mode.
    const isFromDevTools = url.endsWith('.map') && headers['sec-fetch-mode'] === 'no-cors';
    if (!isFromDevTools) requests.push({ path: url, cookie: headers.cookie || undefined });
    const body = files[url] ?? (url.startsWith('/data') ? '{}' : undefined);
    response.writeHead(body === undefined ? 404 : 200, {
      'content-type': url === '/' ? 'text/html' : 'text/javascript',
      'access-control-allow-origin': '*',
      ...(url === '/' && { 'set-cookie': 'visitor=1' }),
    });
    response.end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { url, requests, close: () => server.close().closeAllConnections() };
}

export const CHUNKS = ['AfterManyRequests', 'BeforeClearing', 'Imported', 'Preloaded', 'Classic'];

/**
 * A production app whose components come in chunks, each in a way that hides it from the page's list of requests or
 * from another origin. The page also names a server, `stranger`, that it gets no script from.
 */
export async function startChunkedSite() {
  const [stranger, modules, preloads, classics] = [
    await serve({ '/fetched.js': '' }),
    await serve(await chunk('Imported', 'esm')),
    await serve(await chunk('Preloaded', 'esm')),
    await serve(await chunk('Classic', 'iife')),
  ];
  const main = `
    import { createContext, createElement, useContext } from 'react';
    import { createRoot } from 'react-dom/client';
    const Greeting = createContext('');
    Object.assign(window, { h: createElement, parts: [], useGreeting: () => useContext(Greeting) });
    const root = createRoot(document.querySelector('main'));
    const load = (url) => import(url);
    const add = (tag, fields) => new Promise((done) => {
      const element = Object.assign(document.createElement(tag), fields);
      // As webpack does.
      element.onload = element.onerror = () => done(element.remove());
      document.head.append(element);
    });
    document.querySelector('button').onclick = async () => {
      await Promise.all(Array.from({ length: 300 }, (_, index) => fetch('/data?' + index).then((it) => it.text())));
      await load('/AfterManyRequests.js');
      window.entriesWhenFull = performance.getEntriesByType('resource').length;
      performance.clearResourceTimings();
      await load('/BeforeClearing.js');
      performance.clearResourceTimings();
      await load('${modules.url}/Imported.js');
      await add('link', { rel: 'modulepreload', href: '${preloads.url}/Preloaded.js' });
      await load('${preloads.url}/Preloaded.js');
      await add('script', { src: '${classics.url}/Classic.js' });
      await fetch('${stranger.url}/fetched.js').then((it) => it.text());
      await add('script', { src: '${stranger.url}/blocked.js' });
      await load('${stranger.url}/blocked-module.js').catch(() => {});
      await load('/Misleading.js');
      render();
    };
    window.render = (text) =>
      root.render(h(Greeting, { value: 'This is ' }, parts.map((part, key) => h(part, { key })), text));`;
  const policy = `script-src 'self' ${modules.url} ${preloads.url} ${classics.url}`;
  const own = await serve({
    '/': `<!doctype html><meta http-equiv="Content-Security-Policy" content="${policy}"><link rel="icon" href="data:,">
      <button>Load</button><main></main>
      <script type="text/plain" src="${stranger.url}/never-run.js"></script><script src="/main.js"></script>`,
    '/Misleading.js': `parts.push(function m(){return "The end"})\n//# sourceMappingURL=${stranger.url}/named.js.map`,
    ...(await minified('main', main, 'iife')),
    ...(await chunk('AfterManyRequests', 'esm')),
    ...(await chunk('BeforeClearing', 'esm')),
  });
  const others = [modules, preloads, classics];
  return {
    url: own.url,
    own,
    stranger,
    others,
    close: () => [own, stranger, ...others].forEach(({ close }) => close()),
  };
}
