import { childPath, entryPath, pathSteps, stepKey } from '../../src/protocol/paths.ts';
import { ownValue, shapeOf, unwrap } from './shape.ts';
import { type Keys, noteKeys } from './wide-objects.ts';

export interface Child {
  path: string;
  value: unknown;
}

const TYPED_ARRAY = Object.getPrototypeOf(Uint8Array.prototype) as object;

// Subclasses may override these with code of their own, so they are taken from the built-in prototypes.
export const entriesOf = (map: object): Iterable<[unknown, unknown]> => Map.prototype.entries.call(map);
export const membersOf = (set: object): Iterable<unknown> => Set.prototype.values.call(set);

export function keysOf(object: object): Keys {
  const keys: Keys = Object.keys(object);
  noteKeys(object, keys);
  const symbols = Object.getOwnPropertySymbols(object);
  return symbols.length === 0 ? keys : keys.concat(symbols);
}

/** The number of children of an unwrapped value. */
export function sizeOf(value: unknown): number {
  switch (shapeOf(value)) {
    case 'array':
      return (value as unknown[]).length;
    case 'bytes':
      return Reflect.get(TYPED_ARRAY, 'length', value) as number;
    case 'map':
      return Reflect.get(Map.prototype, 'size', value);
    case 'set':
      return Reflect.get(Set.prototype, 'size', value);
    case 'plain':
    case 'instance':
      return keysOf(value as object).length;
    default:
      return 0;
  }
}

/** The children of an unwrapped value, unwrapped, one at a time. No getter runs. */
export function* childrenOf(value: unknown, path: string, offset = 0, keys?: Keys): Generator<Child> {
  const object = value as object;
  const shape = shapeOf(value);
  let position = 0;
  if (shape === 'array' || shape === 'bytes') {
    for (let index = offset, size = sizeOf(value); index < size; index++) {
      yield { path: childPath(path, index), value: unwrap(ownValue(object, index)) };
    }
  } else if (shape === 'map') {
    for (const [key, item] of entriesOf(object)) {
      if (position++ >= offset) yield { path: entryPath(path, key, position - 1), value: unwrap(item) };
    }
  } else if (shape === 'set') {
    for (const item of membersOf(object)) {
      if (position++ >= offset) yield { path: childPath(path, position - 1), value: unwrap(item) };
    }
  } else if (shape === 'plain' || shape === 'instance') {
    for (let index = offset, all = keys ?? keysOf(object); index < all.length; index++) {
      yield { path: childPath(path, all[index]!), value: unwrap(ownValue(object, all[index]!)) };
    }
  }
}

/** Undefined where the path leads nowhere. */
export function valueAt(root: unknown, path: string): { value: unknown } | undefined {
  let current: Child | undefined = { path: '', value: unwrap(root) };
  for (const step of pathSteps(path)) {
    const { path: parent, value }: Child = current;
    const isIndexed = ['array', 'bytes'].includes(shapeOf(value));
    current = undefined;
    for (const child of childrenOf(value, parent, isIndexed ? Number(stepKey(step)) : 0)) {
      if (child.path !== parent + step) continue;
      current = child;
      break;
    }
    if (!current) return undefined;
  }
  return current;
}
