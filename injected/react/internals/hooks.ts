import type { HookSlot } from '../../stores/hook-slot.ts';
import { fieldOf, functionNameOf } from '../../values/fields.ts';
import { shapeOf, unwrap } from '../../values/shape.ts';
import { type Fiber, hasHooks, mayCallHooks } from './fiber.ts';
import type { Renderer } from './renderer.ts';

const WRAPPED = Symbol('effect');

/** Lets `unwrappedEffect` find the app's function behind a wrapper of ours. */
export function markAsWrapperOf(
  create: unknown,
  wrapper: (() => unknown) & { [WRAPPED]?: unknown },
): unknown {
  wrapper[WRAPPED] = create;
  return wrapper;
}

export const unwrappedEffect = (create: unknown): unknown => fieldOf(create, WRAPPED) ?? create;

/** One entry of the list that a function component keeps in place of a class's state. */
export interface Hook {
  memoizedState: unknown;
  queue: {
    getSnapshot?: unknown;
    dispatch?: ((action: unknown) => void) | null;
    lastRenderedReducer?: unknown;
  } | null;
  next: Hook | null;
}

export const firstHookOf = (fiber: Fiber): Hook | null =>
  mayCallHooks(fiber) ? (fiber.memoizedState as Hook | null) : null;
export const nextHook = (hook: Hook): Hook | null => hook.next;
/** `useState`, `useReducer` and `useSyncExternalStore`, which can each make the component render. */
export const isStateHook = (hook: Hook): boolean => Boolean(hook.queue);
/** The state of a state hook, or the object of a `useRef`. */
export const valueOfHook = (hook: Hook): unknown => hook.memoizedState;

/** The positions of the state hooks that have another value than in the render before, but for the `ignored` ones. */
export function newStatesOf(
  fiber: Fiber,
  previous: Fiber,
  ignored: number[] | undefined,
): number[] | undefined {
  let positions: number[] | undefined;
  let old = firstHookOf(previous);
  for (let hook = firstHookOf(fiber), position = 0; hook && old; position++) {
    const isChanged = hook.queue !== null && !Object.is(hook.memoizedState, old.memoizedState);
    if (isChanged && !ignored?.includes(position)) (positions ??= []).push(position);
    hook = hook.next;
    old = old.next;
  }
  return positions;
}

export interface StateHook {
  position: number;
  value: unknown;
  queue: NonNullable<Hook['queue']>;
}

export function stateHooksOf(fiber: Fiber): StateHook[] {
  const hooks: StateHook[] = [];
  for (let hook = firstHookOf(fiber), position = 0; hook; hook = hook.next, position++)
    if (hook.queue) hooks.push({ position, value: hook.memoizedState, queue: hook.queue });
  return hooks;
}

export function positionOfSetter(fiber: Fiber, setter: unknown): number | undefined {
  return stateHooksOf(fiber).find(({ queue }) => queue.dispatch === setter)?.position;
}

/** A reducer takes only the app's own actions, so for that a development build has a function of its own. */
export function setHookState(
  renderer: Renderer,
  fiber: Fiber,
  { position, queue }: StateHook,
  value: unknown,
): boolean {
  if (!queue.dispatch) return false;
  if (functionNameOf(queue.lastRenderedReducer).startsWith('basicStateReducer')) queue.dispatch(() => value);
  else if (renderer.overrideHookState) renderer.overrideHookState(fiber, position, [], value);
  else return false;
  return true;
}

export interface ChangedState {
  queue: object;
  before: unknown;
  after: unknown;
}

export function changedStatesOf(
  fiber: Fiber,
  previous: Fiber,
  ignored: number[] | undefined,
): ChangedState[] {
  const changed: ChangedState[] = [];
  let old = firstHookOf(previous);
  for (let hook = firstHookOf(fiber), position = 0; hook && old; position++) {
    const [{ queue, memoizedState: after }, before] = [hook, old.memoizedState];
    if (queue && !Object.is(before, after) && !ignored?.includes(position))
      changed.push({ queue, before, after });
    hook = hook.next;
    old = old.next;
  }
  return changed;
}

/** What its `useState` and `useReducer` hold, or a class's state. */
export function statesOf(fiber: Fiber): unknown[] {
  if (!hasHooks(fiber)) return [fiber.memoizedState];
  return stateHooksOf(fiber).flatMap(({ queue, value }) => (queue.getSnapshot ? [] : [value]));
}

export function queueOfHookAt(fiber: Fiber, position: number): object | undefined {
  let hook = firstHookOf(fiber);
  for (let left = position; hook && left > 0; left--) hook = hook.next;
  return hook?.queue ?? undefined;
}

/** `useDeferredValue` keeps the app's own value where other hooks keep React's, so all is read with care. */
function isMemo(state: unknown): state is [unknown, unknown[] | null] {
  const value = unwrap(state);
  return value === state && shapeOf(value) === 'array' && (value as unknown[]).length === 2;
}

export function depsOf(hook: Hook): unknown[] | undefined {
  if (hook.queue) return undefined;
  const state = hook.memoizedState;
  const deps = isMemo(state) ? state[1] : fieldOf(state, 'deps');
  return shapeOf(deps) === 'array' ? (deps as unknown[]) : undefined;
}

function slotOf(hook: Hook, position: number): HookSlot {
  const { queue, memoizedState: state } = hook;
  if (queue?.getSnapshot) {
    const subscribe = hook.next && depsOf(hook.next)?.[0];
    return { kind: 'external', value: state, position, subscribe, getSnapshot: queue.getSnapshot };
  }
  if (queue) return { kind: 'state', value: state, position };
  if (isMemo(state)) return { kind: 'memo', value: state[0], position, deps: depsOf(hook) };
  const create = fieldOf(state, 'create');
  if (typeof create !== 'function') return { kind: 'other', value: state, position };
  return { kind: 'effect', value: create, code: unwrappedEffect(create), position, deps: depsOf(hook) };
}

/** Before React 18, `useSyncExternalStore` is a shim: a state, a layout effect and a passive effect. */
function foldShim(slots: HookSlot[], index: number): void {
  const [state, layout, passive] = slots.slice(index, index + 3) as [HookSlot, HookSlot?, HookSlot?];
  if (layout?.deps?.length !== 3 || passive?.kind !== 'effect') return;
  const [subscribe, value, getSnapshot] = layout.deps;
  const { position } = state;
  const effects = [layout.value];
  // The subscribing effect follows, as it does the real hook.
  slots.splice(index, 2, { kind: 'external', value, position, subscribe, getSnapshot, effects });
}

export function hookSlotsOf(fiber: Fiber): HookSlot[] {
  const slots: HookSlot[] = [];
  for (let hook = firstHookOf(fiber); hook; hook = hook.next) slots.push(slotOf(hook, slots.length));
  for (let index = 0; index < slots.length; index++) {
    const { kind, value } = slots[index]!;
    if (kind === 'state' && fieldOf(value, 'inst', 'getSnapshot')) foldShim(slots, index);
  }
  return slots;
}
