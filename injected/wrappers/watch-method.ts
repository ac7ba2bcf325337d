import { replaceMethod } from './replace.ts';

/**
 * Calls `before` ahead of each call of a method, with arguments that it may replace. If that returns a function, it
 * gets the call's result, or undefined after a throw. Both must be guarded. Returns the function that stops watching.
 */
export function watchMethod(
  owner: object,
  key: string,
  before: (args: unknown[]) => ((result: unknown) => void) | void,
): () => void {
  const restore = replaceMethod(
    owner,
    key,
    (original) =>
      function (...args) {
        const after = before(args);
        let result: unknown;
        try {
          return (result = Reflect.apply(original, this, args));
        } finally {
          if (after) after(result);
        }
      },
  );
  return () => restore?.();
}
