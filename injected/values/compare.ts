// The one meaning of "the same data". A verdict and a list of changed paths come from the same walk, so they agree.
// - Objects are compared by their fields in any order, and lists, maps and sets by their items in order.
// - A function's identity is not data.
// - Another instance of a class is new data, as it may differ in private fields. So is another signal or subject.
// - No getter runs, so what lies behind one is not sure.
import { childPath, entryPath } from '../../src/protocol/paths.ts';
import { entriesOf, keysOf, membersOf, sizeOf } from './children.ts';
import { asItWas, type CopiedObject, copiedObjectsOf, type DataCopy } from './data-copy.ts';
import type { Diff, Difference } from './diff.ts';
import { isElement, type ReactElement } from './elements.ts';
import { behindProxies, isProxy } from './proxies.ts';
import { contentOf, GETTER, isObject, itemOf, type Kind, kindOf, ownValue, unwrap } from './shape.ts';

/** How two values compare. A later one outranks an earlier one. */
export const SAME_DATA = 0;
/** It has more elements than were compared. Those that get rendered are compared as fibers. */
const MANY_ELEMENTS = 1;
export const NOT_SURE = 2;
export const NEW_DATA = 3;
export type Sameness = typeof SAME_DATA | typeof MANY_ELEMENTS | typeof NOT_SURE | typeof NEW_DATA;

/** How much one comparison may look at. Past that it is not sure. */
export interface Limits {
  /** An object takes one, and one more for each eight of its children. */
  room: number;
  mostChildren: number;
}

/** For what is compared in every render. */
const QUICK: Limits = { room: 200, mostChildren: 200 };
export const THOROUGH: Limits = { room: 5000, mostChildren: 20_000 };
const MOST_ELEMENTS = 100;
const ROOM_IN_AN_ELEMENT = 10;
const MOST_DEPTH = 100;
const MOST_PATHS = 200;

/** Where the two values are, if the differences are being listed. Otherwise the first one ends the comparison. */
type Path = string | undefined;
/** A limit has stopped the comparison of an object's children. */
const CUT_SHORT = -1;
type OfChildren = Sameness | typeof CUT_SHORT;
const ABSENT = Symbol('absent');

const { hasOwn, is } = Object;
// A subclass may override these with code of its own.
const { getTime } = Date.prototype;
const { has: hasEntry, get: getEntry } = Map.prototype;

// One comparison runs at a time, so its state lives here and costs no allocation.
let limits = QUICK;
let room = 0;
let roomForElements = 0;
/** The pairs of objects above the present one, each as two items. */
const ancestors: object[] = [];
let diff: Diff | undefined;
/** What the old value's objects held when they were copied, and the object that each has been compared with. */
let past: { copied: Map<object, CopiedObject>; met: Map<object, object> } | undefined;

/** Knows of a class whose instances can stand for the same data. Undefined for any other class. */
export type InstanceComparer = (before: object, after: object) => Sameness | undefined;
let compareInstances: InstanceComparer | undefined;

export function setInstanceComparer(comparer: InstanceComparer): void {
  compareInstances = comparer;
}

const worse = (first: Sameness, second: Sameness): Sameness => (first > second ? first : second);

const mayDiffer = (before: unknown, after: unknown): boolean =>
  !is(before, after) || after === GETTER || (past !== undefined && isObject(after));

function differ(path: Path, before: unknown, after: unknown, kind?: Difference['kind']): Sameness {
  if (path !== undefined) diff!.changed.push({ path, before: unwrap(before), after: unwrap(after), kind });
  return NEW_DATA;
}

/** A list has it among the changes, so that it cannot pass for equal data. */
function notSure(path: Path, before: unknown, after: unknown): Sameness {
  if (path !== undefined) diff!.truncated = true;
  differ(path, before, after);
  return NOT_SURE;
}

/** For a value whose parts have no paths. */
function asAWhole(sameness: Sameness, path: Path, before: unknown, after: unknown): Sameness {
  if (sameness === NOT_SURE) notSure(path, before, after);
  else if (sameness !== SAME_DATA) differ(path, before, after);
  return sameness;
}

