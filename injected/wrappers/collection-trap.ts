// Angular keeps its views and injection records in collections that it never hands out.
// The only way to them is to be there when it adds an entry.

const { apply } = Reflect;
const mapSet = Map.prototype.set as Setter;
const weakMapSet = WeakMap.prototype.set as Setter;

type Setter = (this: object, key: unknown, value: unknown) => unknown;

/**
 * Shows each `set` on a `Map` or `WeakMap` to `look`, which must not throw, for as long as it answers false.
 * Returns the function that takes the trap off sooner.
 */
export function trapSet(
  prototype: object,
  look: (collection: object, key: unknown, value: unknown) => boolean | undefined,
): () => void {
  const holder = prototype as { set: Setter };
  const original = holder.set;
  let armed = true;

  function release(): void {
    armed = false;
    if (holder.set === set) Reflect.set(holder, 'set', original);
  }

  function set(this: object, key: unknown, value: unknown): unknown {
    const result = apply(original, this, [key, value]);
    if (!armed) return result;
    // `look` may store an entry itself, which must not call it again.
    armed = false;
    if (look(this, key, value) === false) armed = true;
    else release();
    return result;
  }

  Reflect.set(holder, 'set', set);
  return release;
}

/** Shows each `set` on this one collection to `look`. Returns the function that stops that. */
export function watchSet(collection: object, look: (key: unknown, value: unknown) => void): () => void {
  const original = collection instanceof Map ? mapSet : weakMapSet;
  const value: Setter = function set(key, item) {
    const result = original.call(this, key, item);
    look(key, item);
    return result;
  };
  Reflect.defineProperty(collection, 'set', { value, configurable: true, writable: true });
  return () => void Reflect.deleteProperty(collection, 'set');
}
