import { fieldOf, sourceOf } from '../../values/fields.ts';
import type { StoreLibrary } from '../store-library.ts';

interface ZustandApi {
  getState: () => unknown;
  setState(state: unknown, replaces: true): void;
  subscribe(listener: () => void): () => void;
}

const METHODS = ['getInitialState', 'getState', 'setState', 'subscribe'];

function isApi(value: unknown): value is ZustandApi {
  return METHODS.every((name) => typeof fieldOf(value, name) === 'function');
}

/** `useStore` makes its `getSnapshot` with `useCallback`, from `[api, selector]`. */
function apiIn(deps: unknown[] | undefined, subscribe: unknown): ZustandApi | undefined {
  const api = deps?.length === 2 ? deps[0] : undefined;
  return fieldOf(api, 'subscribe') === subscribe && isApi(api) ? api : undefined;
}

/** The hook that `create` returns carries a copy of the api, so `getState` is what stands for the store. */
const apis = new WeakMap<object, ZustandApi>();

function handleOf(api: ZustandApi): object {
  if (!apis.has(api.getState)) apis.set(api.getState, api);
  return api.getState;
}

export const zustand: StoreLibrary = {
  name: 'Zustand',
  find: (value) => ('getInitialState' in value && isApi(value) ? handleOf(value) : undefined),
  open(handle) {
    const api = apis.get(handle)!;
    return {
      state: () => api.getState(),
      replaceState: (state) => api.setState(state, true),
      isMadeByApp: true,
      watch: (report) => api.subscribe(() => report.changed()),
    };
  },
  selections: ({ hooks }) =>
    hooks.flatMap((slot, index) => {
      const deps = slot.kind === 'external' ? hooks[index - 1]?.deps : undefined;
      const api = deps && apiIn(deps, slot.subscribe);
      if (!api) return [];
      const [selector, result] = [deps[1], slot.value];
      const isShallow =
        fieldOf(hooks[index - 2]?.value, 'current') === result &&
        /\.current\s*=[^=]/.test(sourceOf(selector));
      return {
        handle: handleOf(api),
        via: 'useStore',
        slot,
        result,
        selector,
        selectorName: isShallow ? 'useShallow(…)' : undefined,
      };
    }),
  selectorInput(deps, subscribe) {
    const api = apiIn(deps, subscribe);
    return api && { getState: api.getState, memoised: false };
  },
};
