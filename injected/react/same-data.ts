import { keysOf } from '../values/children.ts';

import { GETTER, ownValue, shapeOf, unwrap } from '../values/shape.ts';
import { isProxy } from '../values/proxies.ts';
import type { Props } from './internals.ts';

/** How two values that are not identical compare. A later one outranks an earlier one. */
export const SAME_DATA = 0;
export const NOT_SURE = 1;
export const NEW_DATA = 2;
export type Likeness = typeof SAME_DATA | typeof NOT_SURE | typeof NEW_DATA;

const MOST_COMPARISONS = 200;

interface ReactElement {
  type: unknown;
  key: unknown;
  props: Props;
}

let room = 0;

export function propsOfElement(value: object): Props | undefined {
  try {
    return !isProxy(value) && '$$typeof' in value ? (value as Partial<ReactElement>).props : undefined;
  } catch {
    // A cross-origin window.
    return undefined;
  }
}

function compareProps(before: Props, after: Props): Likeness {
  let worst: Likeness = SAME_DATA;
  for (const name in after) {
    if (before[name] === after[name]) continue;
    const likeness = compare(before[name], after[name]);
    if (likeness === NEW_DATA) return NEW_DATA;
    if (likeness > worst) worst = likeness;
  }
  for (const name in before) if (!(name in after)) return NEW_DATA;
  return worst;
}

function compareKeys(before: object, after: object): Likeness {
  if (Array.isArray(after) && after.length !== (before as unknown[]).length) return NEW_DATA;
  if (Array.isArray(after) && after.length > MOST_COMPARISONS) return NOT_SURE;
  const [oldKeys, keys] = [keysOf(before), keysOf(after)];
  if (keys.length !== oldKeys.length) return NEW_DATA;
  let worst: Likeness = SAME_DATA;
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index]!;
    if (key !== oldKeys[index]) return NEW_DATA;
    if (room-- <= 0) return NOT_SURE;
    const value = ownValue(after, key);
    const likeness = value === GETTER ? NOT_SURE : compare(ownValue(before, key), value);
    if (likeness === NEW_DATA) return NEW_DATA;
    if (likeness > worst) worst = likeness;
  }
  return worst;
}

function compare(oldValue: unknown, newValue: unknown): Likeness {
  if (Object.is(oldValue, newValue)) return SAME_DATA;
  if (typeof oldValue === 'function' && typeof newValue === 'function') return SAME_DATA;
  if (typeof oldValue !== 'object' || typeof newValue !== 'object' || !oldValue || !newValue) return NEW_DATA;
  if (room-- <= 0) return NOT_SURE;
  const [before, after] = [unwrap(oldValue) as object, unwrap(newValue) as object];
  // Two proxies of one object, which may have been written to.
  if (before === after) return NOT_SURE;
  const props = propsOfElement(after);
  if (props) {
    const [old, next] = [before, after] as [ReactElement, ReactElement];
    const oldProps = propsOfElement(before);
    return oldProps && old.type === next.type && old.key === next.key
      ? compareProps(oldProps, props)
      : NEW_DATA;
  }
  const shape = shapeOf(after);
  if (shape !== shapeOf(before)) return NEW_DATA;
  return shape === 'plain' || shape === 'array' ? compareKeys(before, after) : NEW_DATA;
}

/** Compares props, elements and selected values, within a small limit. A function's identity is not data. */
export function likenessOf(before: unknown, after: unknown): Likeness {
  room = MOST_COMPARISONS;
  return compare(before, after);
}
