import { keysOf } from '../../values/children.ts';
import { isProxy } from '../../values/proxies.ts';
import { GETTER, ownValue, shapeOf, unwrap } from '../../values/shape.ts';
import { isElement, type ReactElement } from '../internals/elements.ts';
import type { Props } from '../internals/fiber.ts';

/** How two values that are not identical compare. A later one outranks an earlier one. */
export const SAME_DATA = 0;
/** It has more elements than were compared. Those that get rendered are compared as fibers. */
const MANY_ELEMENTS = 1;
export const NOT_SURE = 2;
export const NEW_DATA = 3;
export type Comparison = typeof SAME_DATA | typeof MANY_ELEMENTS | typeof NOT_SURE | typeof NEW_DATA;

const MOST_COMPARISONS = 200;
const MOST_ELEMENTS = 100;
const ROOM_IN_AN_ELEMENT = 10;
const { getTime } = Date.prototype;

/** How many more comparisons the present call may make. */
let room = 0;
let roomForElements = 0;

const isList = (value: unknown): value is unknown[] =>
  typeof value === 'object' && value !== null && !isProxy(value) && Array.isArray(value);

/** Elements have a limit of their own, so that a large `children` leaves room for the other props. */
function compareElements(before: ReactElement, after: ReactElement): Comparison {
  if (!isElement(before) || before.type !== after.type || before.key !== after.key) return NEW_DATA;
  if (roomForElements-- <= 0) return MANY_ELEMENTS;
  const outerRoom = room;
  room = ROOM_IN_AN_ELEMENT;
  const comparison = compareProps(before.props, after.props);
  room = outerRoom;
  return comparison === NOT_SURE ? MANY_ELEMENTS : comparison;
}

function compareProps(before: Props, after: Props): Comparison {
  let worst: Comparison = SAME_DATA;
  for (const name in after) {
    if (before[name] === after[name]) continue;
    const comparison = (name === 'children' ? compareNodes : compare)(before[name], after[name]);
    if (comparison === NEW_DATA) return NEW_DATA;
    if (comparison > worst) worst = comparison;
  }
  for (const name in before) if (!(name in after)) return NEW_DATA;
  return worst;
}

/** React itself reads a list of children by its indexes, so we may too. That is several times as fast. */
function compareNodes(before: unknown, after: unknown): Comparison {
  if (!isList(before) || !isList(after) || after.length > MOST_COMPARISONS) return compare(before, after);
  if (room-- <= 0) return NOT_SURE;
  if (after.length !== before.length) return NEW_DATA;
  room -= after.length >> 3;
  let worst: Comparison = SAME_DATA;
  for (let index = 0; index < after.length; index++) {
    const comparison = before[index] === after[index] ? SAME_DATA : compareNodes(before[index], after[index]);
    if (comparison === NEW_DATA) return NEW_DATA;
    if (comparison > worst) worst = comparison;
  }
  return worst;
}

function compareKeys(before: object, after: object): Comparison {
  if (Array.isArray(after) && after.length !== (before as unknown[]).length) return NEW_DATA;
  if (Array.isArray(after) && after.length > MOST_COMPARISONS)
    return isElement(ownValue(after, 0)) ? MANY_ELEMENTS : NOT_SURE;
  const oldKeys = keysOf(before);
  const keys = keysOf(after);
  if (keys.length !== oldKeys.length) return NEW_DATA;
  if (keys.length > MOST_COMPARISONS) return NOT_SURE;
  room -= keys.length >> 3;
  let worst: Comparison = SAME_DATA;
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index]!;
    if (key !== oldKeys[index]) return NEW_DATA;
    const value = ownValue(after, key);
    const comparison = value === GETTER ? NOT_SURE : compare(ownValue(before, key), value);
    if (comparison === NEW_DATA) return NEW_DATA;
    if (comparison > worst) worst = comparison;
  }
  return worst;
}

function compare(oldValue: unknown, newValue: unknown): Comparison {
  if (Object.is(oldValue, newValue)) return SAME_DATA;
  if (typeof oldValue === 'function' && typeof newValue === 'function') return SAME_DATA;
  if (typeof oldValue !== 'object' || typeof newValue !== 'object' || !oldValue || !newValue) return NEW_DATA;
  const before = unwrap(oldValue) as object;
  const after = unwrap(newValue) as object;
  // Two proxies of one object, which may have been written to.
  if (before === after) return NOT_SURE;
  if (isElement(after)) return compareElements(before as ReactElement, after as ReactElement);
  if (room-- <= 0) return NOT_SURE;
  const shape = shapeOf(after);
  if (shape !== shapeOf(before)) return NEW_DATA;
  if (shape === 'date') return getTime.call(before) === getTime.call(after) ? SAME_DATA : NEW_DATA;
  return shape === 'plain' || shape === 'array' ? compareKeys(before, after) : NEW_DATA;
}

/** Compares props, elements and selected values, within a small limit. A function's identity is not data. */
export function compareData(before: unknown, after: unknown): Comparison {
  room = MOST_COMPARISONS;
  roomForElements = MOST_ELEMENTS;
  return compare(before, after);
}

/** The same for a `children` prop. */
export function compareChildren(before: unknown, after: unknown): Comparison {
  room = MOST_COMPARISONS;
  roomForElements = MOST_ELEMENTS;
  return compareNodes(before, after);
}
