// Taken before any wrapper is on, so that wrapping never goes through a wrapper.
const { defineProperty, deleteProperty, getOwnPropertyDescriptor, get } = Reflect;

export type Method = (this: unknown, ...args: unknown[]) => unknown;

/**
 * Puts a wrapper in the place of an own or inherited method, with the same name and length, and as
 * enumerable as before. Returns the function that takes it off, or nothing where the object refuses.
 * If someone has since wrapped ours, it stays, so a wrapper must be harmless once its job is done.
 */
export function replaceMethod(
  owner: object,
  key: string,
  wrap: (original: Method) => Method,
): (() => void) | undefined {
  const own = getOwnPropertyDescriptor(owner, key);
  const original: unknown = own ? own.value : get(owner, key);
  if (typeof original !== 'function') return undefined;
  const wrapper = wrap(original as Method);
  defineProperty(wrapper, 'name', { value: original.name });
  defineProperty(wrapper, 'length', { value: original.length });
  const descriptor = own ? { value: wrapper } : { value: wrapper, writable: true, configurable: true };
  if (!defineProperty(owner, key, descriptor)) return undefined;
  return () => {
    if (getOwnPropertyDescriptor(owner, key)?.value !== wrapper) return;
    if (own) defineProperty(owner, key, { value: original });
    else deleteProperty(owner, key);
  };
}

/** The same for the setter of an own accessor. */
export function replaceSetter(
  owner: object,
  key: string,
  wrap: (original: Method) => Method,
): (() => void) | undefined {
  const original = getOwnPropertyDescriptor(owner, key)?.set;
  const set = original && wrap(original);
  if (!set || !defineProperty(owner, key, { set })) return undefined;
  return () => {
    if (getOwnPropertyDescriptor(owner, key)?.set === set) defineProperty(owner, key, { set: original });
  };
}
