// The app must get its own objects, so a proxy will not do. Instead, the properties of each object that a
// component gets become accessors, which log each read. They are plain again before React yields or commits.
import { isProxy } from '../values/proxies.ts';
import { lookUpGetter, shapeOf } from '../values/shape.ts';
import { EMPTY_LOG, type Read, type ReadKind, type ReadLog } from './read-log.ts';

const { defineProperty, getOwnPropertyDescriptor, apply } = Reflect;
const { keys: keysOf } = Object;

const MOST_KEYS = 256;
const MOST_ITEMS = 32;
/** A component that walks a whole large value reads the rest of it whole. */
const MOST_KEYS_PER_READER = 1500;
/** Reading this many keys in order, and no fewer, is taken for a spread or a loop. */
const KEYS_OF_A_SPREAD = 6;

interface Property {
  key: string;
  original: PropertyDescriptor;
  getter: () => unknown;
}

interface Watched {
  /** Why it was left as it is. */
  untouched: ReadKind | undefined;
  properties: Property[];
  /** The reader that got it last, and by which read. */
  reader: number;
  read: Read;
  /** How many of its keys that reader has read in order. */
  run: number;
}

let watched = new Map<unknown, Watched>();
const tooLarge = new WeakSet<object>();
/** A library's objects that are shown in another way, such as emitters. */
export const neverWatched = new WeakSet<object>();

// A reader is one render or one run of a selector. Zero is none.
let lastReader = 0;
let reader = 0;
let log = EMPTY_LOG;
let room = 0;
let fail: (error: unknown) => void = () => undefined;

export function reportFaultsTo(handler: (error: unknown) => void): void {
  fail = handler;
}

export function startReading(): void {
  reader = ++lastReader;
  log = EMPTY_LOG;
  room = MOST_KEYS_PER_READER;
}

export function stopReading(): ReadLog {
  const taken = log;
  reader = 0;
  log = EMPTY_LOG;
  return taken;
}

/** Starts a reader within a reader. The returned function ends it, and gives its log. */
export function startNestedReading(): () => ReadLog {
  const outer = { reader, log, room };
  startReading();
  return () => {
    const taken = log;
    ({ reader, log, room } = outer);
    return taken;
  };
}

function addToLog(read: Read): void {
  if (read.reader === reader) return;
  read.reader = reader;
  log = log.after(read);
}

/** Notes that the present reader got this value by this read, and watches what it reads of it. */
export function noteRead(value: unknown, read: Read): void {
  addToLog(read);
  if (typeof value !== 'object' || value === null) {
    if (read.parent === null) addToLog(read.as('whole'));
    return;
  }
  const entry = watched.get(value) ?? watch(value, read);
  if (entry.untouched) return addToLog(read.as(entry.untouched));
  // One object under two paths: later reads could be of either.
  if (entry.reader === reader && entry.read !== read) addToLog(entry.read.as('whole'));
  entry.reader = reader;
  entry.read = read;
  entry.run = 0;
}

/** Notes that the present reader got a value by this read, and that its properties are left alone. */
export function noteUnwatchedRead(read: Read, because: ReadKind): void {
  addToLog(read);
  addToLog(read.as(because));
}

function obstacleIn(value: object): ReadKind | undefined {
  if (isProxy(value)) return 'proxy';
  if (room <= 0 || tooLarge.has(value)) return 'too-large';
  const shape = shapeOf(value);
  if (neverWatched.has(value) || (shape !== 'plain' && shape !== 'array' && shape !== 'instance'))
    return 'whole';
  // The browser's own objects have a tag, and some of them, such as storages, have no ordinary properties.
  if (shape === 'instance' && Symbol.toStringTag in value) return 'whole';
  return shape === 'array' && (value as unknown[]).length > MOST_ITEMS ? 'too-large' : undefined;
}

function watch(value: object, read: Read): Watched {
  const entry: Watched = { untouched: obstacleIn(value), properties: [], reader: 0, read, run: 0 };
  // An entry that this reader's limit cut short is not kept, so that the next reader can watch the value.
  if (room > 0) watched.set(value, entry);
  if (entry.untouched) return entry;
  const keys = keysOf(value);
  if (keys.length > MOST_KEYS) tooLarge.add(value);
  const originals = keys.length > MOST_KEYS ? [] : keys.map((key) => getOwnPropertyDescriptor(value, key)!);
  if (originals.length === 0) entry.untouched = keys.length > 0 ? 'too-large' : 'whole';
  else if (originals.some((it) => !it.configurable || it.writable === false)) entry.untouched = 'frozen';
  else keys.forEach((key, index) => watchProperty(value, entry, key, originals[index]!));
  room -= entry.properties.length;
  return entry;
}

function watchProperty(object: object, entry: Watched, key: string, original: PropertyDescriptor): void {
  const index = entry.properties.length;
  const { get: ownGetter, set: ownSetter, value: stored } = original as TypedPropertyDescriptor<unknown>;
  const isData = 'value' in original;
  let read: Read | undefined;

  function getter(this: unknown): unknown {
    const value: unknown = ownGetter ? apply(ownGetter, this, []) : stored;
    // A component that got the object some other way is not reading the context.
    if (entry.reader !== reader || reader === 0) return value;
    try {
      if (read?.parent !== entry.read) read = entry.read.at(key);
      entry.run = entry.run === index ? index + 1 : -1;
      if (entry.run === entry.properties.length && index > 0) {
        addToLog(entry.read.as(entry.run >= KEYS_OF_A_SPREAD ? 'whole' : 'every-key'));
      }
      noteRead(value, read);
    } catch (error) {
      fail(error);
    }
    return value;
  }

  function setter(this: object, value: unknown): void {
    restore(object);
    if (lookUpGetter.call(object, key) === getter) {
      // It was frozen behind our back. Assigning to a frozen object throws just this.
      throw new TypeError(`Cannot assign to read only property '${key}' of object`);
    }
    defineProperty(this, key, this === object ? { value } : { ...original, value });
  }

  entry.properties.push({ key, original, getter });
  defineProperty(object, key, { get: getter, set: isData ? setter : ownSetter });
}

function putBack(object: object, { properties }: Watched): void {
  for (const { key, original, getter } of properties) {
    // The app may have deleted it.
    if (lookUpGetter.call(object, key) === getter) defineProperty(object, key, original);
  }
}

/** Makes one object plain again, before the app does something that would tell. */
export function restore(value: unknown): void {
  const entry = watched.size > 0 ? watched.get(value) : undefined;
  if (!entry || entry.untouched) return;
  watched.delete(value);
  try {
    putBack(value as object, entry);
    if (entry.reader === reader && reader !== 0) addToLog(entry.read.as('whole'));
    entry.reader = 0;
  } catch (error) {
    fail(error);
  }
}

export function restoreAll(): void {
  if (watched.size === 0) return;
  const all = watched;
  watched = new Map();
  all.forEach((entry, object) => putBack(object as object, entry));
}
