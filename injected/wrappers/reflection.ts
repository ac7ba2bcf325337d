// The built-ins that could expose a temporary accessor, or make it permanent.
import { behindProxies } from '../values/proxies.ts';
import { type Method, replaceMethod } from './replace.ts';

const ON_OBJECT = ['freeze', 'seal', 'defineProperties', 'getOwnPropertyDescriptors'];
const ON_BOTH = ['defineProperty', 'getOwnPropertyDescriptor'];
const { apply } = Reflect;

/**
 * Calls `before` with each object that is about to be frozen, sealed, redefined or described, itself or through a
 * proxy. It must not throw.
 */
export function watchReflection(before: (target: unknown) => void): () => void {
  const wrap = (original: Method): Method =>
    // A method, because the built-ins are no constructors.
    ({
      wrapper(this: unknown, target: unknown, key: unknown, descriptor: unknown): unknown {
        before(behindProxies(target as object));
        return apply(original, this, [target, key, descriptor]);
      },
    }).wrapper;
  const restores = [
    ...[...ON_OBJECT, ...ON_BOTH].map((name) => replaceMethod(Object, name, wrap)),
    ...ON_BOTH.map((name) => replaceMethod(Reflect, name, wrap)),
  ];
  return () => restores.forEach((restore) => restore?.());
}

/** Calls `after` when the page has defined this property of `window`. It must not throw. */
export function watchGlobalDefinition(key: string, after: () => void): () => void {
  const restore = replaceMethod(
    Object,
    'defineProperty',
    (original) =>
      function (...args) {
        const result: unknown = apply(original, this, args);
        if (args[1] === key && args[0] === window) after();
        return result;
      },
  );
  return () => restore?.();
}
