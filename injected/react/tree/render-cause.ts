import type { Cause } from '../../../src/protocol/events.ts';
import { keysOf } from '../../values/children.ts';
import { fieldOf } from '../../values/fields.ts';
import { isObject } from '../../values/shape.ts';
import { CLASS, type Fiber, hasHooks, type Hook, type Props } from '../internals.ts';
import { likenessOf, NEW_DATA, NOT_SURE } from '../same-data.ts';
import type { Instance } from './instances.ts';

/** How a component's props compare with its last. A later one outranks an earlier one. */
export const EQUAL_PROPS = 0;
export const NEW_HANDLERS = 1;
export const RECREATED_PROPS = 2;
export const UNSURE_PROPS = 3;
export const NEW_PROPS = 4;

export interface PropsChange {
  rank: number;
  causes: Cause[];
}

const BY_PARENT: PropsChange = { rank: EQUAL_PROPS, causes: [{ kind: 'parent' }] };
export const BY_HOT_RELOAD: Cause[] = [{ kind: 'other', label: 'hot reload' }];
const BY_STATE: Cause[] = [{ kind: 'state' }];

export function isHandler(name: string, value: unknown): boolean {
  return typeof value === 'function' && name.startsWith('on') && name.charCodeAt(2) < 97;
}

/** For props that are not the same object. */
export function compareProps(before: Props, after: Props): PropsChange {
  let names: string[] | undefined;
  let recreated: string[] | undefined;
  let rank = EQUAL_PROPS;
  for (const name in after) {
    const value = after[name];
    if (Object.is(before[name], value)) continue;
    (names ??= []).push(name);
    const likeness = likenessOf(before[name], value);
    if (likeness < NOT_SURE) (recreated ??= []).push(name);
    const ofSameData = isHandler(name, value) ? NEW_HANDLERS : RECREATED_PROPS;
    rank = Math.max(
      rank,
      likeness === NEW_DATA ? NEW_PROPS : likeness === NOT_SURE ? UNSURE_PROPS : ofSameData,
    );
  }
  for (const name in before) {
    if (name in after || before[name] === undefined) continue;
    (names ??= []).push(name);
    rank = NEW_PROPS;
  }
  return names ? { rank, causes: [{ kind: 'props', names, recreated }] } : BY_PARENT;
}

function classStateCauses(before: unknown, after: unknown): Cause[] | undefined {
  if (before === after) return undefined;
  const keys = isObject(after) ? keysOf(after) : [];
  const names = keys.filter((key) => !Object.is(fieldOf(before, key), fieldOf(after, key))).map(String);
  // `setState` renders a class even where it changes nothing.
  return [{ kind: 'state', names }];
}

/** The state of a store's hook is left to its selector. */
export function stateCausesOf({ bindings }: Instance, fiber: Fiber, previous: Fiber): Cause[] | undefined {
  if (fiber.tag === CLASS) return classStateCauses(previous.memoizedState, fiber.memoizedState);
  if (!hasHooks(fiber.tag)) return undefined;
  let old = previous.memoizedState as Hook | null;
  for (let hook = fiber.memoizedState as Hook | null, position = 0; hook && old; position++) {
    const isChanged = hook.queue !== null && !Object.is(hook.memoizedState, old.memoizedState);
    if (isChanged && !bindings?.claimedHooks.includes(position)) return BY_STATE;
    hook = hook.next;
    old = old.next;
  }
  return undefined;
}

/** For a render that nothing else explains. */
export function otherCausesOf(fiber: Fiber): Cause[] {
  const label =
    fiber.tag === CLASS ? 'forceUpdate or legacy context' : 'a deferred value, a retry or legacy context';
  return [{ kind: 'other', label }];
}
