// Comparing an old value with a new one cannot show a write to an object that both share. A copy of its fields can.
import { childPath } from '../../src/protocol/paths.ts';
import { entriesOf, membersOf, sizeOf } from './children.ts';
import type { Difference } from './diff.ts';
import { isProxy } from './proxies.ts';
import { itemOf, ownValue, type Shape, shapeOf, Unseen } from './shape.ts';
import { noteKeys, someKeysOfWide } from './wide-objects.ts';

const MOST_VALUES = 400;
/** A list this long is data, where a large object may be a theme or a library's own state. */
const LONG_LIST = 50;
const EARLIER = new Unseen('(before it was changed in place)');

const { isFrozen, keys: namesOf } = Object;
const { getTime } = Date.prototype;

interface CopiedObject {
  object: object;
  shape: Shape;
  parent: CopiedObject | null;
  key: string | number;
  /** Absent for a collection, whose values go by position. */
  names: string[] | undefined;
  size: number;
  values: unknown[];
}

/** The fields of a value and of the objects beneath it, nearest first, as they were at one moment. */
export interface FieldsCopy {
  objects: CopiedObject[];
  /** A long list did not fit, so a write to its later items cannot be seen. */
  isPartial: boolean;
  /** The keys of objects that were too wide to copy. Listing their fields is slow, so the next copy skips them. */
  wideKeys: (string | number)[] | undefined;
}

function itemsOf(object: object, shape: Shape, most: number): unknown[] {
  if (shape === 'date') return [getTime.call(object)];
  const items: unknown[] = [];
  if (shape === 'array' || shape === 'bytes') {
    const length = Math.min(sizeOf(object), most);
    for (let index = 0; index < length; index++) items.push(itemOf(object, index));
    return items;
  }
  for (const item of shape === 'map' ? entriesOf(object) : membersOf(object)) {
    if (items.length >= most) break;
    items.push(shape === 'map' ? (item as [unknown, unknown])[1] : item);
  }
  return items;
}

/** A ref is meant to be written, and an object of methods is a library's controller. Neither is data. */
function isData({ names, values, shape, parent }: CopiedObject): boolean {
  if (parent === null || shape !== 'plain') return true;
  return !(names!.length === 1 && names![0] === 'current') && !values.some((it) => typeof it === 'function');
}

function open(object: unknown, parent: CopiedObject | null, key: string | number): CopiedObject | undefined {
  if (typeof object !== 'object' || object === null || isProxy(object)) return undefined;
  const shape = shapeOf(object);
  if (shape === 'opaque' || ((shape === 'plain' || shape === 'array') && isFrozen(object))) return undefined;
  return { object, shape, parent, key, names: undefined, size: 0, values: [] };
}

export function copyFields(value: unknown, earlier?: FieldsCopy): FieldsCopy | undefined {
  const root = open(value, null, '');
  if (!root) return undefined;
  const copy: FieldsCopy = { objects: [], isPartial: false, wideKeys: earlier?.wideKeys };
  const waiting = [root];
  let room = MOST_VALUES;
  for (let index = 0; index < waiting.length; index++) {
    const each = waiting[index]!;
    const { object, shape } = each;
    if (shape !== 'plain' && shape !== 'instance') {
      each.size = sizeOf(object);
      each.values = itemsOf(object, shape, Math.max(room, 0));
      if (each.size > LONG_LIST && each.values.length < each.size) copy.isPartial = true;
    } else if (room <= 0 || copy.wideKeys?.includes(each.key)) {
      if (each.parent && each.parent.size > LONG_LIST) copy.isPartial = true;
      continue;
    } else {
      each.names = someKeysOfWide(object) ? undefined : namesOf(object);
      if (!each.names || (each.size = each.names.length) > MOST_VALUES) {
        if (each.names) noteKeys(object, each.names);
        copy.wideKeys = [...(copy.wideKeys ?? []), each.key];
        continue;
      }
      each.values = each.names.map((name) => ownValue(object, name));
      if (!isData(each)) continue;
    }
    copy.objects.push(each);
    room -= each.values.length + 1;
    for (let at = 0; at < each.values.length; at++) {
      const child = open(each.values[at], each, each.names ? each.names[at]! : at);
      if (child) waiting.push(child);
    }
  }
  return copy;
}

function hasPaths({ shape }: CopiedObject): boolean {
  return shape !== 'map' && shape !== 'set' && shape !== 'date';
}

/** What lies in a `Map` or a `Set` goes by that collection's path. */
function pathOf(copied: CopiedObject, key?: string | number): string {
  const keys = key === undefined ? [] : [key];
  for (let each = copied; each.parent; each = each.parent) {
    if (hasPaths(each.parent)) keys.push(each.key);
    else keys.length = 0;
  }
  return keys.reduceRight<string>(childPath, '');
}

/** The paths that were written to since the copy was made. A function's identity is not data. */
export function changesInPlace({ objects }: FieldsCopy): Difference[] {
  let changes: Map<string, Difference> | undefined;
  const note = (path: string, before: unknown, after: unknown): unknown =>
    (changes ??= new Map()).set(path, { path, before, after, inPlace: true });
  for (const copied of objects) {
    const { object, shape, names, values } = copied;
    if ((names ? namesOf(object).length : sizeOf(object)) !== copied.size) {
      note(pathOf(copied), EARLIER, object);
      continue;
    }
    const items = names ? undefined : itemsOf(object, shape, values.length);
    for (let at = 0; at < values.length; at++) {
      const before = values[at];
      const after = items ? items[at] : ownValue(object, names![at]!);
      if (Object.is(before, after) || (typeof before === 'function' && typeof after === 'function')) continue;
      if (hasPaths(copied)) note(pathOf(copied, names ? names[at] : at), before, after);
      else note(pathOf(copied), EARLIER, object);
    }
  }
  return changes ? [...changes.values()] : [];
}
