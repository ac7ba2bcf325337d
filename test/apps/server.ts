import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import type { BuildApp, BuildOptions } from './catalogue.ts';

export interface AppServer {
  url: string;
  /** The same server under another origin, for cross-origin frames. */
  otherOrigin: string;
  close(): Promise<void>;
}

const APP_PATH = /^\/(react|angular)\/([\w.-]+)\/([\w-]+)(\/.*)$/;
// Pages may be cached, as the back/forward cache needs. Scripts may not: from V8's code cache, functions lose
// their inferred names, and a second load would not behave as the first.
const FILES = {
  dev: true,
  etag: true,
  setHeaders(response: ServerResponse, path: string) {
    if (path.endsWith('.js')) response.setHeader('Cache-Control', 'no-store');
  },
};
const pages = sirv(fileURLToPath(new URL('pages', import.meta.url)), FILES);
const builds = new Map<string, Promise<string>>();

export function buildApp(
  framework: string,
  flavour: string,
  app: string,
  options?: BuildOptions,
): Promise<string> {
  const key = `${framework}/${flavour}/${app}`;
  if (!builds.has(key)) {
    const builder: Promise<{ build: BuildApp }> = import(`./${framework}/build.ts`);
    builds.set(
      key,
      builder.then(({ build }) => build(flavour, app, options)),
    );
  }
  return builds.get(key)!;
}

async function serve(request: IncomingMessage, response: ServerResponse, home?: () => string) {
  const url = request.url ?? '/';
  const [, framework, flavour, app, rest] = APP_PATH.exec(url) ?? [];
  if (framework) {
    const folder = await buildApp(framework, flavour!, app!);
    request.url = rest;
    // What is not a file is one of the app's own routes.
    sirv(folder, FILES)(request, response, () => {
      if (/\.\w+$/.test(rest!.split('?')[0]!)) return void response.writeHead(404).end();
      void readFile(`${folder}/index.html`).then((html) =>
        response.writeHead(200, { 'content-type': 'text/html' }).end(html),
      );
    });
  } else if (url.startsWith('/pages/')) {
    request.url = url.slice('/pages'.length);
    pages(request, response);
  } else if (url === '/' && home) {
    response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' }).end(home());
  } else {
    response.writeHead(url === '/favicon.ico' ? 204 : 404).end();
  }
}

/** Serves `/<framework>/<flavour>/<app>/`, built on first request, and the plain pages under `/pages/`. */
export async function startAppServer(home?: () => string, wantedPort = 0): Promise<AppServer> {
  const server = createServer((request, response) => {
    serve(request, response, home).catch((error) => {
      console.error(error);
      response.writeHead(500, { 'content-type': 'text/plain' }).end(String(error));
    });
  });
  await once(server.listen(wantedPort, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  return {
    url: `http://127.0.0.1:${port}`,
    otherOrigin: `http://localhost:${port}`,
    close: () => {
      server.closeAllConnections();
      return new Promise((resolve) => server.close(() => resolve()));
    },
  };
}
