// An object that is changed in place equals itself. Only a copy of what it held tells new data from old.
import { entriesOf, membersOf, sizeOf } from './children.ts';
import { behindProxies } from './proxies.ts';
import { contentOf, isObject, itemOf, type Kind, kindOf, ownValue } from './shape.ts';
import { noteKeys, someKeysOfWide } from './wide-objects.ts';

/** So that a copy costs about as much as a few renders, whatever the value holds. */
export const MOST_COPIED_VALUES = 400;
/** A list this long is data, where a large object may be a theme or a library's own state. */
const LONG_LIST = 50;

const { keys: namesOf, is } = Object;
const { getTime } = Date.prototype;

/** The children of one object, as they were. */
export interface CopiedObject {
  object: object;
  kind: Kind;
  parent: CopiedObject | null;
  /** Its name in the parent, or its position. */
  key: string | number;
  /** The names of its fields, or the keys of a `Map`. */
  keys: unknown[] | undefined;
  size: number;
  /** Fewer than `size` where they did not fit. */
  values: unknown[];
}

/** The objects in a value, nearest the top first, as they were at one moment. */
export interface DataCopy {
  value: unknown;
  objects: CopiedObject[];
  byObject: Map<object, CopiedObject> | undefined;
  /** Some of the data is not in it. */
  isPartial: boolean;
  /** A long list did not fit, so a write to its later items cannot be seen. */
  lacksListItems: boolean;
  /** The keys of objects that were too wide to copy. Listing their fields is slow, so the next copy skips them. */
  wideKeys: (string | number)[] | undefined;
}

/** Says which objects are data. The others count by their identity alone. */
export interface CopyRules {
  /** `object` is `value` without its proxies. */
  opens(object: object, kind: Kind, value: object, parent: CopiedObject | null): boolean;
  /** Is asked again once an object's fields have been read. */
  keeps?(copied: CopiedObject): boolean;
  /**
   * For finding writes, and not for proving that there were none. Such a copy has the first items of a list that does
   * not fit, nothing of an object that does not, and a shared object under each of its paths.
   */
  isSample?: boolean;
}

export const hasFields = ({ kind }: CopiedObject): boolean => kind === 'plain' || kind === 'instance';

/** The first children of an object that has no fields. */
function itemsOf({ object, kind }: CopiedObject, most: number, keys?: unknown[]): unknown[] {
  if (kind === 'date') return [getTime.call(object)];
  if (kind === 'holder') return [contentOf(object)?.value];
  const items: unknown[] = [];
  if (kind === 'array' || kind === 'bytes') {
    const length = Math.min(sizeOf(object), most);
    for (let index = 0; index < length; index++) items.push(itemOf(object, index));
    return items;
  }
  for (const item of kind === 'map' ? entriesOf(object) : membersOf(object)) {
    if (items.length >= most) break;
    keys?.push((item as [unknown, unknown])[0]);
    items.push(kind === 'map' ? (item as [unknown, unknown])[1] : item);
  }
  return items;
}

export function presentSizeOf(copied: CopiedObject): number {
  if (hasFields(copied)) return namesOf(copied.object).length;
  return copied.kind === 'holder' || copied.kind === 'date' ? 1 : sizeOf(copied.object);
}

function copyItems(each: CopiedObject, copy: DataCopy, room: number, isSample: boolean): void {
  each.size = presentSizeOf(each);
  if (each.kind === 'map') each.keys = [];
  each.values = itemsOf(each, isSample || each.size <= room ? room : 0, each.keys);
  if (each.size > LONG_LIST && each.values.length < each.size) copy.lacksListItems = true;
}

function readFields(each: CopiedObject, names: string[]): void {
  each.keys = names;
  each.values = names.map((name) => ownValue(each.object, name));
}

/** False where the object is left out. */
function copyFields(each: CopiedObject, copy: DataCopy, room: number, isSample: boolean): boolean {
  if (isSample && (room <= 0 || copy.wideKeys?.includes(each.key))) {
    if (each.parent && each.parent.size > LONG_LIST) copy.lacksListItems = true;
    return false;
  }
  const names = isSample && someKeysOfWide(each.object) ? undefined : namesOf(each.object);
  each.size = names?.length ?? Infinity;
  if (each.size <= (isSample ? MOST_COPIED_VALUES : room)) readFields(each, names!);
  else if (isSample) {
    if (names) noteKeys(each.object, names);
    copy.wideKeys = [...(copy.wideKeys ?? []), each.key];
    return false;
  }
  return true;
}

export function copyData(value: unknown, rules: CopyRules, earlier?: DataCopy): DataCopy {
  const { isSample = false } = rules;
  const byObject = isSample ? undefined : new Map<object, CopiedObject>();
  const copy: DataCopy = {
    value,
    objects: [],
    byObject,
    isPartial: isSample,
    lacksListItems: false,
    wideKeys: earlier?.wideKeys,
  };
  const waiting: CopiedObject[] = [];
  const open = (child: unknown, parent: CopiedObject | null, key: string | number): void => {
    if (!isObject(child) || (typeof child === 'function' && !contentOf(child))) return;
    const object = behindProxies(child);
    const kind = kindOf(object);
    if (kind === 'opaque' || byObject?.has(object) || !rules.opens(object, kind, child, parent)) return;
    const copied: CopiedObject = { object, kind, parent, key, keys: undefined, size: 0, values: [] };
    byObject?.set(object, copied);
    waiting.push(copied);
  };
  open(value, null, '');
  let room = MOST_COPIED_VALUES;
  for (let index = 0; index < waiting.length; index++) {
    const each = waiting[index]!;
    const isNamed = hasFields(each);
    if (!isNamed) copyItems(each, copy, Math.max(room, 0), isSample);
    else if (!copyFields(each, copy, Math.max(room, 0), isSample) || rules.keeps?.(each) === false) continue;
    const { keys, values } = each;
    copy.objects.push(each);
    copy.isPartial ||= values.length < each.size;
    room -= values.length + Number(isSample);
    for (let at = 0; at < values.length; at++) open(values[at], each, isNamed ? (keys![at] as string) : at);
  }
  return copy;
}

export function copiedObjectsOf(copy: DataCopy): Map<object, CopiedObject> {
  return (copy.byObject ??= new Map(copy.objects.map((copied) => [copied.object, copied])));
}

/** A stand-in for an object that was copied whole, with the children that it had then. */
export function asItWas({ kind, keys, values }: CopiedObject): object {
  if (kind === 'date') return new Date(values[0] as number);
  if (kind === 'set') return new Set(values);
  if (!keys) return values;
  const entries = keys.map((key, index) => [key as string, values[index]] as const);
  return kind === 'map' ? new Map(entries) : Object.fromEntries(entries);
}

/** What now stands in the place of each copied child. Undefined if they are all still there. */
export function rewrittenChildrenOf(copied: CopiedObject): unknown[] | undefined {
  const { object, keys, values } = copied;
  if (hasFields(copied)) {
    for (let at = 0; at < values.length; at++)
      if (!is(values[at], ownValue(object, keys![at] as string)))
        return keys!.map((key) => ownValue(object, key as string));
    return undefined;
  }
  const keysNow = keys && [];
  const items = itemsOf(copied, values.length, keysNow);
  const isSame = (value: unknown, at: number): boolean =>
    is(value, items[at]) && is(keys?.[at], keysNow?.[at]);
  return values.every(isSame) ? undefined : items;
}
