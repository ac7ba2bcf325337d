// Saved before the page's first script, so that fake timers, zone.js and patched built-ins do not reach us.

const { apply } = Reflect;
const { stringify, parse } = JSON;
const { addEventListener, removeEventListener, dispatchEvent } = EventTarget.prototype;

export const now: () => number = performance.now.bind(performance);
export const timeOrigin: number = performance.timeOrigin;
export const setTimer: (callback: () => void, delay: number) => number = window.setTimeout.bind(window);
export const clearTimer: (timer: number) => void = window.clearTimeout.bind(window);
export const microtask: (callback: () => void) => void = window.queueMicrotask.bind(window);
export const randomValues: (array: Uint32Array<ArrayBuffer>) => Uint32Array =
  crypto.getRandomValues.bind(crypto);
export const NativeCustomEvent = CustomEvent;
export const fromJson: (text: string) => unknown = parse;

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

export function dispatch(target: EventTarget, event: Event): void {
  apply(dispatchEvent, target, [event]);
}
