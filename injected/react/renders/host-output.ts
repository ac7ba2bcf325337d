import { compareData, NOT_SURE, SAME_DATA } from '../../values/compare.ts';
import { countDefined } from '../internals/elements.ts';
import {
  childOf,
  type Fiber,
  hasProps,
  isText,
  type Props,
  propsOf,
  showsSuspenseFallback,
  someBeneath,
  typeOf,
} from '../internals/fiber.ts';

const MOST_FIBERS = 16;

export function isTextChild(children: unknown): boolean {
  return typeof children === 'string' || typeof children === 'number' || typeof children === 'bigint';
}

function isSameProp(name: string, before: unknown, after: unknown, fiber: Fiber): boolean {
  if (name !== 'children') return name === 'ref' || compareData(before, after) < NOT_SURE;
  if (isTextChild(before) || isTextChild(after)) return false;
  // Children are fibers of their own, except in an `option` or a `textarea`, which joins them into text.
  return (
    childOf(fiber) !== null ||
    (typeOf(fiber) !== 'option' && typeOf(fiber) !== 'textarea') ||
    compareData(before, after) === SAME_DATA
  );
}

function hasSameProps(before: Props, after: Props, fiber: Fiber): boolean {
  let kept = 0;
  for (const name in after) {
    const old = before[name];
    const value = after[name];
    if (old !== undefined) kept++;
    if (old !== value && !isSameProp(name, old, value, fiber)) return false;
  }
  return kept === countDefined(before);
}

/**
 * Whether a fiber that is neither a component nor a provider shows what it showed before, its children aside.
 * React's flags cannot tell: they are set for a new handler, and in 19 for any new props.
 */
export function showsTheSame(fiber: Fiber, previous: Fiber): boolean {
  if (!hasProps(fiber)) return !isText(fiber);
  if (showsSuspenseFallback(fiber) !== showsSuspenseFallback(previous)) return false;
  return hasSameProps(propsOf(previous), propsOf(fiber), fiber);
}

/** Whether there is a canvas near the top of what a component renders. A UI kit may have wrapped it. */
export function hasCanvas(component: Fiber): boolean {
  return someBeneath(component, (fiber) => typeOf(fiber) === 'canvas', MOST_FIBERS) === true;
}
