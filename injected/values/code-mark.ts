import type { CodeMark } from '../../src/protocol/events.ts';
import { sourceOf } from './fields.ts';

/** Two copies of a helper can differ only in the names that a bundler gave their imports. */
const HEAD = 512;
const TAIL = 32;

/** Enough of a function's text to find it in its script, which tells where it is without calling it. */
export function codeMarkOf(code: unknown): CodeMark | undefined {
  const text = sourceOf(code);
  if (text === '' || text.endsWith('[native code] }')) return undefined;
  return { head: text.slice(0, HEAD), tail: text.slice(-TAIL), length: text.length };
}
