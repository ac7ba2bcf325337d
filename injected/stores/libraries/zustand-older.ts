// Before 5.0.7 no hook holds a Zustand store's api, so the store is known by the text of its functions.
import { sourceOf } from '../../values/fields.ts';
import type { HookSelection, StoreLibrary } from '../store-library.ts';
import { externalStore } from './external-store.ts';
import { isPlainGetter, withSelectorHooks } from './external-store-with-selector.ts';

const SUBSCRIBE =
  /^(?:function\s*)?[\w$]*\s*\(?([\w$]+)\)?\s*(?:=>)?\s*[({]\s*(?:return\s+)?([\w$]+)\.add\(\1\)[;,][^]{0,40}\2\.delete\(\1\)[;)}\s]*$/;
const INLINE_SNAPSHOT = /^\(\)\s*=>\s*[\w$]+\([\w$]+\.getState\(\)\)$/;
const HIDDEN =
  'This version of Zustand keeps its state and its selectors out of sight. From 5.0.7 on, they show.';

/** By `getState`. */
const subscribers = new WeakMap<object, (listener: () => void) => () => void>();

/** Version 4, and `zustand/traditional`. */
export const zustandWithSelector: StoreLibrary = {
  name: 'Zustand',
  open: (getState) => ({
    state: () => (getState as () => unknown)(),
    isMadeByApp: true,
    watch: (report) => subscribers.get(getState)!(() => report.changed()),
  }),
  selections: ({ hooks }) =>
    withSelectorHooks(hooks).flatMap((found): HookSelection | [] => {
      const { getState, slot, start } = found;
      const getServerState = hooks[start + 1]!.deps![1];
      if (
        !isPlainGetter(getState) ||
        !isPlainGetter(getServerState) ||
        !SUBSCRIBE.test(sourceOf(slot.subscribe))
      )
        return [];
      subscribers.set(getState, slot.subscribe as (listener: () => void) => () => void);
      return { ...found, handle: getState, via: 'useStore' };
    }),
};

/** Versions 5.0.0 to 5.0.6, of which only the snapshots can be seen. */
export const zustandWithInlineSnapshot: StoreLibrary = {
  name: 'Zustand',
  open(subscribe) {
    const store = externalStore.open(subscribe)!;
    return {
      ...store,
      name: 'Zustand store',
      code: undefined,
      observe(selection, report, before) {
        store.observe!(selection, report, before);
        Object.assign(selection, { paths: undefined, unknownReason: HIDDEN });
      },
    };
  },
  selections: ({ hooks }) =>
    hooks.flatMap((slot): HookSelection | [] => {
      const { kind, subscribe, getSnapshot, value } = slot;
      if (
        kind !== 'external' ||
        !INLINE_SNAPSHOT.test(sourceOf(getSnapshot)) ||
        !SUBSCRIBE.test(sourceOf(subscribe))
      )
        return [];
      return {
        handle: subscribe as object,
        via: 'useStore',
        slot,
        result: value,
        selector: getSnapshot,
        selectorName: 'selector',
      };
    }),
};
