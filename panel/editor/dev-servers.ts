import { isLoopback } from '../../src/loopback.ts';
import type { SourceFile } from './source-file.ts';

export interface DevServer {
  name: string;
  /** The address beneath which it serves the project. */
  base: URL;
  /** The request that makes it open a file in the developer's editor. */
  requestFor(file: SourceFile): string;
}

const KINDS = [
  {
    // `ng serve` is built on Vite too.
    name: 'Vite',
    script: /@vite\/client.*/,
    endpoint: '__open-in-editor',
    query: ({ path, line, column }: SourceFile) => ({ file: `${path}:${line}:${column}` }),
  },
  {
    name: 'Rsbuild',
    script: /static\/js\/lib-react\.js.*/,
    endpoint: '__open-in-editor',
    // Its maps hold absolute paths, which look like ones beneath the server's root.
    query: ({ path, isAbsolute, line, column }: SourceFile) => ({
      file: `${isAbsolute ? '' : '/'}${path}:${line}:${column}`,
    }),
  },
  {
    name: 'Next',
    script: /_next\/static\/.*/,
    endpoint: '__nextjs_launch-editor',
    // Later versions count in `line1` and `column1`.
    query: ({ path, line, column }: SourceFile) => ({
      file: path,
      lineNumber: `${line}`,
      column: `${column}`,
      line1: `${line}`,
      column1: `${column}`,
    }),
  },
];

/**
 * The dev server whose client script the page has loaded. An editor is on this machine, and so is the server that
 * can start it: it is the page's own origin, or another port beside a local back end.
 */
export function devServerOf(address: string, scripts: string[]): DevServer | undefined {
  const page = new URL(address);
  const urls = scripts.filter((url) => /^https?:/.test(url) && URL.canParse(url)).map((url) => new URL(url));
  for (const url of urls) {
    const kind = KINDS.find(({ script }) => script.test(url.pathname));
    if (!kind || !(url.origin === page.origin || (isLoopback(url) && isLoopback(page)))) continue;
    const base = new URL(url.origin + url.pathname.replace(kind.script, ''));
    const requestFor = (file: SourceFile): string =>
      `${base.href}${kind.endpoint}?${new URLSearchParams(kind.query(file)).toString()}`;
    return { name: kind.name, base, requestFor };
  }
  return undefined;
}
