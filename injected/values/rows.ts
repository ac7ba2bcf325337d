import type { ValueRow } from '../../src/protocol/events.ts';
import { type Child, childrenOf, keysOf, sizeOf } from './children.ts';
import { previewOf } from './preview.ts';
import { isObject, shapeOf, unwrap } from './shape.ts';
import { type Keys, someKeysOfWide } from './wide-objects.ts';

const ROWS_PER_PAGE = 100;
const CHILDREN_PER_SNAPSHOT = 100;

/** Listing a wide object's keys is the dearest part of a snapshot, so it is done once. */
interface Listed extends Child {
  keys: Keys | undefined;
  size: number;
  /** `keys` are only some of them. */
  isWider?: true;
}

function list({ path, value }: Child): Listed {
  try {
    const shape = shapeOf(value);
    const keys = shape === 'plain' || shape === 'instance' ? keysOf(value as object) : undefined;
    return { path, value, keys, size: keys?.length ?? sizeOf(value) };
  } catch {
    // It only poses as a collection. It shows without children.
    return { path, value, keys: undefined, size: 0 };
  }
}

function listUnlessWide(child: Child): Listed {
  const keys = isObject(child.value) ? someKeysOfWide(child.value) : undefined;
  return keys ? { ...child, keys, size: keys.length, isWider: true } : list(child);
}

function rowOf({ path, value, keys, size, isWider }: Listed): ValueRow {
  return { path, preview: previewOf(value, keys), size: size || undefined, isWider };
}

function firstChildren({ value, path, keys }: Listed, offset: number, limit: number): Child[] {
  const children: Child[] = [];
  try {
    for (const child of childrenOf(value, path, offset, keys)) if (children.push(child) >= limit) break;
  } catch {
    // It inherits from a collection without being one, so it shows no children.
  }
  return children;
}

/** The value's own row, then one page of its children. */
export function childRows(value: unknown, path: string, offset: number): ValueRow[] {
  const own = list({ path, value });
  return [own, ...firstChildren(own, offset, ROWS_PER_PAGE).map(list)].map(rowOf);
}

/** The top of a value, breadth first, in at most `limit` rows. */
export function snapshotRows(value: unknown, path: string, limit: number): ValueRow[] {
  const listed = [listUnlessWide({ path, value: unwrap(value) })];
  const opened = new Set<unknown>();
  for (const parent of listed) {
    if (listed.length >= limit) break;
    if (parent.size === 0 || opened.has(parent.value)) continue;
    opened.add(parent.value);
    listed.push(
      ...firstChildren(parent, 0, Math.min(CHILDREN_PER_SNAPSHOT, limit - listed.length)).map(listUnlessWide),
    );
  }
  return listed.map(rowOf);
}
