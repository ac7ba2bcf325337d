import { type Fiber, flagsOf, isComponent, showsSuspenseFallback, someBeneath, topFiberOf } from './fiber.ts';

/** The fiber flag, from React 18 on, of a render that threw and of each fiber above it. */
const INCOMPLETE = 32768;
const MOST_FIBERS = 5000;

const isIncomplete = (fiber: Fiber | null): fiber is Fiber => !!fiber && (flagsOf(fiber) & INCOMPLETE) !== 0;

/** 1 where a boundary has just put up its fallback in the place of its content, and -1 where it has taken it down. */
export function turnOfBoundary(fiber: Fiber): number {
  const before = fiber.alternate;
  return before ? Number(showsSuspenseFallback(fiber)) - Number(showsSuspenseFallback(before)) : 0;
}

/** The fiber that holds what a boundary hides. Its sibling holds the fallback. */
export const contentOfBoundary = (boundary: Fiber): Fiber | null => boundary.child;

const isLegacyRoot = (fiber: Fiber): boolean => !(topFiberOf(fiber).stateNode as { tag?: number }).tag;

/** A legacy root commits the rest of the tree, and leaves an update waiting on the component that suspended. */
function suspendedInLegacy(boundary: Fiber): Fiber[] {
  let found: Fiber[] = [];
  const isWaiting = (fiber: Fiber): boolean => isComponent(fiber) && !!(fiber.lanes ?? fiber.expirationTime);
  someBeneath(boundary.child!, (fiber) => isWaiting(fiber) && !!(found = [fiber]), MOST_FIBERS);
  return found;
}

/**
 * React throws away the render that suspended, but its fibers are still the alternates of the hidden ones. Returns
 * those that did not complete, from the one that suspended outwards. A child that the boundary itself was about to
 * mount is lost.
 */
export function suspendedIn(boundary: Fiber): Fiber[] {
  if (isLegacyRoot(boundary)) return suspendedInLegacy(boundary);
  const line: Fiber[] = [];
  let fiber = boundary.child?.child ?? null;
  while (fiber && !isIncomplete(fiber.alternate)) fiber = fiber.sibling;
  for (fiber = fiber?.alternate ?? null; fiber;) {
    line.unshift(fiber);
    for (fiber = fiber.child; fiber && !isIncomplete(fiber);) fiber = (fiber as Fiber).sibling;
  }
  return line;
}
