import type { SubscriptionEvent } from '../../src/protocol/events.ts';
import type { AnyFunction } from './internals.ts';
import type { Ask, Consumer, Source } from './records.ts';
import type { Listen } from './state/listen.ts';
import type { Tracker } from './tracker.ts';

const { apply } = Reflect;

export type Phase = NonNullable<SubscriptionEvent['listens']>['addedIn'];

/** Whose code is running. Each tap puts back the frame that it found. */
export interface Frame {
  owner: Consumer | undefined;
  phase: Phase;
  /** While something is being created: what it has asked for so far. */
  asks?: Ask[];
  /** An injector is searching, so requests to further injectors are its own. */
  searching?: boolean;
  /** The subscription that is being made. */
  opening?: Listen;
  /** The subject that is emitting. */
  emitting?: Source;
}

export const NOBODY: Frame = { owner: undefined, phase: 'unknown' };

/** Taps on the app's own objects stay on them, and only pass the call on while there is no tracker. */
export const live: { tracker: Tracker | undefined } = { tracker: undefined };

/** Stands for the result of a call that threw. */
export const THREW = Symbol('threw');

export interface Tap<State> {
  /** May set `tracker.frame` for the length of the call. `leave` follows unless it returns undefined. */
  enter(tracker: Tracker, self: unknown, args: unknown[]): State | undefined;
  leave?(tracker: Tracker, state: State, result: unknown): void;
}

const originals = new WeakMap<AnyFunction, AnyFunction>();

export const isTapped = (call: AnyFunction): boolean => originals.has(call);
export const untapped = (call: AnyFunction): AnyFunction => originals.get(call) ?? call;

export function markTapped(wrapper: AnyFunction, original: AnyFunction): AnyFunction {
  originals.set(wrapper, original);
  return wrapper;
}

/** Runs our code around one of the app's functions. Whatever our code throws, the app gets its own outcome. */
export function around<State>(original: AnyFunction, tap: Tap<State>): AnyFunction {
  return function tapped(...args) {
    const { tracker } = live;
    if (tracker === undefined) return apply(original, this, args);
    const { frame } = tracker;
    let state: State | undefined;
    let result: unknown = THREW;
    try {
      state = tap.enter(tracker, this, args);
    } catch (error) {
      tracker.host.fail(error);
    }
    try {
      return (result = apply(original, this, args));
    } finally {
      tracker.frame = frame;
      try {
        if (state !== undefined && live.tracker === tracker) tap.leave?.(tracker, state, result);
      } catch (error) {
        tracker.host.fail(error);
      }
    }
  };
}

/** The same, unless it is tapped already. */
export function tapOnce<State>(original: AnyFunction, tap: Tap<State>): AnyFunction {
  return isTapped(original) ? original : markTapped(around(original, tap), original);
}

/** Taps a method of one object, where no key shows it. Returns the function that puts the method back. */
export function tapMethod<State>(holder: object, key: string, tap: Tap<State>): () => void {
  const original = (Reflect.get(holder, key) ?? ((): void => {})) as AnyFunction;
  if (isTapped(original)) return () => {};
  const own = Reflect.getOwnPropertyDescriptor(holder, key);
  const value = tapOnce(original, tap);
  Reflect.defineProperty(holder, key, { value, writable: true, configurable: true });
  return () => {
    if (Reflect.get(holder, key) !== value) return;
    if (own) Reflect.defineProperty(holder, key, own);
    else Reflect.deleteProperty(holder, key);
  };
}

/** Runs a callback that the app has called, if someone is watching. */
export function whileLive(run: (tracker: Tracker) => void): void {
  const { tracker } = live;
  try {
    if (tracker) run(tracker);
  } catch (error) {
    tracker?.host.fail(error);
  }
}
