import { keysOf } from './children.ts';
import { GETTER, ownValue, shapeOf, Unseen } from './shape.ts';

const MOST_COPIES = 200_000;
const MOST_DEPTH = 100;
/** Two copies of one object have the same getter, so this compares as equal where `GETTER` would not. */
const UNREAD_GETTER = new Unseen(GETTER.label);

function put(object: object, key: PropertyKey, value: unknown): void {
  // Assigning would run a setter, or set the prototype, for some keys.
  if (key in Object.prototype)
    Object.defineProperty(object, key, { value, writable: true, enumerable: true });
  else (object as Record<PropertyKey, unknown>)[key] = value;
}

/**
 * A copy of state that is changed in place, to compare with later. It shares with `previous` every branch that
 * is still equal. Plain objects and arrays are copied, and so are the objects that `isCopied` names, with their hidden keys. `touched`, where given, is an object of the
 * state's own shape, and a key that it lacks is taken to be unchanged.
 */
export function snapshotOf(
  live: unknown,
  previous?: unknown,
  touched?: unknown,
  isCopied?: (instance: object) => boolean,
): unknown {
  const ancestors = new Set<unknown>();
  let room = MOST_COPIES;

  function copy(value: unknown, old: unknown, hint: unknown): unknown {
    if (value === GETTER) return UNREAD_GETTER;
    const own = shapeOf(value);
    const shape = own === 'instance' && isCopied?.(value as object) ? 'plain' : own;
    if ((shape !== 'plain' && shape !== 'array') || ancestors.has(value)) return value;
    if (room-- <= 0 || ancestors.size > MOST_DEPTH) return value;
    const before = shapeOf(old) === shape && old !== value ? (old as object) : undefined;
    const only = before && shapeOf(hint) === 'plain' ? (hint as object) : undefined;
    const keys =
      shape === 'plain' && isCopied?.(value as object)
        ? Reflect.ownKeys(value as object)
        : keysOf(value as object);
    const result: object = shape === 'array' ? [] : {};
    let isSame = before !== undefined && keysOf(before).length === keys.length;
    ancestors.add(value);
    for (const key of keys) {
      const isKnown = before !== undefined && Object.hasOwn(before, key);
      const was = isKnown ? ownValue(before, key) : undefined;
      const isSkipped = isKnown && only !== undefined && !Object.hasOwn(only, key);
      const child = isSkipped ? was : copy(ownValue(value as object, key), was, only && ownValue(only, key));
      isSame &&= isKnown && Object.is(child, was);
      put(result, key, child);
    }
    ancestors.delete(value);
    return isSame ? before : result;
  }

  return copy(live, previous, touched);
}
