const { defineProperty, deleteProperty, get, getPrototypeOf } = Reflect;

/**
 * Tells `assigned` when anything that inherits from `prototype` is first given the property `key`. The object
 * gets the ordinary property that it would have got. Returns the function that takes the trap off.
 */
export function trapAssignment(
  prototype: object,
  key: string,
  assigned: (target: object, value: unknown) => void,
): () => void {
  defineProperty(prototype, key, {
    configurable: true,
    get(this: object): unknown {
      // Further up, `window` finds an element that has this name as its id.
      return get(getPrototypeOf(prototype) ?? {}, key, this);
    },
    set(this: object, value: unknown): void {
      defineProperty(this, key, { value, configurable: true, enumerable: true, writable: true });
      assigned(this, value);
    },
  });
  return () => void deleteProperty(prototype, key);
}
