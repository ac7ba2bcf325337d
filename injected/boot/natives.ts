const { addEventListener, removeEventListener, dispatchEvent } = EventTarget.prototype;

/** Saved before the page's first script, so that fake timers, zone.js and patched built-ins do not reach us. */
export const natives = {
  addEventListener,
  removeEventListener,
  dispatchEvent,
  setTimeout: window.setTimeout,
  clearTimeout,
  queueMicrotask,
  PerformanceObserver,
  MutationObserver: window.MutationObserver,
  stringify: JSON.stringify,
  parse: JSON.parse,
  random: Math.random,
  toString: Function.prototype.toString,
  /** Only its getter, since the browser builds the object when it is first asked for. */
  performance: Reflect.getOwnPropertyDescriptor(window, 'performance')!.get!,
};