function recreated(path: Path): Sameness {
  if (path !== undefined && diff!.recreated.length < MOST_PATHS) diff!.recreated.push(path);
  return SAME_DATA;
}

function compare(oldValue: unknown, newValue: unknown, path: Path): Sameness {
  if (!isObject(oldValue) || !isObject(newValue)) {
    if (is(oldValue, newValue)) return SAME_DATA;
    if (oldValue === ABSENT) return differ(path, undefined, newValue, 'added');
    if (newValue === ABSENT) return differ(path, oldValue, undefined, 'removed');
    return (oldValue === GETTER || newValue === GETTER ? notSure : differ)(path, oldValue, newValue);
  }
  if (oldValue === GETTER || newValue === GETTER) return notSure(path, oldValue, newValue);
  if (oldValue === newValue && past === undefined) return SAME_DATA;
  const areFunctions = typeof oldValue === 'function' && typeof newValue === 'function';
  if (areFunctions && !contentOf(oldValue) && !contentOf(newValue)) return recreated(path);
  const before = behindProxies(oldValue);
  const after = behindProxies(newValue);
  const copied = past?.copied.get(before);
  // Two proxies of one object, which may have been written to in between.
  if (before === after && !copied) return oldValue === newValue ? SAME_DATA : notSure(path, before, after);
  if (isElement(after)) return compareElements(before as ReactElement, after as ReactElement, path);
  const kind = kindOf(after);
  if (kind === 'opaque' || kind !== kindOf(before)) return differ(path, before, after);
  if (before === after || (kind !== 'instance' && kind !== 'holder'))
    return compareObjects(before, after, kind, path, copied);
  const known = kind === 'instance' ? compareInstances?.(before, after) : undefined;
  if (known !== undefined) return asAWhole(known, path, before, after);
  if (path === undefined) return NEW_DATA;
  const listed = diff!.changed.length;
  compareObjects(before, after, kind, path, copied);
  return diff!.changed.length > listed ? NEW_DATA : differ(path, before, after);
}

function compareObjects(
  before: object,
  after: object,
  kind: Kind,
  path: Path,
  copied?: CopiedObject,
): Sameness {
  for (let index = 0; index < ancestors.length; index += 2)
    if (ancestors[index] === before && ancestors[index + 1] === after) return SAME_DATA;
  if (copied && past!.met.get(before) === after) return SAME_DATA;
  if (copied) past!.met.set(before, after);
  const listed = path === undefined ? 0 : diff!.changed.length;
  const depth = ancestors.push(before, after);
  let sameness: OfChildren = CUT_SHORT;
  try {
    if (depth <= 2 * MOST_DEPTH)
      sameness = copied ? compareCopied(copied, after) : compareByKind(before, after, kind, path);
  } catch {
    // It inherits from a `Map`, a `Set` or a `Date` without being one.
  }
  while (ancestors.length > depth - 2) ancestors.pop();
  if (sameness !== CUT_SHORT) return sameness;
  if (path !== undefined) diff!.changed.length = listed;
  return notSure(path, before, after);
}

function compareCopied(copied: CopiedObject, after: object): OfChildren {
  const { kind, size, values } = copied;
  if (kind === 'holder') return compare(values[0], contentOf(after)!.value, undefined);
  // A copy has no fields under symbols, where frameworks keep their own state.
  const keys = kind === 'plain' || kind === 'instance' ? Object.keys(after) : undefined;
  if (values.length < size) return (keys?.length ?? sizeOf(after)) === size ? CUT_SHORT : NEW_DATA;
  return keys
    ? compareFields(asItWas(copied), after, keys, undefined)
    : compareByKind(asItWas(copied), after, kind, undefined);
}

