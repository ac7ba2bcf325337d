import { fieldOf, hasMethods } from '../../values/fields.ts';
import { withSelectorHooks } from './external-store-with-selector.ts';
import type { Component, HookSelection, StoreLibrary } from '../store-library.ts';

interface ReduxStore {
  getState: () => unknown;
  subscribe(listener: () => void): () => void;
}

const CONNECT = "react-redux keeps connect's mapStateToProps out of reach.";
const getters = new WeakSet<object>();

function isStore(value: unknown): value is ReduxStore {
  return hasMethods(value, 'dispatch', 'getState', 'subscribe', 'replaceReducer');
}

/** `useSelector` hands on a wrapper of the app's selector, made by the `useCallback` just before. */
function selectorHooks({ hooks, handles }: Component): HookSelection[] {
  return withSelectorHooks(hooks).flatMap((found) => {
    const handle = handles.find((store) => (store as ReduxStore).getState === found.getState);
    const wrapper = hooks[found.start - 1];
    const selector = wrapper?.value === found.selector ? wrapper?.deps?.[0] : found.selector;
    return handle ? { ...found, handle, selector, via: 'useSelector' } : [];
  });
}

function connectHook({ hooks, handles, types }: Component): HookSelection[] {
  const isConnect = types.some((type) => fieldOf(type, 'WrappedComponent') !== undefined);
  const slot = isConnect ? hooks.find(({ kind }) => kind === 'external') : undefined;
  if (!slot || !handles[0]) return [];
  return [
    { handle: handles[0], via: 'connect', slot, result: slot.value, unknownReason: CONNECT, forChild: true },
  ];
}

export const redux: StoreLibrary = {
  name: 'Redux',
  find(value) {
    const store = 'subscription' in value ? fieldOf(value, 'store') : value;
    if (!isStore(store)) return undefined;
    getters.add(store.getState);
    return store;
  },
  open(handle) {
    const store = handle as ReduxStore;
    return { state: () => store.getState(), watch: (report) => store.subscribe(() => report.changed()) };
  },
  selections: (component) =>
    component.handles.length > 0 ? [...selectorHooks(component), ...connectHook(component)] : [],
  selectorInput: ([getState, ...rest]) =>
    rest.length === 3 && getters.has(getState as object)
      ? { getState: getState as () => unknown, memoised: true }
      : undefined,
};
