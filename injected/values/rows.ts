import type { ValueRow } from '../../src/protocol/events.ts';
import { type Child, childrenOf, sizeOf } from './children.ts';
import { previewOf } from './preview.ts';
import { unwrap } from './shape.ts';

const ROWS_PER_PAGE = 100;
const CHILDREN_PER_SNAPSHOT = 100;

function rowOf({ path, value }: Child): ValueRow {
  let size = 0;
  try {
    size = sizeOf(value);
  } catch {
    // It only poses as a collection. It shows without children.
  }
  return { path, preview: previewOf(value), size: size || undefined };
}

function firstChildren({ value, path }: Child, offset: number, limit: number): Child[] {
  const children: Child[] = [];
  try {
    for (const child of childrenOf(value, path, offset)) if (children.push(child) >= limit) break;
  } catch {
    // As above.
  }
  return children;
}

/** The value's own row, then one page of its children. */
export function childRows(value: unknown, path: string, offset: number): ValueRow[] {
  return [{ path, value }, ...firstChildren({ path, value }, offset, ROWS_PER_PAGE)].map(rowOf);
}

/** The top of a value, breadth first, in at most `limit` rows. */
export function snapshotRows(value: unknown, path: string, limit: number): ValueRow[] {
  const listed: Child[] = [{ path, value: unwrap(value) }];
  const opened = new Set<unknown>();
  for (const parent of listed) {
    if (listed.length >= limit) break;
    if (typeof parent.value !== 'object' || opened.has(parent.value)) continue;
    opened.add(parent.value);
    listed.push(...firstChildren(parent, 0, Math.min(CHILDREN_PER_SNAPSHOT, limit - listed.length)));
  }
  return listed.map(rowOf);
}
