import type { SourceLocation } from '../../src/protocol/events.ts';

/** A file on the developer's disk, with forward slashes. */
export interface SourceFile {
  /** Absolute, or from the project's folder. */
  path: string;
  isAbsolute: boolean;
  line: number;
  column: number;
}

/** React puts this before the place of an element that a server component made. */
const ON_THE_SERVER = /^(?:rsc|about):\/\/React\/[^/]+\//;
/** What webpack and Turbopack put before a path from the project's folder. */
const BUNDLER_PREFIX =
  /^(?:webpack(?:-internal)?:\/\/[^/]*\/(?:\([^)/]*\)\/(?=\.\/))?|.*\[project\]\/)(?:\.\/)?/;
const ABSOLUTE = /^(?:\/|[a-z]:\/)/i;
/** A step up could leave the project, and two slashes begin the name of another machine. */
const UNSAFE = /(?:^|\/)\.\.(?:\/|$)|\/\/|\p{Cc}/u;

function pathOf({ url, mapped }: SourceLocation, base: string): string | undefined {
  const bare = url.replace(ON_THE_SERVER, '').replace(/[?#].*/, '');
  if (ABSOLUTE.test(bare.replaceAll('\\', '/'))) return bare.replace(/^\/turbopack\/\[project\]\//, '');
  // Without a source map, the line is that of the generated code.
  if (!mapped) return undefined;
  const text = decodeURIComponent(bare);
  if (BUNDLER_PREFIX.test(text)) return text.replace(BUNDLER_PREFIX, '');
  const served = /^https?:\/\/[^/]+(\/.*)/s.exec(text)?.[1];
  const absolute = served ? /\/@fs(\/.*)/s.exec(served)?.[1] : /^file:\/\/(\/.*)/s.exec(text)?.[1];
  if (absolute) return absolute.replace(/^\/(?=[a-z]:)/i, '');
  return served?.slice(served.startsWith(base) ? base.length : 1).replace(/^__parcel_source_root\//, '');
}

/** Undefined where the location names no such file. `base` is the path beneath which a dev server serves the project. */
export function fileOf(source: SourceLocation, base = '/'): SourceFile | undefined {
  try {
    const path = pathOf(source, base)?.replaceAll('\\', '/');
    if (!path || UNSAFE.test(path)) return undefined;
    return { path, isAbsolute: ABSOLUTE.test(path), line: source.line, column: source.column ?? 1 };
  } catch {
    // A stray `%` cannot be decoded.
    return undefined;
  }
}
