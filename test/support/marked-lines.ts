import { readFileSync } from 'node:fs';
import type { Page } from 'playwright/test';

/** Names each writer by the comment at the end of its line in the test app's own file. */
export function marksIn(file: string, text = readFileSync(file, 'utf8')) {
  const lines = text.split('\n');
  return ({ source }) =>
    source && file.endsWith(source.url.split('/').at(-1))
      ? (/\/\/ (.*)$/.exec(lines[source.line - 1])?.[1] ?? lines[source.line - 1].trim())
      : `${source?.url}:${source?.line}`;
}

/** The source map of an Angular test app leads to the compiler's output, which keeps the comments. */
export async function marksInMap(page: Page, file: string) {
  const { sources, sourcesContent } = await (
    await page.request.get(new URL('main.js.map', page.url()).href)
  ).json();
  return marksIn(file, sourcesContent[sources.findIndex((source) => source.endsWith(`/${file}`))]);
}
