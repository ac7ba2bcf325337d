// The hook may come long after the page's own scripts, so it takes these as the boot script saved them.
import { boot } from './booted.ts';

const { apply } = Reflect;
const { natives } = boot;
const { stringify, addEventListener, removeEventListener, dispatchEvent } = natives;
const clock = natives.performance.call(window) as Performance;
const clockClass = Object.getPrototypeOf(clock) as Performance;

export const now: () => number = clockClass.now.bind(clock);
export const timeOrigin: number = clock.timeOrigin;
export const setTimer: (callback: () => void, delay: number) => number = natives.setTimeout.bind(window);
export const clearTimer: (timer: number) => void = natives.clearTimeout.bind(window);
export const afterScript: (callback: () => void) => void = natives.queueMicrotask.bind(window);
export const random: () => number = natives.random;
export const NativeMutationObserver: typeof MutationObserver = natives.MutationObserver;
export const fromJson: (text: string) => unknown = natives.parse;

function ignoreToJson(this: Record<string, unknown>, key: string): unknown {
  return this[key];
}

/** Some old libraries put `toJSON` on every array, which would garble our messages. */
export function toJson(value: unknown, indent?: number): string {
  return stringify(value, 'toJSON' in [] ? ignoreToJson : undefined, indent);
}

/** Returns the function that stops listening. */
export function listen(
  target: EventTarget,
  type: string,
  listener: (event: Event) => void,
  options: AddEventListenerOptions = {},
): () => void {
  apply(addEventListener, target, [type, listener, options]);
  return () => apply(removeEventListener, target, [type, listener, options]);
}

/** False if a listener cancelled it. */
export function dispatch(target: EventTarget, event: Event): boolean {
  return apply(dispatchEvent, target, [event]);
}

const eventGetter = Object.getOwnPropertyDescriptor(window, 'event')?.get;

/** The event whose listener is running. */
export const currentEvent = (): Event | undefined => eventGetter?.call(window) as Event | undefined;
