import type { SourceLocation } from '../protocol/events.ts';

/** Such as `src/cart/total.tsx:12`: with the folders, for a reader that is to open the file. */
export function describePath({ url, line }: SourceLocation): string {
  const path = url
    .replace(/[?#].*/, '')
    .replace(/^(?:[\w-]+:\/\/[^/]*\/(?:@fs(?=\/))?)?(?:\.\/)?/, (start) =>
      start.startsWith('file:') ? '/' : '',
    );
  return `${path || url}:${line}`;
}
