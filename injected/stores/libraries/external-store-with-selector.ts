// `useSyncExternalStoreWithSelector`, which react-redux, Zustand 4 and many others are built on.
import { fieldOf, sourceOf } from '../../values/fields.ts';
import type { HookSlot } from '../hook-slot.ts';
import type { HookSelection, StoreLibrary } from '../store-library.ts';

/** `() => state` and its like, which we may call because it can do nothing else. */
const PLAIN_GETTER = /^(?:\(\)\s*=>\s*[\w$]+|(?:function)?\s*[\w$]*\s*\(\)\s*\{\s*return [\w$]+;?\s*\})$/;

export interface WithSelector extends Pick<
  HookSelection,
  'slot' | 'libraryHooks' | 'result' | 'isResultKept'
> {
  getState: () => unknown;
  selector: unknown;
  /** Where its hooks begin. */
  start: number;
}

/** Its hooks are a ref, a memo of `[getState, getServerState, selector, isEqual]`, the store's own, and an effect. */
export function withSelectorHooks(hooks: HookSlot[]): WithSelector[] {
  const found: WithSelector[] = [];
  hooks.forEach((slot, index) => {
    const memo = hooks[index - 1];
    if (slot.kind !== 'external' || memo?.kind !== 'memo' || memo.deps?.length !== 4) return;
    const [getState, , selector, isEqual] = memo.deps;
    if (typeof getState !== 'function' || typeof fieldOf(memo.value, 0) !== 'function') return;
    found.push({
      getState: getState as () => unknown,
      selector,
      slot,
      libraryHooks: [hooks[index + 2]],
      result: slot.value,
      isResultKept: isEqual !== undefined,
      start: index - 2,
    });
  });
  return found;
}

export function isPlainGetter(value: unknown): value is () => unknown {
  return PLAIN_GETTER.test(sourceOf(value));
}

export const externalStoreWithSelector: StoreLibrary = {
  name: 'External',
  open: (getState) => ({ state: () => (getState as () => unknown)() }),
  selections: ({ hooks }) =>
    withSelectorHooks(hooks)
      .filter(({ getState }) => isPlainGetter(getState))
      .map((found) => ({ ...found, handle: found.getState, via: 'useSyncExternalStoreWithSelector' })),
  selectorInput: (deps) =>
    deps.length === 4 && isPlainGetter(deps[0]) ? { getState: deps[0], memoised: true } : undefined,
};
