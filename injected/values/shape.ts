import { behindProxies } from './proxies.ts';

const { getOwnPropertyDescriptor, getPrototypeOf } = Object;
export const lookUpGetter = Reflect.get(Object.prototype, '__lookupGetter__') as (
  this: object,
  key: PropertyKey,
) => unknown;

/** Stands for a value that we may not read, such as a getter's. */
export class Unseen {
  constructor(readonly label: string) {}
}

export const GETTER = new Unseen('(getter)');

/** Makes a holder, such as a signal or a subject, stand for what it holds. It runs none of the app's code. */
export type Unwrapper = (holder: object) => { value: unknown } | undefined;

const unwrappers: Unwrapper[] = [];

export function addUnwrapper(unwrapper: Unwrapper): void {
  if (!unwrappers.includes(unwrapper)) unwrappers.push(unwrapper);
}

export function isObject(value: unknown): value is object {
  return (typeof value === 'object' && value !== null) || typeof value === 'function';
}

/** What a holder holds. Undefined for any other object. */
export function contentOf(object: object): { value: unknown } | undefined {
  try {
    for (let index = 0; index < unwrappers.length; index++) {
      const content = unwrappers[index]!(behindProxies(object));
      if (content) return content;
    }
  } catch {
    // A cross-origin window or a revoked proxy. `shapeOf` calls it opaque.
  }
  return undefined;
}

/** What a value stands for: the target of a proxy, the content of a holder. */
export function unwrap(value: unknown): unknown {
  if (!isObject(value)) return value;
  const content = contentOf(value);
  if (!content) return behindProxies(value);
  return isObject(content.value) ? behindProxies(content.value) : content.value;
}

/** Getters of ours that stand in for a data property for a moment, and its value. */
export const standIns = new WeakMap<object, unknown>();

/** An own property's value, without calling a getter. */
export function ownValue(object: object, key: PropertyKey): unknown {
  const descriptor = getOwnPropertyDescriptor(object, key);
  if (!descriptor || 'value' in descriptor) return descriptor?.value;
  return descriptor.get && standIns.has(descriptor.get) ? standIns.get(descriptor.get) : GETTER;
}

/** The same for an array's item, which V8 is slow to describe. */
export function itemOf(list: object, index: number): unknown {
  return lookUpGetter.call(list, index) ? ownValue(list, index) : (list as unknown[])[index];
}

export function classNameOf(object: object): string {
  const prototype = getPrototypeOf(object) as object | null;
  const maker = prototype && ownValue(prototype, 'constructor');
  const name = typeof maker === 'function' && ownValue(maker, 'name');
  return typeof name === 'string' && name !== '' ? name : 'Object';
}

/** An `opaque` value is known by its identity alone. */
export type Shape =
  'primitive' | 'function' | 'plain' | 'instance' | 'array' | 'bytes' | 'map' | 'set' | 'date' | 'opaque';

/** Takes an unwrapped value. */
export function shapeOf(value: unknown): Shape {
  if (typeof value === 'function') return 'function';
  if (!isObject(value)) return 'primitive';
  try {
    if (Array.isArray(value)) return 'array';
    const prototype = getPrototypeOf(value) as object | null;
    // A cross-origin window has no prototype either, and throws here.
    if (prototype === Object.prototype || prototype === null) return '$$typeof' in value ? 'opaque' : 'plain';
    if (value instanceof Map) return 'map';
    if (value instanceof Set) return 'set';
    if (value instanceof Date) return 'date';
    if (ArrayBuffer.isView(value)) return value instanceof DataView ? 'opaque' : 'bytes';
    if (value instanceof Unseen || value instanceof Node || value instanceof Window) return 'opaque';
    // This is the window of another frame. A class's own field of that name can be deleted.
    return getOwnPropertyDescriptor(value, 'window')?.configurable === false ? 'opaque' : 'instance';
  } catch {
    return 'opaque';
  }
}

export type Kind = Shape | 'holder';

/** Takes an object that is no proxy. */
export const kindOf = (object: object): Kind => (contentOf(object) ? 'holder' : shapeOf(object));

/** An object and then all that it inherits from. For a class, those are the classes that it extends. */
export function prototypeChain(start: unknown): object[] {
  const chain: object[] = [];
  for (let next = start; isObject(next); next = Object.getPrototypeOf(next)) chain.push(next);
  return chain;
}
