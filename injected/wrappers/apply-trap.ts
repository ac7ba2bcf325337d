import { replaceMethod } from './replace.ts';

const { apply } = Reflect;
const MOST_CALLS = 2000;

export interface AppliedCall {
  callee: unknown;
  args: ArrayLike<unknown>;
}

/**
 * Notes each call that is made through `Function.prototype.apply`, in order, until the returned function is
 * called. It is on for the length of one run of a selector, whose parts nothing else leads to.
 */
export function trapApply(calls: AppliedCall[]): () => void {
  const restore = replaceMethod(
    Function.prototype,
    'apply',
    (original) =>
      function (self, args) {
        if (calls.length < MOST_CALLS && args) calls.push({ callee: this, args: args as ArrayLike<unknown> });
        return apply(original, this, [self, args]);
      },
  );
  return () => restore?.();
}
