import { type Fiber, FRAGMENT, PORTAL, type Props, SUSPENSE, TEXT } from '../internals.ts';
import { likenessOf, NOT_SURE, SAME_DATA } from '../same-data.ts';

const MOST_FIBERS = 16;

function isText(children: unknown): boolean {
  return typeof children === 'string' || typeof children === 'number' || typeof children === 'bigint';
}

function isSameProp(name: string, before: unknown, after: unknown, fiber: Fiber): boolean {
  if (name !== 'children') return name === 'ref' || likenessOf(before, after) < NOT_SURE;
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
  if (tag === SUSPENSE && (fiber.memoizedState === null) !== (previous.memoizedState === null)) return false;
  return hasSameProps(previous.memoizedProps, fiber.memoizedProps, fiber);
}

/** Whether there is a canvas near the top of what a component renders. A UI kit may have wrapped it. */
export function hasCanvas(component: Fiber): boolean {
  const open = [component.child];
  for (let index = 0; index < open.length && index < MOST_FIBERS; index++) {
    const fiber = open[index];
    if (fiber?.type === 'canvas') return true;
    if (fiber?.child) open.push(fiber.child);
    if (fiber?.sibling) open.push(fiber.sibling);
  }
  return false;
}
