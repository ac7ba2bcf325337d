import { type Fiber, FRAGMENT, isHost, PORTAL, type Props, SUSPENSE, TEXT } from '../internals.ts';
import { likenessOf, SAME_DATA } from '../same-data.ts';

function isText(children: unknown): boolean {
  return typeof children === 'string' || typeof children === 'number' || typeof children === 'bigint';
}

function isSameProp(name: string, before: unknown, after: unknown, fiber: Fiber): boolean {
  if (name !== 'children') return likenessOf(before, after) === SAME_DATA;
  if (isText(before) || isText(after)) return false;
  // Children are fibers of their own, except in an `option` or a `textarea`, which joins them into text.
  return (
    fiber.child !== null ||
    (fiber.type !== 'option' && fiber.type !== 'textarea') ||
    likenessOf(before, after) === SAME_DATA
  );
}

function hasSameProps(before: Props, after: Props, fiber: Fiber): boolean {
  for (const name in after) {
    const value = after[name];
    if (before[name] !== value && !isSameProp(name, before[name], value, fiber)) return false;
  }
  for (const name in before) if (!(name in after) && before[name] !== undefined) return false;
  return true;
}

/**
 * Whether a fiber that is neither a component nor a provider shows what it showed before, its children aside.
 * React's flags cannot tell: they are set for a new handler, and in 19 for any new props.
 */
export function showsTheSame(fiber: Fiber, previous: Fiber): boolean {
  const { tag } = fiber;
  if (tag === TEXT) return false;
  if (tag === FRAGMENT || tag === PORTAL) return true;
  // A new ref is called, or written to, as an effect would be.
  if (isHost(tag) && fiber.ref !== previous.ref) return false;
  if (tag === SUSPENSE && (fiber.memoizedState === null) !== (previous.memoizedState === null)) return false;
  return hasSameProps(previous.memoizedProps, fiber.memoizedProps, fiber);
}
