import { fieldOf, hasMethods } from '../../values/fields.ts';
import { isObject } from '../../values/shape.ts';
import { trapAssignment } from '../../wrappers/assignment-trap.ts';
import type { HookSlot } from '../hook-slot.ts';
import type { Component, HookSelection, StoreLibrary } from '../store-library.ts';
import { withSelectorHooks } from './external-store-with-selector.ts';

interface ReduxStore {
  getState: () => unknown;
  subscribe(listener: () => void): () => void;
}

const CONNECTED_EARLIER =
  'It was connected before the panel opened. Reload to see what mapStateToProps reads.';
const HIDDEN_BY_VERSION_7 =
  'react-redux 7 keeps mapStateToProps out of sight. From version 8 on, its paths show.';
const getters = new WeakSet<object>();
/** `connect` does not say which store it uses while it renders, so its reads are watched only if there is one. */
let onlyStore: WeakRef<ReduxStore> | null | undefined;
/** react-redux's wrapper of `mapStateToProps`, for the `connect` that is mounting. Its `mapToProps` is the app's. */
let mounting: object | undefined;
/** That wrapper by the `subscribe` of its `connect`, and then by a memo that lasts as long as it does. */
const mapStates = new WeakMap<object, object>();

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
  const memo = hooks.find(
    ({ kind, deps }) => kind === 'memo' && deps?.length === 1 && isStore(deps[0]),
  )?.value;
  const wrapper = mapStates.get(slot.subscribe as object) ?? mapStates.get(memo as object);
  if (wrapper && isObject(memo)) mapStates.set(memo, wrapper);
  const common = { handle: handles[0], via: 'connect', slot, result: slot.value, forChild: true };
  // With no `mapStateToProps` it has no subscription, and takes nothing from the state.
  if (hooks.some(({ deps }) => deps?.length === 1 && deps[0] === null)) return [{ ...common, paths: [] }];
  const selector = fieldOf(wrapper, 'mapToProps');
  return [
    { ...common, selector, isResultKept: true, unknownReason: selector ? undefined : CONNECTED_EARLIER },
  ];
}

const refOf = (slot: HookSlot | undefined): unknown => fieldOf(slot?.value, 'current');

/** Version 7's `useSelector` is a reducer, a subscription, some refs and two effects. The refs are set by now. */
function version7Selectors({ hooks, handles }: Component): HookSelection[] {
  return hooks.flatMap((slot, index): HookSelection | [] => {
    const memo = slot.kind === 'state' ? hooks[index + 1] : undefined;
    const handle = memo?.deps?.length === 2 ? handles.find((store) => store === memo.deps![0]) : undefined;
    if (!handle || !hasMethods(memo!.value, 'notifyNestedSubs')) return [];
    const end = hooks.findIndex(({ kind }, position) => position > index && kind === 'effect');
    const [selector, result] = [refOf(hooks[index + 3]), refOf(hooks[end - 1])];
    return {
      handle,
      via: 'useSelector',
      slot,
      selector,
      result,
      isResultKept: true,
      libraryHooks: hooks.slice(end, end + 2),
    };
  });
}

/** Its `connect` keeps the child's props in a memo of `[store, update, ownProps]`. */
function version7Connect({ hooks, handles: [handle], types }: Component): HookSelection[] {
  const isConnect = types.some((type) => fieldOf(type, 'WrappedComponent') !== undefined);
  const slot = isConnect ? hooks.find(({ kind }) => kind === 'state') : undefined;
  if (!slot || hooks.some(({ kind }) => kind === 'external')) return [];
  const [selector, subscription, props] = hooks.filter(
    ({ kind, deps }) => kind === 'memo' && deps?.[0] === handle,
  );
  if (!props) return [];
  const common = {
    handle,
    via: 'connect',
    slot,
    result: props.value,
    forChild: true,
    libraryHooks: hooks.filter(({ kind }) => kind === 'effect'),
  };
  if (fieldOf(subscription!.value, 0) === null) return [{ ...common, paths: [] }];
  return [
    {
      ...common,
      selector: selector!.value,
      selectorName: 'mapStateToProps',
      isResultKept: true,
      unknownReason: HIDDEN_BY_VERSION_7,
    },
  ];
}

export const redux: StoreLibrary = {
  name: 'Redux',
  find(value) {
    const store = 'subscription' in value ? fieldOf(value, 'store') : value;
    if (!isStore(store)) return undefined;
    getters.add(store.getState);
    const known = onlyStore?.deref();
    if (onlyStore !== null && known !== store) onlyStore = known ? null : new WeakRef(store);
    return store;
  },
  // `mapStateToProps` stays in closures. But `connect` assigns it to a field of a function, before `mapDispatchToProps`.
  start: () => trapAssignment(Function.prototype, 'mapToProps', (wrapper) => (mounting ??= wrapper)),
  open(handle) {
    const store = handle as ReduxStore;
    return {
      state: () => store.getState(),
      isMadeByApp: true,
      watch: (report) => store.subscribe(() => report.changed()),
    };
  },
  selections: (component) =>
    component.handles.length > 0
      ? [selectorHooks, connectHook, version7Selectors, version7Connect].flatMap((find) => find(component))
      : [],
  selectorInput(deps, subscribe) {
    const [first] = deps;
    if (deps.length === 4 && getters.has(first as object))
      return { getState: first as () => unknown, memoised: true };
    const isConnect = deps.length === 1 && hasMethods(first, 'notifyNestedSubs');
    if (isConnect && mounting) mapStates.set(subscribe as object, mounting);
    mounting = undefined;
    const getState = isConnect ? onlyStore?.deref()?.getState : undefined;
    return getState && { getState, memoised: false, hasUnseenRuns: true };
  },
};