function compareByKind(before: object, after: object, kind: Kind, path: Path): OfChildren {
  if (kind === 'plain' || kind === 'instance') return compareFields(before, after, keysOf(after), path);
  if (kind === 'array' || kind === 'bytes') return compareItems(before, after, path);
  if (kind === 'map') return compareEntries(before, after, path);
  if (kind === 'set') return compareMembers(before, after, path);
  if (kind === 'holder') return compare(contentOf(before)!.value, contentOf(after)!.value, path);
  return is(getTime.call(before), getTime.call(after)) ? SAME_DATA : differ(path, before, after);
}

function takeRoom(children: number): boolean {
  if (room <= 0) return false;
  const fits = children <= limits.mostChildren;
  // One that is too large by itself leaves room for its siblings.
  room -= fits ? 1 + (children >> 3) : limits.room / 10;
  return fits;
}

const isListFull = (path: Path): boolean => path !== undefined && diff!.changed.length >= MOST_PATHS;

function compareItems(before: object, after: object, path: Path): OfChildren {
  const oldSize = sizeOf(before);
  const size = sizeOf(after);
  if (oldSize !== size && path === undefined) return NEW_DATA;
  if (!takeRoom(Math.max(oldSize, size)))
    return path === undefined && room > 0 && isElement(ownValue(after, 0)) ? MANY_ELEMENTS : CUT_SHORT;
  let worst: Sameness = SAME_DATA;
  for (let index = 0; index < oldSize || index < size; index++) {
    const old = index < oldSize ? itemOf(before, index) : ABSENT;
    const next = index < size ? itemOf(after, index) : ABSENT;
    if (!mayDiffer(old, next)) continue;
    if (isListFull(path)) return CUT_SHORT;
    worst = worse(worst, compare(old, next, path === undefined ? path : childPath(path, index)));
    if (worst === NEW_DATA && path === undefined) break;
  }
  return worst;
}

function compareFields(before: object, after: object, keys: (string | symbol)[], path: Path): OfChildren {
  const oldKeys = keysOf(before);
  if (oldKeys.length !== keys.length && path === undefined) return NEW_DATA;
  if (!takeRoom(Math.max(oldKeys.length, keys.length))) return CUT_SHORT;
  let worst: Sameness = SAME_DATA;
  let kept = 0;
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index]!;
    const wasThere = key === oldKeys[index] || hasOwn(before, key);
    if (wasThere) kept++;
    const old = wasThere ? ownValue(before, key) : ABSENT;
    const next = ownValue(after, key);
    if (!mayDiffer(old, next)) continue;
    if (isListFull(path)) return CUT_SHORT;
    worst = worse(worst, compare(old, next, path === undefined ? path : childPath(path, key)));
    if (worst === NEW_DATA && path === undefined) return worst;
  }
  if (kept === oldKeys.length) return worst;
  for (const key of oldKeys) {
    if (hasOwn(after, key)) continue;
    if (isListFull(path)) return CUT_SHORT;
    worst = compare(ownValue(before, key), ABSENT, path === undefined ? path : childPath(path, key));
  }
  return worst;
}

function compareEntries(before: object, after: object, path: Path): OfChildren {
  if (sizeOf(before) !== sizeOf(after) && path === undefined) return NEW_DATA;
  if (!takeRoom(Math.max(sizeOf(before), sizeOf(after)))) return CUT_SHORT;
  const oldEntries = [...entriesOf(before)];
  let worst: Sameness = SAME_DATA;
  let isReordered = false;
  let position = 0;
  for (const [key, next] of entriesOf(after)) {
    const old: unknown = hasEntry.call(before, key) ? getEntry.call(before, key) : ABSENT;
    isReordered ||= !is(oldEntries[position++]?.[0], key);
    if (!mayDiffer(old, next)) continue;
    if (isListFull(path)) return CUT_SHORT;
    worst = worse(worst, compare(old, next, path === undefined ? path : entryPath(path, key, position - 1)));
    if (worst === NEW_DATA && path === undefined) return worst;
  }
  for (const [key, old] of oldEntries) {
    if (hasEntry.call(after, key)) continue;
    if (isListFull(path)) return CUT_SHORT;
    worst = compare(old, ABSENT, path === undefined ? path : entryPath(path, key, position++));
  }
  return isReordered && worst !== NEW_DATA ? differ(path, before, after) : worst;
}

