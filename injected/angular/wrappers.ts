// How our code gets to run around the app's functions. Like the records, this lies beneath all the parts.
import { boot } from '../booted.ts';
import type { AnyFunction } from './internals/types.ts';
import { NOBODY, running } from './records/running-code.ts';

const { apply } = Reflect;

/** Stands for the result of a call that threw. */
export const THREW = Symbol('threw');

/** What a part does before and after one of the app's calls. */
export interface Around<Part, State> {
  /** May set `running.code` for the length of the call. `leave` follows unless it returns undefined. */
  enter(part: Part, self: unknown, args: unknown[]): State | undefined;
  leave?(part: Part, state: State, result: unknown): void;
}

const originals = new WeakMap<AnyFunction, AnyFunction>();
const undos: (() => void)[] = [];
const liveParts = new Set<Live<unknown>>();
let wrappedMethods = new WeakMap<object, string[]>();

export const isWrapper = (call: AnyFunction): boolean => originals.has(call);
export const originalOf = (call: AnyFunction): AnyFunction => originals.get(call) ?? call;

export function markWrapper(wrapper: AnyFunction, original: AnyFunction): AnyFunction {
  originals.set(wrapper, original);
  return wrapper;
}

/** For functions that many of Angular's objects share. They then share the wrapper too. */
export function sharedWrappers(wrap: (original: AnyFunction) => AnyFunction): typeof wrap {
  const wrappers = new WeakMap<AnyFunction, AnyFunction>();
  return (original) => {
    let wrapper = isWrapper(original) ? original : wrappers.get(original);
    if (!wrapper) wrappers.set(original, (wrapper = markWrapper(wrap(original), original)));
    return wrapper;
  };
}

/** A fault in our own code turns this adapter off, and never reaches the app. */
export const { guard, fail } = boot.angular.faults;

export function onDetach(undo: () => void): void {
  undos.push(undo);
}

/** Takes off the wrappers that can come off. The others only pass calls on from now. */
export function detachWrappers(): void {
  for (const live of liveParts) live.part = undefined;
  for (const undo of undos.splice(0).reverse()) undo();
  wrappedMethods = new WeakMap();
  running.code = NOBODY;
}

/**
 * Leads from wrappers to the part that they report to. Angular copies templates, factories and hooks to places that
 * we cannot reach, so their wrappers stay on for good. But the parts are made anew each time that someone begins to
 * watch, and must be freed afterwards. So a wrapper holds a `Live`, and never a part.
 */
export class Live<Part> {
  /** Undefined while nobody watches. */
  part: Part | undefined = undefined;

  set(part: Part): void {
    this.part = part;
    liveParts.add(this);
  }

  /** Runs our side of a callback that the app has called, if someone is watching. */
  run(use: (part: Part) => void): void {
    try {
      if (this.part !== undefined) use(this.part);
    } catch (error) {
      fail(error);
    }
  }

  /** Whatever our code throws, the app gets the outcome of its own function. Nothing is wrapped twice. */
  wrap<State>(original: AnyFunction, around: Around<Part, State>): AnyFunction {
    return isWrapper(original) ? original : markWrapper(wrapAround(this, original, around), original);
  }

  /** Wraps a method of one object, where no key shows it. Returns the function that puts the method back. */
  wrapMethod<State>(holder: object, key: string, around: Around<Part, State>): () => void {
    const original = (Reflect.get(holder, key) ?? ((): void => {})) as AnyFunction;
    if (isWrapper(original)) return () => {};
    const own = Reflect.getOwnPropertyDescriptor(holder, key);
    const value = this.wrap(original, around);
    Reflect.defineProperty(holder, key, { value, writable: true, configurable: true });
    return () => {
      if (Reflect.get(holder, key) !== value) return;
      if (own) Reflect.defineProperty(holder, key, own);
      else Reflect.deleteProperty(holder, key);
    };
  }

  /** Wraps a method only once, even if another tool has since wrapped ours. */
  wrapMethodUntilDetach<State>(holder: object, key: string, around: Around<Part, State>): void {
    const keys = wrappedMethods.get(holder);
    if (keys?.includes(key)) return;
    wrappedMethods.set(holder, [...(keys ?? []), key]);
    onDetach(this.wrapMethod(holder, key, around));
  }
}

/** A wrapper that is not marked as one, so it may go around another of ours. */
export function wrapAround<Part, State>(
  live: Live<Part>,
  original: AnyFunction,
  around: Around<Part, State>,
): AnyFunction {
  return function wrapper(...args) {
    const { part } = live;
    if (part === undefined) return apply(original, this, args);
    const { code } = running;
    let state: State | undefined;
    let result: unknown = THREW;
    try {
      state = around.enter(part, this, args);
    } catch (error) {
      fail(error);
    }
    try {
      return (result = apply(original, this, args));
    } finally {
      running.code = code;
      try {
        if (state !== undefined && live.part === part) around.leave?.(part, state, result);
      } catch (error) {
        fail(error);
      }
    }
  };
}
