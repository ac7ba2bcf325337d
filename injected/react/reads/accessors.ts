// The app must get its own objects, so a proxy will not do. For one stretch of render work, the properties of
// the objects that components reach are accessors, which note each read. They are data again before the commit.
import { shapeOf } from '../../values/shape.ts';
import { isProxy } from '../../values/proxies.ts';
import { EMPTY_TRAIL, type Remark, type Step, type Trail } from './trail.ts';

const { defineProperty, getOwnPropertyDescriptor, apply } = Reflect;
const lookUpGetter = Reflect.get(Object.prototype, '__lookupGetter__') as (
  this: object,
  key: string,
) => unknown;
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
  untouched: Remark | undefined;
  properties: Property[];
  /** The reader that reached it last, and by which step. */
  reader: number;
  step: Step;
  /** How many of its keys that reader has read in order. */
  run: number;
}

let watched = new Map<unknown, Watched>();
const tooLarge = new WeakSet<object>();
/** Objects that their own adapter explains, such as emitters. */
export const sealedOff = new WeakSet<object>();

let lastReader = 0;
let reader = 0;
let trail = EMPTY_TRAIL;
let room = 0;
let fail: (error: unknown) => void = () => undefined;

export function reportFaultsTo(handler: (error: unknown) => void): void {
  fail = handler;
}

export function startReading(): void {
  reader = ++lastReader;
  trail = EMPTY_TRAIL;
  room = MOST_KEYS_PER_READER;
}

export function stopReading(): Trail {
  const taken = trail;
  reader = 0;
  trail = EMPTY_TRAIL;
  return taken;
}

/** Starts a reader within a reader. The returned function ends it, and gives its trail. */
export function startReadingAside(): () => Trail {
  const outer = { reader, trail, room };
  startReading();
  return () => {
    const taken = trail;
    ({ reader, trail, room } = outer);
    return taken;
  };
}

function take(step: Step): void {
  if (step.reader === reader) return;
  step.reader = reader;
  trail = trail.after(step);
}

/** Notes that the present reader got this value by this step, and watches what it reads of it. */
export function reach(value: unknown, step: Step): void {
  take(step);
  if (typeof value !== 'object' || value === null) {
    if (step.parent === null) take(step.remarked('whole'));
    return;
  }
  const entry = watched.get(value) ?? watch(value, step);
  if (entry.untouched) return take(step.remarked(entry.untouched));
  // One object under two paths: later reads could be of either.
  if (entry.reader === reader && entry.step !== step) take(entry.step.remarked('whole'));
  entry.reader = reader;
  entry.step = step;
  entry.run = 0;
}

/** Notes that the present reader got a store by this step. Its properties are not its state, and are left alone. */
export function reachStore(step: Step): void {
  take(step);
  take(step.remarked('store'));
}

function obstacleIn(value: object): Remark | undefined {
  if (isProxy(value)) return 'proxy';
  if (room <= 0 || tooLarge.has(value)) return 'too-large';
  const shape = shapeOf(value);
  if (sealedOff.has(value) || (shape !== 'plain' && shape !== 'array' && shape !== 'instance'))
    return 'whole';
  // The browser's own objects have a tag, and some of them, such as storages, have no ordinary properties.
  if (shape === 'instance' && Symbol.toStringTag in value) return 'whole';
  return shape === 'array' && (value as unknown[]).length > MOST_ITEMS ? 'too-large' : undefined;
}

function watch(value: object, step: Step): Watched {
  const entry: Watched = { untouched: obstacleIn(value), properties: [], reader: 0, step, run: 0 };
  // The next reader has room of its own.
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
  let step: Step | undefined;

  function getter(this: unknown): unknown {
    const value: unknown = ownGetter ? apply(ownGetter, this, []) : stored;
    // A component that got the object some other way is not reading the context.
    if (entry.reader !== reader || reader === 0) return value;
    try {
      if (step?.parent !== entry.step) step = entry.step.child(key);
      entry.run = entry.run === index ? index + 1 : -1;
      if (entry.run === entry.properties.length && index > 0) {
        take(entry.step.remarked(entry.run >= KEYS_OF_A_SPREAD ? 'whole' : 'every-key'));
      }
      reach(value, step);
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
    if (entry.reader === reader && reader !== 0) take(entry.step.remarked('whole'));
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