/** A member has no key, so a set changes as a whole. */
function compareMembers(before: object, after: object, path: Path): OfChildren {
  if (sizeOf(before) !== sizeOf(after)) return differ(path, before, after);
  if (sizeOf(after) > limits.mostChildren) return CUT_SHORT;
  const sameness = compareItems([...membersOf(before)], [...membersOf(after)], undefined);
  return sameness === CUT_SHORT ? sameness : asAWhole(sameness, path, before, after);
}

/** JSX makes a new element each time, as a render makes new functions. */
function compareElements(before: ReactElement, after: ReactElement, path: Path): Sameness {
  if (!isElement(before) || before.type !== after.type || before.key !== after.key)
    return differ(path, before, after);
  if (path !== undefined) {
    roomForElements = room > 0 ? MOST_ELEMENTS : 0;
    const sameness = compareElements(before, after, undefined);
    room -= MOST_ELEMENTS - Math.max(roomForElements, 0);
    return sameness === SAME_DATA ? recreated(path) : asAWhole(sameness, path, before, after);
  }
  // Elements have a limit of their own, so that a large `children` leaves room for the other props.
  if (roomForElements-- <= 0) return MANY_ELEMENTS;
  const outerRoom = room;
  room = ROOM_IN_AN_ELEMENT;
  const sameness = compareProps(before.props, after.props);
  room = outerRoom;
  return sameness === NOT_SURE ? MANY_ELEMENTS : sameness;
}

function compareProps(before: ReactElement['props'], after: ReactElement['props']): Sameness {
  let worst: Sameness = SAME_DATA;
  for (const name in after) {
    if (before[name] === after[name]) continue;
    const sameness =
      name === 'children'
        ? compareNodes(before[name], after[name])
        : compare(before[name], after[name], undefined);
    if (sameness === NEW_DATA) return NEW_DATA;
    worst = worse(worst, sameness);
  }
  for (const name in before) if (!(name in after)) return NEW_DATA;
  return worst;
}

const isList = (value: unknown): value is unknown[] =>
  typeof value === 'object' && value !== null && !isProxy(value) && Array.isArray(value);

/** React itself reads a list of children by its indexes, so we may too. That is several times as fast. */
function compareNodes(before: unknown, after: unknown): Sameness {
  if (!isList(before) || !isList(after) || after.length > limits.mostChildren)
    return compare(before, after, undefined);
  if (after.length !== before.length) return NEW_DATA;
  if (!takeRoom(after.length)) return NOT_SURE;
  let worst: Sameness = SAME_DATA;
  for (let index = 0; index < after.length && worst !== NEW_DATA; index++)
    if (before[index] !== after[index]) worst = worse(worst, compareNodes(before[index], after[index]));
  return worst;
}

function begin(within: Limits): void {
  limits = within;
  room = within.room;
  roomForElements = MOST_ELEMENTS;
}

export function compareData(before: unknown, after: unknown, within: Limits = QUICK): Sameness {
  begin(within);
  return compare(before, after, undefined);
}

/** The same for a `children` prop. */
export function compareChildren(before: unknown, after: unknown): Sameness {
  begin(QUICK);
  return compareNodes(before, after);
}

/** Compares a value with what another, or the same one, held when it was copied. */
export function compareWithCopy(copy: DataCopy, after: unknown): Sameness {
  begin(THOROUGH);
  past = { copied: copiedObjectsOf(copy), met: new Map() };
  try {
    return worse(compare(copy.value, after, undefined), copy.isPartial ? NOT_SURE : SAME_DATA);
  } finally {
    past = undefined;
  }
}

/** Lists where two values differ, skipping the branches that they share. Paths begin with `path`. */
export function diffValues(before: unknown, after: unknown, path = ''): Diff {
  begin(THOROUGH);
  const found: Diff = (diff = { changed: [], recreated: [], truncated: false });
  compare(before, after, path);
  diff = undefined;
  return found;
}
