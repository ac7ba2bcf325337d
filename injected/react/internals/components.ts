import { isObject } from '../../values/shape.ts';
import { CLASS, CONSUMER, type Fiber, FORWARD_REF, MEMO, outerFiberOf, SIMPLE_MEMO } from './fiber.ts';

export function implementationOf(fiber: Fiber): unknown {
  if (fiber.tag === CONSUMER) return fiber.memoizedProps.children;
  return fiber.tag === FORWARD_REF ? (fiber.type as { render: unknown }).render : fiber.type;
}

/** The function or class, then any `forwardRef` and `memo` around it. */
export function typesOf(fiber: Fiber): unknown[] {
  const types = [implementationOf(fiber), fiber.type, fiber.elementType];
  if (fiber.return?.tag === MEMO) types.push(fiber.return.type);
  return [...new Set(types)].filter(isObject);
}

export function isMemoized(fiber: Fiber): boolean {
  if (fiber.tag === CLASS) return Boolean(classInstanceOf(fiber)!.isPureReactComponent);
  return fiber.tag === SIMPLE_MEMO || fiber.return?.tag === MEMO;
}

export function usesReactCompiler(fiber: Fiber): boolean {
  return fiber.updateQueue?.memoCache != null;
}

export function classInstanceOf({ tag, stateNode }: Fiber): Record<string, unknown> | undefined {
  return tag === CLASS ? (stateNode as Record<string, unknown>) : undefined;
}

export function classStateOf({ tag, memoizedState }: Fiber): unknown {
  return tag === CLASS ? memoizedState : undefined;
}

/**
 * `getDerivedStateFromProps` makes a new state in any render. React clears the lanes only of the fiber that it renders,
 * so the previous one still tells whether an update was waiting. A caught error changes a state with no such update.
 */
export function onlyDerivedState(previous: Fiber): boolean {
  const type = previous.type as object;
  return (
    (previous.lanes ?? previous.expirationTime) === 0 &&
    'getDerivedStateFromProps' in type &&
    !('getDerivedStateFromError' in type)
  );
}

/** The component that wrote this fiber's element. Only a development build knows it. */
export function ownerFiberOf(fiber: Fiber): Fiber | undefined {
  return fiber._debugOwner ?? undefined;
}

/** The function of that component. A server component has none. */
export function ownerCodeOf(fiber: Fiber): unknown {
  const owner = outerFiberOf(fiber)._debugOwner;
  return typeof owner?.tag === 'number' ? implementationOf(owner) : undefined;
}
